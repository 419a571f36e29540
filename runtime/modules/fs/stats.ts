import { fileStat } from "native:app/files";
import { checkPath } from "./arguments";
import { check } from "./errors";

const fileKind = 1;
const noEntry = -2;
const notFolder = -20;

/** Where the natives leave their answers. */
export const answer = new Uint32Array(4);

class Entry {
  readonly #isFile = answer[0] === fileKind;

  isFile(): boolean {
    return this.#isFile;
  }

  isDirectory(): boolean {
    return !this.#isFile;
  }

  isSymbolicLink(): boolean {
    return false;
  }
}

/** These two describe what is in `answer`. */
export class Stats extends Entry {
  /** 0 for a folder. */
  readonly size = answer[1];
  /** When a file was last written, to the second. */
  readonly mtimeMs = answer[2] * 1000;

  get mtime(): Date {
    return new Date(this.mtimeMs);
  }
}

export class Dirent extends Entry {
  constructor(
    readonly name: string,
    readonly parentPath: string,
  ) {
    super();
  }
}

export function statSync(path: string, options?: { throwIfNoEntry?: true }): Stats;
export function statSync(path: string, options: { throwIfNoEntry?: boolean }): Stats | undefined;
export function statSync(path: string, options?: { throwIfNoEntry?: boolean }): Stats | undefined {
  const result = fileStat(checkPath(path), answer);
  if (options?.throwIfNoEntry === false && (result === noEntry || result === notFolder)) return undefined;
  check(result, "stat", path);
  return new Stats();
}

export function existsSync(path: string): boolean {
  return typeof path === "string" && fileStat(path, answer) === 0;
}

/** Throws if there is nothing at `path`. There are no permissions. */
export function accessSync(path: string, _mode?: number): void {
  check(fileStat(checkPath(path), answer), "access", path);
}
