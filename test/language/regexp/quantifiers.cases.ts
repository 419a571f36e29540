//// greedy
console.log(/a*/.exec("aaab")[0], /a+/.exec("baa")[0], /ab?/.exec("abb")[0], /<.+>/.exec("<a><b>")[0]);

//// lazy
console.log(/a*?/.exec("aa")[0].length, /a+?/.exec("aa")[0], /ab??/.exec("ab")[0], /<.+?>/.exec("<a><b>")[0]);

//// counts
for (const x of [/a{2}/, /a{2,}/, /a{1,3}/, /a{0}/, /a{5}/, /a{2,3}?/, /a{2,}?$/]) console.log(x.exec("aaaa")?.[0]);

//// counts of groups
for (const x of [/(ab){2}/, /(ab){1,2}/, /(?:ab){2,}/, /(ab){0,2}?$/, /(a|ab){2}$/, /(ab){4}/]) console.log(x.exec("ababab")?.slice());

//// giving back
console.log(/a*ab/.exec("aaab")[0], /\d+\d{2}/.exec("12345")[0], /.*é.*€/.exec("aéb€é€x")[0], /^a{2,}a$/.test("aa"));

//// giving back into groups
console.log(/(a+)(a+)(a*)/.exec("aaaa").slice(), /(a|ab)(c|bcd)(d*)/.exec("abcd").slice());

//// a loop keeps its last turn
console.log(/(\w)+/.exec("abc").slice(), /(?:(\d),?)*/.exec("1,2,3").slice());

//// each turn empties its groups
console.log(/(?:(a)|(b))+/.exec("ab").slice(), /(z)((a+)?(b+)?(c))*/.exec("zaacbbbcac").slice());

//// an empty turn ends a loop
console.log(/(a*)*/.exec("b").slice(), /(a*)+/.exec("b").slice(), /(a?)*b/.exec("aab").slice(), /(?:)*/.exec("").length);

//// an empty optional group takes no part
console.log(/(a*)?/.exec("b").slice(), /(|a)?/.exec("a").slice(), /(|a)+/.exec("aa").slice());

//// empty turns count towards the least
console.log(/(a?){3}b/.exec("ab").slice(), /(?:a*){2,}b/.test("b"));

//// nested counts
console.log(/^(?:(?:ab){2}c){2}$/.test("ababcababc"), /^(a{1,2}){2,3}$/.exec("aaaaa").slice());

//// a large count
console.log(/^a{1000}$/.test("a".repeat(1000)), /^(?:ab){500}$/.test("ab".repeat(500)), /a{99999999999}/.test("a"), /a{0,99999999999}/.exec("aa")[0]);

//// a long run
console.log(/^[a-z]*$/.test("a".repeat(100000)), /^.*?b/.exec(`${"a".repeat(50000)}b`)[0].length);

//// a long loop of groups
console.log(/^(a|b)*$/.exec("ab".repeat(5000))[1]);

//// a search that takes many slices
console.log(/(a+)+b/.test("a".repeat(16)), /(x+x+)+y/.test(`${"x".repeat(14)}y`));

//// a match far into the text
console.log(/needle(\d)/.exec(`${"hay n".repeat(10000)}needle7`).index);
