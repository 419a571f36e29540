import { readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { expect } from "vitest";
import type { RunResult } from "../../cli/simulator/index.js";
import { packagePath } from "../../compiler/package-path.js";
import { Project } from "../../compiler/project/index.js";
import { createFolder } from "../support/folders.js";

const units = new Map();

export function bundleOf(sources: string | Record<string, string>): Uint8Array {
  const folder = createFolder({
    "package.json": "{}",
    ...(typeof sources === "string" ? { "main.ts": sources } : sources),
  });
  try {
    return new Project(join(folder, "main.ts"), { units }).build({ check: false }).bundle;
  } finally {
    rmSync(folder, { recursive: true });
  }
}

/** Runs a bundle as `devs run --state` does. */
export type Port = (bundle: Uint8Array, stateDirectory?: string) => Promise<RunResult>;

/** For programs. `attempt` prints what `work` gives, or the code of what it throws. */
export const prelude = `import fs from "chipscript/fs";
  function attempt(...works) {
    console.log(...works.map((work) => { try { return work() ?? "done"; } catch (error) { return error.code ?? error; } }));
  }
  const bytes = (size, value = 7) => new Uint8Array(size).fill(value);`;

export const program = (text: string) => bundleOf(`${prelude}\n${text}`);

export function linesOf({ exitCode, stdout, stderr }: RunResult): string[] {
  expect({ exitCode, stderr }).toEqual({ exitCode: 0, stderr: "" });
  return stdout.split("\n").slice(0, -1);
}

/** A program that has `perform` from operations.ts. */
export function withOperations(text: string): Uint8Array {
  const source = (path: string) => readFileSync(packagePath("test", path), "utf8");
  return bundleOf({
    "main.ts": `import { perform } from "./files/operations";\n${prelude}\n${text}`,
    "files/operations.ts": source("files/operations.ts"),
    "random/random.ts": source("random/random.ts"),
  });
}
