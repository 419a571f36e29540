//// descriptions
console.log(Symbol(), Symbol("a"), Symbol().description, Symbol("").description, Symbol(null).description, Symbol(5).toString(), String(Symbol("s")), Symbol("a") === Symbol("a"));
//// not a constructor
const attempt = (f) => { try { console.log(f()); } catch (e) { console.log(e.name, e.message); } };
attempt(() => new Symbol()); attempt(() => Symbol(Symbol())); console.log(Symbol.length, Symbol.name);
//// no implicit conversion
const attempt = (f) => { try { console.log(f()); } catch (e) { console.log(e.name, e.message); } };
const s = Symbol(); attempt(() => `${s}`); attempt(() => s + ""); attempt(() => +s); console.log(!s, s == Object(s));
//// the registry
const attempt = (f) => { try { console.log(f()); } catch (e) { console.log(e.name, e.message); } };
console.log(Symbol.for("a") === Symbol.for("a"), Symbol.for("a") === Symbol("a"), Symbol.keyFor(Symbol.for("a")), Symbol.keyFor(Symbol("a")), Symbol.keyFor(Symbol.iterator), Symbol.for().description, Symbol.keyFor(Symbol())); attempt(() => Symbol.keyFor("a"));
//// a large registry
const all = Array.from({ length: 100 }, (_, i) => Symbol.for(`k${i}`)); console.log(all.every((s, i) => s === Symbol.for(`k${i}`) && Symbol.keyFor(s) === `k${i}`));
//// the well-known symbols
for (const k of ["iterator", "asyncIterator", "hasInstance", "isConcatSpreadable", "match", "matchAll", "replace", "search", "species", "split", "toPrimitive", "toStringTag", "unscopables"]) console.log(Symbol[k], Object.getOwnPropertyDescriptor(Symbol, k).writable);
//// wrappers
const attempt = (f) => { try { console.log(f()); } catch (e) { console.log(e.name, e.message); } };
const s = Symbol("w"), o = Object(s); console.log(o, o.valueOf() === s, o.description, o instanceof Symbol, s instanceof Symbol, { [o]: 1 }[s], s.constructor === Symbol); attempt(() => Symbol.prototype.toString.call("x"));
//// as keys
const s = Symbol("k"), o = { [s]: 1, a: 2 }; console.log(o, Object.keys(o), JSON.stringify(o), { ...o }[s], s in o, delete o[s], o);
//// the inspect symbol is registered
const s = Symbol.for("nodejs.util.inspect.custom"); console.log(Symbol.keyFor(s), { [s]: () => "mine" });
//// Boolean as a function
console.log([0, -0, NaN, "", null, undefined, "0", [], {}, new Boolean(false), Symbol()].map((v) => Boolean(v)), Boolean());
//// Boolean's wrappers
const attempt = (f) => { try { console.log(f()); } catch (e) { console.log(e.name, e.message); } };
const b = new Boolean(0); console.log(b, typeof b, b.valueOf(), `${b}`, b == false, b ? 1 : 2, true.toString(), Boolean.prototype.valueOf(), JSON.stringify([b])); attempt(() => Boolean.prototype.valueOf.call(1));
//// a subclass of Boolean
class B extends Boolean {} console.log(new B(1).valueOf(), new B() instanceof B);
