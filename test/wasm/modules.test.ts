// A .wasm file as a module among the others: its imports, exports, types and errors.
import { existsSync, readFileSync } from "node:fs";
import { setImmediate } from "node:timers/promises";
import { expect, test, vi } from "vitest";
import { runBundle } from "../../cli/simulator/index.js";
import { Project } from "../../compiler/project/index.js";
import { compileWasm, WasmError } from "../../compiler/wasm/index.js";
import { Rig } from "../device/support/rig.js";
import { Random } from "../random/random.js";
import { Workspace } from "../support/workspace.js";
import { build, output, refusal, wat } from "./support.js";

const importing = (module: Uint8Array | string) => ({ "main.ts": 'import "./a.wasm";', "a.wasm": module });

test("numbers, booleans and 64-bit integers cross, and globals are live bindings", async () => {
  const echoes = ["i32", "i64", "f32", "f64"].map(
    (type) => `(func (export "${type}") (param ${type}) (result ${type}) (local.get 0))`,
  );
  const module = wat(`${echoes.join("")}
    (global $level (export "level") (export "alias") (mut f32) (f32.const 0.5)) (global (export "big") i64 (i64.const -4294967297))
    (func (export "raise") (global.set $level (f32.add (global.get $level) (f32.const 1))))
    (func (export "pair") (result i64 f32) (i64.const -1) (f32.const 0.1))`);
  const main = `import { i32, i64, f32, f64, level, alias, big, raise, pair } from "./a.wasm";
    import { exact } from "chipscript/wasm";
    console.log(i32(true), i32(2 ** 31), i32(-1.9), f32(0.1), f32(-0), f32(1e39), f64(NaN), f64(5e-324));
    console.log(i64(-1), i64(2 ** 53), i64(-(2 ** 63)), i64(-0.5), i64([1, 1]), exact(i64)(-2), exact(i64)([1, 2 ** 31]));
    raise();
    const [first, second]: [number, number] = pair();
    console.log(level, alias, big, first, second, exact(pair)()[0], i32.name, i32.length);
    // @ts-expect-error
    console.log(f64("2"));`;
  expect(await output({ "main.ts": main, "a.wasm": module }, { check: true })).toEqual([
    "1 -2147483648 -1 0.10000000149011612 -0 Infinity NaN 5e-324",
    "-1 9007199254740992 -9223372036854776000 0 4294967297 [ 4294967294, 4294967295 ] [ 1, 2147483648 ]",
    "1.5 1.5 -4294967297 -1 0.10000000149011612 [ 4294967295, 4294967295 ] i32 1",
    "2",
  ]);
});

test("an export may have any name", async () => {
  const names = ["", "**", "default", "if", "undefined", "NaN", "Math", "__proto__", "constructor", "then", "$result"];
  names.push(
    "$export0",
    "0",
    "a.b-c",
    'quote"\\',
    "\0\n",
    "\u2028",
    "\ufeff",
    "é",
    "e\u0301",
    "😀",
    "*/",
    "eval",
    "of",
  );
  const escaped = (name: string) => [...Buffer.from(name)].map((byte) => `\\${byte.toString(16).padStart(2, "0")}`);
  const functions = names.map(
    (name, at) => `(func (export "${escaped(name).join("")}") (result i32) (i32.const ${at}))`,
  );
  const main = `import * as m from "./a.wasm";
    import { "a.b-c" as odd } from "./a.wasm";
    console.log(${names.map((name) => `m[${JSON.stringify(name)}]()`)}, odd(), Object.keys(m).length);`;
  expect(await output({ "main.ts": main, "a.wasm": wat(functions.join("")) }, { check: true })).toEqual([
    [...names.keys(), names.indexOf("a.b-c"), names.length].join(" "),
  ]);
});

