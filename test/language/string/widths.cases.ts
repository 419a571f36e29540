//// pieces of wide text that are ASCII equal their literals
console.log("éab".slice(1) === "ab", "é,ab".split(",")[1] === "ab", "éab".replace("é", "") === "ab", "\u00a0ab".trim() === "ab");

//// such pieces work as keys
const o = { ab: 1 };
for (const x of ["éab".slice(1), ["ab"].join("é"), "a".padEnd(2, "bé"), "ab".replace("x", "é"), "aéb".replaceAll("é", ""), /é(ab)/.exec("éab")[1]]) console.log(o[x], new Set(["ab"]).has(x));

//// a change of case that ends in ASCII
console.log("ſs".toUpperCase() === "SS", "\u212a".toLowerCase() === "k", ({ SS: 1 })["ß".toUpperCase()]);

//// ASCII that becomes wide
for (const x of ["ab".replace("a", "é"), ["a", "b"].join("€"), "a".padStart(2, "é"), JSON.parse('"\\u00e9b"'), String.fromCharCode(233, 98)]) console.log(x.length, x.charCodeAt(1));

//// replacing halves of pairs
console.log(escape("😀😎".replaceAll("\ud83d", "")), "\ud83dx\ude00".replace("x", "") === "😀");

//// replacing with longer and shorter text
console.log("a--b--".replaceAll("--", ""), "aba".replaceAll("a", "long text"), "aaa".replaceAll("aa", "é"), "a".replace("a", ""));

//// joining nothing
console.log(JSON.stringify([[].join("é"), [""].join("é"), [null, undefined].join("é")]));

//// fromCharCode converts each code once
console.log(String.fromCharCode({ valueOf: () => (console.log("once"), 65) }, 2 ** 32 + 66, NaN).length);

//// for-of stops early
for (const c of "aé😀b") { if (c === "😀") break; console.log(c); }

//// a patched iterator is used
String.prototype[Symbol.iterator] = function* () { yield "patched"; }
console.log([..."ab"]);

//// a patched charCodeAt is used
String.prototype.charCodeAt = () => 7;
console.log("a".charCodeAt(0), "a".codePointAt(0), encodeURIComponent("é"));

//// sets and maps from strings
console.log(new Set("abca😀😀").size, Array.from("é€", (c) => c.length));
