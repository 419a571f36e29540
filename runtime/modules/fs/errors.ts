import { fileDescribeError } from "native:app/files";

export type FileErrorCode =
  | "EACCES"
  | "EBADF"
  | "EBUSY"
  | "EEXIST"
  | "EFBIG"
  | "EINVAL"
  | "EIO"
  | "EISDIR"
  | "EMFILE"
  | "ENAMETOOLONG"
  | "ENOENT"
  | "ENOMEM"
  | "ENOSPC"
  | "ENOTDIR"
  | "ENOTEMPTY"
  | "EROFS"
  | "EXDEV";

/** What a call throws when it cannot be done. As in Node, it is a plain `Error` with more properties. */
export interface FileError extends Error {
  readonly errno: number;
  readonly code: FileErrorCode;
  readonly syscall: string;
  readonly path?: string;
  readonly dest?: string;
}

const readOnly = -30;

/** Passes on what a native gave, unless that is an error. */
export function check(result: number, syscall: string, path?: string, dest?: string): number {
  if (result >= 0) return result;
  const description = fileDescribeError(result);
  let message = `${description}, ${syscall}`;
  if (path !== undefined) message += ` '${path}'`;
  if (dest !== undefined) message += ` -> '${dest}'`;
  if (result === readOnly) message += ". Files go in a mount, such as /flash or /mem";
  const code = description.slice(0, description.indexOf(":"));
  throw Object.assign(
    new Error(message),
    { errno: result, code, syscall },
    path !== undefined && { path },
    dest !== undefined && { dest },
  );
}
