//// only the first is replaced
console.log("aXbX".replace("X", "-"), "abc".replace("z", "-"), "a.c".replace(".", ""));

//// replaceAll
console.log("aXbX".replaceAll("X", "--"), "aaaa".replaceAll("aa", "a"), "é€é".replaceAll("é", "e"));

//// an empty needle
console.log("ab".replace("", "-"), "ab".replaceAll("", "-"), "".replaceAll("", "-"));

//// dollar patterns
for (const x of ["$$", "$&", "$`", "$'", "$1", "$0", "$", "$<a>", "$$$&", "a$b"]) console.log("xyz".replace("y", x));

//// a function gets the match, its position and the text
console.log("abab".replaceAll("b", (...args) => JSON.stringify(args)));

//// a function's result is not a pattern
console.log("a".replace("a", () => "$&$$"), "a".replace("a", () => undefined), "a".replace("a", () => [1, 2]));

//// both arguments are converted
console.log("a1".replace(1, 2), "null".replace(null, undefined), "undefined".replace());

//// the replacement is converted without a match
console.log("a".replace("z", { toString: () => (console.log("converted"), "") }));

//// a function has no receiver
console.log("a".replace("a", function () { return typeof this; }));

//// Symbol.replace takes over
console.log("abc".replace({ [Symbol.replace]: (s, r) => s + r }, "!"), "abc".replaceAll({ [Symbol.replace]: () => 1 }, ""));

//// replaceAll needs a global RegExp
try {
  console.log("a".replaceAll(/a/, "b"));
} catch (error) {
  console.log(error.name, error.message);
}
console.log("aa".replaceAll(/a/g, "b"));

//// match makes a pattern of a string
console.log("a.c".match("."), "abc".match(), "a1".match(1), "a".match(null));

//// search makes a pattern of a string
console.log("ab.".search("\\."), "ab".search("."), "ab".search(), "ab".search("z"));

//// matchAll makes a global pattern of a string
console.log([..."a1b2".matchAll("\\d")].map((m) => m.index));
