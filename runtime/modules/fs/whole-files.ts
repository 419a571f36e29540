import { filePosition, fileReplace } from "native:app/files";
import { bytesOf, checkPath, constants, type OpenMode, parseFlags, refuse } from "./arguments";
import { closeSync, descriptorOf, fstatSync, ftruncateSync, openSync, readSync, writeSync } from "./descriptors";
import { checkEncoding, decode, type Encoding, encode } from "./encodings";
import { check } from "./errors";

export interface FileOptions {
  readonly encoding?: Encoding | null;
  readonly flag?: OpenMode;
}

export interface WriteFileOptions extends FileOptions {
  /** These two change nothing: there are no permissions, and closing a file always flushes it. */
  readonly mode?: number | string;
  readonly flush?: boolean;
}

/** A path, or an open file from its own position on. */
export type PathOrFd = string | number;

const noSpace = -28;

function optionsOf(options: FileOptions | Encoding | null | undefined): FileOptions {
  if (typeof options === "string") return { encoding: options };
  if (options !== undefined && typeof options !== "object") {
    refuse("ERR_INVALID_ARG_TYPE", "options", "a string or an object", options);
  }
  return options ?? {};
}

function withFile<Result>(file: PathOrFd, flags: OpenMode, work: (fd: number) => Result): Result {
  if (typeof file === "number") return work(file);
  const fd = openSync(file, flags);
  try {
    return work(fd);
  } finally {
    closeSync(fd);
  }
}

function readRest(fd: number): Uint8Array {
  const bytes = new Uint8Array(Math.max(0, fstatSync(fd).size - filePosition(descriptorOf(fd))));
  // Even with nothing left, a file that is open for writing alone is refused.
  const size = readSync(fd, bytes.length > 0 ? bytes : new Uint8Array(1));
  return size < bytes.length ? bytes.slice(0, size) : bytes;
}

/** Gives text if there is an encoding, and bytes if not. */
export function readFileSync(file: PathOrFd, options?: (FileOptions & { encoding?: null }) | null): Uint8Array;
export function readFileSync(file: PathOrFd, options: Encoding | (FileOptions & { encoding: Encoding })): string;
export function readFileSync(file: PathOrFd, options?: Encoding | FileOptions | null): string | Uint8Array;
export function readFileSync(file: PathOrFd, options?: Encoding | FileOptions | null): string | Uint8Array {
  const { encoding, flag } = optionsOf(options);
  const name = encoding && checkEncoding(encoding);
  const bytes = withFile(file, flag ?? "r", readRest);
  return name ? decode(bytes, name) : bytes;
}

function replace(path: string, bytes: Uint8Array, mustBeNew: boolean): void {
  const result = fileReplace(checkPath(path), bytes, mustBeNew);
  check(result, result === noSpace ? "write" : "open", path);
}

function write(file: PathOrFd, data: string | ArrayBufferView, options: FileOptions, defaultFlag: string): void {
  const bytes = typeof data === "string" ? encode(data, options.encoding ?? "utf8") : bytesOf(data, "data");
  const flags = parseFlags(options.flag ?? defaultFlag);
  const { O_CREAT, O_TRUNC, O_EXCL, O_WRONLY, O_RDWR } = constants;
  const startsEmpty = flags & O_CREAT && flags & (O_TRUNC | O_EXCL) && flags & (O_WRONLY | O_RDWR);
  if (typeof file !== "number" && startsEmpty) replace(file, bytes, (flags & O_EXCL) !== 0);
  else withFile(file, flags, (fd) => bytes.length > 0 && writeSync(fd, bytes));
}

/** Makes or replaces a file, whole or not at all: neither a full mount nor a power cut leaves a part of it. */
export function writeFileSync(
  file: PathOrFd,
  data: string | ArrayBufferView,
  options?: Encoding | WriteFileOptions | null,
): void {
  write(file, data, optionsOf(options), "w");
}

/** Adds all of the data or none, and makes the file if there is none. */
export function appendFileSync(
  file: PathOrFd,
  data: string | ArrayBufferView,
  options?: Encoding | WriteFileOptions | null,
): void {
  write(file, data, optionsOf(options), "a");
}

/** Cuts a file short, or adds zeros. */
export function truncateSync(path: string, length = 0): void {
  withFile(path, "r+", (fd) => ftruncateSync(fd, length));
}

/** Whole or not at all, and so through the heap. With `COPYFILE_EXCL` it replaces nothing. */
export function copyFileSync(from: string, to: string, mode = 0): void {
  replace(checkPath(to, "dest"), readFileSync(checkPath(from, "src")), (mode & constants.COPYFILE_EXCL) !== 0);
}
