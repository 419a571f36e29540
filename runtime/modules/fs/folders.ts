/** Listing, making, moving and removing. */
import { fileList, fileMakeFolder, fileRemove, fileRename, fileStat } from "native:app/files";
import { checkPath } from "./arguments";
import { check } from "./errors";
import { answer, Dirent, statSync } from "./stats";

export interface ListOptions {
  /** Goes on into the folders, and gives names such as "logs/1.txt". */
  readonly recursive?: boolean;
  readonly withFileTypes?: boolean;
  readonly encoding?: "utf8" | "utf-8";
}

const noEntry = -2;
const exists = -17;
const invalid = -22;
const tooLong = -36;
const notEmpty = -39;

function join(folder: string, name: string): string {
  return folder === "" || folder.endsWith("/") ? folder + name : `${folder}/${name}`;
}

function namesIn(folder: string): string[] {
  const names = fileList(folder);
  if (typeof names === "number") check(names, "scandir", folder);
  return (names as string[]).sort();
}

/** In the order of their names. "/" holds the mounts. */
export function readdirSync(path: string, options: ListOptions & { withFileTypes: true }): Dirent[];
export function readdirSync(path: string, options?: ListOptions["encoding"] | ListOptions | null): string[];
export function readdirSync(path: string, options?: string | ListOptions | null): (string | Dirent)[] {
  const { recursive, withFileTypes } = (options ?? {}) as ListOptions;
  if (!recursive && !withFileTypes) return namesIn(checkPath(path));
  const entries: (string | Dirent)[] = [];
  const folders = [""];
  for (const folder of folders) {
    const parent = folder === "" ? checkPath(path) : join(path, folder);
    for (const name of namesIn(parent)) {
      check(fileStat(join(parent, name), answer), "lstat", join(parent, name));
      const entry = new Dirent(name, parent);
      entries.push(withFileTypes ? entry : join(folder, name));
      if (recursive && entry.isDirectory()) folders.push(join(folder, name));
    }
  }
  return entries;
}

/** With `recursive` it makes the missing parents too, minds no folder that exists, and gives the first that it made. */
export function mkdirSync(
  path: string,
  options?: { readonly recursive?: boolean; readonly mode?: number | string } | number | null,
): string | undefined {
  checkPath(path);
  if (typeof options !== "object" || !options?.recursive) return void check(fileMakeFolder(path), "mkdir", path);
  if (fileStat(path, answer) === tooLong) check(tooLong, "mkdir", path);
  const made: string[] = [];
  try {
    for (let end = path.indexOf("/", 1); end >= 0; end = path.indexOf("/", end + 1)) {
      const result = fileMakeFolder(path.slice(0, end));
      if (result === 0) made.push(path.slice(0, end));
      else if (result !== exists) check(result, "mkdir", path);
    }
    let result = fileMakeFolder(path);
    if (result === 0) made.push(path);
    if (result === exists) result = fileStat(path, answer) || (statSync(path).isDirectory() ? 0 : exists);
    check(result, "mkdir", path);
    return made[0];
  } catch (error) {
    for (const folder of made.reverse()) fileRemove(folder, true);
    throw error;
  }
}

export function rmdirSync(path: string): void {
  check(fileRemove(checkPath(path), true), "rmdir", path);
}

/** A file that is open stays usable until it is closed. */
export function unlinkSync(path: string): void {
  check(fileRemove(checkPath(path), false), "unlink", path);
}

/** Within one mount. It replaces a file at `to` in one step, unless that is open. */
export function renameSync(from: string, to: string): void {
  check(fileRename(checkPath(from, "oldPath"), checkPath(to, "newPath")), "rename", from, to);
}

/** `recursive` lets it remove a folder with all that is inside, and `force` lets there be nothing to remove. */
export function rmSync(path: string, options?: { readonly recursive?: boolean; readonly force?: boolean }): void {
  const found = fileStat(checkPath(path), answer);
  if (found === noEntry && options?.force) return;
  check(found, "lstat", path);
  if (!options?.recursive || statSync(path).isFile()) {
    unlinkSync(path);
    return;
  }
  // What could not be removed even when empty, such as a mount, is refused before any of its files goes.
  const result = /\/\.\.\/*$/.test(path) ? invalid : fileRemove(path, true);
  if (result !== notEmpty) {
    check(result, "rmdir", path);
    return;
  }
  for (const name of namesIn(path)) rmSync(join(path, name), options);
  rmdirSync(path);
}
