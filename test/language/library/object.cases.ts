//// called as a function
const o = {}; console.log(Object(), Object(null), Object(o) === o, new Object(o) === o, Object(1), Object("ab"), Object(true), typeof Object(Symbol()));
//// as a parent class
class A extends Object { constructor() { super({ other: 1 }); this.a = 1; } } console.log(new A(), new A() instanceof A);
//// keys in the language's order
console.log(Object.keys({ b: 1, 2: 1, a: 1, 1: 1, "-1": 1, "01": 1, 1.5: 1, [Symbol()]: 1, 4294967294: 1, 4294967295: 1 }));
//// keys of other things
const attempt = (f) => { try { console.log(f()); } catch (e) { console.log(e.name, e.message); } };
console.log(Object.keys("ab"), Object.keys(5), Object.keys([1, , 2]), Object.keys(() => {}), Object.keys(new Uint8Array(2)), Object.keys(new Map([[1, 2]])), Object.keys(new Error("x"))); attempt(() => Object.keys(null)); attempt(() => Object.values(undefined));
//// keys after a delete
const o = { a: 1, b: 2, c: 3 }; delete o.a; o.a = 4; o.b = 5; console.log(Object.keys(o), Object.values(o));
//// values and entries
const o = Object.create({ up: 1 }, { hidden: { value: 2 } }); o.x = 3; o[0] = 4; console.log(Object.values(o), Object.entries(o), Object.entries("hi"), Object.entries([7]));
//// a getter that removes a later property
console.log(Object.entries({ get a() { delete this.b; this.z = 1; return 1; }, b: 2, c: 3 }));
//// fromEntries
const s = Symbol("s"); console.log(Object.fromEntries([["a", 1], [2, 3], [s, 4], ["a", 5], [{}], [null, 0]]), Object.fromEntries(new Map([["k", "v"]])));
//// fromEntries defines __proto__
const o = Object.fromEntries([["__proto__", 1]]); console.log(Object.keys(o), Object.getPrototypeOf(o) === Object.prototype);
//// fromEntries refuses
const attempt = (f) => { try { console.log(f()); } catch (e) { console.log(e.name, e.message); } };
const errorKind = (f) => { try { console.log(f()); } catch (e) { console.log(e.name); } };
attempt(() => Object.fromEntries([1])); attempt(() => Object.fromEntries(["ab"])); attempt(() => Object.fromEntries()); errorKind(() => Object.fromEntries({}));
//// assign
const attempt = (f) => { try { console.log(f()); } catch (e) { console.log(e.name, e.message); } };
const t = { a: 1 }, s = Symbol("s"); console.log(Object.assign(t, { b: 2 }, null, undefined, "xy", 5, { a: 3, [s]: 4 }) === t, t); attempt(() => Object.assign(null));
//// assign runs getters and setters
const t = { set a(v) { console.log("set", v); } }; Object.assign(t, { get a() { console.log("get"); return 1; } }, Object.create({ up: 1 })); console.log(Object.keys(t));
//// assign stops at a read-only property
const errorKind = (f) => { try { console.log(f()); } catch (e) { console.log(e.name); } };
const t = Object.defineProperty({}, "b", { value: 0 }); errorKind(() => Object.assign(t, { a: 1, b: 2, c: 3 })); console.log(t);
//// assign to arrays and primitives
console.log(Object.assign([1, 2, 3], [9], { 2: 7 }), Object.assign(1, { a: 1 }));
//// create
const attempt = (f) => { try { console.log(f()); } catch (e) { console.log(e.name, e.message); } };
const p = { hi() { return 1; } }, o = Object.create(p, { a: { value: 1, enumerable: true } }); console.log(o, o.hi(), Object.create(null), "toString" in Object.create(null)); attempt(() => Object.create()); attempt(() => Object.create(1)); attempt(() => Object.create({}, null));
//// a dictionary without a prototype
const errorKind = (f) => { try { console.log(f()); } catch (e) { console.log(e.name); } };
const d = Object.create(null); for (const w of "a toString a __proto__ constructor".split(" ")) d[w] = (d[w] ?? 0) + 1; console.log(Object.entries(d)); errorKind(() => `${d}`);
//// is
console.log(Object.is(NaN, NaN), Object.is(0, -0), Object.is(-0, -0), Object.is("a", "a"), Object.is({}, {}), Object.is(), Object.is(null, undefined), Object.is(1.5, 1.5));
//// hasOwn and hasOwnProperty
const attempt = (f) => { try { console.log(f()); } catch (e) { console.log(e.name, e.message); } };
const o = Object.create({ up: 1 }); o.a = undefined; console.log(Object.hasOwn(o, "a"), Object.hasOwn(o, "up"), o.hasOwnProperty(["a"]), Object.hasOwn([1], 0), Object.hasOwn([1], "length"), "ab".hasOwnProperty(1), Object.hasOwn(() => {}, "name"), Object.hasOwn({ 0: 1 }, -0)); attempt(() => Object.hasOwn(null, "a"));
//// propertyIsEnumerable
console.log([1].propertyIsEnumerable(0), [1].propertyIsEnumerable("length"), {}.propertyIsEnumerable("toString"), "a".propertyIsEnumerable(0));
//// isPrototypeOf
class A {} class B extends A {} console.log(A.prototype.isPrototypeOf(new B()), A.isPrototypeOf(B), B.prototype.isPrototypeOf(B.prototype), Object.prototype.isPrototypeOf(1), Object.prototype.isPrototypeOf.call(null, 1));
//// getPrototypeOf
const attempt = (f) => { try { console.log(f()); } catch (e) { console.log(e.name, e.message); } };
console.log(Object.getPrototypeOf(1) === Number.prototype, Object.getPrototypeOf("") === String.prototype, Object.getPrototypeOf(Object.prototype), Object.getPrototypeOf(Object) === Function.prototype); attempt(() => Object.getPrototypeOf(null));
//// setPrototypeOf
const attempt = (f) => { try { console.log(f()); } catch (e) { console.log(e.name, e.message); } };
const o = { a: 1 }; console.log(Object.setPrototypeOf(o, { b: 2 }).b, Object.setPrototypeOf(1, null), Object.setPrototypeOf(o, null).b); attempt(() => Object.setPrototypeOf(o, 1)); attempt(() => Object.setPrototypeOf(null, {})); attempt(() => Object.setPrototypeOf(o));
//// setPrototypeOf refuses
const attempt = (f) => { try { console.log(f()); } catch (e) { console.log(e.name, e.message); } };
const errorKind = (f) => { try { console.log(f()); } catch (e) { console.log(e.name); } };
const a = {}, b = Object.create(a); attempt(() => Object.setPrototypeOf(a, b)); attempt(() => Object.setPrototypeOf(Object.freeze({}), a)); attempt(() => Object.setPrototypeOf(Object.freeze({}), Object.prototype)); errorKind(() => Object.setPrototypeOf(Object.prototype, Object.create(null)));
//// a changed prototype is seen by a warm call
const o = Object.create({ f: () => 1 }), call = () => o.f(); for (let i = 0; i < 5; i++) call(); Object.setPrototypeOf(o, { f: () => 2 }); console.log(call());
//// __proto__
const o = {}; o.__proto__ = { a: 1 }; console.log(o.a, Object.keys(o), [].__proto__ === Array.prototype, (1).__proto__ === Number.prototype); o.__proto__ = 5; console.log(o.a); o.__proto__ = null; console.log(o.a, o.__proto__);
//// getOwnPropertyNames and symbols
const s = Symbol("s"); console.log(Object.getOwnPropertyNames([1]), Object.getOwnPropertyNames("a"), Object.getOwnPropertyNames(class { static m() {} }).sort(), Object.getOwnPropertySymbols({ [s]: 1, a: 1 }));
//// internal slots do not show
for (const o of [new Map(), new Set([1]), new WeakMap(), new ArrayBuffer(1), new DataView(new ArrayBuffer(1)), Object(1), [].keys(), new (class { #p = 1; })()]) console.log(Reflect.ownKeys(o));
//// toString tags
for (const v of [undefined, null, 1, "", true, Symbol(), [], {}, () => {}, class {}, new Error(), new Date(0), /x/, new Map(), new Set(), new WeakMap(), Promise.resolve(), Math, JSON, Reflect, new Uint8Array(), new ArrayBuffer(0), (function () { return arguments; })(), async () => {}, function* () {}, (function* () {})(), new Map().keys(), Object.create(null)]) console.log(Object.prototype.toString.call(v));
//// a tag of one's own
class A { get [Symbol.toStringTag]() { return "Mine"; } } console.log(`${new A()}`, `${{ [Symbol.toStringTag]: 5 }}`, Object.prototype.toString.call(Object.assign([], { [Symbol.toStringTag]: "X" })));
//// valueOf and toLocaleString
const errorKind = (f) => { try { console.log(f()); } catch (e) { console.log(e.name); } };
const o = { toString: () => "text" }; console.log(o.valueOf() === o, o.toLocaleString(), typeof Object.prototype.valueOf.call(1)); errorKind(() => Object.prototype.valueOf.call(null));
//// the older accessor methods
const errorKind = (f) => { try { console.log(f()); } catch (e) { console.log(e.name); } };
const o = {}; o.__defineGetter__("a", () => 1); o.__defineSetter__("a", function set() {}); console.log(o.a, Object.keys(o), Object.create(o).__lookupSetter__("a").name, o.__lookupGetter__("b")); errorKind(() => o.__defineGetter__("b", 1));
//// a property added to Object.prototype
Object.prototype.extra = 1; const seen = []; for (const k in { a: 1 }) seen.push(k); const r = [[].extra, (5).extra, Object.keys({})]; delete Object.prototype.extra; console.log(seen, r, {}.extra);
//// names and lengths
for (const o of [Object, Object.prototype]) for (const k of Object.getOwnPropertyNames(o).sort()) if (typeof o[k] === "function" && k !== "groupBy") console.log(k, o[k].name, o[k].length);
//// a large object
const o = {}; for (let i = 0; i < 2000; i++) o[`k${i}`] = i; for (let i = 0; i < 2000; i += 2) delete o[`k${i}`]; console.log(Object.keys(o).length, Object.values(o).reduce((a, b) => a + b), Object.entries({ ...o })[999]);
//// a string's wrapper
const errorKind = (f) => { try { console.log(f()); } catch (e) { console.log(e.name); } };
const s = new String("ab"); s.x = 1; s[5] = 2; console.log(s.length, s[0], Reflect.ownKeys(s), s + "c", Object.getOwnPropertyDescriptor(s, 0)); errorKind(() => s[0] = "z"); errorKind(() => s.length = 1); errorKind(() => delete s[0]);
