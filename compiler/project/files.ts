import { readFileSync, statSync } from "node:fs";
import { UserError } from "../user-error.js";
import { displayPath } from "./paths.js";
import { decodeSource } from "./source-text.js";

/** File systems keep coarse times, so a file this young may change again and keep its stamp. */
const settleMilliseconds = 2000;

const reasons: Readonly<Record<string, string>> = {
  ENOENT: "there is no such file or folder",
  ENOTDIR: "part of the path is not a folder",
  EISDIR: "it is a folder",
  EEXIST: "a file is in the way",
  EACCES: "permission is denied",
  EPERM: "permission is denied",
  EROFS: "the disk is read-only",
  ENOSPC: "the disk is full",
};

export function fileError(action: "read" | "write", path: string, cause: unknown): UserError {
  const { code = "", message } = cause as NodeJS.ErrnoException;
  return new UserError(`Cannot ${action} ${displayPath(path)}: ${reasons[code] ?? message}.`);
}

export function readBytes(path: string): Buffer {
  try {
    return readFileSync(path);
  } catch (error) {
    throw fileError("read", path, error);
  }
}

/** Differs whenever the file is written, replaced or removed. */
export function fileStamp(path: string): { stamp: string; settled: boolean } {
  try {
    const { ino, size, mtimeMs, ctimeMs } = statSync(path);
    return { stamp: `${ino} ${size} ${mtimeMs} ${ctimeMs}`, settled: Date.now() - ctimeMs > settleMilliseconds };
  } catch {
    return { stamp: "missing", settled: false };
  }
}

/** By path, what gives the text to use in place of a file's own. The files that it reads count as inputs. */
export type Substitutes = ReadonlyMap<string, (files: SourceFiles) => string>;

/** The one way in which a build reads text. It remembers what it read, so that a watcher knows what matters. */
export class SourceFiles {
  readonly #known = new Map<string, { stamp: string; settled: boolean; text: string }>();
  #inputs = new Map<string, string>();

  constructor(readonly substitutes: Substitutes = new Map()) {}

  /** The stamp, when it was read, of each file that the last build asked for. */
  get inputs(): ReadonlyMap<string, string> {
    return this.#inputs;
  }

  beginBuild(): void {
    for (const path of this.#known.keys()) if (!this.#inputs.has(path)) this.#known.delete(path);
    this.#inputs = new Map();
  }

  /** Within one build a file has one text, so what is checked is what is compiled. */
  read(path: string): string {
    const substitute = this.substitutes.get(path);
    if (substitute) return substitute(this);
    const known = this.#known.get(path);
    if (known && this.#inputs.has(path)) return known.text;
    const { stamp, settled } = fileStamp(path);
    this.#inputs.set(path, stamp);
    if (known?.settled && known.stamp === stamp) return known.text;
    this.#known.delete(path);
    const text = decodeSource(readBytes(path), path);
    this.#known.set(path, { stamp, settled, text });
    return text;
  }

  readBinary(path: string): Uint8Array {
    if (!this.#inputs.has(path)) this.#inputs.set(path, fileStamp(path).stamp);
    return readBytes(path);
  }
}
