/** Compiles the device's own TypeScript: the built-ins and the system program, each as one merged unit. */
import { posix } from "node:path";
import type { Diagnostic, MergedOptions } from "../../compiler/api.js";
import { refresh } from "./cache.js";
import { BuildError, exists, hashOfFiles, listFiles, readText } from "./files.js";
import { coreNativeNumbers, generatedFolder } from "./generated.js";

function compilerFiles(): string[] {
  const folders = ["backend", "bytecode", "frontend", "ir", "optimize"];
  const nested = folders.flatMap((folder) => listFiles(`compiler/${folder}`, ".ts"));
  // The diagnostics hold the messages that compiled code throws.
  const topLevel = ["compiler/index.ts", "compiler/diagnostics.ts"];
  return [...topLevel, "scripts/build/runtime-units.ts", "node_modules/typescript/package.json", ...nested];
}

function resolve(specifier: string, from: string): string | { error: string } {
  const base = posix.join(posix.dirname(from), specifier.replace(/\.js$/, ""));
  return [`${base}.ts`, `${base}/index.ts`].find(exists) ?? { error: `There is no module "${specifier}".` };
}

function describe({ file, start, message }: Diagnostic): string {
  const lines = readText(file).slice(0, start).split("\n");
  return `${file}:${lines.length}:${(lines.at(-1)?.length ?? 0) + 1}: ${message}`;
}

export async function compileRuntimeUnit(entry: string, options: Partial<MergedOptions> = {}): Promise<Uint8Array> {
  const { compileMerged } = await import("../../compiler/index.js");
  const result = compileMerged(entry, { resolve, load: (id) => ({ id, text: readText(id) }), ...options });
  if (result.diagnostics) throw new BuildError(result.diagnostics.map(describe).join("\n"));
  return result.unit.bytes;
}

export function buildBuiltinsUnit(): Promise<string> {
  return refresh(
    "build/objects/builtins.unit",
    () => hashOfFiles([...compilerFiles(), ...listFiles("runtime/builtins", ".ts"), `${generatedFolder}/natives.json`]),
    () =>
      compileRuntimeUnit("runtime/builtins/main.ts", {
        positions: false,
        compact: true,
        coreNatives: coreNativeNumbers(),
      }),
  );
}

export function buildSystemUnit(): Promise<string> {
  return refresh(
    "build/simulator/system.unit",
    () => hashOfFiles([...compilerFiles(), ...listFiles("runtime", ".ts")]),
    // Positions would be a fifth of it, which the firmware's slot has no room for.
    () => compileRuntimeUnit("runtime/system/main.ts", { positions: false }),
  );
}
