//// primitives
for (const x of ["1", "-0", "1.5e3", "true", "false", "null", '"a"', '""']) console.log(JSON.parse(x));

//// containers
console.log(JSON.parse('{"a":[1,{"b":null}],"c":{},"d":[]}'));

//// white space
console.log(JSON.parse(' \t\r\n{ "a" : [ 1 , 2 ] } \n'));

//// numbers
console.log(JSON.parse("[0,-1,999999999,1000000000,4294967296,1E2,1e-2,0.1,-0.0,1e400,123456789012345678901234567890]"));

//// escapes
console.log(escape(JSON.parse('"\\"\\\\\\/\\b\\f\\n\\r\\t\\u0041\\u00e9\\u20AC"')));

//// escaped surrogates
console.log(JSON.parse('"\\ud83d\\ude00"') === "😀", JSON.parse('"\\ud83d"').length, JSON.parse('"\\u0000"').length);

//// wide text
console.log(JSON.parse('{"é€":"😀\u2028\u007f"}')["é€"].length);

//// the last duplicate wins, in the first one's place
console.log(JSON.parse('{"a":1,"b":2,"a":3}'));

//// integer keys come first
console.log(Object.keys(JSON.parse('{"b":0,"2":0,"a":0,"1":0,"01":0,"":0}')), JSON.parse('{"5":1}')[5]);

//// __proto__ is an ordinary key
const o = JSON.parse('{"__proto__":{"x":1}}');
console.log(o.x, Object.keys(o), Object.getPrototypeOf(o) === Object.prototype);

//// setters are not run
Object.defineProperty(Object.prototype, "trap", { set() { console.log("set"); }, configurable: true });
console.log(JSON.parse('{"trap":1}').trap);

//// the result can be changed
const o = JSON.parse('{"a":[]}');
o.a.push(1);
o.b = 2;
console.log(o);

//// the text is converted
console.log(JSON.parse(12), JSON.parse(null), JSON.parse(["[1]"]), JSON.parse({ toString: () => "2" }));

//// many keys
const o = JSON.parse(`{${Array.from({ length: 400 }, (_, i) => `"k${i}":${i}`)}}`);
console.log(Object.keys(o).length, o.k0, o.k399);

//// a long array
const a = JSON.parse(`[${"1,".repeat(9999)}2]`);
console.log(a.length, a[9999]);

//// deep nesting
let v = JSON.parse("[".repeat(5000) + "]".repeat(5000));
let depth = 0;
for (; v; v = v[0]) depth++;
console.log(depth);

//// an early end
for (const x of ["", " ", "[", "[1,", '{"a":', "tru", '"a\\']) {
  try {
    console.log(JSON.parse(x));
  } catch (error) {
    console.log(error.name, error.message);
  }
}

//// an unexpected token
for (const x of ["x", "[1,]", "'a'", '{"a":}', "trux", "nul1", "+1", ".5", "[,]", "é"]) {
  try {
    console.log(JSON.parse(x));
  } catch (error) {
    console.log(error.name, error.message);
  }
}

//// a token in a long text
for (const x of ['x{"key":"value","other":1}', '{"key":"value","other":oops,"more":"text"}', '{"key":"value","other":1,"z":x}', "<html><body>Not found</body></html>"]) {
  try {
    console.log(JSON.parse(x));
  } catch (error) {
    console.log(error.name, error.message);
  }
}

//// what was stringified by mistake
for (const x of [undefined, NaN, Infinity, {}]) {
  try {
    console.log(JSON.parse(x));
  } catch (error) {
    console.log(error.name, error.message);
  }
}

//// a bad object
for (const x of ["{", "{a:1}", '{"a"}', '{"a":1', '{"a":1,}', '{"a":1 "b":2}', '{"a":1,"b" 2}', '{"a":1]']) {
  try {
    console.log(JSON.parse(x));
  } catch (error) {
    console.log(error.name, error.message);
  }
}

//// a bad array
for (const x of ["[1", "[1 2]", "[1}", '["é" "b"]']) {
  try {
    console.log(JSON.parse(x));
  } catch (error) {
    console.log(error.name, error.message);
  }
}

//// a bad number
for (const x of ["-", "-a", "01", "-01", "1.", "1.e1", "1e", "1e+"]) {
  try {
    console.log(JSON.parse(x));
  } catch (error) {
    console.log(error.name, error.message);
  }
}

//// a bad string
for (const x of ['"a', '"a\nb"', '"\\x"', '"\\u12"', '"\\u12g4"', '"\\\'"']) {
  try {
    console.log(JSON.parse(x));
  } catch (error) {
    console.log(error.name, error.message);
  }
}

//// text after the value
for (const x of ["1 2", "{}}", "[],", "nullx", "\ufeff1"]) {
  try {
    console.log(JSON.parse(x));
  } catch (error) {
    console.log(error.name, error.message);
  }
}

//// a reviver works from the inside out
JSON.parse('{"a":[1,{"b":2}],"c":3}', (key, value) => (console.log(JSON.stringify(key), value), value));

//// a reviver replaces and deletes
console.log(JSON.parse('{"a":1,"b":2,"c":[1,2,3]}', (_, v) => (v === 2 ? undefined : typeof v === "number" ? v * 10 : v)));

//// a reviver gets its holder
JSON.parse("[1]", function (key, value) { console.log(this, typeof key); return value; });

//// a reviver may change what is to come
console.log(JSON.parse('{"a":1,"b":2}', function (key, value) { if (key === "a") this.b = [3]; return value === 3 ? 4 : value; }));

//// a reviver makes dates
console.log(JSON.parse('{"at":"2024-01-02T03:04:05.000Z"}', (key, value) => (key === "at" ? new Date(value) : value)));

//// a reviver that is no function is ignored
console.log(JSON.parse("[1]", {}), JSON.parse("[1]", null));

//// the JSON object
console.log(String(JSON), Object.keys(JSON), JSON.parse.length, JSON.stringify.length, typeof JSON);
