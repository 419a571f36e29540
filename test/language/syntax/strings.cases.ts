//// escapes
console.log(JSON.stringify("\n\t\r\b\f\v\0\\\'\"\x41\u0042\u{43}\q"), "\u{1F600}".length, "\ud83d\ude00" === "😀");
//// a line continuation
console.log("a\
b");
//// lone surrogates and NUL
const s = "\ud800x\0y\udc00"; console.log(s.length, [...s].map((c) => c.charCodeAt(0)));
//// text outside ASCII
const s = "é日😀"; console.log(s, s.length, s[1], { é: 1, 日本: 2 });
//// substitutions
const a = 1, b = "x"; console.log(`${a}`, `<${a + 1}${b}>`, `${null} ${undefined} ${[1, [2]]} ${{}} ${-0} ${1e21}`, typeof `${a}`, `` === "");
//// nested templates
const items = ["a", "b"]; console.log(`[${items.map((x, i) => `${i}:${`"${x}"`}`).join(`, `)}]`);
//// escapes and line breaks in a template
console.log(JSON.stringify(`a
b\n\`\${}$ {} \u0041\
c`));
//// a substitution uses toString
const o = { toString: () => "string", valueOf: () => "value" }; console.log(`${o}`, "" + o);
//// each substitution is converted in turn
const v = (n) => (console.log("made", n), { toString() { console.log("converted", n); return n; } }); console.log(`${v(1)}${v(2)}`);
//// a later substitution does not change an earlier one
const a = [1]; let n = 0; console.log(`${a} ${a.push(2)} ${a} ${n} ${++n}`);
//// a tag gets strings and values
const tag = (s, ...v) => console.log(s, s.raw, v); tag`a${1}b\n${[2]}`; tag``; tag`${0}`;
//// a tag's strings are frozen
((s) => console.log(Object.isFrozen(s), Object.isFrozen(s.raw), Array.isArray(s), Object.keys(s)))`x`;
//// a site always gives the same strings
const id = (s) => s; const f = () => id`a`; console.log(f() === f(), f() === id`a`);
//// a tag may get invalid escapes
((s) => console.log(s, s.raw))`\unicode ${0} \xz ${0} \01 ${0} \u{110000} ${0} \0 \u{10ffff} \\u`;
//// a method as a tag
const o = { p: ">", tag(s) { return this.p + s[0]; } }; console.log(o.tag`a`, o["tag"]`b`);
//// chained tags
const tag = (a) => (b) => a[0] + b[0]; console.log(tag`x``y`);
//// String.raw
console.log(String.raw`C:\new\${1}${1 + 1}\u0041`);
//// a tag with type arguments
function tag<T>(s: TemplateStringsArray, v: T) { return v; } console.log(tag<number>`a${1}`);
//// appending in a loop
let s = ""; for (let i = 0; i < 300; i++) s += i % 10; const copy = s; s += "!"; console.log(s.length, copy.length, s.slice(-3));
//// a regular expression literal is new each time
const f = () => /a/g; const r = f(); r.test("aa"); r.extra = 1; console.log(r.lastIndex, f().lastIndex, f().extra, f() === f());
//// regular expressions and division
const a = 8, g = 2, i = 2; console.log(a / g / i, /[/]\/=/.source, /=/gi.flags, "a/b".split(/\//));
//// a regular expression in a loop
for (const s of ["ab", "ba"]) { const r = /a/y; console.log(r.test(s), r.lastIndex); }
//// comments
/* a /* b */ console.log(1 /* c */ + /** d */ 2, "// e", `/* f */`); // g
