//// slice
for (const args of [[], [1], [1, 3], [-2], [-3, -1], [3, 1], [9], [-9, 9], [undefined, 2], [null, null], ["1", "3"], [1.9, 3.9], [NaN, Infinity]]) console.log([0, 1, 2, 3].slice(...args));
//// slice is shallow and keeps holes
const o = {}, a = [o, , 2, ,], b = a.slice(); b[2] = 9; console.log(b[0] === o, a, b);
//// slice of an array-like
console.log([].slice.call({ 1: "b", length: 3 }), [].slice.call("abc", 1), [].slice.call({ length: 2 ** 40, [2 ** 40 - 1]: "z" }, -1));
//// slice of a frozen array is free
const b = Object.freeze([1, 2]).slice(); b.push(3); console.log(b, Object.isFrozen(b));
//// concat
console.log([1].concat(), [1].concat(2, [3, [4]], "ab", null, undefined), [].concat([], []), [1, ,].concat([, 2], [,]));
//// concat with itself
const a = [1, 2]; console.log(a.concat(a, a), a);
//// concat and isConcatSpreadable
const a = Object.assign([1], { [Symbol.isConcatSpreadable]: false }); console.log([0].concat(a).length, [0].concat({ 0: "a", 2: "c", length: 3, [Symbol.isConcatSpreadable]: true }), [].concat({ length: 1, 0: 1 }), [].concat(new Uint8Array(1)));
//// concat on a primitive
console.log([].concat.call(1, 2), [].concat.call("ab"));
//// flat
const a = [1, [2, [3, [4, [5]]]], , [, 6]]; console.log(a.flat(), a.flat(2), a.flat(Infinity), a.flat(0).length, a.flat(-1).length, a.flat("2").length, a.flat(null).length);
//// flat of a cycle
const errorKind = (f) => { try { console.log(f()); } catch (e) { console.log(e.name); } };
const a = [1]; a.push(a); console.log(a.flat(3).length); errorKind(() => a.flat(Infinity));
//// flatMap
console.log([1, 2].flatMap((x) => [x, [x]]), [1, 2, 3].flatMap((x) => (x % 2 ? [] : x)), ["a b", "c"].flatMap((s) => s.split(" ")), [1].flatMap(() => "ab"));
//// toReversed
const a = [1, , 3]; console.log(a.toReversed(), a, [].toReversed.call({ length: 2, 0: "a" }));
//// toSorted
const attempt = (f) => { try { console.log(f()); } catch (e) { console.log(e.name, e.message); } };
const a = [3, , 1, undefined, 2]; console.log(a.toSorted(), a, [1, 10, 2].toSorted((x, y) => y - x)); attempt(() => [].toSorted(null));
//// toSpliced
const a = [0, 1, , 3]; for (const args of [[], [1], [1, 1], [1, 0, "x", "y"], [-1, 5, "z"], [undefined]]) console.log(a.toSpliced(...args)); console.log(a);
//// with
const attempt = (f) => { try { console.log(f()); } catch (e) { console.log(e.name, e.message); } };
const a = [1, , 3]; console.log(a.with(0, 9), a.with(-1, 9), a.with("1", 9), a.with(), a); attempt(() => a.with(3, 0)); attempt(() => a.with(-4, 0));
//// copies too long to make
const errorKind = (f) => { try { console.log(f()); } catch (e) { console.log(e.name); } };
for (const k of ["toReversed", "toSpliced", "with"]) errorKind(() => [][k].call({ length: 2 ** 32 + 5 }, 0, 0));
