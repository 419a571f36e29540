//// a search skips to each alternative's first character
console.log("xx cow dog cat".match(/cat|dog|cow/g), "a-é-b".match(/é|b/g));

//// an optional start
for (const x of [/a?b/, /a*b/, /(?:a|)b/, /(?:ac)?b/, /a{0}b/, /(?:a{0,2}c){0,3}b/]) console.log(x.exec("xxb").index);

//// a start behind an assertion
for (const x of [/\bb/, /(?=b)./, /(?!x)./, /(?<=x)b/, /^b/m, /$/, /(?<!x)b/]) console.log(x.exec("xxb\nb").index);

//// a start that ignores case
console.log(/k/i.exec("xxK").index, /[a-c]/i.exec("xxB").index, /\u212a/iu.exec("xxk").index, /[^x]/i.exec("xXb").index);

//// a start that is a reference
console.log(/(?<=(.))\1/.exec("abcc").index, /()\1b/.exec("aab").index);

//// many alternatives
const r = new RegExp(Array.from({ length: 200 }, (_, i) => `${String.fromCharCode(97 + (i % 26))}${i};`).join("|"));
console.log(r.exec("-- r199; --")[0]);

//// an anchor in only one alternative
console.log(/^a|b/.exec("xb").index, /(?:^a)*b/.exec("xb").index, /(^a)?b/.exec("xb").index);

//// a first run is not tried again from inside
console.log(/\w+@/.test("a".repeat(30000)), /\s+$/.exec(`${" ".repeat(30000)}x `).index);

//// a reference makes a later start count
console.log(/(a+)b\1$/.exec("aaaba").index, /(\w*)-\1/.exec("abc-bc")[0]);

//// a limit makes a later start count
console.log(/a{1,2}b/.exec("aaab").index, /a?b/.exec("aab").index, /\d{2}x/.exec("123x").index);

//// a first run in a loop
console.log(/(?:a*b)+c/.exec("aabxabbc").index, /(a+|b)c/.exec("aabc").index);

//// a run before what it also takes
console.log(/\w+b/.exec("abab!")[0], /[^,]*é/.exec("aéé,")[0], /a+A/i.exec("aaa")[0]);

//// a run before the end of a line
console.log(/\s+$/m.exec("a \n b")[0].length, /[^x]*$/m.exec("a\nbx")[0]);

//// a run with a least count gives back only so far
console.log(/^a{3,}aa$/.test("aaaa"), /^é{2,}éé$/.test("éééé"), /(?<=^aa{2,})b/.test("aaab"));

//// a run across ASCII and wide text
console.log(/[^,]+/.exec("ab€cd😀e,f")[0], /\S{4}/.exec("aé€bc")[0], /.{2,5}/s.exec("a\né\nbc")[0]);

//// a run that ignores case
console.log(/[a-c]+/i.exec("aBcAbX")[0], /[^a]+/i.exec("bcAd")[0], /a{3}/i.test("aAa"));

//// a RegExp with another property
const r = /a/g;
r.note = 1;
console.log("aa".replace(r, "b"), "a".split(r), r.test("a"), r);

//// flags of its own are heeded
const r = Object.defineProperty(/a/, "flags", { value: "" });
console.log(String(r), "aa".replace(r, "b"));

//// a RegExp with another prototype
const r = Object.setPrototypeOf(/a/, Object.create(RegExp.prototype));
console.log(r.test("a"), "ba".search(r));

//// a method added to the prototype
RegExp.prototype.count = function (s) { return s.match(this).length; }
console.log(/a/g.count("banana"), "a-b".split(/-/));

//// a result can be changed
const m = /(a)/.exec("a");
m.push(1);
m.extra = 2;
delete m.input;
console.log(m);

//// the same source with other flags
for (const x of ["", "i", "", "g"]) console.log(new RegExp("a", x).test("A"), new RegExp("a", x).flags);

//// a pattern that failed is refused again
for (const x of [1, 2]) {
  try {
    console.log(new RegExp("("));
  } catch (error) {
    console.log(error.name, error.message);
  }
}
