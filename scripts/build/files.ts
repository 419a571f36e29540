/** The checkout's files. Paths are relative to its root, with forward slashes. */
import { createHash } from "node:crypto";
import { existsSync, mkdirSync, readdirSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import { packagePath } from "../../compiler/package-path.js";

/** A fault in the sources or a missing tool, which needs no stack trace. */
export class BuildError extends Error {}

export function exists(path: string): boolean {
  return existsSync(packagePath(path));
}

export function readBytes(path: string): Buffer {
  return readFileSync(packagePath(path));
}

export function readText(path: string): string {
  return readFileSync(packagePath(path), "utf8");
}

/** Every file below the folder, in a fixed order. */
export function listFiles(folder: string, extension: string): string[] {
  return readdirSync(packagePath(folder), { recursive: true, encoding: "utf8" })
    .filter((name) => name.endsWith(extension))
    .map((name) => `${folder}/${name.replaceAll("\\", "/")}`)
    .sort();
}

/** Replaces the file in one step, so that a program which is running meanwhile never reads half of it. */
export function writeIfChanged(path: string, content: string | Uint8Array, mode = 0o644): void {
  if (exists(path) && readBytes(path).equals(Buffer.from(content))) return;
  const temporary = packagePath(`${path}.${process.pid}.new`);
  mkdirSync(dirname(temporary), { recursive: true });
  writeFileSync(temporary, content, { mode });
  renameSync(temporary, packagePath(path));
}

export function hashOf(parts: Iterable<string | Uint8Array>): string {
  const hash = createHash("sha256");
  for (const part of parts) hash.update(`${part.length}:`).update(part);
  return hash.digest("hex");
}

export function hashOfFiles(paths: readonly string[]): string {
  return hashOf(paths.flatMap((path) => [path, readBytes(path)]));
}
