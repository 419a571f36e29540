import { describe, expect, test } from "vitest";
import { UnitReader } from "../../compiler/bytecode/reader.js";
import { compiled, unitOf } from "./listing.js";

const calls = (source: string) => compiled(source).opcodes.filter((name) => name.startsWith("Call")).length;

describe("constants", () => {
  test("fold through variables, strings and branches", () => {
    const source = `export function f() { let a = 6; const b = a * 7; if (b > 40) a = b; return "n" + a; }`;
    expect(compiled(source).lines).toEqual(['LoadConstant r1, "n42"', "Return r1"]);
    expect(compiled(source, false).opcodes).toContain("MultiplyImm");
  });

  test("include only the powers that every host agrees on", () => {
    const isFolded = (power: string) =>
      !compiled(
        `const n = ${power}; enum E { A = ${power} } export function f() { return [n, E.A, ${power}]; }`,
      ).opcodes.includes("Power");
    expect(["3 ** 20", "2 ** -20", "2 ** 0.5", "10 ** -3", "8 ** (1 / 3)", "7 ** 40"].filter(isFolded)).toEqual([
      "3 ** 20",
      "2 ** -20",
    ]);
    expect(compiled("const n = 2 ** 0.5; export function f() { return n; }").opcodes).not.toContain("LoadConstant");
  });

  test("keep the sign of zero", () => {
    expect(compiled("export function f() { const zero = 0; return zero * -5; }").lines[0]).toBe("LoadConstant r1, -0");
  });

  test("of the module become immediates", () => {
    const { lines } = compiled("const size = 4; const mask = size * 2 - 1; export function f(x) { return x & mask; }");
    expect(lines).toEqual(["BitAndImm r1, r1, 7", "Return r1"]);
  });

  test("keep their check where a call may come first", () => {
    const source = "function f() { return late; } setTimeout(f); const late = 1; export {};";
    expect(compiled(source).opcodes).toContain("LoadSlotChecked");
  });

  test("keep their check where a cycle of imports may call first", () => {
    const source = `import "./other"; const early = {}; export function f() { return early; }`;
    expect(compiled(source).opcodes).toContain("LoadSlotChecked");
  });
});

describe("dead code", () => {
  test("goes, but not a conversion that may run code", () => {
    const { opcodes } = compiled("export function f(x) { const n = x * 2; const unused = [n + 1, () => n]; }");
    expect(opcodes).toEqual(["MultiplyImm", "ReturnUndefined"]);
  });

  test("takes with it the functions that only dead functions name", () => {
    const unit = unitOf("const a = () => b(1); const b = (x) => [a, x]; export function f() {}");
    expect(new UnitReader(unit).functions.map(({ name }) => name)).not.toContain("b");
  });
});

describe("redundancy", () => {
  test("a repeated operation on numbers is done once", () => {
    const { opcodes } = compiled("export function f(x) { const n = x & 255; return [n % 9, n % 9]; }");
    expect(opcodes.filter((name) => name.includes("Remainder"))).toHaveLength(1);
  });

  test("a repeated operation on unknown values is repeated", () => {
    const { opcodes } = compiled("export function f(x) { return [x % 9, x % 9]; }");
    expect(opcodes.filter((name) => name.includes("Remainder"))).toHaveLength(2);
  });

  test("a variable of the module is loaded again only after code that may change it", () => {
    const loads = (body: string) =>
      compiled(`let v = []; export function set(x) { v = x; } export function f(g) { ${body} }`).opcodes.filter(
        (name) => name.startsWith("LoadSlot"),
      );
    expect(loads("return [v, v];")).toHaveLength(1);
    expect(loads("return [v, g(), v];")).toHaveLength(2);
  });

  test("a test that an earlier one has settled goes", () => {
    const { opcodes } = compiled(`export function f(x) { if (typeof x === "string") return x == null ? 1 : 2; }`);
    expect(opcodes.filter((name) => name.startsWith("JumpIf"))).toEqual(["JumpIfNotType"]);
  });

  test("a comparison that ranges decide goes", () => {
    const { opcodes } = compiled("export function f(x) { return (x & 15) < 16 ? 1 : 2; }");
    expect(opcodes.filter((name) => name.startsWith("Jump"))).toEqual([]);
  });
});

