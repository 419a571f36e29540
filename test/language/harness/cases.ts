import { readdirSync, readFileSync } from "node:fs";
import { join, relative } from "node:path";
import { packagePath } from "../../../compiler/package-path.js";

export interface Case {
  readonly name: string;
  /** "path:line", for reports. */
  readonly place: string;
  /** The entry is main.ts. */
  readonly files: Readonly<Record<string, string>>;
}

export const languageDirectory = packagePath("test", "language");

export function findCaseFiles(directory = languageDirectory): string[] {
  const names = readdirSync(directory, { recursive: true, encoding: "utf8" });
  return names
    .filter((name) => name.endsWith(".cases.ts"))
    .map((name) => join(directory, name))
    .sort();
}

/** A line `//// NAME` starts a case, with its main.ts. Within it, a line `// @file PATH` starts another file. */
export function loadCases(path: string): Case[] {
  const cases: Case[] = [];
  let files: Record<string, string> = {};
  let current = "";
  for (const [index, line] of readFileSync(path, "utf8").split(/\r?\n/).entries()) {
    const name = /^\/\/\/\/ +(.+)/.exec(line)?.[1];
    const file = /^\/\/ @file +(\S+)$/.exec(line)?.[1];
    if (name) {
      current = "main.ts";
      files = { [current]: "" };
      cases.push({ name: name.trim(), place: `${relative(process.cwd(), path)}:${index + 1}`, files });
    } else if (file) {
      current = file;
      files[current] = "";
    } else if (current) {
      files[current] += `${line}\n`;
    }
  }
  if (cases.length === 0) throw new Error(`${path} has no line that starts with "//// "`);
  return cases;
}
