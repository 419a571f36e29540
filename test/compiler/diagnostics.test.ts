import vm from "node:vm";
import { describe, expect, test } from "vitest";
import { leftOutGlobals, messages } from "../../compiler/diagnostics.js";
import { compileModule } from "../../compiler/index.js";

const resolve = (specifier) => (specifier.includes("absent") ? { error: `Cannot find ${specifier}.` } : specifier);

function diagnose(text, id = "main.ts", commonjs = false) {
  return compileModule({ id, text, commonjs }, { resolve }).diagnostics ?? [];
}

/** `§` marks where the error must be reported. */
function expectError(marked, message, id = undefined, commonjs = false) {
  const found = diagnose(marked.replace("§", ""), id, commonjs);
  expect(found[0]).toMatchObject({ start: marked.indexOf("§"), message });
}

/** Each is refused by Node too, as strict code. */
const earlyErrors = [
  ["let a; let §a;", messages.redeclared("a")],
  ["const a = 1; var §a;", messages.redeclared("a")],
  ["{ { var a; } let §a; }", messages.redeclared("a")],
  ["{ let a; { var §a; } }", messages.redeclared("a")],
  ["class A {} class §A {}", messages.redeclared("A")],
  ["{ function f() {} function §f() {} }", messages.redeclared("f")],
  ["function f() { let g; function §g() {} }", messages.redeclared("g")],
  ["function f(a) { let §a; }", messages.redeclared("a")],
  ["try {} catch (e) { let §e; }", messages.redeclared("e")],
  ["try {} catch ([e]) { var §e; }", messages.redeclared("e")],
  ["for (let i;;) { var §i; }", messages.redeclared("i")],
  ["switch (0) { case 0: let a; case 1: let §a; }", messages.redeclared("a")],
  ["const [a, §a] = [];", messages.redeclared("a")],
  ["function f(a, §a) {}", messages.duplicateParameter("a")],
  ["(a, { §a }) => 0;", messages.duplicateParameter("a")],
  ["var §package;", messages.reservedWord("package")],
  ["function f() { return §yield; }", messages.reservedWord("yield")],
  ["let §eval;", messages.restrictedName("eval")],
  ["function f() { §arguments = 1; }", messages.restrictedName("arguments")],
  ["const §a;", messages.constWithoutInitializer],
  ["let §[a];", messages.patternWithoutInitializer],
  ["if (1) §class A {}", messages.declarationAsBody],
  ["while (0) §const a = 1;", messages.declarationAsBody],
  ["a: §function f() {}", messages.declarationAsBody],
  ["for (§let a, b of []);", messages.loopDeclaration],
  ["for (§let a = 1 in {});", messages.loopDeclaration],
  ["const [§...a, b] = [];", messages.restNotLast],
  ["[§...a,] = [];", messages.restNotLast],
  ["function f(§...a, b) {}", messages.restNotLast],
  ["function f(§...a = []) {}", messages.restWithInitializer],
  ["({ §...{ a } } = {});", messages.objectRestTarget],
  ["§function f(a = 1) { 'use strict'; }", messages.useStrictWithParameters],
  ["({ get §a(b) {} });", messages.getterParameters],
  ["({ set §a() {} });", messages.setterParameters],
  ["§break;", messages.illegalBreak],
  ["for (;;) (() => { §break; });", messages.illegalBreak],
  ["switch (0) { default: §continue; }", messages.illegalContinue],
  ["for (;;) break §a;", messages.undefinedLabel("a")],
  ["a: { for (;;) continue §a; }", messages.labelNotLoop("a")],
  ["a: §a: ;", messages.duplicateLabel("a")],
  ["§return;", messages.illegalReturn],
  ["function f() { class A { static { §return; } } }", messages.illegalReturn],
  ["switch (0) { default: §default: }", messages.duplicateDefault],
  ["§1 = 2;", messages.invalidTarget],
  ["§(a + b)++;", messages.invalidTarget],
  ["§a?.b = 1;", messages.invalidTarget],
  ["§[a]++;", messages.invalidTarget],
  ["(class §yield {});", messages.reservedWord("yield")],
  ["§[a] += 1;", messages.invalidTarget],
  ["§([a]) = 1;", messages.invalidTarget],
  ["for (§this of []);", messages.invalidTarget],
  ["({ §m() {} } = {});", messages.invalidTarget],
  ["({ a §= 1 });", messages.shorthandInitializer],
  ["({ __proto__: null, §'__proto__': null });", messages.duplicateProto],
  ["let a; §delete a;", messages.deleteVariable],
  ["class A { #a; m() { §delete this.#a; } }", messages.deletePrivate],
  ["a §?? b && c;", messages.mixedCoalescing],
  ["a || b §?? c;", messages.mixedCoalescing],
  ["a?.b§`c`;", messages.taggedOptionalChain],
  ["function f() { §await g(); }", messages.illegalAwait],
  ["async function f(a = §await 1) {}", messages.illegalAwait],
  ["function f() { for §await (const a of b); }", messages.illegalAwait],
  ["function* g() { () => §yield 1; }", messages.illegalYield],
  ["function f() { class A { a = §arguments; } }", messages.illegalArguments],
  ["() => §new.target;", messages.illegalNewTarget],
  ["class A { constructor() { §super(); } }", messages.illegalSuperCall],
  ["class A extends B { m() { §super(); } }", messages.illegalSuperCall],
  ["class A extends B { a = §super(); }", messages.illegalSuperCall],
  ["({ f: function () { §super.a; } });", messages.illegalSuperProperty],
  ["class A { constructor() {} §constructor() {} }", messages.duplicateConstructor],
  ["class A { §get constructor() {} }", messages.specialConstructor],
  ["class A { §#constructor; }", messages.specialConstructor],
  ["class A { §static prototype() {} }", messages.staticPrototype],
  ["class A §extends B, C {}", messages.manyParents],
  ["class A { #a; §#a() {} }", messages.redeclared("#a")],
  ["class A { get #a() {} static set §#a(v) {} }", messages.redeclared("#a")],
  ["class A { m() { this.§#b; } }", messages.undeclaredPrivate("#b")],
  ["class A { #a; m() { §#a; } }", messages.misplacedPrivate("#a")],
  ["§/(/;", expect.stringContaining("Unterminated group")],
  ["§/a/gg;", expect.stringContaining("flags")],
  ["§/\\k<a>(?<b>)/;", expect.stringContaining("Invalid named capture")],
  ["§010;", expect.stringContaining("Octal literals")],
  ["§-1 ** 2;", expect.stringContaining("exponentiation")],
  ["let a = §;", "Expression expected."],
];

