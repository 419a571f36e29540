//// assignment makes an own property over an inherited value
const base = { v: 1 }; const o = Object.create(base); o.v++; console.log(o.v, base.v, Object.keys(o));
//// an inherited setter gets the receiver
const base = { set v(x) { this.got = x; } }; const o = Object.create(Object.create(base)); o.v = 1; o["v"] = 2; console.log(Object.entries(o), Object.keys(base));
//// an inherited read-only property refuses assignment
const o = Object.create(Object.freeze({ v: 1 })); try { o.v = 2; } catch (e) { console.log(e.name); } console.log(o.v);
//// a setter appears after a site has stored
const base = {}; const set = (o) => { o.v = 1; return Object.keys(o); }; console.log(set(Object.create(base)), set(Object.create(base))); Object.defineProperty(base, "v", { set() {} }); console.log(set(Object.create(base)));
//// a property becomes read-only after a site has stored
const o = { v: 0 }; const inc = () => o.v++; inc(); inc(); Object.defineProperty(o, "v", { writable: false }); try { inc(); } catch (e) { console.log(e.name); } console.log(o.v);
//// a value becomes a getter after a site has loaded
const o = { v: 1 }; const get = () => o.v; const r = [get(), get()]; Object.defineProperty(o, "v", { get: () => 2 }); r.push(get()); delete o.v; console.log(r, get());
//// a middle prototype gains a method
class A { m() { return "A"; } } class B extends A {} const b = new B(); const call = () => b.m(); const r = [call(), call()]; B.prototype.m = () => "B"; r.push(call()); delete B.prototype.m; console.log(r, call());
//// the prototype is swapped
const o = Object.create({ v: 1 }); const get = () => o.v; const r = [get(), get()]; Object.setPrototypeOf(o, { v: 2 }); r.push(get()); o.__proto__ = { v: 3 }; console.log(r, get());
//// a missing property appears on Object.prototype
const get = (o) => o.late; const r = [get({}), get({})]; Object.prototype.late = 1; r.push(get({}), get([]), get("s"), get(get)); delete Object.prototype.late; console.log(r, get({}));
//// a constructor's prototype is replaced
function F() {} const a = new F(); F.prototype = { v: 1 }; const b = new F(); F.prototype = null; console.log(a.v, b.v, a instanceof Object, Object.getPrototypeOf(new F()) === Object.prototype);
//// a sealed object in a loop
const o = Object.seal({ a: 0 }); for (const k of ["a", "b", "a"]) try { o[k]++; } catch (e) { console.log(k, e.name); } console.log(o);
//// an object that cannot grow in a constructor
class A { constructor() { Object.preventExtensions(this); } } class B extends A { f = 1; } try { new B(); } catch (e) { console.log(e.name); }
//// a deleted key comes back last
const o = { a: 1, b: 2, c: 3 }; delete o.a; o.a = 4; o[1] = 0; console.log(o);
//// instances with different fields
class P { constructor(k) { if (k & 1) this.a = 1; if (k & 2) this.b = 2; this.c = 3; } } console.log([0, 1, 2, 3].map((k) => new P(k)).map((p) => [p.a, p.b, p.c].join()));
//// a field holds every kind of value in turn
const o = { v: 0 }; for (const v of [1.5, 2 ** 31, "s", null, -0, {}, 1]) { o.v = v; console.log(o.v); }
//// a getter that gives a function is called with the receiver
const o = { get f() { console.log("get"); return function (a) { return [this === o, a]; }; } }; console.log(o.f(1), o["f"](console.log("argument")));
//// a getter on a primitive's prototype
Object.defineProperty(String.prototype, "kind", { get() { return typeof this; } }); console.log("s".kind);
//// a getter on an array's index
const a = [1, 2]; Object.defineProperty(a, 1, { get: () => 9 }); const [, x] = a; let s = 0; for (const v of a) s += v; console.log(a[1], x, s, [...a]);
//// a frozen array
const a = Object.freeze([1, 2]); for (const f of [() => { a[0] = 0; }, () => { a[2] = 0; }, () => { a.length = 0; }, () => { [a[0], a[1]] = [a[1], a[0]]; }]) try { f(); } catch (e) { console.log(e.name); } console.log(a);
//// writing far past the end leaves holes
const a = []; a[5] = 1; console.log(a.length, 0 in a, a, Object.keys(a));
//// a very sparse array
const a = []; a[1e6] = "x"; a[1e9] = "y"; console.log(a.length, Object.keys(a), a[1e6]);
//// a bad length
const a = [1]; for (const n of [-1, 1.5, "x", "0"]) try { a.length = n; console.log(a); } catch (e) { console.log(e.name); }
//// an index of every type
const a = ["zero", "one"]; console.log([0, 1.0, "1", -0, true, null, [1], { toString: () => "0" }, 0.5 * 2, NaN].map((k) => a[k]));
//// a typed array ignores what is out of range
const t = new Int16Array(1); t[1] = 5; t[-1] = 5; t[0.5] = 5; t[0] = "7"; t.name = "own"; console.log(t[0], t[1], t[-1], Object.keys(t)); t[0] = { valueOf: () => 70000 }; console.log(t[0]);
//// one site sees every kind of container
const at = (c, k) => c[k]; console.log([[1], "s", new Float64Array([0.5]), new Uint32Array([-1]), { 0: "o" }, (function () { return arguments; })(7), at].map((c) => at(c, 0)));
//// a string cannot be changed
const s = "ab"; for (const f of [() => { s[0] = "x"; }, () => { s.length = 0; }, () => delete s[0]]) try { f(); } catch (e) { console.log(e.name); }
//// a function's name and length are read-only
function f() {} for (const k of ["name", "length"]) try { f[k] = 1; } catch (e) { console.log(e.name); } Object.defineProperty(f, "name", { value: "g" }); console.log(f.name, delete f.length, f.length);
//// closures of one function have their own properties
const make = () => function () {}; const a = make(), b = make(); a.v = 1; console.log(b.v, a.prototype === b.prototype, a.prototype.constructor === a);
//// own keys of a class
class A { static s = 1; static m() {} } console.log(Object.getOwnPropertyNames(A).sort(), Object.keys(A));
//// symbols as keys
const a = Symbol("k"), b = Symbol("k"); const o = { [a]: 1, k: 2 }; o[b] ??= 3; o[a]++; console.log(o, a in o, delete o[a], Object.getOwnPropertySymbols(o));
//// a key that is built at run time finds a literal's property
const o = { alpha: 1 }; const k = ["al", "pha"].join(""); o[k]++; o[k + "2"] = 5; console.log(o.alpha, o.alpha2, k in o);
//// an object without a prototype
const o = Object.create(null); o.__proto__ = 1; o.a = 2; console.log(Object.keys(o), o.toString, o instanceof Object); for (const k in o) console.log(k);
//// a key's conversion changes the object
const o = { a: 1 }; console.log(o[{ toString() { o.a = 2; return "a"; } }]);
//// a null object is refused after its key is evaluated
const o = null; try { o[console.log("key")]; } catch (e) { console.log(e.name); } try { o.a = console.log("value"); } catch (e) { console.log(e.name); }
//// a setter that assigns itself overflows
const o = { set v(x) { this.v = x; } }; try { o.v = 1; } catch (e) { console.log(e.name); }
//// a long prototype chain
let o = { root: 1 }; for (let i = 0; i < 200; i++) o = Object.create(o); console.log(o.root, "root" in o, o.none);
//// a bound class
class A { constructor(a, b) { this.v = [a, b, new.target === A]; } } const B = A.bind(null, 1); console.log(new B(2), new B() instanceof B);
//// an object with many integer keys
const o = {}; for (let i = 30; i--; ) o[i * 7] = i; delete o[14]; console.log(Object.keys(o).join());
//// a global getter runs at each use
let n = 0; Object.defineProperty(globalThis, "tick", { get: () => ++n }); tick; console.log(tick, typeof tick, tick);
