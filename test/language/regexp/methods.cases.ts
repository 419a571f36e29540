//// match without g is exec
console.log("abcb".match(/(b)/));

//// match with g lists all
console.log("a1b22".match(/\d+/g), "a".match(/\d/g), "ab".match(/x*/g));

//// match with g starts afresh
const r = /a/g;
r.lastIndex = 2;
console.log("aaa".match(r).length, r.lastIndex);

//// match with g and y stops at a gap
console.log("aaba".match(/a/gy));

//// matchAll
console.log([..."a1b2".matchAll(/(?<l>[a-z])(\d)/g)]);

//// matchAll starts at lastIndex and leaves it
const r = /a/g;
r.lastIndex = 1;
console.log([..."aaa".matchAll(r)].length, r.lastIndex);

//// matchAll needs g
try {
  console.log("a".matchAll(/a/));
} catch (error) {
  console.log(error.name, error.message);
}
console.log([.../a/[Symbol.matchAll]("aa")].length);

//// matchAll of empty matches
console.log([..."ab".matchAll(/(?:)/g)].map((m) => m.index));

//// the iterator of matchAll
const i = "a".matchAll(/a/g);
console.log(String(i), i.next().done, i.next(), i.next());

//// search
const r = /b/g;
r.lastIndex = 3;
console.log("abc".search(r), r.lastIndex, "abc".search(/x/), "abc".search(/b/y));

//// replace
console.log("aXbX".replace(/X/, "-"), "aXbx".replace(/x/gi, "-"), "abc".replace(/x/g, "-"));

//// replace with groups
console.log("John Smith".replace(/(\w+) (\w+)/, "$2, $1"), "b".replace(/(a)?b/, "[$1]"));

//// group numbers in a replacement
for (const x of ["$0", "$01", "$2", "$10", "$11", "$00", "$1$"]) console.log("ab".replace(/(a)/, x));

//// two-digit group numbers
console.log("abcdefghijk".replace(/(.)(.)(.)(.)(.)(.)(.)(.)(.)(.)(.)/, "$11$10$12"));

//// names in a replacement
for (const x of ["$<a>", "$<b>", "$<a", "$<>", "$<a>$<a>"]) console.log("xy".replace(/(?<a>x)/, x), "xy".replace(/(x)/, x));

//// context in a replacement
console.log("abc".replace(/b/g, "[$`|$&|$'|$$]"));

//// replace with a function
console.log("a1".replace(/(\d)(x)?/, (...args) => JSON.stringify(args)), "a1".replace(/(?<d>\d)/, (...args) => JSON.stringify(args)));

//// replace of empty matches
console.log("abc".replace(/x*/g, "-"), "abc".replace(/b*/g, "-"), "".replace(/^/g, "-"));

//// replace with y
const r = /a/y;
r.lastIndex = 1;
console.log("aaa".replace(r, "-"), r.lastIndex, "aaba".replace(/a/gy, "-"));

//// a replacer may use the same RegExp
const r = /\d/g;
console.log("1a2".replace(r, (d) => `${d}${d}`.replace(r, "x")));

//// a replacer may throw
try {
  console.log("a".replace(/a/, () => { throw new Error("stop"); }));
} catch (error) {
  console.log(error.name, error.message);
}

//// split
console.log("a, b ,c".split(/\s*,\s*/), "a1b".split(/\d/), "1a1".split(/\d/), "ab".split(/x/));

//// split keeps groups
console.log("a1b2".split(/(\d)/), "a-b".split(/(-)|(\+)/));

//// split at empty matches
console.log("abc".split(/(?:)/), "ab".split(/a*?/), "ab".split(/a*/), "aBcD".split(/(?=[A-Z])/), "a b".split(/\b/), "ab".split(/$/));

//// split of an empty string
console.log("".split(/a/), "".split(/a*/));

//// split with a limit
for (const x of [0, 1, 2, 3, 9]) console.log("a1b2c".split(/(\d)/, x));

//// split ignores y and lastIndex
const r = /,/y;
r.lastIndex = 2;
console.log("a,b,c".split(r), r.lastIndex);

//// split through a subclass
class R extends RegExp {}
console.log("a1b22c".split(new R("(\\d)+")), "ab".split(new R(""), 1));

//// match, search and matchAll through a subclass
class R extends RegExp {}
console.log("ab".match(new R("x*", "g")), "ab".search(new R("b")), [..."aa".matchAll(new R("a", "g"))].length);

//// an exec of its own is used
const r = /a/;
r.exec = () => ({ 0: "bc", 1: 7, length: 2, index: 1, groups: { g: "G" } });
console.log(r.test(""), "abcd".replace(r, "[$1$<g>]"), "abcd".search(r));

//// exec must give an object or null
const r = /a/;
r.exec = () => 1;
try {
  console.log(r.test("a"));
} catch (error) {
  console.log(error.name);
}

//// a patched prototype is used
const exec = RegExp.prototype.exec;
let calls = 0;
RegExp.prototype.exec = function (s) { calls++; return exec.call(this, s); }
const result = ["aa".replace(/a/g, "b"), calls];
RegExp.prototype.exec = exec;
console.log(result);
