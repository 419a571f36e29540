/** ESP-IDF writes into the project that it builds, so it gets a copy, which is kept for the next build. */
import { existsSync, readdirSync, readFileSync, rmdirSync, rmSync } from "node:fs";
import { dirname, join } from "node:path";
import { globSync } from "tinyglobby";
import { fileError, readBytes } from "../../compiler/project/files.js";
import { writeFileWhole } from "../write-file.js";

/** By their paths in the workspace, with forward slashes. */
export type Files = ReadonlyMap<string, string | Buffer>;

const listName = "sources.txt";

export function filesIn(folder: string, patterns: readonly string[], place: string): Files {
  const ignore = ["**/node_modules/**", "**/managed_components/**", "build/**"];
  const names = globSync(patterns, { cwd: folder, ignore }).sort();
  return new Map(names.map((name) => [`${place}/${name}`, readBytes(join(folder, name))]));
}

/** An empty folder in components/ would be taken for a component. */
function removeWithEmptyFolders(path: string): void {
  rmSync(path, { force: true });
  for (let folder = dirname(path); existsSync(folder) && readdirSync(folder).length === 0; folder = dirname(folder)) {
    rmdirSync(folder);
  }
}

/** Touches only what has changed, so that only that is compiled again. */
export function updateWorkspace(folder: string, files: Files): void {
  const list = join(folder, listName);
  try {
    const before = existsSync(list) ? readFileSync(list, "utf8").split("\n") : [];
    for (const name of before) if (name && !files.has(name)) removeWithEmptyFolders(join(folder, name));
    writeFileWhole(list, [...files.keys()].join("\n"));
    for (const [name, content] of files) {
      const path = join(folder, name);
      if (!existsSync(path) || !readFileSync(path).equals(Buffer.from(content))) writeFileWhole(path, content);
    }
  } catch (error) {
    throw fileError("write", folder, error);
  }
}
