//// add, has, delete and size
const s = new Set(); console.log(s.add(1) === s, s.add(1).size, s.has(1), s.has("1"), s.delete(1), s.delete(1), s.add().has(undefined));
//// duplicates keep their first place
console.log([...new Set([3, 1, 3, NaN, -0, 0, NaN, "3", 1])], new Set("mississippi"), new Set([{}, {}]).size);
//// iterators
const s = new Set("ab"); console.log([...s.entries()], [...s.keys()], s.keys === s.values, s[Symbol.iterator] === s.values, s.keys.name, s.values(), s.entries());
//// forEach
const s = new Set(["a"]); s.forEach(function (...args) { console.log(this, args); }, 1);
//// the constructor refuses
const attempt = (f) => { try { console.log(f()); } catch (e) { console.log(e.name, e.message); } };
const errorKind = (f) => { try { console.log(f()); } catch (e) { console.log(e.name); } };
attempt(() => new Set(1)); attempt(() => new Set({})); errorKind(() => Set()); console.log(new Set(null), new Set(undefined));
//// as a work list
const s = new Set([1]); for (const n of s) for (const m of [n * 2, n * 3]) if (m < 200) s.add(m); console.log([...s].join());
//// emptied on the way
const s = new Set(Array.from({ length: 40 }, (_, i) => i)); let n = 0; s.forEach((x) => { n++; s.delete(x); }); console.log(n, s.size, [...s.add(1)]);
//// two iterators at once
const s = new Set([1, 2, 3]), pairs = []; for (const a of s) for (const b of s) if (a < b) pairs.push(`${a}${b}`); console.log(pairs);
//// union, intersection and difference
const a = new Set([1, 2, 3]), b = new Set([2, 3, 4]); console.log(new Set([...a, ...b]), new Set([...a].filter((x) => b.has(x))), new Set([...a].filter((x) => !b.has(x))));
//// a subclass
class Tags extends Set { add(t) { return super.add(t.toLowerCase()); } } console.log(new Tags(["A", "a", "B"]));
//// a set that holds itself
const s = new Set(); s.add(s); console.log(s, s.has(s));
//// names and lengths
console.log(Set.name, Set.length, ["add", "has", "delete", "clear", "forEach", "entries", "values"].map((k) => Set.prototype[k].length), Object.getOwnPropertyDescriptor(Set.prototype, "size").get.name);
