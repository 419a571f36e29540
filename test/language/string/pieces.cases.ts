//// slice
for (const x of [[1], [1, 3], [-2], [-3, -1], [3, 1], [9], [-9, 2], [], [NaN, 2], [1, undefined], [1, null], [1.9, 3.9], [-Infinity, Infinity]]) console.log(JSON.stringify("abcde".slice(...x)));

//// slice of wide text
for (const x of [[1, 3], [-2], [2, 3], [-9, -4], [4, 2]]) console.log(escape("é€😀ab".slice(...x)));

//// substring
for (const x of [[1], [3, 1], [-2, 2], [NaN, 3], [2, undefined], [2, null], [9, 3], []]) console.log(JSON.stringify("abcdé".substring(...x)));

//// substr
for (const x of [[1], [1, 2], [-2], [-2, 1], [-9, 2], [2, -1], [2, 0], [9], [1, Infinity], [NaN, NaN]]) console.log(JSON.stringify("abcdé".substr(...x)));

//// concat
console.log("a".concat(), "a".concat(1, null, [2, 3], {}), "".concat(undefined));

//// split by a character
console.log("a,b,,c,".split(","), ",".split(","), "abc".split(","));

//// split by a word
console.log("a::b:::c".split("::"), "aaa".split("aa"), "ab".split("abc"));

//// split into units
console.log("abé".split(""), "😀".split("").length, "".split(""));

//// split of an empty string
console.log("".split(","), "".split(), "".split("", 1));

//// split with a limit
for (const x of [0, 1, 2, 9, -1, 2 ** 32 + 1, NaN, "2", null]) console.log("a b c".split(" ", x), "abc".split("", x));

//// split without a separator
console.log("a undefined b".split(), "a".split(undefined, 0), "anullb".split(null), "a1b".split(1));

//// split by a wide separator
console.log("a€b€é".split("€"), "a😀b".split("😀"));

//// split uses Symbol.split
console.log("abc".split({ [Symbol.split]: (s, n) => [s, n] }, 2));

//// split into many pieces
const parts = "x,".repeat(3000).split(",");
console.log(parts.length, parts[2999], parts[3000] === "");

//// trim
console.log(JSON.stringify([" a b ".trim(), "\t\n\v\f\r a".trimStart(), "a \n".trimEnd(), "   ".trim(), "".trim()]));

//// trim knows Unicode's spaces
for (const x of ["\u00a0", "\u1680", "\u2003", "\u2028", "\u202f", "\u3000", "\ufeff", "\u200b", "\u180e", "\u0085"]) console.log(`${x}é${x}`.trim().length);

//// trimLeft and trimRight are aliases
console.log("".trimLeft === "".trimStart, "".trimRight === "".trimEnd);

//// padStart
console.log(JSON.stringify(["5".padStart(3, "0"), "abc".padStart(2), "a".padStart(4), "a".padStart(6, "xyz"), "a".padStart(3, ""), "a".padStart(3.9, 0)]));

//// padEnd
console.log(JSON.stringify(["5".padEnd(3, "0"), "a".padEnd(), "a".padEnd(-1), "a".padEnd(7, "xy"), "a".padEnd(3, null), "a".padEnd("2", undefined)]));

//// padding with wide text
console.log("é".padStart(4, "€ü"), escape("a".padEnd(4, "😀")), "😀".padStart(3, "-"));

//// padding beyond any string
try {
  console.log("a".padEnd(2 ** 40));
} catch (error) {
  console.log(error.name, error.message);
}
console.log("a".padEnd(Infinity, ""));

//// repeat
console.log(JSON.stringify(["ab".repeat(3), "ab".repeat(0), "é".repeat(2.9), "a".repeat("2"), "a".repeat(NaN), "a".repeat(-0.5), "".repeat(2 ** 40)]));

//// repeat refuses bad counts
for (const x of [-1, Infinity, -Infinity, 2 ** 31]) {
  try {
    console.log("ab".repeat(x));
  } catch (error) {
    console.log(error.name, error.message);
  }
}

//// repeat of a long pattern
const s = "abcdefg".repeat(1001);
console.log(s.length, s.slice(-9), s.indexOf("aa"));

//// join of mixed items
console.log([1, "a", null, undefined, 1.5, -7, -0, 1e21].join("é"), [true, [1, 2], , {}].join(""));

//// methods on a string built by appending
let s = "";
for (let i = 0; i < 200; i++) s += `${i},`;
const t = `${s}end`;
console.log(s.split(",").length, s.endsWith("199,"), t.slice(-7), s.toUpperCase().length, s.lastIndexOf("9"));
