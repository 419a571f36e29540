//// an arrow in a conditional
const f = (c) => (c ? (a) => a + 1 : (a) => a - 1); const b = 0, c = 1; console.log(f(1)(1), f(0)(1), b ? (c) : (d) => d);
//// arrows nest to the right
const add = a => b => async c => a + b + c; add(1)(2)(3).then(console.log);
//// an arrow's body ends at a comma
const list = [() => 1, 2]; const f = () => (1, 2); console.log(list.length, f());
//// in inside a for's initialiser
for (let found = ("a" in { a: 1 }), n = 0; n < 1; n++) console.log(found);
//// of and async as loop variables
for (const of of [1]) console.log(of); let async; for ((async) of [2]) console.log(async); for (var of in { k: 1 }) console.log(of);
//// new binds tighter than a call
function Outer() { return function Inner() { this.v = 1; }; } console.log(new new Outer()().v, typeof new Outer, new (Outer())().v);
//// new with a tagged template
const tag = () => class { v = 2; }; console.log(new tag`x`().v);
//// unary operators stack
let a = 1; console.log(- -a, + +a, -(-a), !!!a, ~~-1.5, typeof typeof a, void void a, a - -a, a+ ++a, a-- - --a);
//// a power of a unary and an update
let a = 2; console.log((-a) ** 2, -(a ** 2), a++ ** 2, 2 ** -a, (a **= 2) ** 0.5);
//// members of number literals
console.log(1..toString(), 1.5.toFixed(1), 1 .toString(), 1e3.toString(), 0x10.toString(), 1["toString"]());
//// a block is not an object
{ a: 1 } { } [1].forEach((x) => console.log(x));
//// a line that begins with a parenthesis continues the one before
const f = (x) => x
const v = f
(5)
console.log(v)
//// break and continue end at a line break
outer: for (let i = 0; i < 2; i++) { for (;;) { break
  outer } console.log(i); }
//// async ends at a line break
const async = 1;
async
function f() { return "plain"; }
console.log(f());
//// class members without semicolons
class A {
  a = 1
  get
  b() { return 2 }
  static
  c = 3
  async
  d() { return 4 }
}
console.log(new A(), new A().b, A.c, new A().d());
//// members named after modifiers
class A { static static = 1; static async *async() {} get get() { return 2; } set set(v) {} public = 3; readonly; declare() { return 4; } abstract = 5; } console.log(A.static, new A().get, new A(), new A().declare());
//// a quoted constructor
class A { "constructor"() { this.v = 1; } } console.log(new A());
//// shorthand with contextual keywords
const get = 1, set = 2, async = 3, of = 4; console.log({ get, set, async, of });
//// an assignment inside a conditional's branches
let a, b; true ? a = 1 : b = 2; false ? a = 3 : b = 4; console.log(a, b);
//// a sequence in an index, a condition and a template
let n = 0; console.log([5, 6][n++, n], `${n++, n}`); if (n++, false) n = 0; console.log(n);
//// yield binds loosely
function* g() { const a = yield 1 + 1, b = yield* [yield], c = (yield) ? yield "t" : yield "f"; } console.log([...g()]);
//// await binds tightly
console.log(await 1 + await 2, -await 3, typeof await "s", await await Promise.resolve(4), await [5][0]);
//// a do-while needs no semicolon
let n = 0; do n++; while (n < 2) console.log(n);
//// unusual white space
const a = 1;	console.log(a,2);
//// a hashbang
#!/usr/bin/env devs
console.log("ran");
//// numeric keys are normalised
console.log(Object.keys({ 1.0: 1, 0b11: 1, 1_0: 1, 1e-7: 1, 0.10: 1 }), new (class { 0x2 = 1; })());
//// escapes in property names
const o = { \u0061: 1, cl\u0061ss: 2 }; console.log(o.a, o.\u{61}, o.class);
//// a class or a function as an operand
console.log(typeof class {}, class { static v = 1; }.v, function () {}.name === "", new class { v = 2; }().v, async function () {} instanceof Function);
//// a heritage that is a sequence or a call
class A { v = 1; } class B extends (0, A) {} class C extends class extends A {} {} class D extends [A][0] {} console.log(new B(), new C(), new D());
//// nested labels with switch and try
a: b: switch (1) { case 1: try { c: break b; } finally { console.log("finally"); } } console.log("out");
//// a getter named with a string or a number
const o = { get "a b"() { return 1; }, get 2() { return 2; }, set 2(v) { console.log(v); } }; o[2] = o["a b"] + o[2];
//// a setter with a default and a pattern
const o = { set a(v = 5) { console.log(v); }, set b({ x }) { console.log(x); } }; o.a = undefined; o.b = { x: 6 };
//// a template inside a default inside a template
console.log(`${((a = `${1 + 1}}`) => a)()}{`);
//// a regular expression after a keyword or a parenthesis
const f = () => { return /a/.source; }; if (f) /b/.test("b") && console.log(f(), typeof /c/, (4) / 2 / 1);
//// coalescing with parentheses
const a = null, b = 0; console.log((a || b) ?? 1, a ?? (b || 2), a ?? b ?? 3, a ?? b ? "t" : "f", (a ?? 1) + 1, a ?? b | 4);
//// type arguments before a template and after new
const id = <T,>(s: T) => s; console.log(id<any>`a`[0], new Array<number>(2).length, new Map<string, Array<Array<number>>>().size, 8 >> 1 >>> 1);
//// an import with attributes
import data from "./data.json" with { type: "json" }; console.log(data, (await import("./data.json", { with: { type: "json" } })).default === data);
// @file data.json
[1]
