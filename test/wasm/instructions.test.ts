// Every instruction, against Node's WebAssembly.
import { describe, expect, test } from "vitest";
import { memoryInstructions, numericInstructions, saturatingInstructions } from "../../compiler/wasm/instructions.js";
import { everyInstruction, withConstantOperands } from "./numeric.js";
import { expectAgreement, wat } from "./support.js";

const times = (count: number, make: (index: number) => string, separator = " ") =>
  Array.from({ length: count }, (_, index) => make(index)).join(separator);

const bulk = (name: string, instruction: string) =>
  `(func (export "${name}") (param i32 i32 i32) (${instruction} (local.get 0) (local.get 1) (local.get 2)))`;

test.each([true, false])(
  "every numeric instruction agrees with Node on edge values (optimised: %s)",
  async (optimize) => {
    expect(new Set([...numericInstructions, ...saturatingInstructions]).size).toBe(0xc5 - 0x45 + 8);
    expect((await expectAgreement(...everyInstruction(), { optimize })).join()).toContain("trap");
  },
);

test("so do the integer instructions with a constant operand, which have forms of their own", async () => {
  await expectAgreement(...withConstantOperands());
});

describe.each([true, false])("optimised: %s", (optimize) => {
  test("loads and stores are little-endian, unaligned and bounded", async () => {
    const functions = memoryInstructions.flatMap((name) =>
      [0, 1, 0x7ffd, 0x8001, 0xffffffff].map((offset) => {
        const type = name.slice(0, 3);
        const integer = `i${type.slice(1)}`;
        const head = `(func (export "${name} ${offset}") (param i32)`;
        const access = `${name} offset=${offset} align=1 (local.get 0)`;
        if (name.includes("store")) {
          const bits = `(${integer}.const ${integer === "i64" ? "0xfff1e2d3c4b5a697" : "0x7fa1b2c3"})`;
          return `${head} (${access} ${type === integer ? bits : `(${type}.reinterpret_${integer} ${bits})`}))`;
        }
        const bits = type === integer ? `(${access})` : `(${integer}.reinterpret_${type} (${access}))`;
        if (integer === "i32") return `${head} (result i32) ${bits})`;
        return `${head} (result i32 i32) (i32.wrap_i64 ${bits}) (i32.wrap_i64 (i64.shr_u ${bits} (i64.const 32))))`;
      }),
    );
    const script = `const bytes = new Uint8Array(m.memory.buffer);
      const places = [0, 0x7ffa, 0xfff0];
      for (const name of Object.keys(m).sort()) if (name !== "memory") {
        for (const place of places) for (let at = 0; at < 16; at++) bytes[place + at] = 0x79 + 3 * at;
        for (const address of [0, 3, 0x7ffb, 0x8002, 0xfff8, 0xfff9, 0xfffc, 0xfffd, 0xfffe, 0xffff, 0x10000, -1, -4]) call(name, address);
        show("memory", () => places.map((place) => bytes.subarray(place, place + 16)));
      }`;
    await expectAgreement(wat(`(memory (export "memory") 1) ${functions.join("")}`), script, { optimize });
  });

  test("the memory grows under a running function, and bulk instructions check before they write", async () => {
    const everyByte = times(256, (byte) => `\\${byte.toString(16).padStart(2, "0")}`, "");
    const module = wat(`(memory (export "memory") 1 3)
      (data $active (i32.const 2) "\\00\\ff\\80hello") (data $passive "${everyByte}")
      ${bulk("copy", "memory.copy")} ${bulk("fill", "memory.fill")}
      ${bulk("init", "memory.init $passive")} ${bulk("initActive", "memory.init $active")}
      (func (export "drop") (data.drop $passive) (data.drop $active))
      (func (export "size") (result i32) (memory.size))
      (func $grow (export "grow") (param i32) (result i32) (memory.grow (local.get 0)))
      (func (export "indexed") (param i32 i32) (result i32 i32)
        (i32.load8_u offset=1 (i32.add (local.get 0) (local.get 1)))
        (i32.load offset=2 (i32.add (i32.shl (local.get 1) (i32.const 34)) (local.get 0))))
      (func (export "growAndUse") (result i32 i32)
        (i32.store (i32.const 8) (i32.const 1)) (drop (call $grow (i32.const 1)))
        (i32.store (i32.const 0x1fffc) (i32.const 5)) (drop (memory.grow (i32.const 1)))
        (i32.store (i32.const 0x2fffc) (i32.load (i32.const 0x1fffc)))
        (i32.load (i32.const 8)) (i32.load (i32.const 0x2fffc)))`);
    const script = `const view = (at, length) => new Uint8Array(m.memory.buffer, at, length);
      const look = () => show("memory", () => [view(0, 24), view(0xfffa, 6)]);
      look();
      for (const name of ["init", "initActive", "copy", "fill"])
        for (const args of [[0, 0, 0], [1, 3, 9], [5, 2, 11], [0xfffc, 249, 4], [0xfffd, 1, 4], [3, 0xfffd, 4], [0, 250, 7],
          [0, 256, 0], [0, 257, 0], [0x10000, 0, 0], [0x10001, 0, 0], [-1, 0, 1], [0, -1, 1], [0, 0, -1]]) { call(name, ...args); look(); }
      call("init", 1000, 0, 256); show("all", () => view(1000, 256));
      for (const args of [[1002, 3], [1001, 0], [-4, 300], [2000, -200], [0, -1], [0xfffa, 0], [0xfffb, 0], [-(2 ** 31), -(2 ** 31)]]) call("indexed", ...args);
      call("drop"); call("init", 0, 0, 1); call("init", 0, 0, 0);
      call("grow", 0); call("grow", 3); call("grow", -1); call("growAndUse"); call("size"); call("grow", 1); look();
      show("from outside", () => m.memory.grow(1)); show("bytes", () => m.memory.buffer.byteLength);`;
    await expectAgreement(module, script, { optimize });
  });

  test("blocks, branches, several results and globals", async () => {
    const module = wat(`
      (global $count (mut i32) (i32.const -5)) (global $wide (mut i64) (i64.const 0x100000000))
      (global $real (mut f64) (f64.const 0.5)) (global $fixed f32 (f32.const 1.25))
      (start $start) (func $start (global.set $count (i32.const 0x7ffffffe)))
      (func (export "globals") (param i32) (result i32 f64 f64 f32)
        (global.set $count (i32.add (global.get $count) (local.get 0)))
        (global.set $wide (i64.mul (global.get $wide) (i64.const -3)))
        (global.set $real (f64.div (global.get $real) (f64.const 3)))
        (global.get $count) (f64.convert_i64_s (global.get $wide)) (global.get $real) (global.get $fixed))
      (func $bump (global.set $count (i32.add (global.get $count) (i32.const 1))) (loop (br_if 0 (i32.const 0))))
      (func (export "globalInLoops") (param i32) (result i32) (local i32 i32)
        (loop (if (i32.and (local.get 1) (i32.const 1)) (then (global.set $count (i32.xor (global.get $count) (local.get 0)))))
          (loop (local.set 2 (i32.add (local.get 2) (global.get $count)))
            (br_if 0 (i32.rem_u (local.tee 1 (i32.add (local.get 1) (i32.const 1))) (i32.const 3))))
          (br_if 0 (i32.lt_u (local.get 1) (i32.const 12))))
        (loop (local.set 2 (i32.add (local.get 2) (global.get $count))) (call $bump)
          (br_if 0 (local.tee 1 (i32.sub (local.get 1) (i32.const 1)))))
        (local.get 2))
      (func (export "table") (param i32) (result i32)
        (block (result i32) (block (result i32) (block (result i32)
          (br_table 0 1 1 2 0 3 2 1 (i32.const 100) (local.get 0))) (i32.const 1) (i32.add)) (i32.const 10) (i32.add)))
      (func (export "onlyDefault") (param i32) (result i32) (block (br_table 0 (local.get 0))) (i32.const 1))
      (func (export "keeps") (param i32) (result f64)
        (block (result f64) (f64.neg (br_if 0 (f64.const 2.5) (local.get 0)))))
      (func (export "choose") (param i32) (result i32 f64)
        (if (result i32 f64) (i32.and (local.get 0) (i32.const 1))
          (then (i32.const 1) (f64.const -0)) (else (local.get 0) (select (f64.const 1e300) (f64.const 3) (local.get 0)))))
      (func (export "swaps") (param i32) (result i32 i32) (local i32 i32)
        (local.set 1 (i32.const 1))
        (loop (local.get 1) (local.get 2) (local.set 1) (local.set 2)
          (br_if 0 (i32.gt_s (local.tee 0 (i32.sub (local.get 0) (i32.const 1))) (i32.const 0))))
        (local.get 1) (local.get 2))
      (func (export "traps") (param i32) (result i32) (nop)
        (if (local.get 0) (then (return (i32.div_u (i32.const 9) (i32.sub (local.get 0) (i32.const 1)))))) (unreachable))
      (func $even (export "even") (param i32) (result i32)
        (if (result i32) (i32.le_s (local.get 0) (i32.const 0))
          (then (i32.const 1)) (else (call $odd (i32.sub (local.get 0) (i32.const 1))))))
      (func $odd (param i32) (result i32)
        (if (result i32) (local.get 0) (then (call $even (i32.sub (local.get 0) (i32.const 1)))) (else (i32.const 0))))
      (func $endless (export "endless") (param i32) (result i32) (i32.add (call $endless (local.get 0)) (i32.const 1)))`);
    const script = `for (const name of Object.keys(m).sort()) for (const n of [0, 1, 2, 3, 4, 5, 6, 7, 1001, -1]) call(name, n);`;
    await expectAgreement(module, script, { optimize });
  });

  test("tables, indirect calls and references", async () => {
    const module = wat(`(type $unary (func (param i32) (result i32)))
      (table $main (export "table") 6 8 funcref) (table $other 2 funcref) (table $things 2 externref)
      (elem (table $main) (i32.const 1) func $double $negate $wide)
      (elem $spare funcref (ref.func $negate) (ref.null func) (ref.func $double))
      (func $double (type $unary) (i32.shl (local.get 0) (i32.const 1)))
      (func $negate (param i32) (result i32) (i32.sub (i32.const 0) (local.get 0)))
      (func $wide (param f64) (result f64) (f64.sqrt (local.get 0)))
      (func (export "at") (param i32) (result i32) (call_indirect $main (type $unary) (i32.const 0x40000001) (local.get 0)))
      (func (export "otherAt") (param i32) (result i32) (call_indirect $other (type $unary) (i32.const 4) (local.get 0)))
      ${bulk("init", "table.init $main $spare")} ${bulk("copy", "table.copy $main $main")}
      ${bulk("across", "table.copy $other $main")}
      (func (export "fill") (param i32 i32 i32) (table.fill $main (local.get 0) (table.get $main (local.get 1)) (local.get 2)))
      (func (export "grow") (param i32) (result i32 i32) (table.grow $main (ref.func $double) (local.get 0)) (table.size $main))
      (func (export "drop") (elem.drop $spare))
      (func (export "keep") (param i32 externref) (table.set $things (local.get 0) (local.get 1)))
      (func (export "kept") (param i32) (result externref i32)
        (select (result externref) (table.get $things (local.get 0)) (ref.null extern) (local.get 0))
        (ref.is_null (table.get $things (local.get 0))))`);
    const script = `const look = () => { for (const at of [-1, 0, 1, 2, 3, 4, 5, 6, 7, 8, 2 ** 30]) call("at", at); call("otherAt", 0); call("otherAt", 1); };
      look(); show("from outside", () => [m.table.length, m.table.get(0), m.table.get(3)(2), m.table.get(1) === m.table.get(1)]);
      m.table.set(0, m.table.get(2)); show("past the end", () => m.table.get(6));
      for (const name of ["across", "copy", "init", "fill"])
        for (const args of [[0, 1, 2], [2, 1, 3], [5, 0, 2], [0, 2, 2], [6, 0, 0], [7, 0, 0], [0, 0, -1]]) { call(name, ...args); look(); }
      call("drop"); call("init", 0, 0, 1); call("grow", 1); call("grow", 2); call("grow", -1); look();
      call("keep", 1, "text"); call("keep", 2, "text"); for (const at of [0, 1, 2]) call("kept", at);
      call("keep", 1, undefined); call("kept", 1);`;
    await expectAgreement(module, script, { optimize });
  });
});

