//// the arguments of each callback
for (const k of ["forEach", "map", "filter", "every", "some", "find", "findIndex", "findLast", "findLastIndex", "flatMap"]) ["a"][k](function (...args) { console.log(k, this, args); }, "self");
//// this is undefined by default
[1].forEach(function () { console.log(this); }); [1, 2].reduce(function (...args) { console.log(this, args); });
//// a callback that is not a function
const attempt = (f) => { try { console.log(f()); } catch (e) { console.log(e.name, e.message); } };
for (const k of ["forEach", "map", "filter", "every", "some", "find", "findIndex", "findLast", "reduce", "reduceRight", "flatMap"]) attempt(() => [][k]()); attempt(() => [].map(1)); attempt(() => [].map({})); attempt(() => [].map(null));
//// which methods skip holes
for (const k of ["forEach", "map", "filter", "some", "find", "findIndex", "findLast", "findLastIndex", "flatMap"]) { const seen = []; [1, , undefined][k]((_, i) => { seen.push(i); }); console.log(k, seen); }
//// map keeps holes
console.log([1, , 3, ,].map((x) => x * 2), new Array(3).map(() => 1));
//// map of parseInt
console.log(["1", "2", "3"].map(parseInt), ["1", "2.5", ""].map(Number), [0, 1, "", "a"].map(Boolean), [1, null].map(String));
//// map of a long array
const a = Array.from({ length: 4000 }, (_, i) => i).map((x) => x / 2); console.log(a.length, a[3999], a.filter(Number.isInteger).length);
//// filter
console.log([1, 2, 3, 4].filter((x) => x % 2), [0, "", null, NaN, "a", undefined].filter(Boolean), [undefined, ,].filter(() => true));
//// filter keeps the value it tested
const a = [1, 2]; console.log(a.filter((_, i) => { a[i] = 9; return true; }));
//// every and some stop early
const seen = []; console.log([1, 2, 3].every((x) => seen.push(x) < 2), [4, 5, 6].some((x) => seen.push(x) > 3), seen, [].every(() => false), [].some(() => true), [, ,].every(() => false));
//// the find family
const a = [1, 8, 3, 10, 5], big = (x) => x > 6, none = () => false; console.log(a.find(big), a.findIndex(big), a.findLast(big), a.findLastIndex(big), a.find(none), a.findIndex(none), a.findLast(none), a.findLastIndex(none), [].findLastIndex(big));
//// elements added on the way are not visited
const a = [1, 2]; a.forEach((x) => a.push(x)); console.log(a, a.map((x) => a.push(x)));
//// elements removed on the way are skipped
const a = [1, 2, 3, 4]; a.forEach((x) => { console.log(x); a.shift(); }); const b = [1, 2, 3]; console.log(b.map((x) => { b.length = 1; return x; }));
//// elements changed on the way are seen
const a = [1, 2, 3]; a.forEach((x, i) => { if (i < 2) a[i + 1] += x; }); console.log(a);
//// find goes on past a shortened end
const a = [1, 2, 3]; a.find((x) => { console.log(x); a.length = 0; });
//// reduce
console.log([1, 2, 3].reduce((a, b) => a + b), [1, 2, 3].reduce((a, b) => a + b, ""), [5].reduce(() => 0), [].reduce(() => 0, 7), [1].reduce((a, b) => [a, b], undefined));
//// reduceRight
console.log(["a", "b", "c"].reduceRight((a, b, i) => a + b + i), [[1], [2]].reduceRight((a, b) => a.concat(b), []));
//// reduce of nothing
const attempt = (f) => { try { console.log(f()); } catch (e) { console.log(e.name, e.message); } };
attempt(() => [].reduce(() => 0)); attempt(() => [, ,].reduce(() => 0)); attempt(() => [].reduceRight(() => 0)); attempt(() => [].reduce(() => 0, undefined));
//// reduce skips holes
console.log([, 1, , 2, ,].reduce((a, b, i) => `${a}+${b}@${i}`), [, 1, , 2, ,].reduceRight((a, b, i) => `${a}+${b}@${i}`));
//// on strings
console.log([].map.call("abc", (c) => c + c), [].filter.call("a1b2", (c) => c > "9"), [].reduceRight.call("abc", (a, b) => a + b)); [].forEach.call("x", (_, __, o) => console.log(typeof o));
//// on array-likes
const o = { 0: 1, 2: 3, 3: 4, length: 3.7 }; console.log([].map.call(o, (x) => x * 2), [].every.call(o, (x) => x < 4), [].findLast.call(o, () => true), [].map.call(5, (x) => x));
//// on arguments
(function () { console.log([].slice.call(arguments, 1), [].map.call(arguments, (x) => x + 1), Array.from(arguments)); })(1, 2, 3);
//// the length is read once, before the callback is checked
const errorKind = (f) => { try { console.log(f()); } catch (e) { console.log(e.name); } };
const o = { get length() { console.log("length"); return 2; }, 0: 1, 1: 2 }; [].forEach.call(o, (x) => console.log(x)); errorKind(() => [].map.call(o, null));
//// inherited elements are visited
const o = Object.create({ 1: "up" }); o.length = 2; console.log([].map.call(o, (x) => x)); const a = Object.setPrototypeOf([0, , 2], Object.assign(Object.create(Array.prototype), { 1: "up" })); console.log(a.indexOf("up"), a.includes("up"), a.join(), a.slice()[1], a.filter(() => true).length);
//// a throw passes through
const attempt = (f) => { try { console.log(f()); } catch (e) { console.log(e.name, e.message); } };
attempt(() => [1, 2].map((x) => { if (x > 1) throw new RangeError("two"); return x; }));
//// nested callbacks
console.log([1, 2, 3].map((a) => [1, 2, 3].filter((b) => b <= a).reduce((s, b) => s + a * b, 0)));
//// deep recursion through callbacks
const depth = (n) => (n ? [n].map((x) => depth(x - 1) + 1)[0] : 0); console.log(depth(500));
//// async callbacks
const out = []; [3, 1].forEach(async (x) => { await 0; out.push(x); }); Promise.all([1, 2].map(async (x) => x * 2)).then((r) => console.log(r, out));
