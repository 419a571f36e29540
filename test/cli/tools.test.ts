import { run } from "chipscript/tools";
import { expect, test } from "vitest";
import { Workspace } from "../support/workspace.js";

const programOf = (text: string) => new Workspace({ "main.ts": text }).path("main.ts");

test("gives a program's output and exit code", async () => {
  expect(await run(programOf('console.log(1); console.error("2");'))).toEqual({
    exitCode: 0,
    stdout: "1\n",
    stderr: "2\n",
  });
});

test.each([
  ["a type error", 'const n: number = "";', {}, /main\.ts:1:7 - error TS2322/],
  ["a syntax error", "let = ;", { check: false }, /main\.ts:1:\d+ - error/],
  ["a crash", 'throw new TypeError("boom");', {}, /TypeError: boom/],
  ["a full heap", "const all = []; for (;;) all.push({});", { heap: 16384 }, /RangeError/],
  ["an impossible heap", "", { heap: Number.NaN }, /heap/],
  ["an endless loop", "for (;;);", { timeoutMs: 100 }, /time/i],
  ["an endless wait", "setInterval(() => {}, 1e6);", { timeoutMs: 100 }, /time/i],
])("%s is a result, not an exception", async (_, text, options, message) => {
  const { exitCode, stderr } = await run(programOf(text), options);
  expect(stderr).toMatch(message);
  expect(exitCode).not.toBe(0);
});

test("a missing file is a result too", async () => {
  expect(await run(new Workspace().path("gone.ts"))).toMatchObject({
    exitCode: 1,
    stderr: expect.stringContaining("gone.ts"),
  });
});

test("sees an edit made at once, of the same length", async () => {
  const workspace = new Workspace();
  for (let digit = 0; digit < 10; digit++) {
    workspace.write({ "main.ts": `console.log(${digit});` });
    expect((await run(workspace.path("main.ts"), { check: false })).stdout).toBe(`${digit}\n`);
  }
});

test("calls made at once share nothing", async () => {
  const names = ["a", "b", "c", "d", "e", "f"];
  const source = (name: string) =>
    `Math.owner ??= "${name}"; await new Promise((done) => setTimeout(done, 10)); console.log(Math.owner);`;
  const results = await Promise.all(names.map((name) => run(programOf(source(name)), { check: false })));
  expect(results.map(({ stdout }) => stdout.trim())).toEqual(names);
});
