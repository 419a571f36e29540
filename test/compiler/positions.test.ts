import vm from "node:vm";
import { expect, test } from "vitest";
import { runOnVm } from "../language/harness/compare.js";

async function firstPlace(text) {
  const { outcome, detail } = await runOnVm({ name: "positions", place: "", files: { "main.ts": text } });
  expect(outcome).toBe("threw");
  return /main\.ts:(\d+:\d+)/.exec(detail)?.[1];
}

function firstPlaceOnNode(text) {
  try {
    vm.runInNewContext(`"use strict";\n${text}`, {}, { filename: "main.js", lineOffset: -1, displayErrors: false });
  } catch (error) {
    return /main\.js:(\d+:\d+)/.exec(error.stack)[1];
  }
  throw new Error("the program did not throw");
}

test.each([
  "const o = {};\nconst v = o.a.b;",
  "const o = {};\nconst v = o.a[0];",
  "const o = {};\n  o.a.b = 1;",
  "const o = {};\nconst v = 1 + o.f();",
  "const o = {};\nconst v = 1 + o['f']();",
  "const f = 1;\nconst v = 1 + f();",
  "const f = 1;\nconst v = 1 + new f();",
  "const v = [1,\n  missing];",
  "const v = [1, late];\nlet late;",
  "if (true)\n  throw new Error('e');",
  "const s = Symbol();\nconst v = [1, 2 * s];",
  "const v = [1, 'a' in 1];",
  "const v = [1, {} instanceof 1];",
  "const c = 1;\nconst v = [1, c = 2];",
  "const n = 1;\nfor (const x of n);",
  "const none = null;\nconst { a } = none;",
  "const v = [1]\n  .map((x) => x)\n  .missing();",
  "class A {\n  field = null.x;\n}\nnew A();",
  "const s = '😀é', v = null.x;",
])("an error is where V8 puts it: %j", async (text) => {
  expect(await firstPlace(text)).toBe(firstPlaceOnNode(text));
});

test("types count towards lines and columns", async () => {
  expect(await firstPlace("interface I {\n}\nconst v: I = (null as any).x;")).toBe("3:28");
});

test("a module with decorators keeps its own lines and columns", async () => {
  const text = "const d = () => {};\nclass A {\n  @d m(v: any): void { v.x; }\n}\nnew A().m(null);";
  expect(await firstPlace(text)).toBe("3:26");
});
