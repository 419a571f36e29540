//// ignoring case
console.log(/hello/i.test("HeLLo"), /[a-c]+/i.exec("xABC")[0], /[^a]/i.test("A"), /@/i.test("`"));

//// ignoring case beyond ASCII
console.log(/é/i.test("É"), /[а-я]+/i.test("ДА"), /σ/i.test("ς"), /µ/i.test("Μ"), /ß/i.test("SS"));

//// only u folds into ASCII
for (const x of ["\u017f", "\u212a"]) console.log(/[a-z]/i.test(x), /[a-z]/iu.test(x), /\w/iu.test(x), /\W/iu.test(x), /\b/iu.test(x));

//// folding differs with u
console.log(/ß/i.test("ẞ"), /ß/iu.test("ẞ"), /Ω/i.test("\u2126"), /Ω/iu.test("\u2126"), /𐐀/iu.test("𐐨"), /i/iu.test("İ"));

//// without u a pair is two characters
console.log(/^.$/.test("😀"), /^..$/.test("😀"), /\ud83d/.test("😀"), /^😀{2}$/.test("😀\ude00"));

//// with u a pair is one
console.log(/^.$/u.test("😀"), /\ud83d/u.test("😀"), /\ude00/u.test("😀"), /^😀{2}$/u.test("😀😀"), /^\S$/u.test("😀"));

//// code point escapes
console.log(/\u{1F600}\u{41}/u.test("😀A"), /^\ud83d\ude00$/u.test("😀"), /^\u{2}$/.test("uu"));

//// ranges of code points
console.log("a😀😎🚀".replace(/[😀-😏]/gu, "."), /^[^a]$/u.test("😀"));

//// lone surrogates with u
console.log(/^\ud83d$/u.test("\ud83d"), "\ud83da\ude00".match(/./gu).length);

//// giving back whole pairs
console.log(/^(.*)(.)$/u.exec("a😀😎").slice(1));

//// empty matches step over pairs
console.log("😀a".replace(/(?:)/gu, "-"), "😀".match(/(?:)/g).length, "😀a".split(/(?:)/u));

//// indexes count units
console.log(/x/u.exec("😀éx").index, [..."😀a😀a".matchAll(/a/gu)].map((m) => m.index));

//// letters
console.log("aÉя中1_ 😀".replace(/\p{L}/gu, "."), "aÉя中1".replace(/\P{L}/gu, "."));

//// categories
for (const x of ["Lu", "Ll", "N", "Nd", "P", "S", "Sc", "Z", "M", "C", "Letter", "gc=Lu", "General_Category=Number"]) console.log("aÉ1½,+€ \u0301\n".match(new RegExp(`\\p{${x}}`, "gu")).length);

//// properties in sets
console.log("aé1-!".replace(/[^\p{L}\p{N}]/gu, ""), "aé1".replace(/[\P{L}a]/gu, "."));

//// scripts
for (const x of ["Latin", "Greek", "Cyrillic", "Han", "Hiragana", "Hebrew"]) console.log("aéαя中あא".match(new RegExp(`\\p{Script=${x}}+`, "u"))[0]);

//// binary properties
for (const x of ["Alphabetic", "Uppercase", "White_Space", "ASCII", "Any", "ID_Start", "ID_Continue", "AHex"]) console.log("aZé 1_😀".match(new RegExp(`\\p{${x}}`, "gu")).join(""));

//// emoji
console.log("a1😀❤🚀".match(/\p{Emoji}/gu), "a1😀❤".match(/\p{Extended_Pictographic}/gu), "1😀❤".match(/\p{Emoji_Presentation}/gu));

//// diacritics
console.log("Ångström".normalize("NFD").replace(/\p{Diacritic}/gu, ""));

//// properties ignore case too
console.log(/\p{Lu}/iu.test("a"), /\P{Lu}/iu.test("A"), /[^\p{Lu}]/iu.test("a"));
