//// String converts primitives
console.log(String(), String(undefined), String(null), String(1.5), String(-0), String(true));

//// String describes a symbol
console.log(String(Symbol("a")), String(Symbol()));

//// new String refuses a symbol
try {
  console.log(new String(Symbol("a")));
} catch (error) {
  console.log(error.name, error.message);
}

//// String prefers toString
console.log(String({ toString: () => "s", valueOf: () => 1 }), String([1, [2, 3]]), String({}));

//// a wrapper has indexes and a length
const s = new String("ab");
console.log(typeof s, s.length, s[0], s[2], Object.keys(s), s);

//// a wrapper's indexes are read-only
const s = new String("ab");
try {
  console.log((s[0] = "x"));
} catch (error) {
  console.log(error.name);
}
console.log(Object.getOwnPropertyDescriptor(s, 0));

//// a wrapper converts back
console.log(new String("a") + "b", new String("a") == "a", new String("a") === "a", new String("a").valueOf());

//// String can be extended
class Shout extends String { loud() { return this.toUpperCase(); } }
console.log(new Shout("hi").loud(), new Shout("hi").length);

//// String.prototype is an empty string
console.log(String.prototype.length, String.prototype.toString() === "", "".constructor === String);

//// toString and valueOf need a string
try {
  console.log(String.prototype.toString.call(1));
} catch (error) {
  console.log(error.name, error.message);
}
try {
  console.log(String.prototype.valueOf.call({}));
} catch (error) {
  console.log(error.name, error.message);
}

//// fromCharCode wraps to 16 bits
console.log(String.fromCharCode(72, 105, 65536 + 33, 97.9, "98"), String.fromCharCode().length, String.fromCharCode(-1).charCodeAt(0));

//// fromCharCode joins surrogates
console.log(String.fromCharCode(0xd83d, 0xde00), String.fromCharCode(0xd83d, 0xde00) === "😀");

//// fromCharCode takes a spread typed array
console.log(String.fromCharCode(...new Uint8Array([104, 101, 121])), String.fromCharCode.apply(null, [111, 107]));

//// fromCodePoint
console.log(String.fromCodePoint(65, 0x20ac, 0x1f600), String.fromCodePoint(0x10ffff).length, String.fromCodePoint(-0).length);

//// fromCodePoint refuses what is no code point
for (const x of [-1, 1.5, 0x110000, NaN, "a", undefined, Infinity]) {
  try {
    console.log(String.fromCodePoint(x));
  } catch (error) {
    console.log(error.name, error.message);
  }
}

//// raw keeps escapes
console.log(String.raw`a\n${1 + 1}\u0041${"x"}`);

//// raw takes any object
console.log(String.raw({ raw: "abc" }, 1, 2, 3), String.raw({ raw: [] }), String.raw({ raw: ["a", "b", "c"] }, 1));

//// raw needs its strings
try {
  console.log(String.raw({}));
} catch (error) {
  console.log(error.name);
}
try {
  console.log(String.raw());
} catch (error) {
  console.log(error.name);
}

//// lengths of the statics
console.log(String.length, String.fromCharCode.length, String.fromCodePoint.length, String.raw.length);

//// names and lengths of the methods
for (const x of [..."at charAt charCodeAt codePointAt concat endsWith includes indexOf lastIndexOf localeCompare match matchAll normalize padEnd padStart repeat replace replaceAll search slice split startsWith substr substring toLowerCase toUpperCase toLocaleLowerCase trim trimLeft trimRight".split(" ")]) console.log(""[x].name, ""[x].length);

//// methods are hidden and are not constructors
console.log(Object.keys(String.prototype), Object.keys(String));
try {
  console.log(new String.prototype.trim());
} catch (error) {
  console.log(error.name);
}

//// methods refuse null
for (const x of ["at", "charAt", "slice", "split", "replace", "trim", "padEnd", "match", "includes"]) {
  try {
    console.log(""[x].call(null));
  } catch (error) {
    console.log(error.name, error.message);
  }
}

//// methods work on other values
console.log("".slice.call(12345, 1, 3), "".toUpperCase.call(true), "".split.call([1, 2], ","), "".charAt.call({}, 1));

//// a program can add a method
String.prototype.twice = function () { return this + this; }
console.log("ab".twice(), "ab".slice(1));
