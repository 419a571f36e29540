import { fileMount, fileSpace, fileUnmount } from "native:app/files";
import { checkInteger, checkPath, greatestSize, refuse } from "./arguments";
import { check } from "./errors";
import { answer } from "./stats";

export interface MountOptions {
  /** Files and folders together. One more is refused with EMFILE. */
  readonly maxFiles: number;
  /** The sum of the files' sizes. A write past it is refused with ENOSPC. */
  readonly maxBytes: number;
}

/** As Node's, with blocks of one byte. */
export interface StatsFs {
  readonly bsize: number;
  readonly blocks: number;
  readonly bfree: number;
  readonly bavail: number;
  /** The limit on files and folders, and what is left of it. Both are 0 on /flash, which has none. */
  readonly files: number;
  readonly ffree: number;
}

const invalid = -22;
const tooLong = -36;

function checkMount(result: number, syscall: string, path: string): void {
  if (result === invalid || result === tooLong) {
    refuse("ERR_INVALID_ARG_VALUE", "path", 'a slash and 1 to 14 letters, digits, "_" or "-"', path);
  }
  check(result, syscall, path);
}

/** Mounts memory files at a path such as "/cache". If that is mounted already, it keeps its files and gets these limits. */
export function mountSync(path: string, options: MountOptions): void {
  const maxFiles = checkInteger(options?.maxFiles, "options.maxFiles", 0, greatestSize);
  const maxBytes = checkInteger(options.maxBytes, "options.maxBytes", 0, greatestSize);
  checkMount(fileMount(checkPath(path), maxFiles, maxBytes), "mount", path);
}

/** Drops a memory mount and its files. None of them may be open. */
export function unmountSync(path: string): void {
  checkMount(fileUnmount(checkPath(path)), "umount", path);
}

export function statfsSync(path: string): StatsFs {
  check(fileSpace(checkPath(path), answer), "statfs", path);
  return { bsize: 1, blocks: answer[0], bfree: answer[1], bavail: answer[1], files: answer[2], ffree: answer[3] };
}

/** The bytes that a new file could have, on the mount that `path` is on. */
export function freeSpaceSync(path: string): number {
  return statfsSync(path).bavail;
}
