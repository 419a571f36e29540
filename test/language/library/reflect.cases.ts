//// get and has
const errorKind = (f) => { try { console.log(f()); } catch (e) { console.log(e.name); } };
const o = { a: 1, get b() { return this.a; } }; console.log(Reflect.get(o, "a"), Reflect.get(o, "b", { a: 2 }), Reflect.get([5], 0), Reflect.get(o, "z"), Reflect.has(o, "toString"), Reflect.has(o, "z")); errorKind(() => Reflect.get(o, "b", undefined));
//// set
const o = {}, a = []; console.log(Reflect.set(o, "a", 1), Reflect.set(a, 2, "c"), Reflect.set(a, "length", 1), Reflect.set(o, "u"), o, a);
//// set says no
console.log(Reflect.set(Object.freeze({ a: 1 }), "a", 2), Reflect.set(Object.seal({}), "a", 2), Reflect.set({ get a() { return 1; } }, "a", 2), Reflect.set({}, "a", 1, 5), Reflect.set({}, "a", 1, { set a(v) {} }));
//// set with a receiver
const t = { a: 1, set s(v) { this.got = v; } }, r = {}; console.log(Reflect.set(t, "a", 2, r), Reflect.set(t, "s", 3, r), t.a, r);
//// set on a typed array
const a = new Uint8Array(1); console.log(Reflect.set(a, 0, 257), Reflect.set(a, 5, 1), a);
//// defineProperty and deleteProperty
const errorKind = (f) => { try { console.log(f()); } catch (e) { console.log(e.name); } };
const o = {}; console.log(Reflect.defineProperty(o, "a", { value: 1 }), Reflect.defineProperty(o, "a", { value: 2 }), Reflect.deleteProperty(o, "a"), Reflect.deleteProperty(o, "z"), Reflect.getOwnPropertyDescriptor(o, "a")); errorKind(() => Reflect.defineProperty(o, "b", 1));
//// ownKeys
console.log(Reflect.ownKeys({ [Symbol.iterator]: 1, b: 1, 1: 1 }), Reflect.ownKeys([1]));
//// prototypes and extensibility
const o = {}; console.log(Reflect.setPrototypeOf(o, null), Reflect.getPrototypeOf(o), Reflect.isExtensible(o), Reflect.preventExtensions(o), Reflect.setPrototypeOf(o, {}), Reflect.setPrototypeOf(o, null));
//// apply
const attempt = (f) => { try { console.log(f()); } catch (e) { console.log(e.name, e.message); } };
const errorKind = (f) => { try { console.log(f()); } catch (e) { console.log(e.name); } };
console.log(Reflect.apply(Math.max, null, [1, 3]), Reflect.apply("".slice, "abc", { length: 1, 0: 1 })); attempt(() => Reflect.apply(Math.max, null)); errorKind(() => Reflect.apply(1, null, []));
//// construct
const errorKind = (f) => { try { console.log(f()); } catch (e) { console.log(e.name); } };
class A { constructor(x) { this.x = x; this.t = new.target.name; } } class B {} console.log(Reflect.construct(A, [1]), Reflect.construct(A, [2], B), Reflect.construct(Array, [2], B) instanceof B, Reflect.construct(Map, [], B) instanceof B); errorKind(() => Reflect.construct(() => {}, [])); errorKind(() => Reflect.construct(A, [], undefined)); errorKind(() => Reflect.construct(A));
//// a built-in extended by hand
function E(m) { return Reflect.construct(Error, [m], new.target); } Object.setPrototypeOf(E.prototype, Error.prototype); console.log(new E("x") instanceof E, new E("x").message);
//// primitives are refused
const attempt = (f) => { try { console.log(f()); } catch (e) { console.log(e.name, e.message); } };
for (const k of ["get", "set", "has", "ownKeys", "getPrototypeOf", "defineProperty", "deleteProperty", "isExtensible", "preventExtensions", "getOwnPropertyDescriptor", "setPrototypeOf"]) attempt(() => Reflect[k](1, "a"));
//// names and lengths
console.log(Object.getOwnPropertyNames(Reflect).sort().map((k) => Reflect[k].name + Reflect[k].length).join());
