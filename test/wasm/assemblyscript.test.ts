import { expect, test } from "vitest";
import { runBundle } from "../../cli/simulator/index.js";
import { Project } from "../../compiler/project/index.js";
import { Workspace } from "../support/workspace.js";
import { build, output, refusal } from "./support.js";

const heap = 48 << 10;

const library = `
import { twice } from "./helper";
@external("./host", "ask") declare function ask(question: string, flag: bool, buffer: Uint8Array): string;
export { twice };
export const SIZE = 4;
export const NAME = "dsp";
export let calls: f32 = 0;
export const window = new Float32Array(SIZE);
export enum Mode { Low, High = 5 }
class Counter { total: i32 = 0; label: string = "n" + SIZE.toString(); }

/** Multiplies in place. */
export function scale(samples: Float32Array, by: f32 = 2): Float32Array {
  calls += 0.5;
  for (let i = 0; i < samples.length; i++) samples[i] *= by + window[0];
  return samples;
}
export function addTo(a: Int16Array, b: Int16Array): void { for (let i = 0; i < a.length; i++) { a[i] += 1; b[i] += 1; } }
export function ramp(n: i32): Uint8Array { const r = new Uint8Array(n + 1); for (let i = 0; i <= n; i++) r[i] = i; return r.subarray(1); }
export function reverse(buffer: ArrayBuffer): ArrayBuffer { Uint8Array.wrap(buffer).reverse(); return buffer.slice(1); }
export function greet(name: string | null): string | null { return name == "" ? null : "¡" + (name ? name : "?") + "!"; }
export function words(text: string): string[] { return text.split(" "); }
export function total(rows: f64[][], flags: StaticArray<bool>): f64[] {
  const sums: f64[] = [];
  for (let i = 0; i < rows.length; i++) if (flags[i]) sums.push(rows[i].reduce((a: f64, b: f64) => a + b, 0.0));
  return sums;
}
export function isOdd(n: u32, invert: bool): bool { return (n & 1) != 0 != invert; }
export function most(): u32 { return u32.MAX_VALUE; }
export function hash(n: u64): u64 { return n * 0x100000001b3; }
export function interview(): string { const b = new Uint8Array(2); b[0] = 7; return ask("who", true, b) + b[1].toString(); }
export function at(bytes: Uint8Array, index: i32): u8 { bytes[0] = 9; const copy = bytes.slice(); return copy[index]; }
export function fail(): void {
  throw new Error("no signal");
}
export function makeCounter(): Counter { return new Counter(); }
export function bump(counter: Counter): string { return counter.label + ":" + (++counter.total).toString(); }
export function say(): void { console.log("from inside"); trace("n", 1, 2.5); assert(Math.random() < 1 && Date.now() > 0); }
export default function answer(): i32 { return 42; }
`;

const main = `
import answer, * as dsp from "./dsp.as";
import { exact } from "chipscript/wasm";
const attempt = (work: () => unknown) => { try { work(); } catch (error) { console.log(String(error)); } };
const samples = Float32Array.of(1, 2, 3);
console.log(dsp.scale(samples.subarray(1)).length, dsp.scale(samples, 0.5) === samples, samples.join(), dsp.calls);
const same = Int16Array.of(1, -2);
dsp.addTo(same, same);
console.log(same.join(), dsp.ramp(6000).length, dsp.ramp(3).join());
dsp.window[0] = 1;
console.log(dsp.scale(Float32Array.of(1))[0], dsp.SIZE, dsp.NAME, dsp.Mode.High, dsp.Mode[0], dsp.twice(4), answer());
const { buffer } = Uint8Array.of(1, 2, 3);
console.log(new Uint8Array(dsp.reverse(buffer)).join(), new Uint8Array(buffer).join());
console.log(dsp.greet("wörld 🌍"), dsp.greet(null), dsp.greet(""), dsp.words("a bb ccc"));
console.log(dsp.total([[1, 2], [3], [0.5]], [true, false, true]), dsp.isOdd(3, false), dsp.isOdd(3, true), dsp.most());
console.log(dsp.hash(2), exact(dsp.hash)([0, 0x80000001]), dsp.interview());
const bytes = new Uint8Array(2);
for (let i = 0; i < 300; i++) try { dsp.at(bytes, 2); } catch {}
attempt(() => dsp.at(bytes, 2));
console.log(bytes[0], dsp.at(bytes, 0));
try { dsp.fail(); } catch (error) { console.log((error as Error).stack!.split("\\n").filter((line) => line.includes("dsp")).join("|")); }
// @ts-expect-error
attempt(() => dsp.scale([1]));
// @ts-expect-error
attempt(() => dsp.words(null));
const counter = dsp.makeCounter();
for (let i = 0; i < 20; i++) dsp.ramp(2000);
console.log(dsp.bump(counter), dsp.bump(counter));
counter.release();
attempt(() => dsp.bump(counter));
dsp.say();
`;

