import { rmSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { errorsIn, errorsOf, outputOf, projectOf } from "./support.js";

const implicitAny = "export function f(x) { return x; }";
const config = (compilerOptions: object, rest = {}) => JSON.stringify({ compilerOptions, ...rest });

describe("a lone file", () => {
  test("is strict", () => {
    expect(errorsIn({ "main.ts": implicitAny })).toEqual(["main.ts:1:19 Parameter 'x' implicitly has an 'any' type."]);
  });

  test("is a module, with top-level await and names of its own", () => {
    expect(errorsIn({ "main.ts": "const performance = await Promise.resolve(1); console.log(performance);" })).toEqual(
      [],
    );
  });

  test.each(["document.title", "process.argv", "Buffer.alloc(1)"])("cannot name %s", (expression) => {
    expect(errorsIn({ "main.ts": `console.log(${expression});` })).toEqual([expect.stringMatching(/^main.ts:1:13 /)]);
  });

  test("gets the types of JSON, JavaScript, packages and our modules", () => {
    const files = {
      "main.ts": `import data from "./data.json"; import { j } from "./j.js"; import { p } from "pkg";
        import { output } from "chipscript/gpio";
        export const a: string = data.n;
        export const b: string = j;
        export const c: string = p;
        output("fifteen");`,
      "data.json": '{"n": 1}',
      "j.js": "export const j = 1;",
      "node_modules/pkg/index.js": "exports.p = 1;",
      "node_modules/pkg/index.d.ts": "export const p: number;",
    };
    expect(errorsIn(files).map((error) => error.split(":")[1])).toEqual(["3", "4", "5", "6"]);
  });

  test("may re-export a type without saying so", async () => {
    const files = {
      "main.ts": 'import * as all from "./all"; const t: all.T = all.v; console.log(t, Object.keys(all));',
      "all.ts": 'export { T, v } from "./t"; import { U } from "./t"; export { U };',
      "t.ts": "export type T = number; export interface U {} export const v = 1;",
    };
    expect(await outputOf(files, { check: true })).toBe("1 [ 'v' ]\n");
  });
});

describe("tsconfig.json", () => {
  test("loosens and tightens the check", () => {
    expect(errorsIn({ "main.ts": implicitAny, "tsconfig.json": config({ strict: false }) })).toEqual([]);
    const files = { "main.ts": "const unused = 1;", "tsconfig.json": config({ noUnusedLocals: true }) };
    expect(errorsIn(files)).toEqual([expect.stringContaining("'unused' is declared")]);
  });

  test("does not count for a file that it leaves out", () => {
    const files = { "main.ts": implicitAny, "tsconfig.json": config({ strict: false }, { include: ["src"] }) };
    expect(errorsIn(files)).toHaveLength(1);
  });

  test("is followed to the project that it refers to", () => {
    const files = {
      "main.ts": implicitAny,
      "tsconfig.json": JSON.stringify({ files: [], references: [{ path: "./tsconfig.app.json" }] }),
      "tsconfig.app.json": config({ strict: false, composite: true }),
    };
    expect(errorsIn(files)).toEqual([]);
  });

  test("cannot change what a device has", () => {
    const options = { target: "ES5", module: "CommonJS", moduleResolution: "node10", lib: ["DOM"], types: ["node"] };
    const files = { "main.ts": "await [1].toSorted();\ndocument.title;", "tsconfig.json": config(options) };
    expect(errorsIn(files)).toEqual([expect.stringMatching(/^main.ts:2:1 /)]);
  });

  test("brings in the project's declaration files", () => {
    const files = { "main.ts": "export let id: Id = 1;", "types/id.d.ts": "type Id = number;", "tsconfig.json": "{}" };
    expect(errorsIn(files)).toEqual([]);
  });

  test("chooses the kind of decorators", async () => {
    const main = "function d(...all: unknown[]) { console.log(all.length); } class A { @d m() {} }";
    expect(await outputOf({ "main.ts": main })).toBe("2\n");
    expect(await outputOf({ "main.ts": main, "tsconfig.json": config({ experimentalDecorators: true }) })).toBe("3\n");
  });

  test.each([
    ['{\n"compilerOptions": {"strikt": true}}', /^tsconfig.json:2:\d+ .*Did you mean 'strict'/],
    ['{\n"compilerOptions": {', /^tsconfig.json:2:\d+ /],
    ['{"extends": "./gone.json"}', /gone\.json/],
  ])("%j is an error", (text, message) => {
    expect(errorsIn({ "main.ts": "", "tsconfig.json": text })[0]).toMatch(message);
  });
});

describe("building again", () => {
  const files = {
    "main.ts": 'import { b } from "./b"; export const n: number = b;',
    "b.ts": 'import { c } from "./c"; export const b = c;',
    "c.ts": "export const c = 1;",
  };

  test("compiles only what changed, to the bytes of a fresh build", () => {
    const { workspace, project } = projectOf(files);
    expect(project.build().compiled).toEqual(["main.ts", "b.ts", "c.ts"]);
    expect(project.build().compiled).toEqual([]);
    const edit = { "c.ts": "export const c = 2;" };
    workspace.write(edit);
    const { compiled, bundle } = project.build();
    expect(compiled).toEqual(["c.ts"]);
    expect(bundle).toEqual(projectOf({ ...files, ...edit }).project.build().bundle);
  });

  test("finds an error that an edit causes two imports away, until it is mended", () => {
    const { workspace, project } = projectOf(files);
    for (let round = 0; round < 2; round++) {
      expect(errorsOf(project)).toEqual([]);
      workspace.write({ "c.ts": 'export const c = "one";' });
      expect(errorsOf(project)).toEqual([expect.stringMatching(/^main.ts:1:39 /)]);
      expect(errorsOf(project)).toHaveLength(1);
      workspace.write(files);
    }
  });

  test("follows an import to a file that now shadows the old one", () => {
    const { workspace, project } = projectOf({ "main.ts": 'import "./a";', "a/index.ts": "" });
    project.build();
    workspace.write({ "a.ts": "" });
    expect(project.build().compiled).toEqual(["main.ts", "a.ts"]);
  });

  test("sees a file of types go and come", () => {
    const types = { "t.ts": "export type T = number;" };
    const { workspace, project } = projectOf({
      "main.ts": 'import type { T } from "./t"; export let t: T = 1;',
      ...types,
    });
    project.build();
    rmSync(workspace.path("t.ts"));
    expect(errorsOf(project)).toEqual([expect.stringContaining("Cannot find module './t'")]);
    workspace.write(types);
    expect(errorsOf(project)).toEqual([]);
  });

  test("sees tsconfig.json change", () => {
    const { workspace, project } = projectOf({ "main.ts": implicitAny, "tsconfig.json": config({ strict: false }) });
    project.build();
    workspace.write({ "tsconfig.json": config({ strict: true }) });
    expect(errorsOf(project)).toHaveLength(1);
  });

  test("does not let one program's globals reach another", () => {
    const user = "export const n: number = [1].extra;";
    expect(errorsIn({ "main.ts": `declare global { interface Array<T> { extra: number } } ${user}` })).toEqual([]);
    expect(errorsIn({ "main.ts": user })).toHaveLength(1);
  });
});