describe("loops", () => {
  test("constants and invariant work come before the loop", () => {
    const { loop } = compiled(`export function f(out, n) { n &= 255; for (const x of out) out[x] = [n % 7, "text"]; }`);
    expect(loop).toContain("SetIndex");
    expect(loop.filter((name) => /Remainder|LoadConstant/.test(name))).toEqual([]);
  });

  test("nothing is hoisted from a loop that awaits", () => {
    const { loop } = compiled(`export async function f(g) { for (;;) await g("text"); }`);
    expect(loop).toContain("LoadConstant");
  });
});

describe("representations", () => {
  const tagging = /^(Tag|Narrow)/;

  test("32-bit arithmetic stays raw round a loop", () => {
    const { loop } = compiled(`export function f(n) {
      let x = 2463534242;
      for (let i = 0; i < n; i++) { x ^= x << 13; x ^= x >>> 17; x = (x + 0x9e3779b9) >>> 0; }
      return x;
    }`);
    expect(loop).toEqual(expect.arrayContaining(["RawXor", "RawShiftLeftImm", "RawAdd"]));
    expect(loop.filter((name) => tagging.test(name))).toEqual([]);
  });

  test("a sum that may pass 32 bits is not raw", () => {
    const { opcodes } = compiled("export function f(a, b) { return (a | 0) + (b | 0); }");
    expect(opcodes).not.toContain("RawAdd");
  });

  test("fractions stay wide round a loop", () => {
    const { loop } = compiled(`export function f(samples: Float32Array, n: number) {
      let level = 0;
      for (let i = 0; i < n; i++) level = level * 0.9 + samples[i];
      return level;
    }`);
    expect(loop).toEqual(expect.arrayContaining(["WideGetIndex", "WideMultiply", "WideAdd"]));
    expect(loop.filter((name) => tagging.test(name))).toEqual([]);
  });

  test("small integers stay tagged", () => {
    const fn = compiled(
      "export function f(a) { let sum = 0; for (let i = 0; i < a.length; i++) sum += a[i]; return sum; }",
    );
    expect(fn.frameSize).toBe(fn.taggedCount);
  });
});

describe("allocations", () => {
  test("a record that does not leave the function is not made", () => {
    const { opcodes } = compiled("export function f(a) { const p = { x: a, y: 1 }; if (a) p.y = 2; return p.y; }");
    expect(opcodes.filter((name) => /New|Field/.test(name))).toEqual([]);
  });

  test("a record that leaves is made", () => {
    expect(compiled("export function f(g) { const p = { x: 1 }; g(p); return p.x; }").opcodes).toContain("NewRecord");
  });

  test("a closure that is called once needs no closure and no box", () => {
    const { opcodes } = compiled(
      "export function f(a) { let n = 0; const add = (x) => { n += x; }; add(a); return n; }",
    );
    expect(opcodes.filter((name) => /New|Box|Call/.test(name))).toEqual([]);
  });
});

describe("inlining", () => {
  test("a small function of the module is inlined, and its positions name it", () => {
    const fn = compiled("function first(x) {\n  return x.head;\n}\nexport function f(a) {\n  return first(a);\n}");
    expect(fn.opcodes).toEqual(["GetField", "Return"]);
    expect(fn.positions).toMatchObject([
      { line: 5, inlined: [] },
      { line: 2, inlined: ["first"] },
    ]);
  });

  test("an exported function is not, because a reload may replace it", () => {
    expect(calls("export function one() { return 1; } export function f() { return one(); }")).toBe(1);
  });

  test("a function that is reassigned is not", () => {
    expect(calls("let g = () => 1; export function set(x) { g = x; } export function f() { return g(); }")).toBe(1);
  });

  test("a function that reads its arguments is not", () => {
    expect(calls("function g() { return arguments.length; } export function f() { return g(1); }")).toBe(1);
  });

  test("a method of the module's own class is inlined behind a test of the callee", () => {
    const { opcodes } = compiled("class Box { open() { return this.lid; } } export function f(b) { return b.open(); }");
    expect(opcodes).toEqual(["GetField", "JumpIfNotCode", "GetField", "Return", "CallMethod", "Return"]);
  });

  test("an inlined predicate becomes part of the branch", () => {
    const { opcodes } = compiled(`const isDigit = (c) => c >= 48 && c <= 57;
      export function f(c, g) { if (isDigit(c)) g(); }`);
    expect(opcodes.filter((name) => /True|False|Truthy|Falsy/.test(name))).toEqual([]);
  });
});