const files = {
  "main.ts": main,
  "dsp.as.ts": library,
  "helper.ts": "export function twice(n: i32): i32 { return n << 1; }",
  "host.ts": `export function ask(question: string, flag: boolean, buffer: Uint8Array) {
    buffer[1] = buffer[0]! + 1;
    return question + " " + flag + " ";
  }`,
};

test("values cross both ways, typed for the checker, in a heap of 48 KB", async () => {
  const { bundle, modules } = build(files, { check: true, heap });
  const { stdout, stderr } = await runBundle(bundle, { heap });
  expect(stdout + stderr).toMatchInlineSnapshot(`
    "2 true 0.5,2,3 1
    3,0 6000 1,2,3
    3 4 dsp 5 Low 8 42
    2,1 3,2,1
    ¡wörld 🌍! ¡?! null [ 'a', 'bb', 'ccc' ]
    [ 3, 0.5 ] true false 4294967295
    2199023256422 [ 0, 2147484083 ] who true 8
    Error: Index out of range (~lib/typedarray.ts:167:45)
    9 9
    Error: no signal (dsp.as.ts:34:3)|    at fail (dsp.as.ts:34:19)
    TypeError: Expected Float32Array, but got Array
    TypeError: Expected string, but got null
    n4:1 n4:2
    TypeError: This Counter has been released, or belongs to another module or an earlier load
    from inside
    trace: n 2.5
    "
  `);

  // The module that a build writes out is all that it takes.
  const { wasm } = modules.find(({ id }) => id === "dsp.as.ts");
  const again = 'import { greet } from "./dsp.wasm"; const text: string | null = greet("x"); console.log(text);';
  expect(await output({ ...files, "main.ts": again, "dsp.wasm": wasm }, { check: true, heap })).toEqual(["¡x!"]);
  const damaged = { "main.ts": again, "dsp.wasm": Uint8Array.from(wasm).with(-9, 32) };
  expect(refusal(damaged)).toContain('dsp.wasm has a damaged "chipscript" section');
});