test("a module imports functions, globals, a memory and a table from TypeScript and from another module", async () => {
  const first = wat(`
    (import "env" "mix" (func $mix (param i32 f32 i64) (result f64 i32))) (import "./env.js" "fail" (func $fail))
    (import "env" "base" (global $base i32)) (import "env" "cell" (global $cell (mut f64)))
    (import "env" "memory" (memory 1)) (import "env" "table" (table 2 funcref))
    (global $wide (export "wide") (mut i64) (i64.const 0x7000000000000001))
    (data (global.get $base) "hi") (elem (i32.const 1) $next)
    (func $next (export "next") (param i64) (result i64) (i64.add (local.get 0) (i64.const 2)))
    (func (export "run") (result f64 i32 i32)
      (global.set $cell (f64.mul (global.get $cell) (f64.const 2)))
      (call $mix (i32.const -1) (f32.const 0.5) (i64.const 0x100000000)) (i32.load8_u (i32.const 0x10000)))
    (func (export "fail") (call $fail))`);
  const second = wat(`
    (import "first" "next" (func $next (param i64) (result i64))) (import "./first.wasm" "wide" (global $wide (mut i64)))
    (import "env" "table" (table 1 funcref))
    (func (export "step") (result i32)
      (global.set $wide (call_indirect (param i64) (result i64) (call $next (global.get $wide)) (i32.const 1)))
      (i32.wrap_i64 (global.get $wide)))`);
  const env = `import { Memory, Table } from "chipscript/wasm";
    export const [base, cell] = [3, { value: 1.5 }];
    export const memory = new Memory({ initial: 1, maximum: 2 });
    export const table = new Table({ element: "anyfunc", initial: 2 });
    export function mix(a: number, b: number, c: number) {
      memory.grow(1);
      new Uint8Array(memory.buffer)[0x10000] = 77;
      return [a + b + c, true];
    }
    export function fail() { throw new SyntaxError("from the host"); }`;
  const main = `import { run, fail, wide } from "./first.wasm";
    import { step } from "./second.wasm";
    import { cell, memory } from "./env";
    console.log(run(), cell.value, new Uint8Array(memory.buffer, 3, 2).join(), step(), step(), wide);
    try { fail(); } catch (error) { console.log(String(error)); }`;
  const files = { "main.ts": main, "env.ts": env, "first.wasm": first, "second.wasm": second };
  expect(await output(files, { check: true })).toEqual([
    "[ 4294967295.5, 1, 77 ] 3 104,105 5 9 8070450532247929000",
    "SyntaxError: from the host",
  ]);
  const tooSmall = { ...files, "env.ts": env.replace("initial: 2", "initial: 1") };
  expect((await runBundle(build(tooSmall).bundle)).stderr).toContain("env.table has the size 1, and needs at least 2");
});

test("a trap names its cause and the functions that it came through, and a failed start fails the import", async () => {
  const files = {
    "main.ts": `import { outer } from "./a.wasm";
      await import("./bad.wasm").catch((error) => console.log(error.message));
      outer(-1);`,
    "a.wasm": wat(`(memory 1) (func $inner (param i32) (result i32) (i32.load (local.get 0)))
      (func $outer (export "outer") (param i32) (result i32) (call $inner (local.get 0)))`),
    "bad.wasm": wat('(memory 1) (data (i32.const 0xffff) "ab")'),
  };
  const { stdout, stderr, exitCode } = await runBundle(build(files).bundle);
  expect([stdout, exitCode]).toEqual(["Memory access out of bounds\n", 1]);
  expect(stderr).toMatch(
    /RangeError: Memory access out of bounds\n +at inner \(a.wasm:1:\d+\)\n +at outer \(a.wasm:1:\d+\)\n +at main.ts:3/,
  );
});

test.each([
  ["SIMD", "(func (drop (v128.const i32x4 0 0 0 0)))"],
  ["SIMD", "(func (param v128))"],
  ["threads", "(memory 1 1 shared)"],
  ["threads", "(memory 1) (func (drop (i32.atomic.load (i32.const 0))))"],
  ["wasi_snapshot_preview1.fd_write): it uses WASI", '(import "wasi_snapshot_preview1" "fd_write" (func))'],
  ["exception handling", "(tag $oops) (func (throw $oops))"],
  ["tail calls", "(func $f (return_call $f))"],
  ["WasmGC", "(type $point (struct (field i32))) (func (drop (struct.new_default $point)))"],
  ["memory64", "(memory i64 1)"],
  ["multiple memories", "(memory 1) (memory 1)"],
  ["extended constant", "(global i32 (i32.add (i32.const 1) (i32.const 2)))"],
])("a module that uses %s is refused by name", (feature, fields) => {
  const message = refusal(importing(wat(fields)));
  expect(message).toMatch(/^error: a.wasm cannot run on a device/);
  expect(message).toContain(feature);
});

