//// arithmetic
const f = (a, b) => [a + b, a - b, a * b, a / b, a % b, a ** b]; console.log(f(7, 2), f(-7, 2), f(1.5, -2));
//// arithmetic on constants
console.log(7 + 2, 7 - 9, 6 * 7, 1 / 4, -7 % 2, 2 ** -1, 0.1 + 0.2, 1 / 0, 0 / 0);
//// negative zero
const f = (a, b) => [-a, a * b, a / b, b % 1, a - a, -a + 0]; console.log(f(0, -1), -0, 0 * -1, Object.is(-(0), -0));
//// overflow of small integers
const f = (a) => [a + 1, a * 2, -a - 2, a * a]; console.log(f(1073741823), f(2147483647));
//// increments across the integer limits
for (let a of [1073741823, 2147483647, 9007199254740992]) { a++; console.log(a); } let b = -1073741824; b--; console.log(b);
//// remainder's signs and edges
const f = (a, b) => a % b; console.log(f(5, -3), f(-5, 3), f(5, 0), f(5.5, 2), f(Infinity, 2), f(2, Infinity), f(-4, 2));
//// power's edges
const f = (a, b) => a ** b; console.log(f(1, Infinity), f(NaN, 0), f(-8, 1 / 3), f(0, -1), 2 ** 3 ** 2, (-2) ** 2);
//// bitwise operators
const f = (a, b) => [a & b, a | b, a ^ b, ~a]; console.log(f(12, 10), f(-1, 2 ** 31), f(2 ** 32 + 5, 1.9), f(NaN, "3"));
//// shifts
const f = (a, b) => [a << b, a >> b, a >>> b]; console.log(f(1, 31), f(-8, 1), f(-1, 0), f(5, 33), f(5, -1));
//// plus joins if either side is a string
const f = (a, b) => a + b; console.log([f(1, "2"), f("1", null), f(undefined, "x"), f(true, 1), f(null, 1), f(undefined, 1), 1 + 2 + "3" + 4 + 5]);
//// plus on objects
const f = (a, b) => a + b; console.log([f([], []), f([1, 2], 3), f({}, 1), f([], {}), f(new Number(1), new String("a"))]);
//// other operators make numbers
const f = (a, b) => [a - b, a * b, a / b]; console.log(f("6", "2"), f(true, null), f([4], "0x2"), f("a", 1), f("", " 2 "));
//// unary plus and minus
console.log(["1", "", " ", "1e3", "a", null, undefined, true, [], [2], {}].map((v) => [+v, -v].join()));
//// not and truthiness
console.log([0, -0, NaN, "", "0", null, undefined, [], {}, 0.1, () => {}, Symbol()].map((v) => +!v).join(""));
//// typeof
console.log([1, 1.5, "", true, null, undefined, {}, [], () => {}, class {}, Symbol()].map((v) => typeof v).join());
//// typeof compared with what it never gives
const f = (v) => [typeof v === "bigint", typeof v !== "nothing", typeof v == "object", "number" === typeof v]; console.log(f(1), f(null));
//// void and comma
let a = 0; console.log(void a++, (a++, a++, a));
//// strict equality
const f = (a, b) => a === b; const o = {}; console.log(f(1, 1.0), f(NaN, NaN), f(0, -0), f("a" + 1, "a1"), f(o, o), f({}, {}), f(null, undefined), f(1, "1"), f(2 ** 40, 2 ** 40));
//// loose equality of primitives
const values = [0, 1, "", "0", "1", true, false, null, undefined, NaN]; for (const a of values) console.log(values.map((b) => +(a == b)).join(""));
//// loose equality with objects
const f = (a, b) => [a == b, a != b].join(); console.log(f([], ""), f([1], 1), f({}, "[object Object]"), f([], []), f(null, {}), f([0], false));
//// comparison with null
console.log([0, "", false, null, undefined].map((v) => `${v == null} ${v != undefined}`));
//// relational operators
const values = [-1, 0, "0", "10", "9", "a", null, undefined, NaN, true]; for (const a of values) console.log(values.map((b) => +(a < b) + 2 * +(a >= b)).join(""));
//// a negated comparison with NaN
function f(a, b) { const r = []; if (!(a < b)) r.push("not less"); if (a >= b) r.push("at least"); if (!(a > b)) r.push("not greater"); return r; } console.log(f(NaN, 1), f(1, 1));
//// strings compare by code unit
console.log("a" < "B", "abc" < "abd", "ab" < "abc", "\uffff" < "😀", "é" > "z");
//// conversion goes left to right
const v = (n) => ({ valueOf() { console.log(n); return n; } }); v(1) > v(2); v(3) <= v(4); v(5) - v(6); v(7) << v(8); v(9) + v(10);
//// both sides are evaluated before either is converted
const v = (n) => (console.log("made", n), { valueOf() { console.log("converted", n); return n; } }); console.log(v(1) * v(2));
//// valueOf and toString
const o = { valueOf: () => 1, toString: () => "s" }; console.log(o + 1, o + "", `${o}`, o * 2, String(o), o == 1, { s: "key" }[o]);
//// toPrimitive's hints
const o = { [Symbol.toPrimitive](hint) { console.log(hint); return 1; } }; o + 1; o - 1; `${o}`; o == 1; o < 1; +o; ({})[o];
//// a conversion that gives no primitive
const o = { valueOf: () => ({}), toString: () => ({}) }; try { o + 1; } catch (e) { console.log(e.name); } try { `${Object.create(null)}`; } catch (e) { console.log(e.name); }
//// symbols do not convert
const s = Symbol(); for (const f of [() => s + "", () => +s, () => `${s}`, () => s < 1, () => s | 0]) try { f(); } catch (e) { console.log(e.name); }
//// an unused result still converts
const o = { valueOf() { console.log("converted"); return 1; } }; function f(v) { v + 1; -v; v | 0; v < 1; } f(o);
//// logical operators give an operand
const f = (a, b) => [a && b, a || b, a ?? b]; console.log(f(0, 1), f("a", "b"), f(null, 2), f(undefined, null), f(false, NaN));
//// logical operators stop early
const t = (n, v) => (console.log(n), v); t(1, 0) && t(2); t(3, 1) || t(4); t(5, 0) ?? t(6); (t(7, 0) && t(8)) || t(9);
//// conditions mix and, or and not
for (let n = 0; n < 8; n++) { const a = n & 1, b = n & 2, c = n & 4; console.log(!(a && b) || c ? 1 : 0, (a || b) && !c ? 1 : 0, !(a || (b && c)) ? 1 : 0); }
//// nested conditionals
const f = (n) => (n < 0 ? "negative" : n === 0 ? "zero" : n < 10 ? "small" : "large"); console.log([-1, 0, 5, 50].map(f));
//// prefix and postfix updates
let a = 1; console.log(a++, a, ++a, a--, --a, a++ + a++, a);
//// updates convert first
let a = "5", b = null, c = undefined, d = { valueOf: () => 2 }; console.log(a++, a, b--, b, ++c, d++, d);
//// a discarded update converts too
function f(a) { a++; return a; } function g(a) { a--; return a; } console.log(f("1"), g("1"), f("x"));
//// updates of properties
const o = { a: 1, b: [1] }; console.log(o.a++, ++o.a, o.b[0]--, --o["b"][0], o.c++, o);
//// compound assignments
let a = 5; console.log(a += 2, a -= 1, a *= 3, a /= 4, a %= 4, a **= -2, a <<= 3, a >>= 1, a |= 3, a &= 14, a ^= -1, a >>>= 28);
//// a compound assignment reads before its right side
let a = 1; a += a += 10; console.log(a); const o = { v: 1 }; o.v += (o.v = 5); console.log(o.v);
//// a target is evaluated once
const a = [1, 2, 3]; let i = 0; a[i++] += 10; a[i++]++; a[i++] ||= 0; console.log(a, i);
//// a target is evaluated before the right side
let o = { n: "first" }; const first = o; o.x = o = { n: "second" }; console.log(first.x.n, o.x); const a = [0, 0]; let i = 0; a[i] = i = 1; console.log(a);
//// an assignment gives its right side
const o = { set v(x) {}, get v() { return 0; } }; const b = new Uint8Array(1); console.log(o.v = 5, b[0] = 300, b[0] += 300);
//// logical assignments
let a = 0, b = 1, c = null, d = 0; console.log(a ||= 2, b &&= 3, c ??= 4, d ??= 5, d &&= 6);
//// a skipped logical assignment does not call the setter
const o = { get v() { return 1; }, set v(x) { console.log("set", x); } }; o.v ||= 2; o.v ??= 3; o.v &&= 4;
//// in
const o = Object.create({ inherited: 1 }); o.own = undefined; console.log("own" in o, "inherited" in o, "no" in o, 0 in [1], 1 in [1], 0 in [,], "length" in []);
//// in needs an object
for (const v of ["s", 1, null]) try { "a" in v; } catch (e) { console.log(e.name); }
//// instanceof
class A {} class B extends A {} console.log(new B() instanceof A, new A() instanceof B, [] instanceof Object, 1 instanceof Number, null instanceof Object, A instanceof Function);
//// instanceof asks hasInstance
const even = { [Symbol.hasInstance]: (n) => n % 2 === 0 && "yes" }; class Any { static [Symbol.hasInstance]() { return 1; } } console.log(2 instanceof even, 3 instanceof even, null instanceof Any);
//// instanceof needs something callable
for (const v of [{}, 1, undefined, () => {}]) try { console.log({} instanceof v); } catch (e) { console.log(e.name); }
//// delete
const o = { a: 1, b: 2, c: 3 }; const a = [1, 2]; console.log(delete o.a, delete o["b"], delete o.no, delete (o.c), delete a[0], o, a);
//// delete of what is not a property
console.log(delete (console.log("evaluated"), 1), delete 1);
//// delete that is refused
for (const f of [() => delete Object.freeze({ a: 1 }).a, () => delete [].length, () => delete null.a]) try { f(); } catch (e) { console.log(e.name); }
//// precedence
console.log(1 + 2 * 3 ** 2, 1 << 2 + 1, 1 | 2 & 3 ^ 4, 1 < 2 === 2 > 1, !1 + 1, typeof 1 + 1, 8 / 2 / 2, 8 - 2 - 2, true || false && false, 3 > 2 > 1);
//// number literals
console.log(0xff, 0b101, 0o17, 1_000_000, 1e3, .5, 5., 1.5e-7, 0xffffffffff, 1e21, 123456789012345678901234567890, 5e-324, 1e400, 0XA_B);
//// reading from null and undefined
for (const v of [null, undefined]) for (const f of [() => v.a, () => v[0], () => (v.a = 1)]) try { f(); } catch (e) { console.log(e.name, e.message); }
//// properties of primitives
console.log("abc".length, "abc"[1], (1).missing, true.toString(), 1.5.toFixed(0)); try { "abc".x = 1; } catch (e) { console.log(e.name); }
//// keys become strings
const o = {}; o[1] = "a"; o[1.5] = "b"; o[-0] = "c"; o[null] = "d"; o[[1, 2]] = "e"; o[true] = "f"; o[1e21] = "g"; console.log(o, o["1"]);
//// values that belie their types
function f(a: number, b: number): number { return a + b; } function g(s: string) { return s + 1; } function h(a: Float64Array) { return a[0] + a[1]; } console.log(f("1" as any, 2), f([] as any, {} as any), g(1 as any), h(["a", "b"] as any));
//// a typed variable holds something else
function f(v: any) { let n: number = 0.5; for (let i = 0; i < 2; i++) n = n + v; return n; } console.log(f(1), f("s"), f(undefined), f({ valueOf: () => 2 }));
//// folded constants keep their meaning
const a = "1", b = 2, c = a + b, d = a * b, e = -0, f = `${b}${null}`, g = !a, h = a === "1", i = 1 / e, j = ~b >>> 0; console.log([c, d, e, f, g, h, i, j]);
