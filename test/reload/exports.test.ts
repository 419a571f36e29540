import { describe, expect, it } from "vitest";
import { Session, sleepSource } from "./support.js";

const printing = (imports: string, expression: string, from = "./lib") =>
  `import ${imports} from "${from}"; setInterval(() => console.log(${expression}), 5);`;

describe("an exported function", () => {
  const forms: Record<string, [imports: string, source: (text: string) => string]> = {
    declared: ["{ f }", (text) => `export function f() { return "${text}"; }`],
    "an arrow": ["{ f }", (text) => `export const f = () => "${text}";`],
    async: ["{ f }", (text) => `export async function f() { return "${text}"; }`],
    default: ["f", (text) => `export default function () { return "${text}"; }`],
    renamed: ["{ f }", (text) => `function g() { return "${text}"; } export { g as f, g };`],
    "using module constants": ["{ f }", (text) => `const t = ["${text}"]; export function f() { return t[0]; }`],
  };
  it.each(Object.entries(forms))(
    "that is %s runs the new code through an old reference",
    async (_, [imports, source]) => {
      const session = await Session.start({
        "main.ts": `import ${imports} from "./lib"; const taken = [f];
        setInterval(async () => console.log(await taken[0](), taken[0] === f), 5);`,
        "lib.ts": source("one"),
      });
      for (const text of ["two", "three"]) {
        expect((await session.edit({ "lib.ts": source(text) })).ran).toEqual(["lib.ts"]);
        await session.prints(new RegExp(`${text} true`));
      }
    },
  );

  it("stays stable through re-exports and namespaces", async () => {
    const session = await Session.start({
      "main.ts": `import * as all from "./barrel"; const { f, g } = all; setInterval(() => console.log(f(), g(), all.f()), 5);`,
      "barrel.ts": `export * from "./lib"; export { f as g } from "./lib";`,
      "lib.ts": "export function f() { return 1; }",
    });
    expect((await session.edit({ "lib.ts": "export function f() { return 2; }" })).ran).toEqual(["lib.ts"]);
    await session.prints(/2 2 2/);
  });

  it("gets the new properties", async () => {
    const source = (n: number) => `export const f = () => 0; f.version = ${n};`;
    const session = await Session.start({ "main.ts": printing("{ f }", "'v' + f.version"), "lib.ts": source(1) });
    await session.edit({ "lib.ts": source(2) });
    await session.prints(/v2/);
  });

  it("that is another module's is not overwritten", async () => {
    const session = await Session.start({
      "main.ts": `import { a } from "./base"; ${printing("{ f }", "f(), a()")}`,
      "base.ts": `export function a() { return "a"; } export function b() { return "b"; }`,
      "lib.ts": `import { a } from "./base"; export const f = a;`,
    });
    await session.edit({ "lib.ts": `import { b } from "./base"; export const f = b;` });
    await session.prints(/b a/);
  });

  it("that becomes async makes its importers run again", async () => {
    const session = await Session.start({ "main.ts": printing("{ f }", "f()"), "lib.ts": "export function f() {}" });
    expect((await session.edit({ "lib.ts": "export async function f() { return 1; }" })).ran).toContain("main.ts");
    await session.prints(/Promise \{ 1 \}/);
  });

  it("is reached through import() as well", async () => {
    const session = await Session.start({
      "main.ts": `const { f } = await import("./lib"); setInterval(() => console.log(f()), 5);`,
      "lib.ts": `export function f() { return "one"; }`,
    });
    await session.prints(/one/);
    expect((await session.edit({ "lib.ts": `export function f() { return "two"; }` })).ran).toEqual(["lib.ts"]);
    await session.prints(/two/);
  });
});

