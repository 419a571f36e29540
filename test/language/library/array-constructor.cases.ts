//// no argument, one, and several
console.log(Array(), new Array(), Array(3), new Array(2, 3), Array("3"), Array(undefined), Array(null), Array(0));
//// invalid lengths
const attempt = (f) => { try { console.log(f()); } catch (e) { console.log(e.name, e.message); } };
for (const n of [-1, 1.5, NaN, Infinity, 2 ** 32]) attempt(() => new Array(n)); attempt(() => new Array(-0));
//// a long empty array takes no room
const a = new Array(1e8); a[5] = 1; console.log(a.length, a[5], a[6], 6 in a);
//// a long array filled at once
const a = new Array(5000).fill(7); a[4999]++; console.log(a.length, a.reduce((x, y) => x + y));
//// a long array filled backwards
const a = new Array(3000); for (let i = 2999; i >= 0; i--) a[i] = i; console.log(a[0], a[2999], a.indexOf(1500), a.slice(10, 13), a.push(1), a.pop());
//// a long array filled in part
const a = new Array(2000).fill(1, 5, 8); console.log(a.length, Object.keys(a), a.fill(2, 1998).slice(-3));
//// isArray
console.log([[], new Array(1), Array.prototype, { length: 0 }, "a", null, new Uint8Array(1), Object.create([])].map(Array.isArray), Array.isArray());
//// of
console.log(Array.of(), Array.of(3), Array.of(1, undefined, 2));
//// of with another constructor
function C(n) { this.n = n; } console.log(Array.of.call(C, "a", "b"), Array.of.call(undefined, 1), Array.of.call(() => 1, 2));
//// from iterables
console.log(Array.from("a😀b"), Array.from(new Set([1, 1, 2])), Array.from(new Map([[1, 2]])), Array.from([1, , 3]), Array.from((function* () { yield 1; yield 2; })()));
//// from array-likes
console.log(Array.from({ length: 2 }), Array.from({ length: "2", 0: "a", 1: "b", 2: "c" }), Array.from({}), Array.from(5), Array.from({ length: -1 }));
//// from with a mapper and its this
console.log(Array.from({ length: 3 }, (_, i) => i * i), Array.from("ab", function (c, i, ...rest) { return this.p + c + i + rest.length; }, { p: "-" }));
//// from refuses
const attempt = (f) => { try { console.log(f()); } catch (e) { console.log(e.name, e.message); } };
const errorKind = (f) => { try { console.log(f()); } catch (e) { console.log(e.name); } };
errorKind(() => Array.from(null)); errorKind(() => Array.from(undefined)); attempt(() => Array.from([], 5)); attempt(() => Array.from([], null)); errorKind(() => Array.from({ [Symbol.iterator]: 1 })); attempt(() => Array.from({ length: 2 ** 32 }));
//// from closes the iterator when the mapper throws
const attempt = (f) => { try { console.log(f()); } catch (e) { console.log(e.name, e.message); } };
function* g() { try { yield 1; yield 2; } finally { console.log("closed"); } } attempt(() => Array.from(g(), () => { throw new Error("stop"); }));
//// from sees an array grow
const a = [1, 2]; console.log(Array.from(a, (x) => { if (a.length < 4) a.push(x * 10); return x; }));
//// from asks for the iterator once
let n = 0; console.log(Array.from({ get [Symbol.iterator]() { n++; return () => [1, 2].values(); } }), n);
//// from honours an array's own iterator
const a = [1, 2]; a[Symbol.iterator] = function* () { yield 9; }; console.log(Array.from(a), [...a], new Set(a));
//// from with another constructor
function C(...a) { this.args = a; } console.log(Array.from.call(C, [7]), Array.from.call(C, { length: 1, 0: 8 }));
//// the constructor's own properties
console.log(Array.name, Array.length, Array.prototype.constructor === Array, Array[Symbol.species] === Array, Array.prototype.length, Object.getOwnPropertyDescriptor(Array, "prototype").writable);
//// names and lengths of the methods
for (const k of Object.getOwnPropertyNames(Array.prototype).sort()) if (k !== "length") console.log(k, Array.prototype[k].name, Array.prototype[k].length); console.log(Array.from.length, Array.of.length, Array.isArray.length);
//// methods are hidden and not constructors
const errorKind = (f) => { try { console.log(f()); } catch (e) { console.log(e.name); } };
console.log(Object.keys(Array.prototype), Object.keys(Array)); errorKind(() => new Array.prototype.map(() => 1)); console.log("prototype" in Array.from);
//// unscopables
console.log(Object.keys(Array.prototype[Symbol.unscopables]).sort().join());
//// a subclass keeps its kind
class Stack extends Array { peek() { return this.at(-1); } } const s = new Stack(); s.push(1, 2, 3); console.log(s.peek(), s.length, s instanceof Stack, Array.isArray(s), s);
//// a subclass with items or a length
class A extends Array {} console.log(new A(1, 2), new A(2).length, A.from([1]), A.of(5));
//// species in every method that makes an array
class A extends Array {} const a = A.of(1, [2], 3); console.log([a.map((x) => x), a.filter(() => true), a.slice(), a.concat(), a.flat(), a.flatMap((x) => x), a.splice(0, 1), a.toSorted(), a.toReversed(), a.with(0, 1), a.toSpliced()].map((r) => r.constructor.name).join());
//// species replaced
class A extends Array { static get [Symbol.species]() { return Array; } } class B extends Array { static get [Symbol.species]() { return null; } } console.log(A.of(1).map((x) => x), B.of(1).slice());
//// species that is not an array
const a = [1, 2, 3]; a.constructor = { [Symbol.species]: function (n) { this.asked = n; } }; console.log(a.map((x) => x * 2), a.filter((x) => x > 1), a.slice(1), a.concat(4));
//// species that is not a constructor
const attempt = (f) => { try { console.log(f()); } catch (e) { console.log(e.name, e.message); } };
const a = [1]; a.constructor = { [Symbol.species]: 1 }; attempt(() => a.map((x) => x)); a.constructor = 5; attempt(() => a.slice()); a.constructor = undefined; attempt(() => a.slice());
//// a subclass whose constructor takes items
class Row extends Array { constructor(...items) { super(...items); this.label = "row"; } } console.log(new Row(1, 2, 3).map((x) => x + 1), new Row(1, 2).filter((x) => x > 1));
//// a method added to the prototype
Array.prototype.sum = function () { return this.reduce((a, b) => a + b, 0); }; console.log([1, 2, 3].sum()); for (const k in [7]) console.log(k); delete Array.prototype.sum; console.log([].sum);
//// patched methods do not disturb the others
const { push } = Array.prototype; Array.prototype.push = () => { throw 1; }; const r = [[1, 2].concat([3]).filter((x) => x > 1), Array.from("ab"), Object.values({ a: 1 })]; Array.prototype.push = push; console.log(r);
//// length cuts and extends
const attempt = (f) => { try { console.log(f()); } catch (e) { console.log(e.name, e.message); } };
const a = [1, 2, 3]; a.length = 1; console.log(a); a.length = 3; console.log(a); a.length = "2"; console.log(a); attempt(() => a.length = -1); attempt(() => a.length = 1.5); a.length = { valueOf: () => 0 }; console.log(a);
