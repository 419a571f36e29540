//// keys of every form
const a = 1; console.log({ a, "b c": 2, 3: 3, 0x10: 4, 1.50: 5, 1e3: 6, if: 7, "": 8, ["x" + a]: 9, .5: 10, 1e21: 11 });
//// integer keys come first
console.log(Object.keys({ b: 1, 10: 1, a: 1, 2: 1, "01": 1, "-1": 1, 4294967295: 1 }));
//// a repeated key keeps its first place and its last value
console.log({ a: console.log("first"), b: 2, a: 3, ["b"]: 4 });
//// keys and values are evaluated in order
const t = (v) => (console.log(v), v); console.log({ a: t(1), [t("k")]: t(2), ...t({ s: 1 }), b: t(3) });
//// a key is converted before its value is evaluated
const k = { toString() { console.log("key"); return "k"; } }; console.log({ [k]: console.log("value") });
//// values are taken as they are reached
let a = 1; console.log({ x: a, y: a++, z: a, w: (a = 7), a });
//// methods of every kind
const o = { m() { return 1; }, *g() { yield 2; }, async a() { return 3; }, async *ag() { yield 4; }, get() { return 5; }, set() { return 6; }, async() { return 7; } }; console.log(o.m(), [...o.g()], o.get(), o.set(), o.async()); o.a().then(console.log); o.ag().next().then(console.log);
//// getters and setters
const o = { _v: 1, get v() { return this._v * 2; }, set v(x) { this._v = x; } }; o.v = 5; o.v++; console.log(o.v, o);
//// a getter alone refuses assignment
const o = { get v() { return 1; }, set w(x) {} }; try { o.v = 2; } catch (e) { console.log(e.name); } console.log(o.v, o.w);
//// accessors and values replace each other
console.log({ a: 1, get a() { return 2; } }.a, { get a() { return 2; }, a: 3 }.a, { set a(v) { console.log("no"); }, a: 4 }.a);
//// computed accessors join
const k = "v"; const o = { get [k]() { return 1; }, set [k](x) { console.log(x); } }; o.v = o.v + 1;
//// attributes in a literal
console.log(Object.getOwnPropertyDescriptors({ a: 1, m() {}, get g() { return 1; } }));
//// __proto__ sets the prototype
const base = { hi: 1 }; const o = { a: 1, __proto__: base, b: 2 }; console.log(o.hi, Object.keys(o), Object.getPrototypeOf({ "__proto__": null }), Object.getPrototypeOf({ __proto__: 1 }) === Object.prototype);
//// __proto__ in other forms is an own key
const __proto__ = 1; console.log(Object.keys({ __proto__ }), Object.keys({ ["__proto__"]: 1 }), Object.keys({ __proto__() {} }));
//// a literal ignores inherited setters
const base = { set a(v) { console.log("no"); } }; console.log({ __proto__: base, a: 1, ...{ a: 2 } }.a);
//// spread copies and overrides
const d = { a: 1, b: 2 }; console.log({ ...d, b: 3 }, { b: 3, ...d }, { ...d, ...{ c: 4 } }, { ...d } === d);
//// spread of other values
console.log({ ...null, ...undefined, ...1, ...true, ..."ab", ...(false && { x: 1 }) }, { ...[1, , 3] });
//// spread reads getters and symbols
const s = Symbol("s"); console.log({ ...{ get a() { return 1; }, [s]: 2 } }, { ...new (class { x = 1; m() {} })() });
//// super in a literal
const base = { hi() { return "base " + this.n; }, get v() { return this.n; } }; const o = { __proto__: base, n: 1, hi() { return super.hi() + "!"; }, get v() { return super.v + 1; } }; console.log(o.hi(), o.v);
//// super follows the home object, not this
const o = { __proto__: { n: "home" }, m() { return super.n; } }; const other = { __proto__: { n: "other" }, m: o.m }; console.log(other.m()); Object.setPrototypeOf(o, { n: "changed" }); console.log(other.m());
//// each literal has its own home
const make = (n) => ({ __proto__: { n }, m() { return (() => super.n)(); } }); const all = []; for (const n of [1, 2]) all.push({ __proto__: { n }, m() { return super.n; } }); console.log(make(1).m(), make(2).m(), all.map((o) => o.m()));
//// assignment through super goes to this
const base = { a: 1, set s(v) { this.got = v; } }; const o = { __proto__: base, m() { super.a = 2; super["s"] = 3; super.a += 10; } }; o.m(); console.log(Object.entries(o), base.a);
//// an object outgrows its literal
const o = { a: 1 }; for (let i = 0; i < 20; i++) o["k" + i] = i; delete o.k3; o.k3 = "back"; console.log(Object.keys(o).join(), o.k19);
//// a frozen literal
const o = Object.freeze({ a: 1 }); for (const f of [() => { o.a = 2; }, () => { o.b = 1; }, () => { o.a++; }]) try { f(); } catch (e) { console.log(e.name); } console.log(o);
//// one site sees many shapes
const get = (o) => o.x; console.log([{ x: 1 }, { y: 0, x: 2 }, Object.create({ x: 3 }), { get x() { return 4; } }, {}, "s", [5]].map(get));
//// a prototype changes after use
const base = { m: () => 1 }; const o = Object.create(base); const call = () => o.m(); const r = [call()]; base.m = () => 2; r.push(call()); o.m = () => 3; r.push(call()); delete o.m; r.push(call()); console.log(r);
//// a property named length
const f = (o) => o.length; console.log(f({ length: "own" }), f([1]), f("ab"), f(f), f({ get length() { return 9; } }), f({}));
//// string keys that spell an index
const a = [5, 6]; a["1"] = 7; const o = { 0: "z" }; console.log(a["0"], a, o["0"], "xy"["1"], a["01"]);
