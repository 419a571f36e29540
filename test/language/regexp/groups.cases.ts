//// groups are numbered by their opening
console.log(/((a)(b))(c)/.exec("abc"));

//// a group that takes no part
console.log(/(a)|(b)/.exec("b"), /(a)?b/.exec("b")[1]);

//// groups that do not capture
console.log(/(?:a)(b)/.exec("ab").length);

//// parentheses in sets and escapes are not groups
console.log(/[(]\((a)/.exec("((a").length);

//// many groups
const m = new RegExp("(.)".repeat(120)).exec("abcdefghij".repeat(12));
console.log(m.length, m[1], m[120]);

//// named groups
console.log(/(?<year>\d{4})-(?<month>\d\d)(?<day>-\d\d)?/.exec("on 2024-03"));

//// the groups have no prototype
const { groups } = /(?<__proto__>a)(?<toString>b)/.exec("ab");
console.log(Object.getPrototypeOf(groups), Object.keys(groups));

//// unusual names
console.log(Object.keys(/(?<$a_1>.)(?<é>.)(?<\u0061b>.)(?<𝒜>.)/.exec("abcd").groups));

//// backreferences
console.log(/(\w)\1/.exec("abccd")[0], /(['"]).*?\1/.exec(`"it's"`)[0], /(é+)-\1/.exec("éé-é")[0]);

//// named backreferences
console.log(/(?<q>.)x\k<q>/.test("axa"), /(?<q>.)x\k<q>/.test("axb"), /\k<q>(?<q>a)/.test("a"));

//// a reference to an empty group matches nothing
console.log(/(a)?\1b/.test("b"), /\1(a)/.exec("aa")[0], /(a\1)+/.exec("aaa")[0]);

//// references ignore case too
console.log(/(é)\1/i.test("éÉ"), /(a)\1/.test("aA"));

//// references with two digits
console.log(/(a)(b)(c)(d)(e)(f)(g)(h)(i)(j)\10/.test("abcdefghijj"));

//// a test for primes
console.log([2, 9, 13, 15, 17].map((n) => !/^(11+?)\1+$/.test("1".repeat(n))));

//// indices
console.log(/a(b)(x)?(?<c>é)/d.exec("€abé").indices);

//// indices without names
console.log(/a/d.exec("ba").indices, /a/.exec("a").indices);
