//// WeakMap
const w = new WeakMap(), a = {}, f = () => {}; console.log(w.set(a, 1) === w, w.set(f, 2).get(f), w.get(a), w.has({}), w.set(a, 3).get(a), w.delete(a), w.delete(a), w.get(a), w.size);
//// primitives are no keys
const attempt = (f) => { try { console.log(f()); } catch (e) { console.log(e.name, e.message); } };
const errorKind = (f) => { try { console.log(f()); } catch (e) { console.log(e.name); } };
const w = new WeakMap(); for (const k of [1, "a", null, undefined, Symbol.for("r")]) { errorKind(() => w.set(k, 1)); console.log(w.get(k), w.has(k), w.delete(k)); } attempt(() => w.set(1, 1)); attempt(() => new WeakSet().add(1));
//// symbols as keys
const w = new WeakMap(), s = Symbol(); console.log(w.set(s, 1).get(s), w.has(Symbol()), w.delete(s), w.has(s), new WeakSet([Symbol.iterator]).has(Symbol.iterator));
//// the key shows no trace
const k = { a: 1 }, list = [1]; new WeakMap([[k, 1], [list, 2]]); console.log(k, Reflect.ownKeys(k), JSON.stringify(k), { ...k }, list, list.concat(list));
//// copies and heirs are other keys
const k = {}, w = new WeakMap([[k, 1]]); console.log(w.has(Object.create(k)), w.has({ ...k }), w.has(Object.assign({}, k)), w.has(structuredClone(k)));
//// frozen keys
const a = Object.freeze({}), b = {}, w = new WeakMap([[a, 1], [b, 2]]); Object.freeze(b); w.set(b, 3); console.log(w.get(a), w.get(b), Object.isFrozen(a), w.delete(a), w.delete(b), w.has(b));
//// built-ins as keys
const w = new WeakMap([[Math, 1], [Array.prototype, 2], [Math.abs, 3], [new Uint8Array(1), 4]]); console.log(w.get(Math), w.get(Array.prototype), w.get(Math.abs), w.has([]), Math.abs(-1));
//// several maps with one key
const k = {}, maps = Array.from({ length: 30 }, (_, i) => new WeakMap([[k, i]])); maps[3].delete(k); console.log(maps.map((m) => m.get(k)).join());
//// entries die with their keys
const w = new WeakMap(); for (let i = 0; i < 3000; i++) w.set({}, new Array(500).fill(i)); console.log("done");
//// entries die with their maps
const key = {}; for (let i = 0; i < 3000; i++) new WeakMap().set(key, new Array(500).fill(i)); console.log("done");
//// WeakSet
const a = {}, s = new WeakSet([a]); console.log(s.has(a), s.add(a) === s, s.has({}), s.delete(a), s.has(a), `${s}`, s);
//// private state
const secrets = new WeakMap(); class A { constructor(n) { secrets.set(this, n); } get n() { return secrets.get(this); } } console.log(new A(1).n, new A(2).n, new A(3), secrets);
//// the wrong receiver
const errorKind = (f) => { try { console.log(f()); } catch (e) { console.log(e.name); } };
errorKind(() => WeakMap.prototype.has.call(new WeakSet(), {})); errorKind(() => WeakSet.prototype.has.call(new Set(), {})); errorKind(() => WeakMap());
//// a value that refers to its key does not keep it
const w = new WeakMap(); for (let i = 0; i < 3000; i++) { const k = {}; w.set(k, [k, new Array(500).fill(i)]); } console.log("done");
//// a value that refers to its map does not keep it
const key = {}; for (let i = 0; i < 3000; i++) { const w = new WeakMap(); w.set(key, [w, new Array(500).fill(i)]); } console.log("done");
//// a chain of entries lives as long as its first key
const maps = [new WeakMap(), new WeakMap()], links = Array.from({ length: 41 }, (_, i) => ({ i })); for (let i = 39; i >= 0; i--) maps[i % 2].set(links[i], links[i + 1]); let link = links[0]; links.length = 0; for (let i = 0; i < 100; i++) new Array(9000).fill(0); while (maps[link.i % 2].has(link)) link = maps[link.i % 2].get(link); console.log(link);
//// a map that only another map holds
const k = {}, outer = new WeakMap([[k, new WeakMap([[k, ["deep"]]])]]); for (let i = 0; i < 100; i++) new Array(9000).fill(0); console.log(outer.get(k).get(k));
//// live keys among many dead ones
const s = new WeakSet(), kept = []; for (let i = 0; i < 100000; i++) { const o = { i }; s.add(o); if (i % 1000 === 0) kept.push(o); } console.log(kept.every((o) => s.has(o)), s.has({}));
//// WeakRef
const errorKind = (f) => { try { console.log(f()); } catch (e) { console.log(e.name); } };
const o = { a: 1 }, r = new WeakRef(o); console.log(r.deref() === o, `${r}`, WeakRef.length); errorKind(() => new WeakRef(1)); errorKind(() => WeakRef({})); errorKind(() => WeakRef.prototype.deref.call({})); setTimeout(() => { for (let i = 0; i < 100; i++) new Array(9000).fill(0); console.log(r.deref() === o); });
//// a WeakRef's target outlasts the code that made it
const r = new WeakRef({ a: 1 }); for (let i = 0; i < 100; i++) new Array(9000).fill(0); console.log(r.deref());
//// WeakRefs do not keep their targets
const refs = []; for (let i = 0; i < 1000; i++) { refs.push(new WeakRef(new Array(1000).fill(i))); await null; } console.log(refs.length);
