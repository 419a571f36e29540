//// set, get, has, delete and size
const m = new Map(); console.log(m.set("a", 1) === m, m.get("a"), m.get("b"), m.has("a"), m.size, m.delete("a"), m.delete("a"), m.size, m.clear());
//// keys of every kind
const o = {}, s = Symbol("s"), keys = [1, "1", 1.5, true, null, undefined, NaN, o, s, "", 0, false, 2 ** 31, Math.abs], m = new Map(keys.map((k, i) => [k, i])); console.log(keys.map((k) => m.get(k)).join(), m.size, m.get({}));
//// a few keys of every kind
for (const keys of [[1, "1", 1.5], [NaN, null, undefined], [{}, [], "x"]]) { const m = new Map(keys.map((k, i) => [k, i])); console.log(keys.map((k) => m.get(k))); }
//// zeros and NaN
for (const padding of [0, 20]) { const m = new Map(Array.from({ length: padding }, (_, i) => [i + 1, i])); m.set(-0, "z").set(0 / 0, "n"); console.log(m.get(0), m.get(-0), m.get(Number("x")), m.get(-NaN), [...m.keys()].slice(-2)); }
//// equal numbers and strings made in other ways
const m = new Map(); for (let i = 0; i < 30; i++) m.set(i / 2, i).set(`key ${i}`, i).set(2 ** 32 + i, i); let k = ""; for (const c of "key 17") k += c; console.log(m.get(1.5 + 1.5), m.get(0.25 * 2), m.get(k), m.get(2 ** 16 * 2 ** 16 + 9), m.get("a key 4".slice(2)));
//// an undefined value
const m = new Map([["a", undefined], ["b"]]); console.log(m.has("a"), m.has("b"), m, m.set().size);
//// order of insertion
const m = new Map([["b", 1], [2, 1], ["a", 1], [1, 1]]); m.set("b", 2); m.delete(2); m.set(2, 3); console.log([...m]);
//// from iterables
console.log(new Map(null), new Map(new Map([[1, 2]])), new Map(Object.entries({ a: 1 })), new Map([{ 0: "k", 1: "v" }]), new Map(["ab"].entries()));
//// the constructor refuses
const attempt = (f) => { try { console.log(f()); } catch (e) { console.log(e.name, e.message); } };
const errorKind = (f) => { try { console.log(f()); } catch (e) { console.log(e.name); } };
attempt(() => new Map([1])); attempt(() => new Map(["ab"])); attempt(() => new Map(5)); attempt(() => new Map({})); errorKind(() => Map());
//// the constructor closes the iterator on an error
const errorKind = (f) => { try { console.log(f()); } catch (e) { console.log(e.name); } };
function* g() { try { yield 1; } finally { console.log("closed"); } } errorKind(() => new Map(g()));
//// a copy is independent
const a = new Map([[1, 1]]), b = new Map(a); b.set(2, 2); a.delete(1); console.log(a, b);
//// forEach
const attempt = (f) => { try { console.log(f()); } catch (e) { console.log(e.name, e.message); } };
const m = new Map([["a", 1], ["b", 2]]); console.log(m.forEach(function (v, k, map) { console.log(this, v, k, map === m); }, "t")); attempt(() => m.forEach());
//// iterators
const m = new Map([["a", 1]]); console.log([...m.keys()], [...m.values()], [...m.entries()], m[Symbol.iterator] === m.entries, `${m.keys()}`); const it = m.entries(); console.log(it.next(), it.next());
//// console shows iterators without using them
const m = new Map([["a", 1], ["b", 2]]), it = m.keys(); it.next(); console.log(it, m.entries(), m.values(), it.next());
//// additions are visited
const m = new Map([[1, 1]]); for (const [k] of m) if (k < 100) m.set(k + 1, 0); console.log(m.size);
//// deletions are skipped
const m = new Map(Array.from({ length: 10 }, (_, i) => [i, i])), seen = []; for (const [k] of m) { seen.push(k); m.delete(k); m.delete(k + 1); } console.log(seen, m.size);
//// an iterator survives many rebuilds
const m = new Map(Array.from({ length: 12 }, (_, i) => [i, i])), it = m.keys(); for (let i = 0; i < 6; i++) it.next(); m.delete(2); m.delete(6); for (let i = 100; i < 400; i++) { m.set(i, i); m.delete(i - 1); } console.log([...it]);
//// an iterator survives clear
const m = new Map([[1, 1], [2, 2]]), it = m.keys(); it.next(); m.clear(); m.set(3, 3); m.clear(); m.set(4, 4).set(5, 5); console.log([...it]);
//// an iterator of an empty map sees later entries
const m = new Map(), it = m.values(); m.set(1, "a"); console.log(it.next(), it.next()); m.set(2, "b"); console.log(it.next());
//// clear within forEach
const m = new Map([[1, 1], [2, 2]]); m.forEach((_, k) => { console.log(k); if (k === 1) { m.clear(); m.set(9, 9); } });
//// a value changed ahead is seen
const m = new Map([["a", 1], ["b", 2]]); for (const [k, v] of m) { console.log(k, v); m.set("b", 20); }
//// moved to the end on the way
const m = new Map([["a", 0], ["b", 0]]), seen = []; for (const [k, n] of m) { seen.push(k); if (n < 20) { m.delete(k); m.set(k, n + 1); } } console.log(seen.join(""));
//// object keys across collections
const keys = Array.from({ length: 300 }, (_, i) => ({ i })), m = new Map(keys.map((k) => [k, k.i])); let hits = 0; for (let r = 0; r < 60; r++) { new Array(9000).fill(r); hits += keys.filter((k) => m.get(k) === k.i).length; m.delete(keys[r]); m.set(keys[r], r); } console.log(hits, m.size);
//// mixed keys across collections
const m = new Map(), objects = []; for (let i = 0; i < 200; i++) { objects.push([i]); m.set(`s${i}`, i).set(objects[i], i); new Array(3000).fill(0); m.delete(`s${i - 3}`); } console.log(m.size, objects.every((o, i) => m.get(o) === i), m.get("s199"));
//// many keys
const m = new Map(); for (let i = 0; i < 10000; i++) m.set(i * 1024, i); for (let i = 0; i < 10000; i += 3) m.delete(i * 1024); let sum = 0; for (const v of m.values()) sum += v; console.log(m.size, sum, m.get(1024 * 9998));
//// against a list of pairs
let s = 5; const next = (n) => (s = (s * 48271) % 2147483647) % n, m = new Map(); let list = [], wrong = 0; for (let i = 0; i < 3000; i++) { const k = [next(40), `${next(40)}`, next(40) / 4][next(3)], at = list.findIndex((e) => e[0] === k); if (next(3)) { m.set(k, i); if (at < 0) list.push([k, i]); else list[at][1] = i; } else if (m.delete(k)) list.splice(at, 1); if (!next(500)) { m.clear(); list = []; } if (m.size !== list.length) wrong++; } console.log(wrong, JSON.stringify([...m]) === JSON.stringify(list), m.size);
//// the oldest key, again and again
const m = new Map(); let sum = 0; for (let i = 0; i < 3000; i++) { m.set(i, i); if (m.size > 50) { const k = m.keys().next().value; sum += k; m.delete(k); } } console.log(sum, m.size);
//// a subclass
class Counter extends Map { get(k) { return super.get(k) ?? 0; } bump(k) { return this.set(k, this.get(k) + 1); } } const c = new Counter([["a", 5]]); c.bump("a").bump("b"); console.log(c, c instanceof Map, c.get("z"));
//// the constructor calls a subclass's set
class Loud extends Map { set(k, v) { console.log(k, v); return super.set(k, v * 2); } } console.log(new Loud([[1, 2]]).get(1));
//// the wrong receiver
const errorKind = (f) => { try { console.log(f()); } catch (e) { console.log(e.name); } };
for (const k of ["get", "set", "has", "delete", "clear", "keys", "forEach"]) errorKind(() => Map.prototype[k].call(new Set(), () => {})); errorKind(() => Map.prototype.size); errorKind(() => Object.create(new Map()).size); errorKind(() => Map.prototype.get.call(undefined)); errorKind(() => new Map().keys().next.call(new Set().keys()));
//// properties are not entries
const errorKind = (f) => { try { console.log(f()); } catch (e) { console.log(e.name); } };
const m = new Map(); m["a"] = 1; console.log(m.size, m.has("a"), m, JSON.stringify(new Map([[1, 2]]))); errorKind(() => m.size = 1);
//// names and lengths
console.log(Map.name, Map.length, Map, Map[Symbol.species] === Map, Object.getOwnPropertyNames(Map.prototype).sort().map((k) => k + (Object.getOwnPropertyDescriptor(Map.prototype, k).value?.length ?? "")).join());
