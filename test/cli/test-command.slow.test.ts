import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { packagePath } from "../../compiler/package-path.js";
import { Workspace } from "../support/workspace.js";
import { counter, expectFailure, expectSuccess } from "./support.js";

const imports =
  'import { afterAll, afterEach, beforeAll, beforeEach, describe, expect, test, vi } from "chipscript/test";';
const file = (text) => `${imports}\n${text}\n`;
const outcomes = (ending) => JSON.parse(ending.stdout).files.flatMap(({ tests }) => tests);

// Each is tried as it is, and must pass, and with `.not`, and must fail. Vitest itself judges them too.
const claims = [
  "expect(NaN).toBe(NaN)",
  "expect(0).not.toBe(-0)",
  "expect({ a: 1, b: undefined }).toEqual({ a: 1 })",
  "expect({ a: 1, b: undefined }).not.toStrictEqual({ a: 1 })",
  "expect(new (class A { x = 1 })()).not.toStrictEqual({ x: 1 })",
  "expect({ a: 1 }).not.toEqual({ a: 1, b: 2 })",
  "expect([1, undefined]).not.toEqual([1])",
  "expect([]).not.toEqual({})",
  "expect(new Map([[1, { a: 1 }], [2, {}]])).toEqual(new Map([[2, {}], [1, { a: 1 }]]))",
  "expect(new Set([[1], [2]])).not.toEqual(new Set([[1], [1]]))",
  "expect(Uint8Array.of(1, 2)).not.toEqual(Uint8Array.of(1, 3))",
  "expect(new Date(1)).not.toEqual(new Date(2))",
  "expect(new Error('a')).not.toEqual(new Error('b'))",
  "expect(((o) => ((o.o = o), o))({})).toEqual(((o) => ((o.o = o), o))({}))",
  "expect({ a: { b: 1, c: 2 }, d: [{ e: 1, f: 1 }] }).toMatchObject({ a: { b: 1 }, d: [{ e: 1 }] })",
  "expect({ a: [1, 2] }).not.toMatchObject({ a: [1] })",
  "expect({ a: 1, b: 'xyz', c: [1, 2] }).toEqual({ a: expect.any(Number), b: expect.stringMatching(/y/), c: expect.arrayContaining([2]) })",
  "expect([null]).not.toEqual([expect.anything()])",
  "expect([{ a: 1, b: 'xy' }]).toContainEqual(expect.objectContaining({ b: expect.stringContaining('x') }))",
  "expect([{}]).not.toContain({})",
  "expect('abc').toContain('bc')",
  "expect({ a: [{ b: 2 }] }).toHaveProperty('a[0].b', 2)",
  "expect(0.1 + 0.2).toBeCloseTo(0.3)",
  "expect(0.31).not.toBeCloseTo(0.3)",
  "expect(1).not.toBeGreaterThan(1)",
  "expect(1).toBeLessThanOrEqual(1)",
  "expect('ab').toHaveLength(2)",
  "expect(() => JSON.parse('{')).toThrow(SyntaxError)",
  "expect(() => { throw new Error('a.c'); }).not.toThrow('abc')",
  "expect(() => 1).not.toThrow()",
  "expect(Promise.resolve(1)).resolves.toBe(1)",
  "expect(Promise.reject(new Error('no'))).rejects.toThrow(/^no$/)",
  "expect(((f) => (f(1), f({ a: 2 }), f))(vi.fn())).toHaveBeenCalledWith({ a: 2 })",
  "expect(((f) => (f(1), f(2), f))(vi.fn())).not.toHaveBeenLastCalledWith(1)",
];
const negated = (claim) => claim.replace(/(\.not)?(\.to[A-Z])/, (_, not, rest) => (not ? rest : `.not${rest}`));

