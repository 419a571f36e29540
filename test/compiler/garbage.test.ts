import { expect, test } from "vitest";
import { runBundle } from "../../cli/simulator/index.js";
import { compileCase } from "../language/harness/compare.js";

// Each program only fits if its first block of 30 KB is let go before it asks for the second.
const programs = {
  "a variable set to null": `
    function f(a, b, c) { let x = take(), y = x.length; x = null; return [a, b, c, y, take()].length; }
    f(1, 2, 3);`,
  "the module's own code": "const a = [1], b = [2], first = take(); first[0] = a[0] + b[0]; take();",
  "a suspended function": `
    async function f(a) { const b = [a], first = take(); first[0] = b[0]; await 0; }
    f(1);
    take();`,
  "a handler": `
    function f(a) { try { const b = [a], all = []; for (;;) all.push([b, all.length]); } catch { take(); } }
    f(1);`,
  "a loop": `
    function f(a) { const b = [a], c = [b], first = take(); first[0] = b[0] + c.length; for (const _ of [1]) take(); }
    f(1);`,
};

test.each(Object.entries(programs))("dead registers hold no garbage after %s", async (name, source) => {
  const text = `export function take() { return new Uint8Array(30_000); }\n${source}\nconsole.log("done");`;
  const bundle = compileCase({ name, place: name, files: { "main.ts": text } });
  expect(await runBundle(bundle, { heap: 48 * 1024 })).toEqual({ exitCode: 0, stdout: "done\n", stderr: "" });
});
