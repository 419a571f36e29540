//// charAt
for (const x of [0, 2, 3, -1, 1.9, NaN, undefined, "1", null, Infinity, -0.5]) console.log(JSON.stringify("abc".charAt(x)));

//// charCodeAt
for (const x of [0, 1, 2, 3, 4, -1, undefined, 2 ** 32]) console.log("aé😀".charCodeAt(x));

//// codePointAt
for (const x of [0, 1, 2, 3, 4, -1]) console.log("a😀\ud83d".codePointAt(x));

//// at
for (const x of [0, -1, 3, -3, -4, 1.7, -1.7, NaN, "1", -Infinity]) console.log("abc".at(x));

//// length counts UTF-16 units
console.log("é".length, "€".length, "😀".length, "a😀b".length, "".length);

//// indexes of wide text in any order
const s = "aé€😀z".repeat(20);
for (const x of [100, 3, 119, 0, 60, 59, 61, 120]) console.log(s.charCodeAt(x));

//// a walk backwards over wide text
const s = "añ€b";
let r = "";
for (let i = s.length - 1; i >= 0; i--) r += s[i];
console.log(r);

//// three wide strings walked together
const [a, b, c] = ["äöü", "αβγ", "абв"];
for (const x of [0, 1, 2]) console.log(a.charAt(x) + b.charAt(x) + c.charAt(x));

//// NUL is an ordinary character
console.log("a\0b".length, "a\0b".indexOf("b"), "a\0b".split("\0"), "a\0b".charCodeAt(1));

//// iteration is by code point
console.log([..."a😀é"], Array.from("😀😀").length);

//// iteration keeps lone surrogates
console.log([..."\ud83da\ude00\ud83d"].map((c) => c.charCodeAt(0)));

//// the iterator stays ended
const i = "a"[Symbol.iterator]();
console.log(i.next(), i.next(), i.next());

//// the iterator is iterable and tagged
const i = "ab"[Symbol.iterator]();
console.log(i[Symbol.iterator]() === i, String(i), ""[Symbol.iterator].name);

//// the iterator checks its receiver
try {
  console.log(""[Symbol.iterator]().next.call({}));
} catch (error) {
  console.log(error.name);
}

//// destructuring a string
const [a, b, ...rest] = "😀bcd";
console.log(a, b, rest);

//// halves join into a pair
const s = "😀";
console.log(s[0] + s[1] === s, (s[0] + s[1]).codePointAt(0), (s[1] + s[0]).codePointAt(0));

//// comparison is by unit
console.log("\uffff" < "😀", "a" < "B", "é" > "z", "" < "a", "a\0" > "a");

//// isWellFormed
for (const x of ["a", "😀", "\ud83d", "\ude00\ud83d", ""]) console.log(x.isWellFormed(), escape(x.toWellFormed()));

//// the index is converted after the receiver
console.log("".charAt.call({ toString: () => (console.log("this"), "ab") }, { valueOf: () => (console.log("index"), 1) }));
