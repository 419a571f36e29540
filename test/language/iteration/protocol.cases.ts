//// next is read once
let n = 0; const it = { get next() { console.log("get"); return () => ({ done: ++n > 2, value: n }); } }; console.log([...{ [Symbol.iterator]: () => it }]);
//// done is read before value, and value not at the end
let n = 0; for (const v of { [Symbol.iterator]: () => ({ next: () => ({ get done() { console.log("done"); return n++; }, get value() { console.log("value"); } }) }) });
//// no closing after next throws
try { for (const v of { [Symbol.iterator]: () => ({ next() { throw "next"; }, return() { console.log("never"); } }) }); } catch (e) { console.log(e); }
//// the body's error wins over return's
try { for (const v of { [Symbol.iterator]: () => ({ next: () => ({}), return() { throw "return"; } }) }) throw "body"; } catch (e) { console.log(e); }
//// return must give an object on break
try { for (const v of { [Symbol.iterator]: () => ({ next: () => ({}), return: () => 1 }) }) break; } catch (e) { console.log(e.name); }
//// a result must be an object
try { [...{ [Symbol.iterator]: () => ({ next: () => 3 }) }]; } catch (e) { console.log(e.name, e.message); }
//// an iterator must be an object
try { for (const v of { [Symbol.iterator]: () => 1 }); } catch (e) { console.log(e.name, e.message); }
//// what is not iterable
for (const v of [undefined, null, 1, {}, true, () => 0]) try { [...v]; } catch (e) { console.log(e.name, e.message.includes("not iterable")); }
//// a rest element drains the iterator
const [a, ...rest] = new Set([1, 2, 3]); const [, , ...none] = "x"; console.log(a, rest, none);
//// for-in follows the prototype chain
const o = Object.create({ a: 1, b: 2, 1: 0 }); o.b = 3; o[2] = 0; o.z = 0; for (const k in o) console.log(k);
//// a hidden property shadows in for-in
const o = Object.create({ a: 1, b: 1 }, { a: { value: 2 } }); for (const k in o) console.log(k);
//// for-in skips what is deleted and what is added
const o = { a: 1, b: 2, c: 3 }; for (const k in o) { console.log(k); delete o.b; o.d = 4; }
//// for-in over primitives
for (const v of ["ab", 1, null, undefined, true, [, 5], new Uint8Array(1)]) { const keys = []; for (const k in v) keys.push(k); console.log(keys); }
//// spread copies own enumerable properties
const s = Symbol("s"); console.log({ ...Object.create({ no: 1 }, { hidden: { value: 1 }, a: { get: () => 2, enumerable: true }, [s]: { value: 3, enumerable: true } }) });
//// spread of primitives
console.log({ ..."ab", ...1, ...null, ...undefined, ...[, , 7] });
//// spread sees a getter's deletions
const o = { get a() { delete o.b; return 1; }, b: 2, c: 3 }; console.log({ ...o });
//// rest leaves out numbers and symbols
const s = Symbol(); const { 0: a, [s]: b, [1 + 1]: c, ...rest } = { 0: 1, 1: 2, 2: 3, [s]: 4 }; console.log(rest);
//// spread does not set a prototype
console.log(Object.keys({ ...JSON.parse('{"__proto__":1}') }));
//// arguments
(function () { console.log(arguments, [...arguments], Array.isArray(arguments), String(arguments), Object.keys(arguments)); })(1, "a");
