//// text longer than the native buffer
for (const x of [310, 317, 318, 319, 320, 1000]) console.log(JSON.stringify(["a".repeat(x - 4), 1]).length, JSON.stringify("é".repeat(x)).slice(-3));

//// nesting around the native limit
let v = { end: true }
for (const x of [...Array(16).keys()]) console.log(JSON.stringify((v = x % 2 ? [v] : { v })).length);

//// indented nesting around the native limit
let v = [];
for (let i = 0; i < 14; i++) v = [v, i];
console.log(JSON.stringify(v[0][0][0], null, 1), JSON.stringify(v, null, 1).length);

//// an own toJSON after other properties
console.log(JSON.stringify({ a: { x: 1, toJSON: () => 2 }, b: { toJSON: undefined, y: 1 }, toJSOM: 3 }));

//// a hidden toJSON
console.log(JSON.stringify([Object.defineProperty({}, "toJSON", { value: () => 1 })]));

//// toJSON two prototypes up
class A { toJSON() { return "a"; } }
class B extends A {}
console.log(JSON.stringify([{}, new B(), {}]));

//// an array with a toJSON
console.log(JSON.stringify({ list: Object.assign([1], { toJSON: () => "own" }) }));

//// a subclass of Array
class List extends Array {}
console.log(JSON.stringify(List.of(1, 2)));

//// undefined first, last and alone
console.log(JSON.stringify([{ a: undefined, b: 1 }, { a: 1, b: undefined }, { a: undefined }, [undefined]]), JSON.stringify({ a: undefined }, null, 2));

//// large integer keys keep their order
console.log(JSON.stringify({ b: 1, 4294967294: 2, 1073741824: 3, 4294967295: 4, "0123456789": 5 }));

//// a hole shows what the prototype has
console.log(JSON.stringify(Object.setPrototypeOf([0, , 2], { 1: "inherited" })));

//// an array longer than its elements
const a = [1];
a.length = 3;
console.log(JSON.stringify(a));

//// an object with many properties
const o = {};
for (let i = 0; i < 300; i++) o[`k${i}`] = i;
const text = JSON.stringify(o);
console.log(text.length, text.slice(0, 20), text.slice(-20));

//// a key and a value built by appending
let s = "";
for (let i = 0; i < 120; i++) s += i % 10;
console.log(JSON.stringify({ [s]: `${s}"` }));

//// a wide gap
console.log(JSON.stringify({ a: [1] }, null, "é€"));

//// built-in namespaces
console.log(JSON.stringify([Math, JSON, Object.prototype]));

//// parsed records share nothing
const [a, b] = JSON.parse('[{"x":1,"y":2},{"x":3,"y":4}]');
a.z = 5;
delete b.x;
console.log(a, b);

//// parsed records in another order
console.log(JSON.parse('[{"a":1,"b":2},{"b":3,"a":4},{"a":5,"a":6},{"a":7,"c":8},{"a":9,"1":0}]'));

//// a parsed key that was hidden elsewhere
Object.defineProperty(JSON.parse('{"a":1}'), "a", { enumerable: false });
console.log(JSON.parse('{"a":2}'));

//// many different keys
let sum = 0;
for (let i = 0; i < 200; i++) sum += JSON.parse(`{"key${i}":${i}}`)[`key${i}`];
console.log(sum);

//// parsing a text built by appending
let s = "[";
for (let i = 0; i < 100; i++) s += `"é${i}\\n",`;
const a = JSON.parse(`${s}0]`);
console.log(a.length, a[99]);
