//// at
const a = [1, 2, 3]; console.log([0, 2, 3, -1, -3, -4, 1.9, -0.5, "1", NaN, undefined, Infinity].map((i) => a.at(i)));
//// indexOf
const a = [1, "1", 1, null, undefined, 2.5, true]; console.log(a.indexOf(1), a.indexOf("1"), a.indexOf(1, 1), a.indexOf(null), a.indexOf(), a.indexOf(2.5), a.indexOf(true), a.indexOf(7), a.indexOf(1, -5), a.indexOf(1, 99), a.indexOf(1, -99));
//// NaN, zeros and holes
console.log([NaN].indexOf(NaN), [NaN].includes(NaN), [NaN].lastIndexOf(NaN), [-0].indexOf(0), [0].indexOf(-0), [1, -0].includes(0), [,].indexOf(undefined), [,].includes(undefined), [, NaN].includes(NaN), [, 1].includes(NaN));
//// strings and large numbers are found by value
let s = ""; for (const c of "a long string built piece by piece") s += c; console.log(["x", s].indexOf("a long string built piece by piece"), [1, 2 ** 31, 2 ** 40].indexOf(2 ** 20 * 2 ** 20), [0.1 + 0.2].includes(0.3), ["é"].includes("\u00e9"));
//// objects are found by identity
const o = {}, s = Symbol("s"); console.log([{}, o].indexOf(o), [[]].includes([]), [Symbol("s"), s].indexOf(s), [new Number(1)].includes(1));
//// lastIndexOf
const a = [1, 2, 1, 2]; console.log(a.lastIndexOf(1), a.lastIndexOf(2, 2), a.lastIndexOf(2, -2), a.lastIndexOf(1, -9), a.lastIndexOf(2, 99), a.lastIndexOf(2, undefined), a.lastIndexOf(1, null), [, undefined, ,].lastIndexOf(undefined), [].lastIndexOf());
//// an empty array does not convert the position
const from = { valueOf() { console.log("converted"); return 0; } }; console.log([].indexOf(1, from), [].includes(1, from), [].lastIndexOf(1, from), [1].includes(1, from));
//// a position that shortens the array
const a = [1, 2, 3]; console.log(a.includes(undefined, { valueOf() { a.length = 1; return 0; } }));
//// searching array-likes
const o = { 0: "a", 2: "a", length: 3 }; console.log([].indexOf.call(o, "a", 1), [].includes.call(o, undefined), [].lastIndexOf.call("abca", "a"), [].at.call(o, -1));
//// join
console.log([1, 2].join(), [1, 2].join(""), [1, 2].join(undefined), [1, 2].join(null), [1, 2].join(0), [].join(), ["é", "😀"].join("→"));
//// join of every kind of value
const attempt = (f) => { try { console.log(f()); } catch (e) { console.log(e.name, e.message); } };
console.log([null, undefined, , true, -0, 1.5, 1e21, NaN, [1, [2]], {}, { toString: () => "t" }].join("|")); attempt(() => [Symbol()].join());
//// join as repetition
console.log(new Array(4).join("ab"), Array(3).join(), Array(1).join("x"), Array(2000).join("-").length);
//// join of a cycle
const a = [1]; a.push([2, a], 3); console.log(a.join("-"), `${a}`);
//// join recovers from a throw
const attempt = (f) => { try { console.log(f()); } catch (e) { console.log(e.name, e.message); } };
let fail = true; const a = [1, { toString() { if (fail) throw new Error("no"); return "ok"; } }]; attempt(() => a.join()); fail = false; console.log(a.join());
//// the same array twice is no cycle
const row = [1, 2]; console.log([row, row].join(";"));
//// toString uses join
const a = [1, 2]; console.log(a.toString(), a + "", [] + [], [[]] == 0); a.join = () => "mine"; console.log(`${a}`); a.join = 1; console.log(`${a}`, [].toString.call({}));
//// toLocaleString
console.log([1, "a", null, { toLocaleString: () => "L" }].toLocaleString());
//// keys, values and entries
const a = ["a", , "c"]; console.log([...a.keys()], [...a.values()], [...a.entries()], a[Symbol.iterator] === a.values);
//// an iterator by hand
const it = [1][Symbol.iterator](); console.log(it.next(), it.next(), it.next(), it[Symbol.iterator]() === it, `${it}`, Object.keys(it));
//// an iterator follows growth, until it has ended
const a = [1], it = a.values(); it.next(); a.push(2); console.log(it.next(), it.next()); a.push(3); console.log(it.next());
//// an iterator goes on after a break
const it = [1, 2, 3].values(); for (const x of it) break; const [second] = it; console.log(second, [...it]);
//// iterators of array-likes
console.log([...[].entries.call({ length: 1, 0: "a" })], [...[].values.call("ab")], [...Array(3).keys()]);
//// next on something else
const errorKind = (f) => { try { console.log(f()); } catch (e) { console.log(e.name); } };
errorKind(() => [].values().next.call({})); errorKind(() => [].values().next.call(new Set().values())); errorKind(() => [].values().next.call(undefined));
//// all iterators share a prototype
const up = (it) => Object.getPrototypeOf(Object.getPrototypeOf(it)); console.log(up([].keys()) === up(new Map().keys()), up([].keys()) === up(""[Symbol.iterator]()), Object.getOwnPropertyNames(Object.getPrototypeOf([].keys())));
//// entries with destructuring
for (const [i, [k, v]] of Object.entries({ a: 1, b: 2 }).entries()) console.log(i, k, v);
