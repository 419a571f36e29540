import { describe, expect, it } from "vitest";
import { runBundle } from "../../cli/simulator/index.js";
import { bundleOf } from "../reload/support.js";

const run = (program: Parameters<typeof bundleOf>[0], heap = 65536) =>
  runBundle(bundleOf(program), { heap, timeoutMs: 20_000 });

describe("an uncaught error", () => {
  it("prints its stack, cause and properties, and exits with 1", async () => {
    const { exitCode, stderr } = await run({
      "main.ts": `import { fail } from "./lib";\nsetTimeout(() => { fail(); });`,
      "lib.ts": `export function fail() {\n  throw Object.assign(new RangeError("outer", { cause: "why" }), { code: 7 });\n}`,
    });
    expect(exitCode).toBe(1);
    expect(stderr).toBe(
      "Uncaught RangeError: outer\n    at fail (lib.ts:2:23)\n    at main.ts:2:20 {\n  code: 7,\n  [cause]: 'why'\n}\n",
    );
  });

  it.each([
    [`Promise.reject("text")`, "Uncaught 'text'\n"],
    ["throw { a: 1 }", "Uncaught { a: 1 }\n"],
    ["await Promise.reject()", "Uncaught undefined\n"],
  ])("may be any value: %s", async (source, stderr) => {
    expect(await run(source)).toEqual({ exitCode: 1, stdout: "", stderr });
  });

  it.each([
    "globalThis.list = 0; for (;;) list = { list };",
    "let list; setInterval(() => { for (;;) list = { list }; }, 1);",
    "globalThis.list = 0; await 0; for (;;) list = [list];",
    "globalThis.list = 0; for (let i = 0; i < 9; i++) try { for (;;) list = { list }; } catch {} list = [list, list, list];",
  ])("is printed on a full heap: %s", async (source) => {
    const { exitCode, stderr } = await run(source, 8192);
    expect(exitCode).toBe(1);
    expect(stderr).toMatch(
      /^Uncaught RangeError: Out of memory: the heap of 8192 bytes is full\. Raise it with --heap/,
    );
  });
});

describe("a program", () => {
  it("whose top-level await can never end exits with 13, as on Node", async () => {
    expect(await run("await new Promise(() => {});")).toMatchObject({
      exitCode: 13,
      stderr: expect.stringContaining("top-level await"),
    });
  });

  it("that needs a missing native is refused before it runs", async () => {
    const result = await run(`import { warpDrive } from "native:app/warp"; console.log("ran"); warpDrive();`);
    expect(result).toMatchObject({
      exitCode: 1,
      stdout: "",
      stderr: expect.stringContaining("main.ts needs the native function warpDrive"),
    });
  });

  it("may re-export what was only a type", async () => {
    const { stdout } = await run({
      "main.ts": `import * as all from "./barrel"; console.log({ ...all });`,
      "barrel.ts": `export { Shape, n } from "./lib";`,
      "lib.ts": "export interface Shape {} export const n = 1;",
    });
    expect(stdout).toBe("{ n: 1 }\n");
  });

  it("gets the default export of transpiled CommonJS, as from a bundler", async () => {
    const { stdout } = await run({
      "main.ts": `import f from "./lib.cjs"; console.log(f());`,
      "lib.cjs": `Object.defineProperty(exports, "__esModule", { value: true }); exports.default = () => "inner";`,
    });
    expect(stdout).toBe("inner\n");
  });

  it("has import.meta.hot even where nothing reloads", async () => {
    const { stdout } = await run(
      "import.meta.hot.dispose(() => {}); console.log(import.meta.url, import.meta.hot.data);",
    );
    expect(stdout).toBe("file:///main.ts {}\n");
  });

  it("writes warnings, traces, assertions and times where Node does", async () => {
    const { stdout, stderr } = await run(
      `console.warn("w %d", 1); console.assert(false, "a"); console.trace("t"); console.time(); console.timeEnd();`,
    );
    expect(stderr).toMatch(/^w 1\nAssertion failed: a\nTrace: t\n {4}at main\.ts:1:\d+\n$/);
    expect(stdout).toMatch(/^default: [\d.]+m?s\n$/);
  });

  it.each([
    `let n = 0; const t = setInterval(() => { console.log("tick", { n }); if (++n > 20) clearInterval(t); }, 1);`,
    `for (let n = 0; n <= 20; n++) { console.log("tick", n); await new Promise((r) => setTimeout(r, 1)); }`,
  ])("that logs from a timer runs in 4 KB: %s", async (source) => {
    expect(await run(source, 4096)).toMatchObject({ exitCode: 0, stdout: expect.stringContaining("20") });
  });

  it.each([
    `target.addEventListener("tick", count, { signal, once: true }); target.dispatchEvent(new Event("tick"));`,
    `target.addEventListener("tick", count, { signal }); target.removeEventListener("tick", count); count();`,
  ])("leaves nothing on a signal that outlives its listeners: %s", async (step) => {
    const source = `const { signal } = new AbortController();
      const target = new EventTarget();
      let calls = 0;
      const count = () => { calls++; };
      for (let n = 0; n < 1000; n++) { ${step} }
      console.log(calls);`;
    expect(await run(source, 16384)).toEqual({ exitCode: 0, stdout: "1000\n", stderr: "" });
  });

  it("of 200 modules links in 64 KB", async () => {
    const module = (n: number) =>
      n < 199 ? `import { f as g } from "./m${n + 1}"; export const f = g + 1;` : "export const f = 1;";
    const sources = Object.fromEntries(Array.from({ length: 200 }, (_, n) => [`m${n}.ts`, module(n)]));
    expect(await run({ ...sources, "main.ts": `import { f } from "./m0"; console.log(f);` })).toMatchObject({
      stdout: "200\n",
    });
  });
});
