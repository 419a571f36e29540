//// push
const a = []; console.log(a.push(), a.push(1), a.push(undefined), a.push(2, 3), a.push([4]), a);
//// push after holes
const a = new Array(2); console.log(a.push(1), a); const b = [1]; b.length = 4; console.log(b.push(2), b);
//// push many
const a = []; for (let i = 0; i < 3000; i++) a.push(i, -i); a.push(...a.slice(0, 100)); console.log(a.length, a[5999], a.at(-1));
//// push on an array-like
const o = { length: "1" }; console.log(Array.prototype.push.call(o, "a", "b"), o); const e = {}; console.log([].push.call(e), e);
//// push past the largest length
const errorKind = (f) => { try { console.log(f()); } catch (e) { console.log(e.name); } };
const o = { length: 2 ** 53 - 1 }; errorKind(() => [].push.call(o, 1)); console.log([].push.call(o)); const p = { length: 2 ** 32 }; [].push.call(p, "x"); console.log(p);
//// pop
const a = [1, , 3]; console.log(a.pop(), a.pop(), a.pop(), a.pop(), a.length);
//// pop on an array-like
const o = { 0: "a", 1: "b", length: 2 }; console.log([].pop.call(o), o); const e = {}; console.log([].pop.call(e), e);
//// what was popped does not come back
const a = [1, 2, 3]; a.pop(); a.shift(); a.length = 3; console.log(a);
//// shift
const a = [1, , 3, 4]; console.log(a.shift(), a, a.shift(), a, [].shift());
//// shift on an array-like
const o = { 0: "a", 2: "c", length: 3 }; console.log([].shift.call(o), o);
//// unshift
const a = [3, , 5]; console.log(a.unshift(), a.unshift(1, 2), a, [].unshift(undefined));
//// unshift on an array-like
const o = { 0: "a", 2: "c", length: 3 }; console.log([].unshift.call(o, "x"), o);
//// a queue
const q = [0]; let sum = 0; while (q.length) { const n = q.shift(); sum += n; if (n < 500) q.push(2 * n + 1, 2 * n + 2); } console.log(sum);
//// splice by the number of arguments
for (const args of [[], [1], [1, undefined], [undefined], [undefined, 1], [1, 1], [1, 0, "x"], [1, 2, "x", "y", "z"], [1, null, "x"]]) { const a = [0, 1, 2, 3]; console.log(a.splice(...args), a); }
//// splice with positions out of range
for (const args of [[-1, 1], [-9, 2], [9, 1, "x"], [1, -1], [1, 99], [NaN, NaN], [1.9, 1.9], ["1", "2"], [-Infinity, Infinity]]) { const a = [0, 1, 2, 3]; console.log(a.splice(...args), a); }
//// splice keeps holes
const a = [0, , 2, , 4]; console.log(a.splice(1, 2, "x"), a);
//// splice on an array-like
const o = { 0: "a", 1: "b", 3: "d", length: 4 }; console.log([].splice.call(o, 0, 2, "x"), o); console.log([].splice.call(o, 1, 0, 1, 2), o);
//// splice when an argument shortens the array
const a = [0, 1, 2, 3]; console.log(a.splice({ valueOf() { a.length = 2; return 1; } }, 2, "x"), a);
//// fill
for (const args of [[9], [9, 1], [9, 1, 3], [9, -2], [9, 3, 1], [9, NaN, NaN], [9, undefined, undefined], [9, null, null], []]) console.log([0, 1, 2, 3].fill(...args));
//// fill shares one object
const a = Array(2).fill([]); a[0].push(1); console.log(a);
//// fill on an array-like
console.log([].fill.call({ length: 2 }, 1));
//// copyWithin
for (const args of [[0, 3], [1, 0], [0, 3, 4], [-2, -3, -1], [2, 0, 99], [9, 0], [0, 4, 2], []]) console.log([1, 2, 3, 4, 5].copyWithin(...args));
//// copyWithin copies holes
console.log([1, , 3, 4].copyWithin(2, 0), [].copyWithin.call({ length: 3, 2: "c" }, 0, 1));
//// reverse
const a = [1, 2, 3]; console.log(a.reverse() === a, a, [].reverse(), [1, 2].reverse(), [1, , 3, ,].reverse());
//// reverse on an array-like
console.log([].reverse.call({ 0: "a", 1: "b", length: 4 }), [].reverse.call({ 2: "c", length: 3 }));
//// a frozen array refuses every change
const errorKind = (f) => { try { console.log(f()); } catch (e) { console.log(e.name); } };
const a = Object.freeze([2, 1]); errorKind(() => a.push(1)); errorKind(() => a.pop()); errorKind(() => a.shift()); errorKind(() => a.unshift(1)); errorKind(() => a.splice(0, 1)); errorKind(() => a.fill(0)); errorKind(() => a.reverse()); errorKind(() => a.sort()); errorKind(() => a.copyWithin(0, 1)); errorKind(() => a.length = 0); errorKind(() => a[0] = 1); console.log(a);
//// the messages of a frozen array
const attempt = (f) => { try { console.log(f()); } catch (e) { console.log(e.name, e.message); } };
const a = Object.freeze([2, 1]); attempt(() => a.push(1)); attempt(() => a.pop()); attempt(() => a[0] = 1); attempt(() => a.sort());
//// an empty frozen array
const errorKind = (f) => { try { console.log(f()); } catch (e) { console.log(e.name); } };
const a = Object.freeze([]); errorKind(() => a.pop()); errorKind(() => a.shift()); errorKind(() => a.push()); errorKind(() => a.sort()); errorKind(() => a.reverse());
//// a sealed array may be reordered
const errorKind = (f) => { try { console.log(f()); } catch (e) { console.log(e.name); } };
const a = Object.seal([2, 1, 3]); errorKind(() => a.sort()); errorKind(() => a.reverse()); errorKind(() => a.fill(0, 2)); errorKind(() => a.push(1)); errorKind(() => a.pop()); console.log(a);
//// an array that is not extensible may shrink
const errorKind = (f) => { try { console.log(f()); } catch (e) { console.log(e.name); } };
const a = Object.preventExtensions([1, 2, 3]); errorKind(() => a.push(4)); errorKind(() => a.pop()); errorKind(() => a.shift()); errorKind(() => a.unshift(0)); console.log(a);
//// a length that is not writable
const errorKind = (f) => { try { console.log(f()); } catch (e) { console.log(e.name); } };
const a = Object.defineProperty([1, 2], "length", { writable: false }); errorKind(() => a.push(3)); errorKind(() => a[5] = 1); a[0] = 9; console.log(a, a.length); errorKind(() => a.pop()); console.log(a.length);
//// an element with a setter
const a = [1, 2]; Object.defineProperty(a, 0, { get: () => 7, set: (v) => console.log("set", v), configurable: true }); a.fill(3); a.reverse(); console.log(a[0], a[1]);
//// a string cannot be changed
const errorKind = (f) => { try { console.log(f()); } catch (e) { console.log(e.name); } };
errorKind(() => [].push.call("ab", 1)); errorKind(() => [].reverse.call("ab")); errorKind(() => [].pop.call("ab"));
//// null and undefined as this
const errorKind = (f) => { try { console.log(f()); } catch (e) { console.log(e.name); } };
for (const k of ["push", "pop", "shift", "slice", "map", "join", "sort", "indexOf", "keys", "concat", "at", "flat"]) { errorKind(() => [][k].call(null)); errorKind(() => [][k].call(undefined)); }
//// an array with other properties
const a = Object.assign([3, 1, 2], { tag: "t" }); a.push(0); a.sort(); a.shift(); console.log(a, a.slice(), a.concat(a));
//// a sparse array
const a = []; a[50000] = "z"; a[2] = "c"; console.log(a.pop(), a.length); a.length = 4; a.push("e"); a.unshift("0"); console.log(a);