const moduleErrors = [
  ["function f() {} function §f() {}", messages.redeclared("f")],
  ["let §await;", messages.reservedWord("await")],
  ["import { a } from 'm'; import { §a } from 'n';", messages.redeclared("a")],
  ["{ §import 'm'; }", messages.nestedModuleSyntax],
  ["function f() { §export const a = 1; }", messages.nestedModuleSyntax],
  ["export const a = 1; export { §a };", messages.duplicateExport("a")],
  ["export default 1; §export default 2;", messages.duplicateExport("default")],
  ["export { §a };", messages.undefinedExport("a")],
  ["import { a } from §'./absent'; a;", "Cannot find ./absent."],
  ["import(§'./absent');", "Cannot find ./absent."],
  ["const a = f(); §import(a);", messages.computedImport],
  ["§import a = require('m');", messages.importRequire],
  ["§@decorate class {}", messages.notRewritten],
  ["§export = 1;", messages.exportEquals],
  ["import { invoke } from §'native:intrinsics'; invoke();", messages.builtInsOnly("native:intrinsics")],
];

const leftOut = [
  ["§eval('1');", leftOutGlobals.get("eval")],
  ["const run = §eval;", leftOutGlobals.get("eval")],
  ["new §Function('return 1');", leftOutGlobals.get("Function")],
  ["(§Function as any)('return 1');", leftOutGlobals.get("Function")],
  ["function unused() { return new §Proxy({}, {}); }", leftOutGlobals.get("Proxy")],
  ["new §globalThis.Proxy({}, {});", leftOutGlobals.get("Proxy")],
  ["new §Intl.NumberFormat();", leftOutGlobals.get("Intl")],
  ["§BigInt(1);", leftOutGlobals.get("BigInt")],
  ["new §BigInt64Array(1);", leftOutGlobals.get("BigInt64Array")],
  ["const a = §1n;", messages.bigIntLiteral],
  ["§with (Math) {}", messages.withStatement],
  ["§/[a--b]/v;", messages.regExpSetsFlag],
];

describe("JavaScript's early errors", () => {
  test.each(earlyErrors)("%s", (marked, message) => {
    expect(() => new vm.Script(`"use strict"; ${marked.replace("§", "")}`)).toThrow(SyntaxError);
    expectError(marked, message);
  });
});

describe("errors of modules", () => {
  test.each(moduleErrors)("%s", (marked, message) => expectError(marked, message));

  test("module syntax in CommonJS", () => {
    expectError("§export const a = 1;", messages.moduleSyntaxInCommonJs, "m.cjs", true);
    expectError("§import.meta;", messages.illegalImportMeta, "m.cjs", true);
    expectError("§require(name);", messages.computedRequire, "m.cjs", true);
  });

  test("JSON is reported where it goes wrong", () => {
    expectError('{ "a": 1,\n §}', expect.stringMatching(/^Invalid JSON: .*property name\.$/), "data.json");
    expectError("[1, §oops]", expect.stringContaining("Invalid JSON"), "data.json");
  });

  test("JSX", () => expectError("const a = §<b />;", messages.jsx, "view.tsx"));
});

describe("what is left out", () => {
  test.each(leftOut)("%s", (marked, message) => expectError(marked, message));

  test.each(leftOut)("compiles in a package: %s", (marked) => {
    expect(diagnose(marked.replace("§", ""), "node_modules/p/index.ts")).toEqual([]);
  });

  test.each([
    "if (typeof Proxy !== 'undefined') new Proxy({}, {});",
    "const big = typeof BigInt === 'function' ? BigInt(1) : 1;",
    "if (globalThis.Intl) f();",
    "let f: Function = Function.prototype; f instanceof Function;",
    "let a: bigint | ProxyHandler<Intl.Collator>;",
  ])("a test or a type compiles: %s", (text) => expect(diagnose(text)).toEqual([]));
});

test("every error is reported, in the order of the source", () => {
  const text = "eval('');\nbreak;\nlet a; let a;";
  expect(diagnose(text).map(({ start }) => start)).toEqual([0, 10, 28]);
});

test("an error in a module with decorators is at its place in the original", () => {
  expectError("interface I {}\nclass A {\n  @d m(): void { §eval(''); }\n}", leftOutGlobals.get("eval"));
});

test("nesting beyond the compiler's stack is an error", () => {
  expect(diagnose(`${"[".repeat(50_000)}${"]".repeat(50_000)}`)).toMatchObject([{ message: messages.tooDeep }]);
});