test("a file that is no valid module is refused with the cause", () => {
  const good = wat('(memory 1) (data (i32.const 0) "text") (func (export "f") (result i32) (i32.const 1))');
  expect(refusal(importing(""))).toContain("a.wasm is not a WebAssembly module");
  expect(refusal(importing("(module)"))).toContain("text format");
  expect(refusal(importing(Uint8Array.of(0, 97, 115, 109, 13, 0, 1, 0)))).toContain("component model");
  expect(refusal(importing(good.subarray(0, 30)))).toMatch(/a.wasm is not a valid WebAssembly module: .*\(byte \d+\)/);
  const wrongType = good.with(good.indexOf(0x7f), 0x7e);
  expect(refusal(importing(wrongType))).toMatch(/not a valid WebAssembly module: .*function #0.*i64/);
  expect(refusal(importing(wat('(import "env" "beep" (func))')))).toContain('Export "beep" from ./env.ts');
  expect(refusal({ ...importing(wat('(import "env" "beep" (func))')), "env.ts": "export {};" })).toContain(
    'env.ts has no export named "beep"',
  );
});

test("a module with any bytes changed is compiled, or refused with a message", () => {
  const good = wat(`(memory (export "memory") 1) (table funcref (elem $f)) (data (i32.const 8) "text")
    (global $g (export "g") (mut i64) (i64.const 1))
    (func $f (export "f") (param i32) (result i32) (local f64)
      (block (loop (br_table 0 1 (i32.load8_s (local.get 0))))) (global.set $g (i64.trunc_sat_f64_u (local.get 1)))
      (if (result i32) (local.get 0) (then (call_indirect (param i32) (result i32) (i32.const 0) (i32.const 0))) (else (memory.size))))`);
  const random = new Random(1);
  const outcomes = { compiled: 0, refused: 0 };
  for (let round = 0; round < 150; round++) {
    const bytes = good.with(random.below(good.length), random.below(random.pick([16, 256])));
    try {
      compileWasm("a.wasm", { bytes }, { resolve: (specifier) => specifier });
      outcomes.compiled++;
    } catch (error) {
      expect(error).toBeInstanceOf(WasmError);
      outcomes.refused++;
    }
  }
  expect(Math.min(outcomes.compiled, outcomes.refused)).toBeGreaterThan(15);
});

test("a memory that cannot fit the heap is refused with both sizes", () => {
  expect(refusal(importing(wat("(memory 1)")), { heap: 48 << 10 })).toMatch(
    /^error: a.wasm needs 65536 bytes \(64 KB\) of memory, and the app's whole heap is 49152 bytes \(48 KB\)\./,
  );
  expect(refusal(importing(wat("(memory 17)")), { heap: 1 << 20 })).toContain("stack-size");
});

test("the declarations check a program, go beside the module for the editor, and give way to the user's own", () => {
  const main = 'import { f } from "./a.wasm"; export const result: string = f(1);';
  const files = { "main.ts": main, "a.wasm": wat('(func (export "f") (param f32) (result i32) (i32.const 1))') };
  const workspace = new Workspace(files);
  const project = new Project(workspace.path("main.ts"));
  const declarations = workspace.path("a.d.wasm.ts");
  expect(() => project.build()).toThrow("Type 'number' is not assignable to type 'string'");
  expect(existsSync(declarations)).toBe(false);

  workspace.write({ "tsconfig.json": "{}" });
  project.build({ check: false });
  expect(readFileSync(declarations, "utf8")).toContain("export declare function f(a0: number): number;");

  const own = "export declare function f(gain: number): any;";
  workspace.write({ "a.d.wasm.ts": own });
  project.build();
  expect(readFileSync(declarations, "utf8")).toBe(own);
});

test("a module without a memory or a table brings no code but its own, and loads no compiler", async () => {
  const started = vi.fn();
  process.once("worker", started);
  const { modules } = build(importing(wat('(func (export "f") (param i32) (result f32) (f32.const 1))')));
  expect(modules.map(({ id }) => id)).toEqual(["main.ts", "a.wasm"]);
  await setImmediate();
  expect(started).not.toHaveBeenCalled();
});

const ticking = `import { next, spin } from "./counter.wasm";
  let ticks = 0;
  const held = next;
  setInterval(() => { const value = held(); console.log("tick", ++ticks, value); if (value >= 300) spin(); }, 5);`;

function bundleFrom(start: number): Uint8Array {
  const counter = wat(`(memory 1) (global $count (mut i32) (i32.const ${start}))
    (func (export "next") (result i32) (global.get $count) (global.set $count (i32.const ${start + 1})))
    (func (export "spin") (loop (i32.store (i32.const 0) (i32.load (i32.const 4))) (br 0)))`);
  return build({ "main.ts": ticking, "counter.wasm": counter }).bundle;
}

test("a module reloads under its importer, and one that spins cannot keep out a deploy", async () => {
  const rig = await Rig.start();
  await rig.device.deploy(bundleFrom(100));
  await rig.prints(/tick 2 101\n/);

  const { reloaded } = await rig.device.deploy(bundleFrom(200));
  expect(reloaded.map(({ id }) => id)).toEqual(["counter.wasm"]);
  const [, ticks] = await rig.prints(/tick (\d+) 200\n/);
  expect(Number(ticks)).toBeGreaterThan(2);

  await rig.device.deploy(bundleFrom(300));
  await rig.prints(/ 300\n/);
  await rig.device.deploy(bundleFrom(100));
  await rig.prints(/tick 1 100\n/);
});