const lifecycle = file(`
const seen: string[] = [];
const note = (text: string) => () => { seen.push(text); };
describe("outer", () => {
  beforeAll(note("all"));
  beforeEach(() => { seen.push("before"); return note("undo"); });
  afterEach(note("after"));
  afterAll(note("end"));
  describe("inner", () => {
    afterEach(note("inner after"));
    test.each([[1, 2]])("%i and %i", (a, b) => { seen.push(String(a + b)); });
  });
  test.skip("skipped", note("skipped"));
});
test("order", () => expect(seen).toEqual(["all", "before", "3", "inner after", "after", "undo", "end"]));
test("virtual time", async () => {
  vi.useFakeTimers();
  vi.setSystemTime("2030-01-01T00:00:00Z");
  let hours = 0;
  void (async () => { for (;;) { await new Promise((done) => setTimeout(done, 3_600_000)); hours++; } })();
  const tick = vi.fn();
  const interval = setInterval(tick, 1000);
  vi.advanceTimersByTime(2500);
  clearInterval(interval);
  await vi.advanceTimersByTimeAsync(86_400_000);
  expect([hours, tick.mock.calls.length, new Date().toISOString()]).toEqual([24, 2, "2030-01-02T00:00:02.500Z"]);
  vi.useRealTimers();
  expect(new Date().getTime()).toBeLessThan(Date.UTC(2030, 0));
});
test("a chain of timers lets time pass, and a test may have no time limit", async () => {
  await new Promise((done) => setTimeout(done, 10));
  vi.useFakeTimers();
  let count = 0;
  const again = () => { count++; setTimeout(again, 0); };
  setTimeout(again, 0);
  vi.advanceTimersByTime(5);
  vi.useRealTimers();
  expect(count).toBe(6);
}, Infinity);
test("spies", () => {
  const spy = vi.spyOn(Math, "random").mockReturnValueOnce(7);
  expect([Math.random(), Math.random() < 1]).toEqual([7, true]);
  vi.restoreAllMocks();
  expect(Math.random).not.toBe(spy);
  console.log("from a test");
  setInterval(() => {}, 1000);
});`).replace("Date.UTC(2030, 0)", String(Date.now() + 86_400_000));

