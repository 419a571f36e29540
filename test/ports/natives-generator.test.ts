import { expect, test } from "vitest";
import { generateNatives } from "../../compiler/natives/glue.js";

function generate(core: string, app = "") {
  const files = (text: string) => new Map([["area.d.ts", text]]);
  return generateNatives({ core: files(core), app: files(app), system: files(""), headers: new Map() });
}

test("a declaration gives the C prototype and a check of each argument", () => {
  const files = generate(
    "export declare function takeAll<T>(a: Int, b: number, c: boolean, d: string, e: FooBar, f: T, g?: Int): Uint;",
  );
  expect(files["natives.h"]).toContain(
    "uint32_t cs_native_take_all(CsVm *, int32_t, double, bool, CsHandle, CsHandle, CsHandle, CsHandle);",
  );
  expect(files["natives.c"]?.match(/!cs_\w+\(args\[\d\]\)/g)).toEqual([
    "!cs_glue_is_number(args[0])",
    "!cs_glue_is_number(args[1])",
    "!cs_is_string(args[3])",
    "!cs_is_foo_bar(args[4])",
  ]);
});

test.each([
  ["declared twice", "function f(): void;", "function f(): void;"],
  ["more than 8 parameters", `function f(${Array.from("abcdefghi", (name) => `${name}: Int`)}): void;`, ""],
  ["a rest parameter", "function f(...all: Int[]): void;", ""],
  ["no result type", "function f();", ""],
])("a native with %s is refused", (reason, core, app) => {
  expect(() => generate(core, app)).toThrow(reason);
});
