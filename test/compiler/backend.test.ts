import { describe, expect, test } from "vitest";
import { disassemble } from "../../compiler/bytecode/disassemble.js";
import { UnitReader } from "../../compiler/bytecode/reader.js";
import { prelude, randomProgram } from "../random/program.js";
import { compile, compiled, unitOf } from "./listing.js";

const list = (count: number, item: (index: number) => string, separator = ", ") =>
  Array.from({ length: count }, (_, index) => item(index)).join(separator);

describe("instruction selection", () => {
  test("a comparison is part of its branch, with the constant as an immediate", () => {
    expect(compiled("export function f(x, g) { if (5 < x) g(); }").lines[0]).toMatch(/^JumpIfNotGreaterImm r1, 5,/);
  });

  test("a method call is one instruction where its arguments cannot see the difference", () => {
    expect(compiled("export function f(o, x) { return o.m(x, 1); }").opcodes).toContain("CallField");
    expect(compiled("export function f(o, g) { return o.m(g()); }").opcodes).toEqual([
      "GetField",
      "Call",
      "CallMethod",
      "Return",
    ]);
  });

  test("a loop runs one jump in each turn, and no moves", () => {
    const { loop } = compiled("export function f(n, g) { for (let x = g(); x !== n; x = g(x)); }");
    expect(loop).toEqual(["Call", "JumpIfNotStrictEqual"]);
  });

  test.each([
    ["for (let i = 0; i < n; i++) g();", "LoopLess"],
    ["for (let i = 1; i <= 9; i++) g();", "LoopLessImm"],
    ["for (let i = 0; i < n.length; i++) g();", "LoopWithinLength"],
    ["for (const x of n) g(x);", "IterLoop"],
  ])("the end of `%s` is one instruction", (body, opcode) => {
    expect(compiled(`export function f(n, g) { ${body} }`).loop).toEqual(["Call", opcode]);
  });

  test.each([
    ["switch (a) { case 1: return 5; case 2: return b; case 4: return 7; case 5: return 0; }", "JumpTable"],
    ["return a < b;", "Compare"],
    ["a.push(b);", "CallPush"],
    ["a.push(b());", "CallFoundPush"],
    ["return a.charCodeAt(b);", "CallCharCodeAt"],
    ["return Math.max(a, b);", "Math"],
    ["return Math.floor(a / b);", "WideMath"],
    ["return Math.imul(a, b) >>> 1;", "RawMultiply"],
    ["return a.x * 0.5 + a.y;", "WideGetField"],
    ["a[0] = (a[1] << 24) ^ 0x7fffffff;", "RawGetIndex"],
    ["a[0] = (a[1] << 24) ^ 0x7fffffff;", "RawSetIndex"],
    ["return (a << 20) & 0x4000 ? 1 : 2;", "JumpIfRawBits"],
    ["a |= 0; return (a >>> 7) | (a << 25);", "RawRotateLeftImm"],
    ["return big(a);", "CallSlot"],
  ])("`%s` uses %s", (body, opcode) => {
    const { opcodes } = compiled(`function big(...all) { return all; } export function f(a, b) { ${body} }`);
    expect(opcodes.map((name) => name.replace("NoBits", "Bits"))).toContain(opcode);
  });

  test("a module that changes Math calls it as it would any object", () => {
    const { opcodes } = compiled("Math.imul = () => 0; export function f(a) { return Math.imul(a, a); }");
    expect(opcodes).toEqual(["LoadGlobal", "CallField", "Return"]);
  });

  test("numbers go into a string without becoming strings first", () => {
    const { opcodes } = compiled(`export function f(a) { const n = a & 7; return "<" + n + ">" + n; }`);
    expect(opcodes.filter((name) => /^(Add|To|Concat)/.test(name))).toEqual(["Concat"]);
  });

  test("a key that is an array index is not a name", () => {
    expect(compiled(`export function f(o) { return o["7"]; }`).opcodes).toContain("GetIndex");
  });
});

describe("frames", () => {
  test("dead registers are reused", () => {
    const body = list(200, (index) => `const v${index} = g(${index}); g(v${index});`, "\n");
    expect(compiled(`export function f(g) { ${body} }`).frameSize).toBe(3);
  });

  test("a long literal does not hold its items in registers", () => {
    expect(compiled(`export function f(g) { return [${list(500, () => "g()")}]; }`).frameSize).toBeLessThan(40);
  });

  test("only a variable that a handler needs is kept in one register for it", () => {
    const fn = compiled("export function f(g) { let n = 0; try { n = g(); n = g(); } catch { return n; } }");
    expect(fn.lines.filter((line) => line.startsWith("Call"))).toEqual(["Call r2, r1, ()", "Call r2, r1, ()"]);
    expect(fn.handlers).toHaveLength(1);
  });
});

describe("units", () => {
  test("the same source gives the same bytes", () => {
    const source = prelude + randomProgram(7).join("\n");
    expect(unitOf(source)).toEqual(unitOf(source));
  });

  test("a constant has one cell", () => {
    const reader = new UnitReader(unitOf(`export const a = () => "shared", b = (o) => o.shared, c = { shared: 1 };`));
    expect(reader.cells.filter((cell) => reader.typeOf(cell) === 0 && reader.text(cell) === "shared")).toHaveLength(1);
  });

  test("text survives, lone surrogates too", () => {
    const text = "é€😀\ud800";
    expect(compiled(`export const f = () => ${JSON.stringify(text)};`).lines[0]).toContain(JSON.stringify(text));
  });

  test("the listing names functions, operands and positions", () => {
    const listing = disassemble(unitOf("export function f(o) {\n  return o.name;\n}"));
    expect(listing).toMatch(/^module main\.ts: \d+ bytes/);
    expect(listing).toMatch(/function f @\d+ \(parameters 1, tagged 2\)\n +0 {2}GetField r1, r1, "name" +; 2:12\n/);
  });

  test("the listing refuses what is not a whole unit", () => {
    expect(() => disassemble(new Uint8Array(64))).toThrow("not a compiled module");
    expect(() => disassemble(unitOf("console.log(1)").subarray(0, 80))).toThrow("damaged");
  });
});

describe("limits are errors that name them", () => {
  const messageOf = (source: string) => compile(source).diagnostics?.[0]?.message;

  test("parameters", () => {
    expect(messageOf(`export function f(${list(129, (index) => `p${index}`)}) {}`)).toContain("128 parameters");
  });

  test("the size of a function with a handler", () => {
    const body = list(20_000, (index) => `g(${index});`, "");
    expect(messageOf(`export function f(g) { try { ${body} } catch {} }`)).toContain("128 KB");
  });

  test("the size of a function", () => {
    expect(messageOf(`export function f(o) { ${list(15_000, (index) => `o.name${index};`, "")} }`)).toContain("256 KB");
  });
});