describe("devs test", () => {
  test("matchers agree with Vitest's", async () => {
    const { vi } = await import("vitest");
    for (const claim of claims) await new Function("expect", "vi", `return ${claim}`)(expect, vi);
    const tests = [...claims, ...claims.map(negated)].map((claim) => `test(${JSON.stringify(claim)}, () => ${claim});`);
    const ending = await new Workspace({ "a.test.ts": file(tests.join("\n")) }).devs(["test", "--json", "--no-check"]);
    expect(outcomes(ending).map(({ name, outcome }) => [name, outcome])).toEqual([
      ...claims.map((claim) => [claim, "passed"]),
      ...claims.map((claim) => [negated(claim), "failed"]),
    ]);
    expect(ending.exitCode).toBe(1);
  });

  test("runs hooks in order, with virtual time and spies, and ends though a timer is left", async () => {
    const workspace = new Workspace({ "src/a.test.ts": lifecycle, "node_modules/p/b.test.ts": "broken(" });
    const { stdout, stderr } = expectSuccess(await workspace.devs(["test"]));
    expect(stderr).toBe("ok   src/a.test.ts (5 passed, 1 skipped)\n\n5 passed, 1 skipped\n");
    expect(stdout).toBe("from a test\n");
  });

  test("a failure shows its line and a diff, and JUnit XML keeps its text as text", async () => {
    const workspace = new Workspace({
      "a.test.ts": file('test("<a> & \\"b\\"\\0", () => {\n  expect({ x: 1, y: [2] }).toEqual({ x: 1, y: [3] });\n});'),
    });
    const ending = await workspace.devs(["test", "--junit", "out/r.xml", "--no-check"]);
    expectFailure(
      ending,
      /expected \{ x: 1, y: \[ 2 \] \} to equal .*\n\n.*\n.*\n.*\n.*y: \[\n +- +3,\n +\+ +2,\n[^@]*at a\.test\.ts:3:/,
    );
    expect(readFileSync(workspace.path("out/r.xml"), "utf8")).toMatch(
      /<testsuites tests="1" failures="1"[^@]*name="&#60;a&#62; &#38; &#34;b&#34;\ufffd" time="[\d.]+"><failure /,
    );
  });

  test("whatever goes wrong in one file fails that file, with the cause", async () => {
    const workspace = new Workspace({
      "1.test.ts": file('test("waits", () => new Promise(() => {}), 20); test("next", () => {});'),
      "2.test.ts": file('test("spins", () => { for (;;); }, 1);'),
      "3.test.ts": file('test("rejects", () => { void Promise.reject(new Error("stray")); });'),
      "4.test.ts": file('test("x", () => {}); throw new Error("at load");'),
      "5.test.ts": file('beforeAll(() => { throw new Error("set-up"); }); test("after it", () => {});'),
      "6.test.ts": "console.log(1);",
      "7.test.ts": file(
        'test("left out", () => { throw 1; }); describe("d", () => { test.only("chosen", () => {}); });',
      ),
      "8.test.ts": file("test("),
    });
    const failed = (name, message) => ({
      name,
      outcome: "failed",
      failure: { message: expect.stringMatching(message) },
    });
    const results = outcomes(await workspace.devs(["test", "--json", "--no-check"]));
    expect(results.filter(({ name }) => name !== "rejects")).toMatchObject([
      failed("waits", /timed out after 20 ms/),
      { name: "next", outcome: "passed" },
      failed("spins", /loop that never ends/),
      failed("the file", /stray/),
      failed("the file", /at load[^@]*4\.test\.ts:2/),
      failed("after it", /set-up/),
      failed("the file", /has no tests/),
      { name: "left out", outcome: "skipped" },
      { name: "d > chosen", outcome: "passed" },
      failed("the file", /8\.test\.ts:/),
    ]);
    expectFailure(await workspace.devs(["test", "7.test.ts", "-t", "nothing", "--no-check"]), /No test ran/);
    expectFailure(await new Workspace().devs(["test"]), /no file named \*\.test\.ts/);
  });

  test("the manual's tests pass, and a test chooses what is on the air", async () => {
    const page = readFileSync(packagePath("docs", "testing.md"), "utf8");
    const samples = [...page.matchAll(/```ts\n\/\/ (\S+)\n(.*?)```/gs)].map(([, name, text]) => [name, text]);
    const files = Object.fromEntries(samples);
    files["src/wifi.test.ts"] += `test("scans", async () => {
      await radio.setNetworks([{ ssid: "cafe", signal: -80 }]);
      expect(await wifi.scan()).toMatchObject([{ ssid: "cafe", rssi: -80 }]);
    });`;
    expect(expectSuccess(await new Workspace(files).devs(["test"])).stderr).toMatch(/\n3 passed\n$/);
  });

  test("--url runs them on a device, and puts its app back", async () => {
    const workspace = new Workspace({
      ...counter,
      "a.test.ts": file('test("good", () => expect(1).toBe(1)); test("bad", () => expect(1).toBe(2));'),
      "b.test.ts": file('test("crashes", () => new Promise(() => setTimeout(() => { throw new Error("boom"); })));'),
    });
    const { url } = await workspace.startSim();
    const { program } = JSON.parse((await workspace.devs(["deploy", "--json", "--no-check"])).stdout).devices[0];
    expect(outcomes(await workspace.devs(["test", "--url", url, "--json", "--no-check"]))).toMatchObject([
      { name: "good", outcome: "passed" },
      { name: "bad", outcome: "failed" },
      { name: "crashes", outcome: "failed", failure: { message: expect.stringContaining("boom") } },
    ]);
    expect(JSON.parse((await workspace.devs(["status", "--json"])).stdout).app).toMatchObject({
      state: "running",
      program,
    });
  });
});