test("the memory is only what is needed, garbage is collected within the limit, and the limit is a catchable error", async () => {
  const churn = `// @memory-limit 12k
    // @stack-size 512
    class Link { constructor(public next: Link | null, public text: string) {} }
    const names: string[] = ["a"];
    export function churn(rounds: i32): string {
      const counts = new Map<string, i32>();
      let list: Link | null = null;
      for (let i = 0; i < rounds; i++) {
        const key = "k" + (i % 7).toString();
        counts.set(key, (counts.has(key) ? counts.get(key) : 0) + key.repeat(i % 50).replaceAll("k", "kk").length);
        list = new Link(i % 40 ? list : null, key.padStart(5, "-"));
        if (i % 100 == 0) names.push(key.slice(1));
        heap.free(heap.realloc(heap.alloc(i % 90), 100));
      }
      return counts.values().sort().join() + " " + names.join("") + " " + list!.next!.next!.text;
    }
    export function hold(bytes: i32): i32 { return new Uint8Array(bytes).length; }
    export function deep(n: i32): string { const s = n.toString(); return n ? deep(n - 1) + s : s; }`;
  const lines = await output(
    {
      "churn.as.ts": churn,
      "pure.as.ts": "export function add(a: i32, b: i32): i32 { return a + b; }",
      "main.ts": `import { churn, deep, hold, memory } from "./churn.as";
        import * as pure from "./pure.as";
        console.log(pure.add(1, 2), pure.memory.buffer.byteLength < 256, memory.buffer.byteLength < 4096);
        console.log(churn(700), memory.buffer.byteLength <= 12288);
        for (const work of [() => hold(13000), () => hold(-1 >>> 2), () => deep(1000)]) {
          try { work(); } catch (error) { console.log(error.message.replace(/needs \\d+/, "needs N")); }
        }
        console.log(hold(3000), deep(3));`,
    },
    { heap },
  );
  const totals = [0, 0, 0, 0, 0, 0, 0];
  for (let i = 0; i < 700; i++) totals[i % 7] += 3 * (i % 50);
  expect(lines).toEqual([
    "3 true true",
    `${totals.sort((a, b) => a - b)} a0246135 ---k4 true`,
    "Out of memory: the module needs N bytes, and its limit is 12288",
    expect.stringMatching(/^Invalid length/),
    "AssemblyScript's stack is full. Raise it with a line such as // @stack-size 8k",
    "3000 0123",
  ]);
});

test("errors have the file, the line and a frame", () => {
  const refused = (source: string, settings = {}) =>
    refusal({ "main.ts": 'import "./bad.as";', "bad.as.ts": source }, settings);
  expect(refused("export function f(): i32 {\n  return missing;\n}")).toMatchInlineSnapshot(`
    "bad.as.ts:2:10 - error TS2304: Cannot find name 'missing'.
      1 | export function f(): i32 {
    > 2 |   return missing;
        |          ^^^^^^^
      3 | }"
  `);
  expect(refused("export function f(a: Int64Array): void {}")).toMatch(
    /^bad.as.ts:1:17 - error: The type Int64Array cannot cross/,
  );
  expect(refused("declare function beep(): void; beep();")).toContain('as in @external("./host", "beep")');
  expect(refused("\n// @memory-limit lots")).toMatch(/^bad.as.ts:2:4 - error: @memory-limit needs a size/);
  expect(refused("/** @memoryLimit 4k */")).toContain("There is no setting @memoryLimit");
  expect(refused("// @memory-limit 1k")).toMatch(/starts with \d+ bytes .* over its limit of 1024/);
  expect(refused("// @memory-initial 50k", { heap })).toMatch(/needs 51200 bytes \(50 KB\) .* heap is 49152 bytes/);
});

test("a module is compiled again only when one of its files has changed, in whatever encoding", async () => {
  const helper = (factor: number) => Buffer.from(`\ufeff// The gain.\rexport const factor = ${factor};\r\n`, "utf16le");
  const workspace = new Workspace({
    "main.ts": 'import { f } from "./dé jà.as"; console.log(f());',
    "dé jà.as.ts": 'import { factor } from "./helper"; export function f(): i32 { return factor; }',
    "helper.ts": helper(2),
  });
  const project = new Project(workspace.path("main.ts"));
  expect(project.build({ check: false }).compiled).toContain("dé jà.as.ts");
  expect(project.build({ check: false }).compiled).toEqual([]);
  expect([...project.inputs.keys()]).toContain(workspace.path("helper.ts"));
  workspace.write({ "helper.ts": helper(3) });
  const { compiled, bundle } = project.build({ check: false });
  expect([compiled, (await runBundle(bundle)).stdout]).toEqual([["dé jà.as.ts"], "3\n"]);
});
