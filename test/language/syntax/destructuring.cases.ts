//// array patterns
const [a, b, c] = [1, 2]; const list = [3, 4, 5]; const [d, , e] = list; console.log(a, b, c, d, e);
//// object patterns
const { a, b: c, "x y": d, 0: e, none } = { a: 1, b: 2, "x y": 3, 0: 4 }; console.log(a, c, d, e, none);
//// defaults apply to undefined only
const list = [undefined, null, 0]; const [a = 1, b = 2, c = 3, d = 4] = list; const { e = 5, f = 6 } = { f: null }; console.log(a, b, c, d, e, f);
//// a default is not evaluated when unused
const t = (n) => (console.log("default", n), n); const { a = t(1), b = t(2) } = { a: 0 }; console.log(a, b);
//// nested patterns
const { a: [b, { c }], d: { e: [[f]] } } = { a: [1, { c: 2 }], d: { e: [[3]] } }; console.log(b, c, f);
//// a nested pattern with a default
const { a: { b = 1 } = {}, c: [d] = [2] } = {}; console.log(b, d);
//// array rest
const list = [1, 2, 3]; const [a, ...r] = list; const [, , , , ...none] = list; const [...all] = "ab"; console.log(a, r, none, all);
//// array rest into a pattern
const [a, ...[b, ...{ length }]] = [1, 2, 3, 4]; console.log(a, b, length);
//// object rest
const { a, b: { c }, ...r } = { a: 1, b: { c: 2 }, d: 3, e: 4 }; console.log(a, c, r);
//// object rest leaves out computed, numeric and symbol keys
const s = Symbol("s"), k = "a"; const { [k]: a, 1: b, [1 + 1]: c, [s]: d, ...r } = { a: 1, 1: 2, 2: 3, [s]: 4, z: 5 }; console.log(a, b, c, d, r);
//// object rest copies own enumerable values
const s = Symbol("s"); const o = Object.create({ inherited: 1 }, { hidden: { value: 1 } }); o[s] = 2; Object.defineProperty(o, "g", { get: () => 3, enumerable: true }); const { ...r } = o; console.log(r);
//// object rest of primitives
const { 0: a, ...r } = "xyz"; const { ...n } = 5; console.log(a, r, n);
//// a computed key is converted once
const k = { toString() { console.log("key"); return "a"; } }; const { [k]: a, ...r } = { a: 1, b: 2 }; console.log(a, r);
//// properties of primitives and prototypes
const { length } = "abc"; const { toFixed } = 1; const { map } = []; console.log(length, typeof toFixed, map === Array.prototype.map);
//// null and undefined are refused
for (const v of [null, undefined]) for (const f of [() => { const {} = v; }, () => { const { a } = v; }, () => { const { ...r } = v; }, () => { const [] = v; }]) try { f(); } catch (e) { console.log(e.name); }
//// null is refused before a key is computed
try { const { [console.log("no")]: a } = null; } catch (e) { console.log(e.name); }
//// an array pattern needs an iterable
try { const [a] = { 0: 1, length: 1 }; } catch (e) { console.log(e.name); }
//// any iterable
const [a, b] = "😀x"; const [c] = new Set([1]); const [[k, v]] = new Map([[2, 3]]); const [u] = new Uint8Array([4]); console.log(a, b, c, k, v, u);
//// only what is needed is taken
function* g() { try { for (let i = 0; ; i++) { console.log("step", i); yield i; } } finally { console.log("closed"); } } const [a, , b] = g(); console.log(a, b);
//// an empty pattern opens and closes
const it = { [Symbol.iterator]() { console.log("open"); return { next() { console.log("no"); }, return() { console.log("close"); return {}; } }; } }; const [] = it; [] = it;
//// an ended iterator is neither stepped nor closed
const it = { [Symbol.iterator]: () => ({ next() { console.log("next"); return { done: true }; }, return() { console.log("no"); } }) }; const [a, b, ...c] = it; console.log(a, b, c);
//// a throwing default closes the iterator
function* g() { try { yield undefined; } finally { console.log("closed"); } } try { const [a = null.x] = g(); } catch (e) { console.log(e.name); }
//// a generator's return in a default closes the iterator
const it = { [Symbol.iterator]: () => ({ next: () => ({}), return() { console.log("closed"); return {}; } }) }; function* g() { const [a = yield] = it; } const r = g(); r.next(); console.log(r.return(1));
//// getters run in the pattern's order
const o = { get a() { console.log("a"); return 1; }, get b() { console.log("b"); return 2; } }; const { b, a, b: again } = o;
//// swaps
let a = 1, b = 2, c = 3; [a, b] = [b, a]; console.log(a, b); [a, b, c] = [c, a, b]; console.log(a, b, c);
//// a swap of elements
const v = [1, 2, 3]; let i = 0; [v[i], v[i + 2]] = [v[i + 2], v[i]]; console.log(v);
//// later targets see earlier assignments
const v = [0, 0]; let i = 0; [i, v[i]] = [1, 9]; console.log(v);
//// a literal that is longer or shorter than the pattern
let a, b; [a] = [1, console.log("evaluated")]; [a, b = a + 1] = [5]; console.log(a, b);
//// assignment to an object pattern
let a, b, r; ({ a, x: b = 2, ...r } = { a: 1, y: 3 }); console.log(a, b, r);
//// shorthand defaults in an assignment
let a, b; ({ a = 1, b = a + 1 } = {}); console.log(a, b);
//// assignment to properties
const o = { list: [] }; ({ a: o.a, b: o.list[0], ...o.rest } = { a: 1, b: 2, c: 3 }); [o.x, ...o.y] = [4, 5]; console.log(o);
//// nested assignment patterns
let a, b, c; [{ a, k: [b = 2] = [] }, [...c]] = [{ a: 1 }, "xy"]; console.log(a, b, c);
//// an assignment gives its source
let a, b; const source = [1, 2]; console.log(([a] = source) === source, ({ a } = { b } = { a: 3, b: 4 }), ([a, b] = [b, a]), a, b);
//// a target is evaluated before the value is read
const t = (s, v) => (console.log(s), v); const o = {}; ({ [t("key", "a")]: t("target", o).x = t("default", 1) } = t("source", { get a() { console.log("get"); } })); console.log(o);
//// parenthesised and asserted targets
let a, b; const o = {}; [(a), (o.x), b as any, o.y!] = [1, 2, 3, 4]; console.log(a, b, o);
//// assignment to a const in a pattern
const a = 1; try { [a] = [2]; } catch (e) { console.log(e.name); } try { ({ a } = { a: 2 }); } catch (e) { console.log(e.name); }
//// private fields as targets
class A { #a; #r; constructor(o) { ({ a: this.#a, list: [...this.#r] } = o); } get v() { return [this.#a, this.#r]; } } console.log(new A({ a: 1, list: "xy" }).v);
//// patterns in parameters
function f({ a, b = 2 }, [c, d] = [3, 4], { e } = { e: a }) { return [a, b, c, d, e]; } console.log(f({ a: 1 }), f({ a: 0, b: 0 }, "xy", {}));
//// an options object
function open({ port = 80, host = "here", ...more } = {}) { return `${host}:${port} ${Object.keys(more)}`; } console.log(open(), open({ port: 1, tls: true }));
//// patterns in callbacks
console.log(Object.entries({ a: 1, b: 2 }).map(([k, v], i) => k + v + i), [{ x: 1 }].map(({ x, y = x }) => x + y));
//// patterns in loops
for (const [i, { n = "none" }] of [{ n: "a" }, {}].entries()) console.log(i, n);
//// var patterns are hoisted
function f() { console.log(a, b); { var [a, { b }] = [1, { b: 2 }]; } return a + b; } console.log(f());
//// names of a pattern are captured
function f(o) { let { a, b } = o; const g = () => a++ + b; g(); return g(); } console.log(f({ a: 1, b: 10 }));
//// await and yield in defaults
function* g() { const { a = yield "a", [yield "key"]: b } = { k: 2 }; return [a, b]; } const it = g(); it.next(); it.next(1); console.log(it.next("k")); (async () => { const [c = await 3] = []; console.log(c); })();
//// holes read as undefined
const list = [, 1]; const [a = "default", ...r] = list; const [...all] = list; console.log(a, r, all);
//// keys that are keywords
const { default: a, class: b, new: c } = { default: 1, class: 2, new: 3 }; console.log(a, b, c);
//// an object pattern over an array
const { 0: a, length, [1]: b } = ["x", "y"]; console.log(a, length, b);
