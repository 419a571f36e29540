import { describe, expect, it } from "vitest";
import { Session, sleepSource } from "./support.js";

/** The first program sets `v`; gives what the second finds in it. */
async function carried(declaration: string, change: string, again = declaration): Promise<string | undefined> {
  const session = await Session.start({ "main.ts": `${declaration}; ${change};` });
  expect((await session.edit({ "main.ts": `${again}; console.log("marker"); console.log(v);` })).outcome).toBe(
    "reloaded",
  );
  return (await session.linesAfter("marker", 1))[0];
}

describe("a top-level let", () => {
  it.each([
    ["let v = 0", "v = 1.5", "1.5"],
    ["let v: string | undefined", `v = "set"`, "set"],
    ["let v: number | undefined = 1", "v = undefined", "undefined"],
    ["export let v = 0", "v += 2", "2"],
    ["let v = [1]", "v.push(2)", "[ 1, 2 ]"],
    ["let v: any = {}", "v.a = { b: [null] }", "{ a: { b: [ null ] } }"],
    ["let v: any = {}", "v.self = v", "<ref *1> { self: [Circular *1] }"],
    ["let v = new Map()", "v.set(1, new Set([new Date(0)]))", "Map(1) { 1 => Set(1) { 1970-01-01T00:00:00.000Z } }"],
    ["let v = new Uint8Array(1)", "v[0] = 7", "Uint8Array(1) [ 7 ]"],
  ])("keeps plain data: %s; %s", async (declaration, change, shown) => {
    expect(await carried(declaration, change)).toBe(shown);
  });

  it.each([
    "() => 1",
    "[{ f() {} }]",
    "new (class A {})()",
    "new (class L extends Array {})()",
    "new Map([[1, () => 1]])",
    "{ get a() { return 1; } }",
    "Promise.resolve()",
    "setTimeout(() => {}, 1000)",
    "Symbol()",
  ])("does not keep %s", async (value) => {
    expect(await carried("let v: any = 0", `v = ${value}`)).toBe("0");
  });

  it("starts afresh when its initialiser or type changes", async () => {
    expect(await carried("let v = 0", "v = 5", "let v = 1")).toBe("1");
    expect(await carried("let v: number = 0", "v = 5", "let v: number | string = 0")).toBe("0");
  });

  it("is not a const or a var", async () => {
    expect(await carried("const v = [0]", "v[0] = 5")).toBe("[ 0 ]");
    expect(await carried("var v = 0", "v = 5")).toBe("0");
  });

  it("goes on counting in a loop that never ends, and is reported", async () => {
    const main = (text: string) =>
      `${sleepSource} let count = 0; while (true) { console.log("${text}", ++count); await sleep(2); }`;
    const session = await Session.start({ "main.ts": main("old") });
    await session.prints(/old 3/);
    expect((await session.edit({ "main.ts": main("new") })).reloaded).toEqual([{ id: "main.ts", kept: ["count"] }]);
    const [, first] = await session.prints(/new (\d+)/);
    expect(session.rig.stdout).toContain(`old ${Number(first) - 1}\nnew ${first}\n`);
  });

  it("is kept in an importer that runs again, without its initialiser running", async () => {
    const session = await Session.start({
      "main.ts": `import { v } from "./lib"; let runs = (console.log("initialiser"), 0); console.log(v, ++runs);`,
      "lib.ts": `export const v = "a";`,
    });
    await session.edit({ "lib.ts": `export const v = "b";` });
    await session.prints(/^initialiser\na 1\nb 2\n/);
  });
});

describe("import.meta.hot", () => {
  it("passes data from dispose to the next instance", async () => {
    const main = (text: string) => `const { hot } = import.meta; console.log("${text}", hot.data.say?.());
      hot.dispose((data) => { data.say = () => "from ${text}"; });`;
    const session = await Session.start({ "main.ts": main("one") });
    await session.edit({ "main.ts": main("two") });
    await session.edit({ "main.ts": main("three") });
    await session.prints(/^one undefined\ntwo from one\nthree from two\n/);
  });

  it("runs the hooks in order", async () => {
    const lib = (n: number) => `console.log("run ${n}"); export const n = ${n};
      import.meta.hot.dispose(() => console.log("dispose")); import.meta.hot.prune(() => console.log("prune"));
      import.meta.hot.accept((next) => console.log("accept", next.n));`;
    const watcher = `for (const event of ["beforeReload", "afterReload"]) import.meta.hot.on(event, ({ modules }) => console.log(event, ...modules));
      const never = () => console.log("never"); import.meta.hot.on("afterReload", never); import.meta.hot.off("afterReload", never);`;
    const session = await Session.start({
      "main.ts": `import "./watcher"; import "./lib";`,
      "watcher.ts": watcher,
      "lib.ts": lib(1),
    });
    await session.edit({ "lib.ts": lib(2) });
    await session.edit({ "main.ts": `import "./watcher";` });
    expect(await session.linesAfter("run 1", 9)).toEqual([
      ...["beforeReload lib.ts", "dispose", "run 2", "accept 2", "afterReload lib.ts"],
      ...["beforeReload main.ts lib.ts", "dispose", "prune", "afterReload main.ts"],
    ]);
  });

  it("lets an async dispose finish", async () => {
    const session = await Session.start({
      "main.ts": `${sleepSource} import.meta.hot.dispose(async () => { await sleep(5); console.log("goodbye"); });`,
    });
    await session.edit({ "main.ts": "export {};" });
    await session.prints(/goodbye/);
  });

  it("goes on after a callback that throws", async () => {
    const session = await Session.start({
      "main.ts": `import.meta.hot.dispose(() => { throw new Error("broken"); });`,
    });
    expect((await session.edit({ "main.ts": `console.log("mended");` })).outcome).toBe("reloaded");
    await session.prints(/mended/);
    expect(session.rig.stderr).toContain("A reload callback of main.ts threw Error: broken");
  });

  it("restarts the app for a module that declines, changed or stale", async () => {
    const session = await Session.start({
      "main.ts": `import { v } from "./lib"; import.meta.hot.decline(); let runs = 0; console.log(v, ++runs);`,
      "lib.ts": `export const v = "a";`,
    });
    const restarted = {
      outcome: "restarted",
      reason: expect.stringContaining("main.ts called import.meta.hot.decline()"),
    };
    expect(await session.edit({ "lib.ts": `export const v = "b";` })).toMatchObject(restarted);
    await session.prints(/b 1/);
    expect(await session.edit({ "main.ts": "export {};" })).toMatchObject(restarted);
  });
});
