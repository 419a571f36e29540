//// primitives
for (const x of [1, -0, 1e21, 0.1, "a", true, null, NaN, -Infinity]) console.log(JSON.stringify(x));

//// what has no JSON
for (const x of [undefined, ()]) console.log(1, Symbol() => JSON.stringify(x), JSON.stringify([x]), JSON.stringify({ x, y: 1 }));

//// escapes
console.log(JSON.stringify('"\\/\b\f\n\r\t\v\0\x1f\x7f'));

//// surrogates
console.log(JSON.stringify(["😀", "\ud83d", "\ude00\ud83d", "a\udfffb", "\ud7ff".length, "é€한"]));

//// keys are escaped
console.log(JSON.stringify({ 'a"b': 1, "\n": 2, "": 3 }));

//// key order
console.log(JSON.stringify({ b: 1, 2: 1, a: 1, 1: 1 }));

//// only own enumerable names
console.log(JSON.stringify(Object.create({ a: 1 }, { b: { value: 2 }, c: { value: 3, enumerable: true } })), JSON.stringify({ [Symbol()]: 1 }));

//// holes and other properties of arrays
console.log(JSON.stringify(Object.assign([1, , 3], { extra: 1 })), JSON.stringify(new Array(2)));

//// getters are run
console.log(JSON.stringify({ get a() { return 1; }, b: { get c() { return [2]; } } }));

//// a getter may delete what is to come
console.log(JSON.stringify({ get a() { delete this.b; this.c = 1; return 1; }, b: 2 }));

//// class instances
class P { x = 1; #y = 2; get z() { return this.#y; } }
console.log(JSON.stringify(new P()));

//// built-in objects
console.log(JSON.stringify([new Map([[1, 2]]), new Set([1]), /a/, new Error("e"), new Uint8Array([1, 2]), Object.create(null)]));

//// wrappers
console.log(JSON.stringify([new Number(1), new String("a"), new Boolean(false), Object(Symbol())]));

//// dates
console.log(JSON.stringify({ a: new Date(0), b: new Date(NaN) }));

//// toJSON gets its key
console.log(JSON.stringify({ a: { toJSON: (key) => key }, b: [{ toJSON: (key) => typeof key }], c: { toJSON() {} } }));

//// toJSON is inherited
class T { toJSON() { return { t: 1 }; } }
console.log(JSON.stringify([new T(), { toJSON: 1 }]));

//// toJSON on Object.prototype and Array.prototype
Array.prototype.toJSON = () => "list";
console.log(JSON.stringify({ a: [1] }));
Object.prototype.toJSON = () => "any";
console.log(JSON.stringify({}));

//// a replacer
console.log(JSON.stringify({ a: 1, b: "x", c: [2] }, (_, v) => (typeof v === "number" ? v + 1 : typeof v === "string" ? undefined : v)));

//// a replacer's order and holder
JSON.stringify({ a: [1], b: new Date(0) }, function (key, value) { console.log(JSON.stringify(key), value, typeof this[key]); return value; });

//// a replacer for maps
console.log(JSON.stringify({ m: new Map([["a", 1]]) }, (_, v) => (v instanceof Map ? [...v] : v)));

//// a list of names
console.log(JSON.stringify({ a: 1, b: { a: 2, c: 3 }, 1: [{ b: 4, z: 5 }] }, ["b", "a", 1, "a", null, new String("c")]), JSON.stringify({ a: 1 }, []));

//// indentation
console.log(JSON.stringify({ a: [1, { b: 2 }], c: {}, d: [], e: { f: undefined } }, null, 2));

//// indentation by a string
console.log(JSON.stringify([1, [2]], null, "\t"), JSON.stringify([1], null, "abcdefghijklmno"));

//// odd indentation
for (const x of [0, -1, 1.9, 99, "", true, new Number(1), new String("-"), NaN]) console.log(JSON.stringify({ a: [1] }, null, x));

//// the same object twice is no cycle
const o = { a: 1 };
console.log(JSON.stringify([o, o, { o }]));

//// a cycle through itself
const o = {};
o.self = o;
try {
  console.log(JSON.stringify(o));
} catch (error) {
  console.log(error.name, error.message);
}

//// a cycle through an array
class Node { children = []; }
const o = new Node();
o.children.push({ parent: o });
try {
  console.log(JSON.stringify({ o }));
} catch (error) {
  console.log(error.name, error.message);
}

//// a long cycle
const o = { a: { b: { c: { d: [] } } } };
o.a.b.c.d.push(o);
try {
  console.log(JSON.stringify(o));
} catch (error) {
  console.log(error.name, error.message);
}

//// nesting that is too deep
let v = [];
for (let i = 0; i < 20000; i++) v = [v];
try {
  console.log(JSON.stringify(v).length);
} catch (error) {
  console.log(error.name);
}

//// moderately deep nesting
let v = 1;
for (let i = 0; i < 300; i++) v = { v }
console.log(JSON.stringify(v).length);

//// an error from toJSON passes through
try {
  console.log(JSON.stringify([{ toJSON() { throw new RangeError("no"); } }]));
} catch (error) {
  console.log(error.name, error.message);
}

//// stringify inside toJSON
console.log(JSON.stringify({ a: { toJSON: () => JSON.stringify({ b: [1] }) } }));

//// a round trip
const o = { n: [0.1, 1e-7, -5, 2 ** 53], s: "é\n😀", t: true, z: null };
console.log(JSON.parse(JSON.stringify(o)));

//// many records
const text = JSON.stringify(Array.from({ length: 500 }, (_, id) => ({ id, name: `n${id}`, v: id / 8 })));
console.log(text.length, text.slice(-60));

//// frozen and changed objects
const o = { a: 1, b: 2, c: 3 };
delete o.b;
console.log(JSON.stringify([o, Object.freeze({ a: Object.freeze([1]) })]));
