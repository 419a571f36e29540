//// ASCII
console.log("Hello, World_09@[`{".toUpperCase(), "Hello, World_09@[`{".toLowerCase());

//// Latin
console.log("àéîõüÿçñøþ".toUpperCase(), "ÀÉÎÕÜŸÇÑØÞ×".toLowerCase(), "łódź čř".toUpperCase());

//// Greek and Cyrillic
console.log("αβγάς".toUpperCase(), "Привет Ёж".toUpperCase(), "ПРИВЕТ ЁЖ".toLowerCase());

//// upper case may be longer
console.log("straße".toUpperCase(), "ﬁﬄ".toUpperCase(), escape("ŉǰΐᾳ".toUpperCase()));

//// the dotted capital I
console.log(escape("İ".toLowerCase()), "ı".toUpperCase());

//// the final sigma
for (const x of ["ΟΔΟΣ", "Σ", "ΑΣΑ", "ΑΣ.", "Α.Σ", "ΑΣ Σ", "ΑΣ'Α", "1Σ"]) console.log(x.toLowerCase());

//// title-case digraphs
console.log("ǅ".toUpperCase(), "ǅ".toLowerCase());

//// letters beyond 16 bits
console.log("𐐨".toUpperCase(), "𐐀😀".toLowerCase());

//// lone surrogates stay
console.log(escape("a\ud800b".toUpperCase()));

//// the locale forms
console.log("Ab".toLocaleUpperCase(), "Ab".toLocaleLowerCase("en-US"), "é".toLocaleUpperCase(["fr"]));
