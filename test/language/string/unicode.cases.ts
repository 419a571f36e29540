//// NFD takes accents off
console.log(escape("Crème brûlée".normalize("NFD")), "São Tomé".normalize("NFD").replace(/[\u0300-\u036f]/g, ""));

//// NFC puts them back
console.log("e\u0301".normalize() === "é", "e\u0301".normalize("NFC").length, "e\u0301".normalize(undefined).length);

//// marks are ordered
console.log(escape("a\u0307\u0323".normalize("NFD")), escape("s\u0307\u0323".normalize()));

//// a mark of the same class blocks
console.log(escape("a\u0305\u0301".normalize()), escape("a\u0316\u0301".normalize()));

//// singletons do not come back
console.log(escape("\u212b\u2126".normalize()), escape("\u0958".normalize()));

//// Hangul
console.log(escape("한글가".normalize("NFD")), "한글가".normalize("NFD").normalize());

//// kana
console.log(escape("がパ".normalize("NFD")), "か\u3099".normalize());

//// compatibility forms
console.log("ﬁ²½™…Ａ１\u00a0Ⅳ①".normalize("NFKC"), escape("ẛ̣".normalize("NFKD")), "ﬁ²".normalize());

//// text without marks stays
console.log("中文😀abc".normalize("NFKD"), "".normalize());

//// an unknown form
try {
  console.log("a".normalize("nfc"));
} catch (error) {
  console.log(error.name, error.message);
}
try {
  console.log("a".normalize(null));
} catch (error) {
  console.log(error.name, error.message);
}

//// localeCompare gives a sign
console.log("a".localeCompare("b"), "b".localeCompare("a"), "a".localeCompare("a"), "".localeCompare("a"), "undefined".localeCompare());

//// localeCompare sorts case last
console.log(["b", "A", "a", "B", "ab", "Aa", "aB"].sort((a, b) => a.localeCompare(b)).join());

//// localeCompare sorts punctuation, digits and letters
console.log([..."a_1 -Z.$(+~@#"].sort((a, b) => a.localeCompare(b)).join(""));

//// localeCompare sorts accents second
console.log(["côté", "cote", "Côte", "coté", "cotf", "côte"].sort((a, b) => a.localeCompare(b)).join());

//// localeCompare spells letters out
console.log(["ss", "ß", "st", "æ", "ae", "af", "ø", "o", "p", "ł", "m", "œ", "þ", "z"].sort((a, b) => a.localeCompare(b)).join());

//// localeCompare sees equivalent spellings as equal
console.log("é".localeCompare("e\u0301"), "a\u0001b".localeCompare("ab"));

//// localeCompare across alphabets
console.log(["я", "α", "z", "й", "и", "ё", "ж", "Ω", "中", "一"].sort((a, b) => a.localeCompare(b)).join());

//// localeCompare with numbers
console.log(["a10", "a2", "a02b", "a1", "a", "10", "9"].sort((a, b) => a.localeCompare(b, undefined, { numeric: true })).join());

//// localeCompare with a sensitivity
for (const x of ["base", "accent", "case", "variant"]) console.log(["A", "á", "b"].map((s) => "a".localeCompare(s, "en", { sensitivity: x })));

//// localeCompare with capitals first
console.log(["a", "B", "A", "b"].sort((a, b) => a.localeCompare(b, "en-US", { caseFirst: "upper" })).join());

//// localeCompare passes over what both share
console.log("😀 a".localeCompare("😀 b"), "😀".localeCompare("a"), "a😀".localeCompare("b"));
