//// the constructor
console.log(new RegExp("a+", "gi"), RegExp("b"), new RegExp(), new RegExp(null), new RegExp(12, undefined));

//// from another RegExp
const r = /a/g;
console.log(RegExp(r) === r, new RegExp(r) === r, new RegExp(r), new RegExp(r, "i"), RegExp(r, "g") === r);

//// from an object that acts as one
console.log(new RegExp({ [Symbol.match]: true, source: "a", flags: "y" }));

//// flags are sorted
console.log(new RegExp("", "yusmigd").flags, /a/.flags);

//// each flag
for (const x of [/a/, /a/dgimsuy]) console.log(x.hasIndices, x.global, x.ignoreCase, x.multiline, x.dotAll, x.unicode, x.sticky);

//// bad flags
for (const x of ["gg", "x", "G", " ", null]) {
  try {
    console.log(new RegExp("a", x));
  } catch (error) {
    console.log(error.name, error.message);
  }
}

//// source is escaped
for (const x of ["/", "\\/", "[/]", "\n", "\\\n", "\u2028", "", "\\\\/"]) console.log(new RegExp(x).source);

//// toString
console.log(String(/a\/b/gi), `${new RegExp("")}`, RegExp.prototype.toString.call({ source: "s", flags: "f" }));

//// the prototype is not a RegExp
console.log(RegExp.prototype.source, RegExp.prototype.global, RegExp.prototype.flags, String(RegExp.prototype));
try {
  console.log(RegExp.prototype.exec.call({}, ""));
} catch (error) {
  console.log(error.name, error.message);
}

//// getters check their receiver
try {
  console.log(Reflect.get(RegExp.prototype, "source", {}));
} catch (error) {
  console.log(error.name, error.message);
}
try {
  console.log(Reflect.get(RegExp.prototype, "sticky", {}));
} catch (error) {
  console.log(error.name, error.message);
}

//// lastIndex is its only property
console.log(Reflect.ownKeys(/a/), Object.getOwnPropertyDescriptor(/a/, "lastIndex"), Object.keys(/a/));

//// a literal makes a new object each time
const make = () => /a/g;
const first = make();
first.test("a");
console.log(first === make(), first.lastIndex, make().lastIndex);

//// a global RegExp moves on
const r = /a/g;
for (const x of [1, 2, 3, 4]) console.log(r.test("aba"), r.lastIndex);

//// another one stays
const r = /a/;
r.lastIndex = 5;
console.log(r.exec("ba").index, r.lastIndex);

//// a sticky one matches only in place
const r = /\d/y;
for (const x of [1, 2, 3, 4]) console.log(r.exec("12a3")?.[0], r.lastIndex);

//// sticky and anchors
const r = /^b/y;
r.lastIndex = 1;
console.log(r.test("ab"));
const m = /^b/my;
m.lastIndex = 2;
console.log(m.test("a\nb"));

//// lastIndex is converted
const r = /a/g;
for (const x of ["1", -5, 1.9, 99, NaN, Infinity]) console.log(((r.lastIndex = x), r.exec("aa")?.index), r.lastIndex);

//// lastIndex in wide text
const r = /./g;
r.lastIndex = 2;
console.log(r.exec("é€ab")[0], r.lastIndex);

//// a frozen RegExp
console.log(Object.freeze(/a/).test("a"));
try {
  console.log(Object.freeze(/a/g).test("a"));
} catch (error) {
  console.log(error.name);
}

//// the subject is converted
console.log(/undefined/.test(), /1/.test(21), /a,b/.exec(["a", "b"]).input);

//// the result is an array
const m = /(b)/.exec("ab");
console.log(Array.isArray(m), Object.keys(m), JSON.stringify(m), m.map((s) => s + s));

//// a subclass
class Twice extends RegExp { exec(s) { console.log("exec"); return super.exec(s); } }
console.log(new Twice("a").test("a"), "aa".replace(new Twice("a", "g"), "b"), new Twice("a") instanceof RegExp);

//// the tag and the lengths
console.log(Object.prototype.toString.call(/a/), RegExp.length, RegExp[Symbol.species] === RegExp, /a/[Symbol.replace].name, /a/[Symbol.split].length);

//// the last match
/(b)(c)(x)?/.test("abcd");
const seen = [RegExp.$1, RegExp.$2, RegExp.$3, RegExp.$9, RegExp.lastMatch, RegExp.leftContext, RegExp.rightContext, RegExp.input];
console.log(seen);

//// unbalanced patterns
for (const x of ["(", "a)", "[a", "(?:a", "\\", "(?", "(?<a"]) {
  try {
    console.log(new RegExp(x));
  } catch (error) {
    console.log(error.name, error.message);
  }
}

//// bad quantifiers
for (const x of ["*", "a**", "+a", "^*", "a|?", "a{2,1}", "{1}", "(?<=a)+", "\\b+"]) {
  try {
    console.log(new RegExp(x));
  } catch (error) {
    console.log(error.name, error.message);
  }
}

//// bad names
for (const x of ["(?<1>a)", "(?<>a)", "(?<a>.)(?<a>.)", "(?<a>.)\\k<b>", "(?<a>.)\\k", "(?<a-b>.)"]) {
  try {
    console.log(new RegExp(x));
  } catch (error) {
    console.log(error.name, error.message);
  }
}

//// bad ranges
try {
  console.log(new RegExp("[z-a]"));
} catch (error) {
  console.log(error.name, error.message);
}
try {
  console.log(new RegExp("[\\d-a]", "u"));
} catch (error) {
  console.log(error.name, error.message);
}

//// u refuses loose syntax
for (const x of ["\\-", "\\a", "{", "}", "]", "a{", "\\1", "\\00", "\\x1", "\\u1", "\\u{110000}", "\\c", "(?=a)*", "[\\1]"]) {
  try {
    console.log(new RegExp(x, "u"));
  } catch (error) {
    console.log(error.name, error.message);
  }
}

//// unknown properties
for (const x of ["\\p{Nope}", "\\p", "\\p{L", "[\\p{lu}]", "\\p{Script=L}", "\\p{gc=Alpha}", "\\p{}", "\\p{Latin}"]) {
  try {
    console.log(new RegExp(x, "u"));
  } catch (error) {
    console.log(error.name, error.message);
  }
}

//// nested groups
console.log(new RegExp(`${"(".repeat(100)}a${")".repeat(100)}`).exec("a").length);
