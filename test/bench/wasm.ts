/** The same three kernels as C, as that C compiled to WASM, as AssemblyScript and as TypeScript. */

import { readFileSync } from "node:fs";
import { join } from "node:path";
import { packagePath } from "../../compiler/package-path.js";
import type { XtensaVm } from "../support/xtensa.js";
import { clang } from "../wasm/clang.js";
import { geometricMean, reportTarget, rounded } from "./figures.js";
import { checkAnswer, compile, inFolder, loadProgram, type Program } from "./programs.js";
import { countInC } from "./xtensa.js";

/** WASM's smallest memory is a page of 64 KB. */
const heap = 128 << 10;
const command = "--target=wasm32 -O2 -nostdlib -Wl,--no-entry,--export=work,-z,stack-size=4096 kernel.c -o kernel.wasm";

async function importing(program: Program, name: string, contents: Uint8Array): Promise<Program> {
  const files = { "main.ts": `import { work } from "./${name}";\nconsole.log(work() >>> 0);\n`, [name]: contents };
  return { ...program, bundle: await inFolder(files, (folder) => compile(join(folder, "main.ts"))) };
}

export async function measureWasm(vm: XtensaVm): Promise<void> {
  const count = async (program: Program) => {
    const result = await vm.run(program.bundle, heap);
    checkAnswer(program, result);
    return result.instructions / 1e6;
  };
  const rows: Record<string, object> = {};
  const [toC, toTypeScript]: [number[], number[]] = [[], []];
  for (const name of ["crc32", "fir", "sha256"]) {
    const source = `test/bench/kernels/${name}.c`;
    const program = await loadProgram(packagePath(`test/bench/kernels/${name}.ts`));
    const c = await countInC(program, source);
    const module = await clang(command, { "kernel.c": readFileSync(packagePath(source), "utf8") });
    const wasm = await count(await importing(program, "kernel.wasm", module));
    const text = readFileSync(packagePath(`test/bench/kernels/${name}.as.ts`));
    const assemblyScript = await count(await importing(program, "kernel.as.ts", text));
    const typeScript = await count(program);
    toC.push(wasm / c);
    toTypeScript.push(wasm / typeScript);
    rows[name] = {
      C: rounded(c),
      WASM: rounded(wasm),
      AssemblyScript: rounded(assemblyScript),
      TypeScript: rounded(typeScript),
      "WASM to C": rounded(wasm / c, 1),
    };
  }
  console.log("Millions of Xtensa instructions under QEMU. These are counts, not times on a board.");
  console.table(rows);
  reportTarget("WASM against C, geometric mean", geometricMean(toC), "at most", 12);
  reportTarget("WASM against TypeScript, worst kernel", Math.max(...toTypeScript), "at most", 1);
  await measureCrossings(vm);
}

const crossings = {
  "two integers": "numbers(turn, 2)",
  "a Float32Array of 256": "samples(floats)",
  "a string of 32, and back": "text(line)",
};

/** The instructions that one call of an empty AssemblyScript function takes. */
async function measureCrossings(vm: XtensaVm): Promise<void> {
  const module = `export function numbers(a: i32, b: i32): i32 { return a; }
    export function samples(values: Float32Array): void {}
    export function text(value: string): string { return value; }`;
  const count = async (call: string, turns: number) => {
    const main = `import { numbers, samples, text } from "./calls.as";
      const [floats, line] = [new Float32Array(256), "x".repeat(32)];
      for (let turn = 0; turn < ${turns}; turn++) ${call};`;
    const files = { "main.ts": main, "calls.as.ts": module };
    const result = await vm.run(await inFolder(files, (folder) => compile(join(folder, "main.ts"))), heap);
    checkAnswer({ name: call, answer: "" }, result);
    return result.instructions;
  };
  const rows: Record<string, object> = {};
  for (const [name, call] of Object.entries(crossings)) {
    rows[name] = { "instructions a call": Math.round(((await count(call, 1100)) - (await count(call, 100))) / 1000) };
  }
  console.table(rows);
}
