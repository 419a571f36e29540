//// a small function with a missing argument
function add(a, b) { return a + b; } console.log(add(1), add(1, 2, console.log("extra")));
//// a small function changes its parameter
function bump(a) { a++; return a; } let n = 1; console.log(bump(n) + bump(n), n);
//// a small function uses its parameter twice
const square = (x) => x * x; let n = 2; console.log(square(n++), n, square({ valueOf: () => n++ }));
//// a small function has its own this and arguments
function who() { return this; } function count() { return arguments.length; } const o = { m() { return [who(), count(1, 2)]; } }; console.log(o.m(5));
//// a small function's variables start fresh in a loop
function f(c) { var v; let w; if (c) v = w = 1; return [v, w]; } for (const c of [true, false]) console.log(f(c));
//// a small function makes a closure each time
const wrap = (v) => () => v++; const all = []; for (let i = 0; i < 2; i++) all.push(wrap(i)); console.log(all[0](), all[0](), all[1]());
//// a small function throws into its caller's try
const check = (v) => { if (v > 1) throw v; return v; }; function f() { let s = 0; try { for (let i = 0; ; i++) s += check(i) + 1; } catch (e) { return [s, e]; } } console.log(f());
//// a small function has a try of its own
function safe(f) { try { return f(); } catch { return "failed"; } finally { n++; } } let n = 0; try { console.log(safe(() => null.x), safe(() => 1), n); null.y; } catch (e) { console.log(e.name); }
//// a small function with several returns
function sign(n) { if (n < 0) return -1; if (n > 0) return 1; } console.log([-2, 0, 2].map((n) => sign(n)));
//// a small function returns from inside for-of
function first(it) { for (const x of it) return x; } function* g() { try { yield 1; } finally { console.log("closed"); } } console.log(first(g()), first([]));
//// a small arrow is called before it exists
function early() { return late(); } try { early(); } catch (e) { console.log(e.name); } const late = () => 1; console.log(early());
//// a small function is constructed
function F() { return new.target === F; } console.log(F(), typeof new F());
//// a small async function and generator stay what they are
const a = async () => 1; function* g() { return 1; } console.log(a() instanceof Promise, typeof g().next);
//// a class is not called like a small function
class A {} function f() { return A(); } try { f(); } catch (e) { console.log(e.name); }
//// a top-level variable changes inside a loop's call
let limit = 5, n = 0; function shrink() { limit--; } for (let i = 0; i < limit; i++) { shrink(); n++; } console.log(n, limit);
//// a top-level variable changes in a conversion
let v = 1; const o = { valueOf() { v = 10; return 0; } }; function f() { const before = v; o + 1; return [before, v]; } console.log(f());
//// a top-level variable changes in a getter and an iterator
let v = 0; const o = { get g() { return v++; }, *[Symbol.iterator]() { v += 10; yield; v += 100; } }; function f() { const r = [v]; o.g; r.push(v); for (const _ of o) r.push(v); return [...r, v]; } console.log(f());
//// a variable changes during an await and a yield
let v = 0; async function a() { const before = v; await 0; console.log(before, v); } function* g() { const before = v; yield; console.log(before, v); } const it = g(); it.next(); a(); v = 1; it.next();
//// a write is seen by the handler of a caller
let v = 0; function f() { v = 1; null.x; v = 2; } try { f(); } catch { console.log(v); }
//// a field's first write is seen by a setter or a throw
const o = { a: 0, set b(x) { console.log(this.a); } }; function f(fail) { o.a = 1; o.b = 0; o.a = 2; fail.x; o.a = 3; } try { f(); } catch { console.log(o.a); }
//// an unused load still throws
function f(o) { const unused = o.x; o[0]; return "no"; } try { f(null); } catch (e) { console.log(e.name); }
//// an unused global still throws
function f() { const unused = missing; return "no"; } try { f(); } catch (e) { console.log(e.name); }
//// an unused literal still evaluates its parts
function f() { const unused = [console.log(1), { [console.log(2)]: console.log(3) }, `${console.log(4)}`]; } f();
//// an unused class still runs its statics
function f() { class Unused { static a = console.log("static"); } } f();
//// an invariant load in a loop that never runs
function f(o, n) { let s = 0; for (let i = 0; i < n; i++) s += o.x; return s; } console.log(f(null, 0), f({ x: 2 }, 2));
//// an invariant conversion happens each time
let n = 0; const o = { valueOf: () => ++n }; function f(v) { let s = 0; for (let i = 0; i < 3; i++) s += v * 2; return s; } console.log(f(o));
//// a repeated expression is evaluated twice
let n = 0; const o = { valueOf: () => ++n, toString: () => `${++n}` }; const f = (v) => [v + 1, v + 1, v | 0, v | 0, `${v}`, `${v}`, v < 8, v < 8]; console.log(f(o));
//// a literal in a loop is new each time
const all = []; for (let i = 0; i < 2; i++) all.push([], {}, () => {}, /a/); console.log(all.slice(0, 4).map((v, i) => v === all[i + 4]));
//// a local object escapes on one path
let kept; function f(c) { const p = { x: 1 }; if (c) kept = p; p.x = 2; if (c) kept.x++; return p.x; } console.log(f(false), f(true));
//// a local array is read out of range
function f(i) { const a = [1, 2]; a[1] = 5; return [a[0], a[1], a[2], a[i], a.length]; } console.log(f(1), f("length"));
//// a type test narrows only its branch
function f(v) { if (typeof v === "number") v = v + 1; return v + 1; } function g(v) { return typeof v === "object" ? (v ? "object" : "null") : v ? "truthy" : "falsy"; } console.log(f(1), f("1"), g(null), g({}), g(0));
//// a comparison does not make an integer
function f(v) { if (v >= 0 && v < 10) return [v + 1, v | 0, [5, 6][v]]; } console.log(f(0.5), f("1"), f(null), f(-0));
//// equality with zero does not fix the sign
function f(v) { return v === 0 ? 1 / v : v == 1 ? v + 1 : "other"; } console.log(f(0), f(-0), f("1"), f(true));
//// a length is not always a number
function f(a) { let n = 0; for (let i = 0; i < a.length; i++) n++; return [n, a.length + 1]; } console.log(f({ length: "2" }), f({ length: 1.5 }), f({}));
//// a method named like a built-in's
const o = { push: (v) => `own ${v}`, charCodeAt: () => "own", map: () => "own", forEach: () => "own" }; const f = (a) => [a.push(1), a.map((x) => x), a.forEach(() => {})]; console.log(f([]), f(o), o.charCodeAt(0));
//// a built-in method is replaced on one array
const a = [1]; a.push = () => "replaced"; console.log(a.push(2), a.length);
//// a callback changes the array it visits
const a = [1, 2, 3]; a.forEach((x, i) => { if (!i) a.pop(), (a[1] = 9); console.log(x); }); console.log([1, , 3].map((x) => x * 2));
//// the old value of a loop variable is used after the loop
function f() { let i = 0, last; do { last = i; i += 2; } while (i < 5); return [last, i]; } console.log(f());
//// three variables rotate through a try
function f() { let a = 1, b = 2.5, c = "s"; for (let i = 0; i < 4; i++) try { [a, b, c] = [b, c, a]; if (i % 2) throw 0; } catch { [a, b] = [b, a]; } return [a, b, c]; } console.log(f());
//// a parameter is overwritten in a try
function f(a, b) { try { a = b; b = a.x.y; } catch { return [a, b]; } } console.log(f(1, {}));
//// a result goes to one of its own inputs
function f(a, b) { a = [a, b, a]; b = { a, b }; a = `${a}${b.b}`; b = ((x, y) => x + y)(b.b, a); return b; } console.log(f(1, 2));
//// an endless loop is left by a throw
let n = 0; function step() { if (++n > 3) throw "out"; } try { for (;;) step(); } catch (e) { console.log(e, n); }
//// a string is appended to while a copy is kept
function f() { let s = "start-of-a-string-long-enough-to-share"; const all = []; for (let i = 0; i < 3; i++) { all.push(s + "!"); s += i; all.push(s); } return all; } console.log(f());
//// a function is compared with itself
function f() {} const g = () => {}; const get = () => [f, g]; console.log(get()[0] === f, get()[1] === g, f === g);
//// a recursive function keeps its locals
function f(n) { const half = n / 2, bits = (n * 0x9e3779b1) | 0; if (n) f(n - 1); console.log(half, bits); } f(3);
