//// lookahead
console.log(/\d+(?=px)/.exec("1em 22px")[0], /a(?=b)b/.test("ab"));

//// negative lookahead
console.log(/\d+(?!px|\d)/.exec("22px 3em")[0], /^(?!.*bad)/.test("a bad one"));

//// lookbehind
console.log(/(?<=\$)\d+/.exec("1 $22")[0], /(?<=^|,)\w/g[Symbol.match]("ab,cd"));

//// negative lookbehind
console.log(/(?<![$\d])\d+/.exec("$22 3")[0], /(?<!^)a/.exec("aa").index);

//// a lookahead keeps its groups
console.log(/(?=(a+))/.exec("baa").slice(), /(?=(a+))a*b\1/.exec("baaabac").slice());

//// a negative one does not
console.log(/(?!(a)b)\w/.exec("ac").slice(), /(.*?)a(?!(a+)b\2c)\2(.*)/.exec("baaabaac").slice());

//// backtracking undoes a lookahead's groups
console.log(/(?:(?=(a))b|a)/.exec("a").slice());

//// a lookbehind is greedy from the right
console.log(/(?<=(\d+)(\d+))$/.exec("1053").slice(), /(?<=(\w+?))c/.exec("abc").slice());

//// references in a lookbehind
console.log(/(?<=\1(a))b/.test("aab"), /(?<=\1(a))b/.test("cab"), /(?<=(a)\1)b/.test("ab"));

//// a lookbehind over wide text
console.log(/(?<=é€+)x/.exec("é€€x").index, /(?<=😀)x/u.test("😀x"), /(?<=^.)x/u.test("😀x"), /(?<=^.)x/.test("😀x"));

//// nested lookarounds
console.log(/(?<=a(?=b))b/.test("ab"), /(?=a(?<!ba))./.exec("baa").index, /(?!(?!a))./.exec("ba").index);

//// a quantified lookahead
console.log(new RegExp("(?=(a))*").exec("a").slice(), new RegExp("(?=(a))+").exec("a").slice());

//// thousands separators
console.log("1234567.891".replace(/\B(?=(\d{3})+(?!\d))/g, ","));

//// password rules
for (const x of ["Passw0rd!", "password", "P0!a"]) console.log(/^(?=.*[a-z])(?=.*[A-Z])(?=.*\d)(?=.*[^\w]).{8,}$/.test(x));

//// a lookbehind sees before lastIndex
const r = /(?<=a)b/y;
r.lastIndex = 1;
console.log(r.test("ab"));
