/** Checks what a program passes, with Node's codes. */
import { formatValues } from "native:builtins";

export const constants = {
  O_RDONLY: 0,
  O_WRONLY: 1,
  O_RDWR: 2,
  O_CREAT: 0x40,
  O_EXCL: 0x80,
  O_TRUNC: 0x200,
  O_APPEND: 0x400,
  O_SYNC: 0x101000,
  F_OK: 0,
  X_OK: 1,
  W_OK: 2,
  R_OK: 4,
  COPYFILE_EXCL: 1,
} as const;

/** One of Node's flags, such as "r", "w+" or "ax", or the `O_` constants joined with `|`. */
export type OpenMode = string | number;

export const greatestSize = 2 ** 31 - 1;

export function refuse(code: string, name: string, wanted: string, value: unknown): never {
  const message = `The "${name}" argument must be ${wanted}. Received ${formatValues(["%O", value])}`;
  throw Object.assign(code === "ERR_OUT_OF_RANGE" ? new RangeError(message) : new TypeError(message), { code });
}

export function checkPath(path: string, name = "path"): string {
  if (typeof path !== "string") refuse("ERR_INVALID_ARG_TYPE", name, "a string", path);
  if (path.includes("\0")) refuse("ERR_INVALID_ARG_VALUE", name, "a string without null bytes", path);
  return path;
}

export function checkInteger(value: number, name: string, least: number, greatest: number): number {
  if (typeof value !== "number") refuse("ERR_INVALID_ARG_TYPE", name, "a number", value);
  if (Number.isInteger(value) && value >= least && value <= greatest) return value;
  return refuse("ERR_OUT_OF_RANGE", name, `an integer from ${least} to ${greatest}`, value);
}

/** Without a copy. */
export function bytesOf(view: ArrayBufferView, name: string): Uint8Array {
  if (view instanceof Uint8Array) return view;
  if (ArrayBuffer.isView(view)) return new Uint8Array(view.buffer, view.byteOffset, view.byteLength);
  return refuse(
    "ERR_INVALID_ARG_TYPE",
    name,
    `${name === "data" ? "a string, " : ""}a typed array or a DataView`,
    view,
  );
}

const flagNames = " r r+ rs sr rs+ sr+ w w+ wx xw wx+ xw+ a a+ ax xa ax+ xa+ as sa as+ sa+ ";

export function parseFlags(flags: OpenMode): number {
  if (typeof flags === "number") return checkInteger(flags, "flags", 0, greatestSize);
  if (typeof flags !== "string" || flags.includes(" ") || !flagNames.includes(` ${flags} `)) {
    refuse("ERR_INVALID_ARG_VALUE", "flags", 'such as "r", "w" or "a+"', flags);
  }
  const has = (letter: string, bits: number): number => (flags.includes(letter) ? bits : 0);
  const { O_RDWR, O_WRONLY, O_CREAT, O_TRUNC, O_APPEND, O_EXCL, O_SYNC } = constants;
  const access = has("+", O_RDWR) || (flags.includes("r") ? 0 : O_WRONLY);
  return access | has("w", O_CREAT | O_TRUNC) | has("a", O_CREAT | O_APPEND) | has("x", O_EXCL) | has("s", O_SYNC);
}