describe("another kind of export", () => {
  it("makes importers run again when it changes, and says why", async () => {
    const session = await Session.start({
      "main.ts": `import "./bystander"; ${printing("{ doubled }", "doubled", "./middle")}`,
      "bystander.ts": `import { f } from "./lib"; f();`,
      "middle.ts": `import { limit } from "./lib"; export const doubled = limit * 2;`,
      "lib.ts": "export const limit = 1; export function f() {}",
    });
    const { reloaded } = await session.edit({ "lib.ts": "export const limit = 21; export function f() {}" });
    expect(reloaded).toEqual([
      { id: "lib.ts" },
      { id: "middle.ts", because: "imports limit from lib.ts" },
      { id: "main.ts", because: "imports doubled from middle.ts" },
    ]);
    await session.prints(/42/);
  });

  it("leaves importers alone when its value is the same", async () => {
    const source = (n: number) => `export const name = "x", odd = NaN; export function f() { return ${n}; }`;
    const session = await Session.start({
      "main.ts": printing("{ name, odd, f }", "name, odd, f()"),
      "lib.ts": source(1),
    });
    expect((await session.edit({ "lib.ts": source(2) })).ran).toEqual(["lib.ts"]);
    await session.prints(/x NaN 2/);
  });

  it("gives importers the new class", async () => {
    const source = (text: string) => `export class A { say() { return "${text}"; } }`;
    const session = await Session.start({
      "main.ts": `import { A } from "./lib"; const a = new A(); setInterval(() => console.log(a.say(), a instanceof A), 5);`,
      "lib.ts": source("one"),
    });
    await session.edit({ "lib.ts": source("two") });
    await session.prints(/two true/);
    expect(session.rig.stdout).not.toContain("false");
  });

  it("follows a re-export that now points elsewhere", async () => {
    const session = await Session.start({
      "main.ts": `import { v } from "./lib"; console.log(v);`,
      "lib.ts": `export { a as v } from "./base";`,
      "base.ts": `export const a = "first", b = "second";`,
    });
    expect((await session.edit({ "lib.ts": `export { b as v } from "./base";` })).ran).toEqual(["lib.ts", "main.ts"]);
    await session.prints(/second/);
  });

  it("updates a namespace when names come and go", async () => {
    const session = await Session.start({
      "main.ts": `import * as all from "./lib"; console.log(Object.keys(all).join());`,
      "lib.ts": "export function a() {} export function b() {}",
    });
    const { reloaded } = await session.edit({ "lib.ts": "export function c() {} export function a() {}" });
    expect(reloaded[1]).toEqual({ id: "main.ts", because: "imports everything from lib.ts" });
    await session.prints(/a,c/);
  });

  it("makes a module that took it with import() run again", async () => {
    const session = await Session.start({
      "main.ts": `const { v } = await import("./lib"); console.log(v);`,
      "lib.ts": `export const v = "one";`,
    });
    await session.prints(/one/);
    expect((await session.edit({ "lib.ts": `export const v = "two";` })).reloaded[1]?.because).toBe("loaded lib.ts");
    await session.prints(/two/);
  });

  it("settles in a cycle", async () => {
    const session = await Session.start({
      "main.ts": printing("{ B }", "new B().text()", "./b"),
      "b.ts": `import { A } from "./a"; export const suffix = "!"; export class B extends A {}`,
      "a.ts": `import { suffix } from "./b"; export class A { text() { return "one" + suffix; } }`,
    });
    await session.edit({ "b.ts": `import { A } from "./a"; export const suffix = "?"; export class B extends A {}` });
    await session.prints(/one\?/);
    await session.edit({
      "a.ts": `import { suffix } from "./b"; export class A { text() { return "two" + suffix; } }`,
    });
    await session.prints(/two\?/);
  });

  it("reaches through CommonJS", async () => {
    const session = await Session.start({
      "main.ts": `import { text } from "./outer.cjs"; console.log(text);`,
      "outer.cjs": `exports.text = require("./inner.cjs") + "!";`,
      "inner.cjs": `module.exports = "one";`,
    });
    expect((await session.edit({ "inner.cjs": `module.exports = "two";` })).ran).toEqual([
      "inner.cjs",
      "outer.cjs",
      "main.ts",
    ]);
    await session.prints(/two!/);
  });
});

describe("the set of modules", () => {
  it("grows and shrinks", async () => {
    const session = await Session.start({ "main.ts": `console.log("alone");` });
    const added = await session.edit({
      "main.ts": `import "./extra";`,
      "extra.ts": `setInterval(() => console.log("extra"), 2);`,
    });
    expect(added.ran).toEqual(["extra.ts", "main.ts"]);
    await session.prints(/extra/);
    const removed = await session.edit({
      "main.ts": `console.log("marker"); setInterval(() => console.log("main"), 5);`,
    });
    expect(removed.removed).toEqual(["extra.ts"]);
    expect(await session.linesAfter("marker", 3)).toEqual(["main", "main", "main"]);
  });

  it("leaves a module that import() has not asked for unevaluated", async () => {
    const session = await Session.start({
      "main.ts": `import { go } from "./flag"; const t = setInterval(() => go() && (clearInterval(t), import("./lazy")), 5);`,
      "flag.ts": "export function go() { return false; }",
      "lazy.ts": `console.log("lazy one");`,
    });
    expect((await session.edit({ "lazy.ts": `console.log("lazy two");` })).ran).toEqual([]);
    await session.edit({ "flag.ts": "export function go() { return true; }" });
    await session.prints(/lazy two/);
    expect(session.rig.stdout).toBe("lazy two\n");
  });

  it("holds importers back while a new instance awaits", async () => {
    const source = (n: number) => `${sleepSource} await sleep(30); const v = [${n}]; export const f = () => v[0];`;
    const session = await Session.start({ "main.ts": printing("{ f }", "'v' + f()"), "lib.ts": source(1) });
    await session.prints(/v1/);
    expect((await session.edit({ "lib.ts": source(2) })).ran).toEqual(["lib.ts", "main.ts"]);
    await session.edit({ "lib.ts": source(3) });
    await session.prints(/v3/);
    expect(session.rig.stderr).not.toContain("Uncaught");
  });

  it("starts an importer that a stuck module had held back", async () => {
    const session = await Session.start({
      "main.ts": `import "./lib"; console.log("main");`,
      "lib.ts": "await new Promise(() => {});",
    });
    await session.edit({ "lib.ts": `console.log("lib");` });
    await session.prints(/^lib\nmain\n/);
  });

  it("cuts a long report short", async () => {
    const names = Array.from({ length: 40 }, (_, index) => `a-module-with-a-long-name-${index}`);
    const session = await Session.start({
      "main.ts": names.map((name) => `import "./${name}";`).join(""),
      "lib.ts": "export const v = 1;",
      ...Object.fromEntries(
        names.map((name) => [`${name}.ts`, `import { v } from "./lib"; if (v > 1) console.log("${name}");`]),
      ),
    });
    const { outcome, ran } = await session.edit({ "lib.ts": "export const v = 2;" });
    expect(outcome).toBe("reloaded");
    expect(ran.length).toBeGreaterThan(5);
    await session.prints(/name-39/);
  });
});
