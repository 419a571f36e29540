//// literal text
console.log(/abc/.exec("xabcx"), /abc/.exec("abd"));

//// the empty pattern
console.log(/(?:)/.exec("a"), new RegExp("").test(""));

//// the dot
for (const x of ["a", "\n", "\r", "\u2028", "é", ""]) console.log(/^.$/.test(x), /^.$/s.test(x));

//// digits, words and spaces
console.log("a1_ é-\t".replace(/\d/g, "D").replace(/\s/g, "S"), "a1_ é-".replace(/\w/g, "W"));

//// their opposites
console.log("a1 é".replace(/\D/g, "x"), "a1 é".replace(/\W/g, "x"), "a1\u00a0é".replace(/\S/g, "x"));

//// control escapes
console.log(/\t\n\v\f\r\0/.test("\t\n\v\f\r\0"), /\cJ\cj/.test("\n\n"));

//// hexadecimal escapes
console.log(/\x41\u00e9\u20AC/.test("Aé€"));

//// escaped syntax
console.log(/\^\$\\\.\*\+\?\(\)\[\]\{\}\|\//.test("^$\\.*+?()[]{}|/"));

//// sets
console.log("abcxyz-09".replace(/[a-cx0-5]/g, "."), "abc\n".replace(/[^b]/g, "."));

//// empty sets
console.log(/[]/.test("a"), /[^]/.test("\n"), /a[]*b/.test("ab"));

//// dashes in sets
for (const x of [/[-a]/g, /[a-]/g, /[a\-c]/g, /[+--]/g, /[a-b-c]/g]) console.log("a-bc,".replace(x, "."));

//// classes in sets
console.log("a1 _-".replace(/[\d\s]/g, "."), "a1 _-".replace(/[^\W_]/g, "."), /[\s\S]/.test("\n"));

//// syntax in sets is plain
console.log("a.*(^$]b[".replace(/[.*(^$\][]/g, ""), /[\b]/.test("\b"));

//// wide ranges
console.log("aéяz中".replace(/[à-ÿ\u0400-\u04ff]/g, "."), /^[\u4e00-\u9fa5]+$/.test("中文"));

//// alternatives are tried in order
console.log(/a|ab/.exec("ab")[0], /ab|a/.exec("ab")[0], /x|y|b/.exec("ab")[0]);

//// empty alternatives
console.log(/|a/.exec("a")[0].length, /a|/.exec("b").index, /(a||b)c/.exec("bc"));

//// anchors
console.log(/^a/.test("ba"), /a$/.test("a\n"), /^$/.test(""), /^a|b$/.test("cb"), /a^/.test("a"));

//// anchors on lines
console.log("a\nb\r\nc\u2028d".replace(/^/gm, ">").length, "a\nb\n".match(/\w$/gm), "a\n\nb".match(/^$/gm));

//// word boundaries
console.log("one two-3 é_".replace(/\b/g, "|"), "ab c".replace(/\B/g, "|"), /\b/.test(""));

//// loose escapes stand for themselves
for (const x of ["\\a", "\\-", "\\x4", "\\u12", "\\k", "\\p{L}", "\\8"]) console.log(new RegExp(`^${x}$`).test(x.slice(1)));

//// loose brackets stand for themselves
for (const x of ["a{", "a{1", "a{,2}", "}", "]", "{a}"]) console.log(new RegExp(`^${x}$`).test(x));

//// octal escapes
console.log(new RegExp("\\101\\60\\08").test("A0\u00008"), new RegExp("\\400").test(" 0"), new RegExp("(a)\\2").test("a\x02"), new RegExp("[\\1]").test("\x01"));

//// a loose control escape
console.log(new RegExp("\\c1").test("\\c1"), new RegExp("[\\c1]").test("\x11"), new RegExp("[\\c]").test("\\"));

//// a class at the end of a range
console.log("a-5z".replace(new RegExp("[\\d-z]", "g"), "."));
