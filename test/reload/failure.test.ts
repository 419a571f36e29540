import { describe, expect, it } from "vitest";
import { Session } from "./support.js";

const good = (text: string) => `let calls = 0; export const label = () => "${text} " + ++calls;`;
const program = {
  "main.ts": `import { label } from "./lib"; const taken = [label], ticks = [0]; setInterval(() => console.log(taken[0](), ++ticks[0]), 3);`,
  "lib.ts": good("old"),
};

describe("a reload that fails", () => {
  it.each([
    ["throws", `throw new Error("broken");`],
    [
      "throws after changing its state",
      `calls = -100; setInterval(() => console.log("leak"), 1); throw new Error("broken");`,
    ],
    ["throws after a microtask", `queueMicrotask(() => { throw new Error("broken"); });`],
    ["rejects unhandled", `Promise.reject(new Error("broken"));`],
  ])("and %s brings back the old code, and all state", async (_, fault) => {
    const session = await Session.start(program);
    await session.prints(/old 2 2/);
    const error = await session.editBadly({ "lib.ts": `${good("bad")}\n${fault}` });
    expect(error.appStack).toMatch(/Error: broken\n\s+at .*lib\.ts:2:/);
    session.rig.skipOutput();
    await session.prints(/old.*\nold/);
    await session.edit({ "lib.ts": good("new") });
    await session.prints(/new/);
    const lines = session.rig.stdout.split("\n").slice(0, -1);
    expect(lines.map((line) => line.replace(/^(old|new) /, ""))).toEqual(
      lines.map((_, index) => `${index + 1} ${index + 1}`),
    );
  });

  it("after a top-level await of a microtask is undone too", async () => {
    const session = await Session.start(program);
    expect(
      (await session.editBadly({ "lib.ts": `${good("bad")} await 0; throw new Error("broken");` })).message,
    ).toContain("broken");
    session.rig.skipOutput();
    await session.prints(/old/);
    expect((await session.rig.device.status()).app).toMatchObject({ state: "running", crashes: 0 });
  });

  it("in an importer undoes the module that changed", async () => {
    const session = await Session.start({
      "main.ts": `import { v } from "./lib"; let runs = 0; if (v < 0) throw new Error("negative"); console.log(v, ++runs);`,
      "lib.ts": "export const v = 1;",
    });
    await session.editBadly({ "lib.ts": "export const v = -1;" });
    await session.prints(/^1 1\n1 2\n/);
  });

  it("brings back a removed module, and ends an added one", async () => {
    const ticking = (text: string) =>
      `let n = 0; console.log("${text}", ++n); setInterval(() => console.log("${text}"), 3);`;
    const session = await Session.start({
      "main.ts": `import "./kept";`,
      "kept.ts": ticking("kept"),
      "added.ts": ticking("added"),
    });
    await session.editBadly({ "main.ts": `import "./added"; throw new Error("broken");` });
    expect(await session.linesAfter("kept 2", 3)).toEqual(["kept", "kept", "kept"]);
  });

  it("with a long message still reports its frames", async () => {
    const session = await Session.start({ "main.ts": "export {};" });
    const { appStack } = await session.editBadly({ "main.ts": `throw new Error("語".repeat(1100));` });
    expect(appStack).toMatch(/^Error: 語{100,400}\.\.\.\n {4}at main\.ts:1:7$/);
  });

  it("revives a top-level loop", async () => {
    const loop = "let n = 0; while (true) { console.log(++n); await new Promise((r) => setTimeout(r, 3)); }";
    const session = await Session.start({ "main.ts": loop });
    await session.prints(/^2$/m);
    await session.editBadly({ "main.ts": `throw new Error("broken"); ${loop}` });
    session.rig.skipOutput();
    await session.prints(/\d+\n\d+\n/);
    const lines = session.rig.stdout.split("\n").slice(0, -1);
    expect(lines).toEqual(lines.map((_, index) => `${index + 1}`));
  });

  it("for want of room becomes a restart", async () => {
    const main = (text: string) => `globalThis.all ??= []; all.push(new Uint8Array(30000)); console.log("${text}");`;
    const session = await Session.start({ "main.ts": main("one") }, { heap: 48 * 1024 });
    expect(await session.edit({ "main.ts": main("two") })).toMatchObject({ outcome: "restarted" });
    await session.prints(/two/);
  });
});

describe("a reload", () => {
  it("has room for a large buffer in each instance", async () => {
    const lib = (text: string) =>
      `const buffer = new Uint8Array(30000); export function f() { return "${text}" + buffer.length; }`;
    const session = await Session.start(
      { "main.ts": `import { f } from "./lib"; setInterval(() => console.log(f()), 3);`, "lib.ts": lib("one") },
      { heap: 48 * 1024 },
    );
    expect((await session.edit({ "lib.ts": lib("two") })).outcome).toBe("reloaded");
    await session.prints(/two30000/);
  });
});
