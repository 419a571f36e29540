//// indexOf
for (const x of ["l", "lo", "", "x", "hello!", "hello"]) console.log("hello".indexOf(x));

//// indexOf from a position
for (const x of [-5, 2, 3, 4, 99, NaN, 2.9, "3", undefined]) console.log("hello".indexOf("l", x), "hello".indexOf("", x));

//// indexOf converts the needle
console.log("undefined".indexOf(), "a1".indexOf(1), "xnull".indexOf(null));

//// indexOf in wide text
console.log("é€😀x😀".indexOf("x"), "é€😀x😀".indexOf("😀", 3), "😀".indexOf("\ude00"), "é".indexOf("e"));

//// indexOf after a near miss
console.log("aaab".indexOf("aab"), "ababac".indexOf("abac"));

//// lastIndexOf
for (const x of ["a", "an", "", "x", "banana"]) console.log("banana".lastIndexOf(x));

//// lastIndexOf from a position
for (const x of [-1, 0, 1, 2, 3, 99, NaN, undefined, null, -Infinity]) console.log("banana".lastIndexOf("a", x), "banana".lastIndexOf("", x));

//// lastIndexOf in wide text
console.log("é€é€".lastIndexOf("é"), "é€é€".lastIndexOf("€", 2), "".lastIndexOf(""));

//// includes
console.log("abc".includes("bc"), "abc".includes("a", 1), "abc".includes("", 9), "".includes("a"));

//// startsWith
console.log("abc".startsWith("ab"), "abc".startsWith("b", 1), "abc".startsWith("", 9), "abc".startsWith("abcd"), "abc".startsWith("a", -1));

//// endsWith
console.log("abc".endsWith("bc"), "abc".endsWith("b", 2), "abc".endsWith("c", 9), "abc".endsWith("", 0), "abc".endsWith("zabc"), "abc".endsWith("a", null));

//// prefixes and suffixes of wide text
console.log("é€😀".startsWith("€", 1), "é€😀".endsWith("\ud83d", 3), "é€😀".endsWith("é", 1));

//// a RegExp is refused as a needle
for (const x of ["includes", "startsWith", "endsWith"]) {
  try {
    console.log("a"[x](/a/));
  } catch (error) {
    console.log(error.name, error.message);
  }
}

//// a RegExp that says it is none is accepted
const r = /a/;
r[Symbol.match] = false;
console.log("/a/".startsWith(r));

//// a symbol is refused as a needle
try {
  console.log("a".indexOf(Symbol()));
} catch (error) {
  console.log(error.name, error.message);
}

//// counting occurrences
let n = 0;
const s = "ab€".repeat(500);
for (let i = s.indexOf("b"); i >= 0; i = s.indexOf("b", i + 1)) n++;
console.log(n);