/** Binaryen tidies blocks with parameters and dead code away, so these bodies are given as bytes. */
function moduleOfBodies(bodies: number[][]): Uint8Array {
  const leb = (value: number) => (value < 128 ? [value] : [128 | (value & 127), ...leb(value >> 7)]);
  const sized = (bytes: number[]) => leb(bytes.length).concat(bytes);
  const section = (id: number, items: number[][]) => [id].concat(sized(leb(items.length).concat(items.flat())));
  const forEach = (item: (body: number[], at: number) => number[]) => bodies.map(item);
  const [unary, binary] = [
    [0x60, 1, 0x7f, 1, 0x7f],
    [0x60, 2, 0x7f, 0x7f, 2, 0x7f, 0x7f],
  ];
  const [declared, exported] = [forEach(() => [0]), forEach((_, at) => [1, 97 + at, 0, at])];
  const code = forEach((body) => sized([0].concat(body, 0x0b)));
  const sections = [section(1, [unary, binary]), section(3, declared), section(7, exported), section(10, code)];
  return Uint8Array.from([0, 97, 115, 109, 1, 0, 0, 0].concat(...sections));
}

// biome-ignore format: a body to a line
test("blocks with parameters, dead code, deep nesting and a long table", async () => {
  const [block, loop, ifOp, elseOp, end, br, brIf, brTable, ret, get, tee, constant] = [2, 3, 4, 5, 11, 12, 13, 14, 15, 32, 34, 65];
  const [i32, none, add, sub, xor, greater, drop, select, unreachable] = [0x7f, 0x40, 0x6a, 0x6b, 0x73, 0x4a, 0x1a, 0x1b, 0];
  const repeat = (count: number, ...bytes: number[]) => Array.from({ length: count }, () => bytes).flat();
  const bodies = [
    [constant, 9, get, 0, ifOp, 0, constant, 1, add, end],
    [constant, 9, constant, 4, get, 0, ifOp, 1, sub, constant, 1, elseOp, add, constant, 2, br, 0, end, sub],
    [constant, 0, get, 0, loop, 1, tee, 0, add, get, 0, constant, 1, sub, get, 0, constant, 0, greater, brIf, 0, end, drop],
    [constant, 3, block, i32, constant, 1, constant, 2, br, 0, block, none, get, 0, ifOp, none, elseOp, end, end, add, end, add],
    [get, 0, ifOp, i32, unreachable, add, elseOp, constant, 5, ret, select, end],
    [...repeat(3000, block, none), get, 0, brIf, 0xb7, 0x17, constant, 7, ret, ...repeat(3000, end), constant, 8],
    [...repeat(200, get, 0, ifOp, none, loop, none), ...repeat(400, end), get, 0],
    [block, none, block, none, get, 0, brTable, 0xd0, 0x0f, ...repeat(1000, 0, 1), 0, end, constant, 1, ret, end, constant, 2],
    [...repeat(400, get, 0, constant, 1, add, tee, 0), ...repeat(399, xor)],
  ];
  const script = "for (const name of Object.keys(m)) for (const n of [0, 1, 4, 1999, 2000, -1]) call(name, n);";
  expect(await expectAgreement(moduleOfBodies(bodies), script)).toContain("c(4) 10");
});

test("a function may have more parameters, results and live locals than a frame has registers", async () => {
  const module = wat(`
    (func $many (export "many") (param ${"f64 i32 ".repeat(80)}) (result ${"i32 f64 ".repeat(40)})
      ${times(80, (at) => `(local.get ${159 - at})`)})
    (func $locals (export "locals") (param i32) (result f64) (local ${"i64 ".repeat(300)})
      ${times(300, (at) => `(local.set ${at + 1} (i64.mul (i64.const ${at + 1}) (i64.const 0x123456789)))`)}
      (loop ${times(300, (at) => `(local.set ${at + 1} (i64.add (local.get ${at + 1}) (local.get ${((at + 7) % 300) + 1})))`)}
        (br_if 0 (local.tee 0 (i32.sub (local.get 0) (i32.const 1)))))
      (i64.const 0) ${times(300, (at) => `(i64.xor (local.get ${at + 1}))`)} (f64.convert_i64_s))`);
  await expectAgreement(
    module,
    'call("many", ...Array.from({ length: 160 }, (_, at) => at * 1.5)); call("locals", 3);',
  );
});
