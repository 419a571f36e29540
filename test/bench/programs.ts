/** The programs under test, each with the answer that Node gives. */
import { readdirSync, readFileSync, rmSync } from "node:fs";
import { basename, join } from "node:path";
import { format } from "node:util";
import ts from "typescript";
import type { RunResult } from "../../cli/simulator/index.js";
import { packagePath } from "../../compiler/package-path.js";
import { Project } from "../../compiler/project/index.js";
import { createFolder } from "../support/folders.js";
import { TestProcess } from "../support/process.js";

export interface Program {
  readonly name: string;
  readonly path: string;
  readonly source: string;
  readonly bundle: Uint8Array;
  readonly answer: string;
}

export const benchHeap = 64 << 10;

export function defaultProgramPaths(): string[] {
  const folder = packagePath("test", "bench", "programs");
  return readdirSync(folder).map((name) => join(folder, name));
}

export function compile(path: string): Uint8Array {
  return new Project(path).build({ check: false }).bundle;
}

export async function inFolder<Result>(files: Record<string, string | Uint8Array>, work: (folder: string) => Result) {
  const folder = createFolder(files);
  try {
    return await work(folder);
  } finally {
    rmSync(folder, { recursive: true });
  }
}

export function compileSource(source: string): Promise<Uint8Array> {
  return inFolder({ "main.ts": source }, (folder) => compile(join(folder, "main.ts")));
}

export function answerOnNode(source: string): Promise<string> {
  const compilerOptions = { target: ts.ScriptTarget.ES2022, module: ts.ModuleKind.ES2022 };
  return inFolder({ "main.mjs": ts.transpileModule(source, { compilerOptions }).outputText }, async (cwd) => {
    const { exitCode, stdout, stderr } = await new TestProcess(process.execPath, ["main.mjs"], { cwd }).ended;
    if (exitCode !== 0) throw new Error(`The program fails on Node:\n${stderr}`);
    return stdout;
  });
}

export async function loadProgram(path: string): Promise<Program> {
  const source = readFileSync(path, "utf8");
  return { name: basename(path, ".ts"), path, source, bundle: compile(path), answer: await answerOnNode(source) };
}

export function checkAnswer({ name, answer }: Pick<Program, "name" | "answer">, result: RunResult): void {
  if (result.exitCode === 0 && result.stdout === answer) return;
  throw new Error(format("%s printed %j, but Node prints %j.\n%s", name, result.stdout, answer, result.stderr));
}
