import { describe, expect, test } from "vitest";
import { disassemble } from "../../compiler/bytecode/disassemble.js";
import { compileMerged, compileModule } from "../../compiler/index.js";

const resolve = (specifier) => `${specifier.replace("./", "")}.ts`;

function compile(text, source = {}) {
  const result = compileModule({ id: "main.ts", text, ...source }, { resolve });
  expect(result.diagnostics).toBeUndefined();
  return result.unit;
}

const metadata = (text, source = {}) => compile(text, source).metadata;
const code = (text) => disassemble(compile(text).bytes);
const slot = expect.any(Number);

describe("metadata", () => {
  test("a module without imports or exports has only its id", () => {
    expect(metadata("console.log(1);")).toEqual({ id: "main.ts" });
  });

  test("requests are in source order, once each, without those for types", () => {
    const text = `import { b } from "./b"; import { T } from "./types"; import "./a"; import { b as c } from "./b";
      export * from "./c"; export { d as e } from "./a"; const t: T = b + c; console.log(t, import("./lazy"));`;
    expect(metadata(text)).toEqual({
      id: "main.ts",
      requests: ["b.ts", "a.ts", "c.ts"],
      imports: [[0, "b", slot]],
      reexports: [["e", 1, "d"]],
      stars: [2],
      dynamic: ["lazy.ts"],
    });
  });

  test("natives are imported by their bare names", () => {
    const text = `import { read } from "native:app/gpio"; import * as tcp from "native:app/tcp"; read(tcp.listen());`;
    const { requests, imports } = metadata(text);
    expect(requests).toEqual(["native:"]);
    expect(imports.map(([, name]) => name)).toEqual(["read", "listen"]);
  });

  test("only functions that never change are stable", () => {
    const { exports } = metadata(`export function a() {} export const b = () => a; export default function () {}
      export function c() {} c = a; export class D {} export const e = 1;`);
    expect(exports.filter(([, , stable]) => stable).map(([name]) => name)).toEqual(["a", "b", "default"]);
  });

  test("state is told apart by its type and initialiser, and not by layout", () => {
    const hashOf = (text) => metadata(text).state[0][1];
    const hash = hashOf("let n: number = f(-1);");
    expect(hashOf("console.log(1);\nlet   n : number = /* start */ f( -1 );")).toBe(hash);
    for (const other of ["let n: number = f(+1);", "let n: number = g(-1);", "let n: any = f(-1);", "let n: number;"]) {
      expect(hashOf(other)).not.toBe(hash);
    }
  });

  test("only top-level lets of the user's own modules are state", () => {
    const text = "let a = 1, [b] = [2]; const c = 3; var d = 4; { let e = 5; } let f = () => {};";
    expect(metadata(text).state.map(([name]) => name)).toEqual(["a", "b"]);
    expect(metadata(text, { id: "node_modules/p/index.js" }).state).toBeUndefined();
  });

  test("await makes a module async only at its top level", () => {
    expect(metadata("for await (const a of b);").async).toBe(1);
    expect(metadata("async () => await 1;").async).toBeUndefined();
  });

  test("a development build is not required", () => {
    const text = `if (process.env.NODE_ENV !== "production") require("./dev"); else require("./production");`;
    expect(metadata(text, { id: "m.cjs", commonjs: true })).toEqual({
      id: "m.cjs",
      commonjs: 1,
      dynamic: ["production.ts"],
    });
  });

  test("the same source gives the same bytes", () => {
    const text = "export class A { #a = /a/; m() { return this.#a.exec(tag`a`); } } let n = 0;";
    expect(compile(text).bytes).toEqual(compile(text).bytes);
  });
});

describe("boxes and dead-zone checks", () => {
  test.each([
    "const a = []; function add() { a.push(p); } return add;",
    "let a; if (p) a = 1; else a = 2; return () => a;",
    "for (let i = 0; i < p; i++) keep(() => i);",
    "const down = (n) => n && down(n - 1); return down;",
    "class A { static make() { return new A(); } constructor() { keep(A); } } return A;",
  ])("are not needed in: %s", (body) => {
    expect(code(`export function f(p) { ${body} }`)).not.toMatch(/NewBox|CheckInitialized/);
  });

  test("are there for a variable that a closure may reach early", () => {
    expect(code("export function f(p) { keep(() => a); const a = p; }")).toMatch(
      /NewBox[\s\S]*CheckInitialized|CheckInitialized[\s\S]*NewBox/,
    );
  });

  test("an enum that is only used by its members leaves nothing", () => {
    expect(code("enum Level { Quiet, Loud = 77 } console.log(Level.Loud);")).not.toContain("Quiet");
    expect(code("enum Level { Quiet, Loud = 77 } console.log(Level[0]);")).toContain("Quiet");
  });
});

describe("a merged program", () => {
  const merge = (files, options = {}) =>
    compileMerged("main.ts", { resolve, load: (id) => ({ id, text: files[id] }), ...options });

  test("folds across modules and drops what nothing uses", () => {
    const { unit } = merge({
      "main.ts": `import * as lib from "./index"; export { used } from "./lib"; console.log(lib.size * lib.Unit.Kilo);`,
      "index.ts": `export * from "./lib";`,
      "lib.ts": `export const size = 3; export enum Unit { Kilo = 1000 }
        export function used() { return "kept"; } export function unused() { return "dropped"; }`,
    });
    const text = disassemble(unit.bytes);
    expect(unit.metadata).toEqual({ id: "main.ts", exports: [["used", slot]] });
    expect(text).toMatch(/3000/);
    expect(text).toContain("kept");
    expect(text).not.toMatch(/dropped|Kilo/);
  });

  test("names a missing export", () => {
    const { diagnostics } = merge({ "main.ts": `import { a } from "./lib"; a();`, "lib.ts": "export const b = 1;" });
    expect(diagnostics).toMatchObject([{ file: "main.ts", message: "The module lib.ts has no export named 'a'." }]);
  });

  test("calls core natives by number, and never uses one as a value", () => {
    const options = { coreNatives: new Map([["freeze", 5]]) };
    const head = `import { freeze } from "native:core/object";`;
    expect(disassemble(merge({ "main.ts": `${head} freeze({});` }, options).unit.bytes)).toContain("CallNative");
    expect(merge({ "main.ts": `${head} keep(freeze);` }, options).diagnostics[0].message).toContain(
      "can only be called",
    );
  });
});
