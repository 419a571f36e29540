//// by strings by default
console.log([10, 9, 1, -1, -2, 2.5, 100].sort(), ["b", "a", "B", "", "ab", "é", "z"].sort(), [true, null, "m", 0, [1], {}].sort());
//// by UTF-16 units
console.log(["\uffff", "😀", "a"].sort().map((s) => s.charCodeAt(0)));
//// with a comparer
const a = [5, 1, 4, 1.5, -3]; console.log(a.sort((x, y) => x - y) === a, a, a.sort((x, y) => y - x));
//// undefined and holes go last, uncompared
console.log([3, undefined, , 1, undefined, ,].sort((a, b) => { if (a === undefined || b === undefined) throw 1; return a - b; }), ["z", undefined, "a"].sort());
//// a comparer that is not a function
const attempt = (f) => { try { console.log(f()); } catch (e) { console.log(e.name, e.message); } };
for (const c of [null, 1, "x", {}]) attempt(() => [].sort(c)); console.log([2, 1].sort(undefined));
//// results that are not numbers
console.log([3, 1, 2].sort((a, b) => `${a - b}`), [3, 1, 2].sort((a, b) => ({ valueOf: () => a - b })), [3, 1, 2].sort(() => NaN), [3, 1, 2].sort(() => {}), [3, 1, 2].sort((a, b) => (a - b) / 100));
//// comparers that contradict themselves
const make = () => [5, 3, 9, 1, 3, 7, 2, 8]; console.log(make().sort((a, b) => a > b), make().sort(() => -1), make().sort(() => 1), make().sort((a, b) => (a > b ? 1 : -1)), make().sort((a, b) => (a < b ? 1 : 0)));
//// the comparisons of a short array
const seen = []; [4, 2, 7, 1, 9, 3, 3].sort((a, b) => { seen.push(`${a}:${b}`); return a - b; }); console.log(seen.join(" "));
//// a seeded shuffle
let s = 1; console.log(Array.from({ length: 20 }, (_, i) => i).sort(() => ((s = (s * 48271) % 2147483647) % 100) - 50).join());
//// stable at every size
for (const n of [0, 1, 2, 3, 31, 63, 64, 65, 127, 128, 129, 1000]) { const a = Array.from({ length: n }, (_, i) => ({ key: (i * 7919) % 5, i })).sort((x, y) => x.key - y.key); console.log(n, a.every((v, i) => !i || a[i - 1].key < v.key || (a[i - 1].key === v.key && a[i - 1].i < v.i))); }
//// sorted, reversed and equal input
for (const f of [(i) => i, (i) => -i, () => 1, (i) => i % 2, (i) => Math.abs(i - 150)]) console.log(Array.from({ length: 300 }, (_, i) => f(i)).sort((a, b) => a - b).reduce((h, x) => (h * 31 + x) | 0, 0));
//// many random numbers
let s = 7; const a = Array.from({ length: 5000 }, () => (s = (s * 48271) % 2147483647) / 1000).sort((x, y) => x - y); console.log(a[0], a[2500], a[4999]);
//// a throw leaves the array as it was
const errorKind = (f) => { try { console.log(f()); } catch (e) { console.log(e.name); } };
const a = [3, 2, 1, 5]; let n = 0; errorKind(() => a.sort((x, y) => { if (++n > 2) throw new Error(); return x - y; })); console.log(a);
//// a comparer that changes the array
const a = [3, 2, 1]; a.sort((x, y) => { a.length = 0; return x - y; }); console.log(a); const b = [2, 1]; b.sort((x, y) => { b.push(0); return x - y; }); console.log(b);
//// an array-like
console.log([].sort.call({ 0: "c", 1: "a", 3: "b", length: 4 }));
//// by several keys
console.log([["b", 2], ["a", 2], ["c", 1]].sort((x, y) => x[1] - y[1] || x[0].localeCompare(y[0])));
//// symbols cannot be compared by default
const errorKind = (f) => { try { console.log(f()); } catch (e) { console.log(e.name); } };
errorKind(() => [Symbol(), Symbol()].sort()); console.log([Symbol("one")].sort());
//// a sort inside a comparer
console.log([[3, 1], [2, 0], [9, 5]].sort((a, b) => b.toSorted()[0] - a.toSorted()[0]));
