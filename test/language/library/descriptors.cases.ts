//// defaults are false
const attempt = (f) => { try { console.log(f()); } catch (e) { console.log(e.name, e.message); } };
const o = Object.defineProperty({}, "a", { value: 1 }); console.log(o, o.a, Object.getOwnPropertyDescriptor(o, "a"), Object.getOwnPropertyDescriptor(Object.defineProperty({}, "b", {}), "b")); attempt(() => o.a = 2); attempt(() => delete o.a);
//// descriptors of ordinary things
const d = Object.getOwnPropertyDescriptor; console.log(d({ a: 1 }, "a"), d([1], 0), d([1], "length"), d("ab", "length"), d(function f(a) {}, "name"), d(function (a) {}, "length"), d({}, "toString"), d(new Uint8Array(1), 0), d(Math, "PI"), d(globalThis, "NaN"));
//// descriptors of accessors
console.log(Object.getOwnPropertyDescriptor({ get a() { return 1; } }, "a"), Object.getOwnPropertyDescriptor(class { set a(v) {} }.prototype, "a"), Object.getOwnPropertyDescriptor(Map.prototype, "size"));
//// an accessor
let v = 0; const o = Object.defineProperty({}, "a", { get() { return v; }, set(x) { v = x * 2; }, enumerable: true }); o.a = 2; console.log(o.a, o, { ...o }, JSON.stringify(o));
//// an accessor with one half, or none
const attempt = (f) => { try { console.log(f()); } catch (e) { console.log(e.name, e.message); } };
const o = Object.defineProperties({}, { g: { get: () => 1 }, s: { set() {} }, n: { get: undefined } }); attempt(() => o.g = 1); console.log(o.s, o.n, Object.getOwnPropertyDescriptor(o, "n"));
//// invalid descriptors
const attempt = (f) => { try { console.log(f()); } catch (e) { console.log(e.name, e.message); } };
for (const d of [undefined, 1, "x", { get: 1 }, { set: "s" }, { get: null }, { get() {}, value: 1 }, { set() {}, writable: false }]) attempt(() => Object.defineProperty({}, "a", d)); attempt(() => Object.defineProperty(1, "a", {})); attempt(() => Object.defineProperties(1, {}));
//// fields are read in order, inherited ones too
const errorKind = (f) => { try { console.log(f()); } catch (e) { console.log(e.name); } };
const d = {}; for (const k of ["set", "get", "writable", "value", "configurable", "enumerable"]) Object.defineProperty(d, k, { get() { console.log(k); } }); errorKind(() => Object.defineProperty({}, "a", Object.create(d)));
//// flags are made boolean
console.log(Object.getOwnPropertyDescriptor(Object.defineProperty({}, "a", { writable: "yes", enumerable: 0, configurable: [] }), "a"));
//// a change keeps what it does not name
const o = { a: 1, b: 2 }; Object.defineProperty(o, "a", { enumerable: false }); Object.defineProperty(o, "a", { value: 3 }); console.log(Object.getOwnPropertyDescriptors(o));
//// from a value to an accessor and back
const o = { a: 1, z: 0 }; Object.defineProperty(o, "a", { get: () => 2 }); console.log(o.a, Object.getOwnPropertyDescriptor(o, "a")); Object.defineProperty(o, "a", { writable: false }); console.log(Object.getOwnPropertyDescriptor(o, "a"), Object.keys(o));
//// half an accessor is replaced
const o = { get a() { return 1; }, set a(v) { console.log("set", v); } }; Object.defineProperty(o, "a", { get: () => 2 }); o.a = o.a;
//// what a fixed property allows
const attempt = (f) => { try { console.log(f()); } catch (e) { console.log(e.name, e.message); } };
for (const d of [{}, { value: 0 }, { value: -0 }, { value: 1 }, { writable: true }, { writable: false }, { enumerable: true }, { configurable: true }, { configurable: false }, { get() {} }]) attempt(() => Object.defineProperty(Object.defineProperty({}, "a", { value: 0 }), "a", d).a);
//// what a writable fixed property allows
const attempt = (f) => { try { console.log(f()); } catch (e) { console.log(e.name, e.message); } };
for (const d of [{ value: 1 }, { writable: false, value: 2 }, { enumerable: true }, { configurable: true }, { set: undefined }]) attempt(() => Object.defineProperty(Object.defineProperty({}, "a", { value: 0, writable: true }), "a", d).a);
//// what a fixed accessor allows
const attempt = (f) => { try { console.log(f()); } catch (e) { console.log(e.name, e.message); } };
const get = () => 1; for (const d of [{ get }, { set: undefined }, { get: () => 1 }, { set() {} }, { value: undefined }, { writable: false }]) attempt(() => Object.defineProperty(Object.defineProperty({}, "a", { get }), "a", d).a);
//// NaN is the same as itself
console.log(Object.defineProperty(Object.defineProperty({}, "a", { value: NaN }), "a", { value: NaN }).a);
//// keys are converted
const attempt = (f) => { try { console.log(f()); } catch (e) { console.log(e.name, e.message); } };
const s = Symbol("s"), o = {}; for (const k of [1, -0, 1.5, null, { toString: () => "t" }, s]) Object.defineProperty(o, k, { value: 1, enumerable: true }); console.log(o); attempt(() => Object.defineProperty(o, s, { value: 2 }));
//// defineProperties reads all before it defines any
const errorKind = (f) => { try { console.log(f()); } catch (e) { console.log(e.name); } };
const o = {}; errorKind(() => Object.defineProperties(o, { a: { value: 1 }, b: 5 })); console.log("a" in o);
//// a copy with accessors
const source = { n: 1, get twice() { return this.n * 2; } }, copy = Object.create(Object.prototype, Object.getOwnPropertyDescriptors(source)); copy.n = 5; console.log(copy.twice);
//// an inherited read-only property blocks assignment
const attempt = (f) => { try { console.log(f()); } catch (e) { console.log(e.name, e.message); } };
const o = Object.create(Object.freeze({ a: 1 })); attempt(() => o.a = 2); Object.defineProperty(o, "a", { value: 3 }); console.log(o.a);
//// an element extends the length
const errorKind = (f) => { try { console.log(f()); } catch (e) { console.log(e.name); } };
const a = []; Object.defineProperty(a, 2, { value: "c", enumerable: true }); console.log(a.length, a); errorKind(() => a[2] = 1); Object.defineProperty(a, "4294967295", { value: 1 }); console.log(a.length);
//// defining the length
const attempt = (f) => { try { console.log(f()); } catch (e) { console.log(e.name, e.message); } };
const a = [1, 2, 3]; Object.defineProperty(a, "length", { value: 1 }); console.log(a); Object.defineProperty(a, "length", { value: "3" }); console.log(a); for (const d of [{ value: -1 }, { value: 1.5 }, { enumerable: true }, { configurable: true }, { get() {} }]) attempt(() => Object.defineProperty(a, "length", d));
//// a fixed element stops a cut
const errorKind = (f) => { try { console.log(f()); } catch (e) { console.log(e.name); } };
const a = [1, 2, 3, 4]; Object.defineProperty(a, 1, { configurable: false }); errorKind(() => Object.defineProperty(a, "length", { value: 0, writable: false })); console.log(a, Object.getOwnPropertyDescriptor(a, "length"));
//// a fixed element stops an assignment to the length
const errorKind = (f) => { try { console.log(f()); } catch (e) { console.log(e.name); } };
const a = [1, 2, 3, 4]; Object.defineProperty(a, 1, { configurable: false }); errorKind(() => a.length = 0); console.log(a);
//// no element past a fixed length
const errorKind = (f) => { try { console.log(f()); } catch (e) { console.log(e.name); } };
const a = Object.defineProperty([1, ,], "length", { writable: false }); errorKind(() => Object.defineProperty(a, 2, { value: 1 })); errorKind(() => Object.defineProperty(a, 1, { value: 1, enumerable: true })); errorKind(() => Object.defineProperty(a, "length", { value: 2 })); errorKind(() => Object.defineProperty(a, "length", { value: 1 }));
//// elements of typed arrays
const errorKind = (f) => { try { console.log(f()); } catch (e) { console.log(e.name); } };
const a = new Uint8Array(1); for (const d of [{ value: 300 }, { value: 1, writable: true, enumerable: true, configurable: true }, { writable: false }, { get() {} }]) errorKind(() => Object.defineProperty(a, 0, d)[0]); for (const k of [1, "-0", "1.5", "x"]) errorKind(() => Object.defineProperty(a, k, { value: 1 })[k]);
//// a function's name and length
const errorKind = (f) => { try { console.log(f()); } catch (e) { console.log(e.name); } };
function f(a) {} Object.defineProperty(f, "name", { value: "g" }); Object.defineProperty(f, "length", { value: 5 }); console.log(f.name, f.length, f); errorKind(() => f.name = "h"); delete f.name; console.log(f.name);
//// freeze
const attempt = (f) => { try { console.log(f()); } catch (e) { console.log(e.name, e.message); } };
const o = Object.freeze({ a: 1, inner: {} }); attempt(() => o.a = 2); attempt(() => o.b = 2); attempt(() => delete o.a); attempt(() => Object.defineProperty(o, "c", {})); o.inner.x = 1; console.log(o, Object.isFrozen(o), Object.isSealed(o), Object.isExtensible(o));
//// freeze leaves setters and private fields working
class A { #n = 0; constructor() { Object.defineProperty(this, "n", { get: () => this.#n, set: (v) => { this.#n = v; }, configurable: true }); Object.freeze(this); } } const a = new A(); a.n = 5; console.log(a.n, Object.isFrozen(a));
//// freeze leaves collections working
const m = Object.freeze(new Map()); for (let i = 0; i < 20; i++) m.set(i, i); console.log(m.size);
//// freeze does not affect objects of the same shape
const errorKind = (f) => { try { console.log(f()); } catch (e) { console.log(e.name); } };
const make = () => ({ a: 1 }), set = (o) => { o.a = 2; return o; }; set(make()); set(make()); errorKind(() => set(Object.freeze(make()))); console.log(set(make()));
//// a frozen array reads as before
const a = Object.freeze([3, 1, , 2]); console.log(a, a.map((x) => x), [...a], a.includes(2), a.toSorted(), a.join(), JSON.stringify(a), Object.isFrozen(a), [0].concat(a)); for (const x of a) console.log(x);
//// a frozen function
const errorKind = (f) => { try { console.log(f()); } catch (e) { console.log(e.name); } };
const f = Object.freeze(function f() {}); errorKind(() => f.x = 1); errorKind(() => f.prototype = {}); console.log(Object.isFrozen(f), typeof new f());
//// a deep freeze
const errorKind = (f) => { try { console.log(f()); } catch (e) { console.log(e.name); } };
const deep = (o) => { for (const v of Object.values(o)) if (typeof v === "object") deep(v); return Object.freeze(o); }; const c = deep({ a: { b: [{ c: 1 }] } }); errorKind(() => c.a.b[0].c = 2); console.log(c.a.b);
//// seal
const attempt = (f) => { try { console.log(f()); } catch (e) { console.log(e.name, e.message); } };
const o = Object.seal({ a: 1 }); o.a = 2; attempt(() => o.b = 1); attempt(() => delete o.a); console.log(o, Object.isSealed(o), Object.isFrozen(o));
//// preventExtensions
const attempt = (f) => { try { console.log(f()); } catch (e) { console.log(e.name, e.message); } };
const o = Object.preventExtensions({ a: 1 }); attempt(() => o.b = 1); console.log(Object.isSealed(o)); delete o.a; console.log(Object.isSealed(o), Object.isFrozen(o));
//// primitives are already frozen
console.log(Object.freeze(1), Object.seal("a"), Object.preventExtensions(null), Object.isFrozen(1), Object.isSealed(undefined), Object.isExtensible("a"), Object.isFrozen({}));
//// freezing typed arrays
const attempt = (f) => { try { console.log(f()); } catch (e) { console.log(e.name, e.message); } };
attempt(() => Object.freeze(new Uint8Array(1))); console.log(Object.isFrozen(Object.freeze(new Uint8Array(0))));
//// a frozen built-in
const errorKind = (f) => { try { console.log(f()); } catch (e) { console.log(e.name); } };
Object.freeze(Math); errorKind(() => Math.abs = 1); errorKind(() => Math.extra = 1); console.log(Math.abs(-1), Object.isFrozen(Math));
