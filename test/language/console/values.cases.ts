//// primitives
console.log(1, -0, NaN, 1e21, "s", true, null, undefined, Symbol("s"), Symbol()); console.log(); console.log(""); console.log("", "");
//// primitives inside
console.log([-0, "s", null, undefined, Symbol("s"), -1.5]);
//// quotes
console.log(["a'b", `a'b"c`, "a'b\"c`d", "a'b\"c${", 'a"b', "\\"]);
//// escapes
console.log(["\n\t\r\b\f\v\0\x1b\x7f\x9f\xa0", "\ud800", "\udc00x", "😀é"]);
//// a long string is split at its lines
console.log({ text: "first line of the text\nsecond line of the text\nthird line of the text\nfourth line\n" }, ["a\nb"]);
//// a very long string is cut
console.dir("x".repeat(10003));
//// keys
console.log({ a: 1, "b-c": 2, 3: 3, "": 4, $d: 5, _e: 6, é: 7, "it's": 8, [Symbol("s\n")]: 9, ["__proto__"]: 0 });
//// empty things
console.log({}, [], new Map(), new Set(), new Uint8Array(), Object.create(null), new (class A {})(), [[]], [{}]);
//// depth
console.log({ a: { b: { c: { d: 1 }, e: [1], f: {}, g: new Map([[1, 2]]), h: new (class A { x = 1; })(), i: Object.assign(Object.create(null), { x: 1 }) } } });
//// nested arrays
console.log([1, [2, [3, [4, [5]]]]], [[[[]]]]);
//// the length of a line
for (let n = 58; n < 66; n++) console.log({ a: "x".repeat(n) }, { k: { a: "x".repeat(n) } });
//// numbers in columns
for (const n of [6, 7, 16, 17, 26, 27, 50, 100]) console.log(Array.from({ length: n }, (_, i) => i * i));
//// more than a hundred items
console.log(Array.from({ length: 101 }, (_, i) => i), new Array(3000).fill(0));
//// strings in columns
console.log("the quick brown fox jumps over the lazy dog again and again".split(" "));
//// one long item stops the columns
console.log([1, 2, 3, 4, 5, 6, "a considerably longer item than the others"]);
//// objects in columns
console.log(Array.from({ length: 12 }, (_, i) => ({ i })), Array.from({ length: 8 }, (_, i) => [i, i]));
//// columns inside an object
console.log({ a: { b: Array.from({ length: 30 }, (_, i) => i / 4) } });
//// wide characters in columns
console.log(["日本", "a", "😀", "e\u0301", "한", "bb", "ccc", "語語語", "d"]);
//// a matrix
console.log(Array.from({ length: 3 }, (_, r) => Array.from({ length: 8 }, (_, c) => r * c)));
//// holes
console.log([, 1], [1, , , 2], [1, , ,], new Array(5), new Array(1), [, , 1, , 2, , 3, , 4, , 5]);
//// a sparse array
const a = []; a[5] = 1; a[100000] = 2; console.log(a);
//// an array with properties
console.log(Object.assign([1, 2], { x: 3, [-1]: 4 }), Object.assign([], { x: 1 }), "ab".match(/(?<n>b)/), Object.assign([1, 2, 3, 4, 5, 6, 7], { x: 1 }));
//// subclasses of collections
class L extends Array {} class M extends Map { n = 1; } class S extends Set {} console.log(L.of(1), new L(), new M([[1, 2]]), new S());
//// classes
class A { x = 1; #hidden = 2; get y() { return 3; } } class B extends A {} console.log(new B(), A, B, class {}, class extends A { static s = 1; }, A.prototype, B.prototype);
//// functions
console.log(function f() {}, () => {}, async function g() {}, function* h() {}, async function* () {}, Math.max, Map, Error, (function f() {}).bind(null), { m() {} });
//// a function with properties
console.log(Object.assign(function f() {}, { a: 1 }), Object.setPrototypeOf(function g() {}, null));
//// old constructors
function P() { this.x = 1; } function Q() {} Q.prototype = { m() {} }; console.log(new P(), new Q(), Object.create({ a: 1 }), new (class {})());
//// no prototype
const bare = (o) => Object.setPrototypeOf(o, null); console.log(bare({ a: 1 }), bare([1]), Object.create(Object.create(null)));
//// tags
class A { get [Symbol.toStringTag]() { return "T"; } } console.log(new A(), { [Symbol.toStringTag]: "Own" }, Math, JSON, Object.create({ [Symbol.toStringTag]: "Up" }));
//// accessors
console.log({ get a() { throw 1; }, set b(v) {}, get c() { return 1; }, set c(v) {} }, Object.defineProperty([0], 0, { get() {}, enumerable: true }));
//// hidden properties stay hidden
console.log(Object.defineProperty({ a: 1 }, "b", { value: 2 }), { constructor: 1 }, { length: 0 });
//// cycles
const a = { n: 1 }; a.self = a; const b = [a]; b.push(b); const m = new Map(); m.set(m, m); function f() {} f.f = f; console.log(a, b, m, f);
//// two cycles
const a = {}, b = { a }; a.b = b; a.a = a; b.b = b; console.log(a);
//// sharing is no cycle
const s = { x: 1 }; console.log([s, s], { a: s, b: { s } });
//// maps and sets
console.log(new Map([["a", { b: 1 }], [{ k: 1 }, [2]]]), new Set(["a", [1], new Set([2])]));
//// long maps and sets
console.log(new Set(Array.from({ length: 103 }, (_, i) => i)), new Map(Array.from({ length: 9 }, (_, i) => ["key" + i, i])));
//// iterators
const m = new Map([[1, 2], [3, 4]]), it = m.keys(); it.next(); console.log(it, m.values(), m.entries(), new Set([1]).values(), new Set([1]).entries(), new Map().keys(), it.next());
console.log([].keys(), ""[Symbol.iterator](), (function* () {})(), "a".matchAll(/a/g));
//// weak collections
console.log(new WeakMap(), new WeakSet());
//// typed arrays
console.log(new Uint8Array([1, 2]), new Float32Array([0.1, -0]), new Int16Array(30), new Uint8Array(5000), Object.assign(new Int8Array(1), { x: 1 }));
//// buffers
console.log(new Uint8Array([1, 255]).buffer, new ArrayBuffer(0), new ArrayBuffer(101), new DataView(new ArrayBuffer(4), 1, 2));
//// boxed primitives
console.log(new Number(-0), new String("ab"), new Boolean(false), Object(Symbol("s")), Object.assign(new String("a"), { x: 1 }), new (class N extends Number {})(1));
//// dates and patterns
console.log(new Date(0), new Date(NaN), /a\/b/gi, [new Date(1e12), /x/], Object.assign(/x/, { a: 1 }), new (class D extends Date {})(0), new (class R extends RegExp {})("a"));
//// promises
const no = Promise.reject(2); no.catch(() => {}); console.log(new Promise(() => {}), Promise.resolve({ a: 1 }), no, new (class P extends Promise {})(() => {}));
//// errors without frames
const bare = (e) => ((e.stack = e.stack.split("\n")[0]), e); console.log(bare(new Error("m")), [bare(new TypeError("t"))], bare(Object.assign(new Error("m"), { code: 4 })));
//// errors with frames
const fixed = (e) => ((e.stack = e.stack.split("\n")[0] + "\n    at f (a.ts:1:1)"), e);
console.log(fixed(new Error("m"))); console.log({ e: fixed(new Error("m")) }); console.log(fixed(Object.assign(new Error("m"), { code: "E", extra: { a: 1 } })));
//// causes and lists of errors
const fixed = (e) => ((e.stack = e.stack.split("\n")[0] + "\n    at f (a.ts:1:1)"), e);
console.log(fixed(new Error("outer", { cause: fixed(new RangeError("inner")) }))); console.log(fixed(new AggregateError([fixed(new Error("a")), 2], "all")));
//// the class of an error
const fixed = (e) => ((e.stack = e.stack.split("\n")[0] + "\n    at f (a.ts:1:1)"), e);
class HttpError extends Error {} class Oops extends Error {} class Named extends Error { name = "Custom"; } for (const E of [HttpError, Oops, Named]) console.log(fixed(new E("m")));
//// an error in the old style
function Old() { this.message = "m"; } Old.prototype = Object.create(globalThis.Error.prototype); console.log(new Old());
//// a value shows itself
const custom = Symbol.for("nodejs.util.inspect.custom");
console.log({ a: { [custom]: () => "two\nlines" }, b: { [custom]: (depth) => ({ depth }) }, c: { [custom]: () => 5 } }, new (class A { x = 1; [custom]() { return this; } })());
//// a namespace
import * as all from "./lib"; import * as nothing from "./empty"; console.log(all, nothing);
// @file lib.ts
export const b = 1; export function a() {} export default [1];
// @file empty.ts
export {};
//// a linked list
let list = null; for (let i = 0; i < 200; i++) list = { i, next: list }; console.log(list);
//// dir takes options
const o = { a: { b: { c: { d: { e: [1, 2, 3] } } } } }; console.dir(o, { depth: null }); console.dir(o, { depth: 0 }); console.dir([1, 2, 3], { maxArrayLength: 1 }); console.dir("s"); console.dir({ a: 1, b: 2 }, { breakLength: 5 });
//// patched prototypes change nothing
const lines = [[1, "a"], { b: new Map([[1, 2]]) }]; Array.prototype.push = Array.prototype.join = Array.prototype.map = function () { return "patched"; }; console.log(lines);
