/** Open files. Each closes when a reload ends the module that opened it. */
import { fileClose, fileOpen, fileRead, fileStatOpen, fileSync, fileTruncate, fileWrite } from "native:app/files";
import { onOwnerEnd } from "native:builtins";
import { bytesOf, checkInteger, checkPath, greatestSize, type OpenMode, parseFlags } from "./arguments";
import { type Encoding, encode } from "./encodings";
import { check } from "./errors";
import { answer, Stats } from "./stats";

export interface RangeOptions {
  /** Where in the buffer to start. */
  readonly offset?: number;
  readonly length?: number;
  /** Where in the file. Without one, the descriptor's own position is used, and moves on. */
  readonly position?: number | null;
}

export const here = -1;

const open = new Map<number, { readonly descriptor: number; readonly cancelCleanup: () => void }>();
/** No number is used twice, so one that a `let` has kept through a reload cannot reach another file. */
let nextFd = 3;

/** What the natives know `fd` by. They refuse -1 with EBADF. */
export function descriptorOf(fd: number): number {
  return open.get(checkInteger(fd, "fd", 0, Number.MAX_SAFE_INTEGER))?.descriptor ?? -1;
}

function release(fd: number): number {
  const descriptor = descriptorOf(fd);
  open.get(fd)?.cancelCleanup();
  open.delete(fd);
  return fileClose(descriptor);
}

export function openSync(path: string, flags?: OpenMode | null, _mode?: number | string | null): number {
  const descriptor = check(fileOpen(checkPath(path), parseFlags(flags ?? "r")), "open", path);
  try {
    const fd = nextFd++;
    open.set(fd, { descriptor, cancelCleanup: onOwnerEnd(() => release(fd)) });
    return fd;
  } catch (error) {
    // The heap is full.
    fileClose(descriptor);
    throw error;
  }
}

export function closeSync(fd: number): void {
  check(release(fd), "close");
}

function checkPosition(position: number | null | undefined): number {
  return Math.min(checkInteger(position ?? here, "position", here, Number.MAX_SAFE_INTEGER), greatestSize);
}

function transfer(
  syscall: "read" | "write",
  fd: number,
  buffer: ArrayBufferView,
  range: RangeOptions | number | null | undefined,
  length: number | null | undefined,
  position: number | null | undefined,
): number {
  if (typeof range === "object" && range)
    return transfer(syscall, fd, buffer, range.offset, range.length, range.position);
  const descriptor = descriptorOf(fd);
  const bytes = bytesOf(buffer, "buffer");
  if (length === 0 && syscall === "read") return 0;
  const start = checkInteger(range ?? 0, "offset", 0, bytes.length);
  const size = checkInteger(length ?? bytes.length - start, "length", 0, bytes.length - start);
  const part = size === bytes.length ? bytes : bytes.subarray(start, start + size);
  return check((syscall === "read" ? fileRead : fileWrite)(descriptor, part, checkPosition(position)), syscall);
}

/** Gives the number of bytes read, which is 0 at the end of the file. */
export function readSync(fd: number, buffer: ArrayBufferView, options?: RangeOptions): number;
export function readSync(
  fd: number,
  buffer: ArrayBufferView,
  offset: number,
  length: number,
  position?: number | null,
): number;
export function readSync(
  fd: number,
  buffer: ArrayBufferView,
  range?: RangeOptions | number,
  length?: number,
  position?: number | null,
): number {
  return transfer("read", fd, buffer, range, length, position);
}

/** Writes all of it or throws, and gives the number of bytes. */
export function writeSync(fd: number, buffer: ArrayBufferView, options?: RangeOptions): number;
export function writeSync(
  fd: number,
  buffer: ArrayBufferView,
  offset?: number | null,
  length?: number | null,
  position?: number | null,
): number;
export function writeSync(fd: number, text: string, position?: number | null, encoding?: Encoding | null): number;
export function writeSync(
  fd: number,
  data: ArrayBufferView | string,
  third?: RangeOptions | number | null,
  fourth?: number | Encoding | null,
  position?: number | null,
): number {
  if (typeof data !== "string") return transfer("write", fd, data, third, fourth as number, position);
  return transfer("write", fd, encode(data, (fourth as Encoding) ?? "utf8"), 0, undefined, third as number);
}

export function ftruncateSync(fd: number, length = 0): void {
  const size = checkInteger(length, "len", -Number.MAX_SAFE_INTEGER, Number.MAX_SAFE_INTEGER);
  check(fileTruncate(descriptorOf(fd), Math.min(Math.max(size, 0), greatestSize + 1)), "ftruncate");
}

/** What has been written then outlasts a power cut. Closing does the same. */
export function fsyncSync(fd: number): void {
  check(fileSync(descriptorOf(fd)), "fsync");
}

export function fstatSync(fd: number): Stats {
  check(fileStatOpen(descriptorOf(fd), answer), "fstat");
  return new Stats();
}
