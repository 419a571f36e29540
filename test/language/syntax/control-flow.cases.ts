//// else belongs to the nearest if
function f(a, b) { if (a) if (b) return 1; else return 2; return 3; } console.log(f(1, 1), f(1, 0), f(0, 0));
//// constant conditions
const debug = false; if (debug) console.log("no"); else console.log("yes"); if (!debug && "s") console.log("and"); while (debug) console.log("never"); console.log(debug ? 1 : 2);
//// while
let i = 0, s = 0; while (i < 5) s += i++; console.log(i, s);
//// do runs once
let i = 10; do console.log(i); while (i < 5);
//// continue in do goes to the condition
let i = 0; do { if (++i < 3) continue; console.log(i); } while (i < 4);
//// for without parts
let i = 0; for (;;) if (++i > 3) break; for (; i < 6; ) i++; for (i *= 2; ; ) break; console.log(i);
//// continue in for runs the update
for (let i = 0; i < 5; i++) { if (i % 2) continue; console.log(i); }
//// the order of a for's parts
const t = (s, v) => (console.log(s), v); for (let i = t("init", 0); t("test", i < 2); t("update", i++)) t("body");
//// a const in a for
let n = 0; for (const limit = 2; n < limit; n++) console.log(n, limit); try { for (const i = 0; i < 1; i++); } catch (e) { console.log(e.name); }
//// the bound changes during the loop
const a = [1, 2]; for (let i = 0; i < a.length; i++) if (a.length < 5) a.push(i); console.log(a);
//// counting down and by fractions
const r = []; for (let i = 3; i--; ) r.push(i); for (let x = 0; x < 1; x += 0.3) r.push(x); console.log(r);
//// break leaves the inner loop only
for (let i = 0; i < 2; i++) for (let j = 0; j < 5; j++) { if (j === 1) break; console.log(i, j); }
//// labelled break and continue
outer: for (let i = 0; i < 4; i++) { for (let j = 0; j < 4; j++) { if (j === 2) continue outer; if (i === 2) break outer; console.log(i, j); } }
//// a labelled block
a: { console.log(1); b: { if (true) break a; } console.log(2); } console.log(3);
//// two labels on one loop
a: b: for (let i = 0; i < 3; i++) { for (;;) { if (i === 0) continue a; if (i === 1) continue b; console.log(i); break a; } }
//// a plain break passes a labelled block
for (let i = 0; i < 3; i++) { a: { if (i === 1) break; } console.log(i); }
//// a label is used again
a: for (;;) break a; a: for (;;) { (() => { a: for (;;) break a; })(); break a; } const a = 1; console.log(a);
//// a labelled if and a labelled do
a: if (true) { console.log(1); break a; } let i = 0; b: do { while (true) continue b; } while (++i < 3); console.log(i);
//// switch falls through
function f(k) { const r = []; switch (k) { case 1: r.push(1); case 2: r.push(2); break; case 3: r.push(3); default: r.push("d"); } return r; } console.log([1, 2, 3, 4].map(f));
//// default in the middle
function f(k) { const r = []; switch (k) { case 1: r.push(1); default: r.push("d"); case 2: r.push(2); } return r; } console.log([1, 2, 3].map(f));
//// switch compares strictly
function f(k) { switch (k) { case 0: return "zero"; case "0": return "string"; case NaN: return "nan"; case null: return "null"; case undefined: return "undefined"; case 1.5: return "fraction"; } return "none"; } console.log([-0, "0", NaN, null, undefined, false, 1.5].map(f));
//// switch tests in order and stops
const t = (n) => (console.log("test", n), n); switch (t(2)) { case t(1): default: console.log("default"); case t(2): console.log("two"); case t(3): console.log("three"); }
//// switch keeps its subject
let k = 1; switch (k) { case (k = 2): console.log("two"); break; case 1: console.log("one"); }
//// switch on true
function f(n) { switch (true) { case n < 0: return "-"; case n > 0: return "+"; default: return "0"; } } console.log(f(-1), f(1), f(0));
//// empty switches
switch (console.log("subject")) {} switch (1) { default: } switch (1) { case 1: } console.log("done");
//// continue inside a switch
for (let i = 0; i < 4; i++) { switch (i) { case 1: continue; case 2: break; } console.log(i); }
//// nested switches
function f(a, b) { out: switch (a) { case 0: switch (b) { case 0: break; case 1: break out; } return "inner"; } return "outer"; } console.log(f(0, 0), f(0, 1), f(1, 0));
//// a dense switch
function f(k) { switch (k) { case 0: return "a"; case 1: return "b"; case 2: case 3: return "c"; case 4: return "d"; case 5: return "e"; case 6: return "f"; case 7: return "g"; case 9: return "h"; case 2: return "again"; default: return "?"; } } console.log([0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, -1, 2.5, "3", -0, null].map(f).join(""));
//// a switch on strings
function f(k) { switch (k) { case "add": return 1; case "sub": return 2; case "": return 3; } } console.log(f("a" + "dd"), f(["s", "ub"].join("")), f(""), f("mul"));
//// for-in order
for (const k in { b: 1, 2: 1, a: 1, 1: 1 }) console.log(k, typeof k);
//// for-in visits inherited keys once
const o = Object.create({ a: 1, b: 1 }); o.b = 2; o.c = 3; for (const k in o) console.log(k);
//// for-in skips hidden keys and symbols
const o = Object.create({ a: 1 }, { a: { value: 1 } }); o[Symbol()] = 1; o.b = 1; for (const k in o) console.log(k); for (const k in new (class { m() {} })()) console.log(k);
//// for-in over arrays and strings
const a = [1, , 3]; a.x = 1; for (const k in a) console.log(k); for (const k in "ab") console.log(k);
//// for-in over nothing
for (const v of [null, undefined, 1, true]) for (const k in v) console.log(k); console.log("done");
//// for-in skips a deleted key
const o = { a: 1, b: 2, c: 3 }; for (const k in o) { console.log(k); delete o.b; }
//// for-in assigns to any target
const o = {}; let k; var v; for (k in { a: 1 }); for (o.key in { b: 1 }); for (var v in { c: 1 }); for (const [first] in { de: 1 }) console.log(first); console.log(k, o, v);
//// break and continue in for-in
for (const k in { a: 1, b: 1, c: 1, d: 1 }) { if (k === "a") continue; if (k === "c") break; console.log(k); }
//// for-of over the built-in collections
for (const v of [[1, , 2], "a😀", new Set([1]), new Map([[1, 2]]), new Uint8Array([7])]) for (const x of v) console.log(x);
//// for-of sees an array grow and shrink
const a = [1, 2]; for (const x of a) { if (x < 3) a.push(x + 2); console.log(x); } const b = [1, 2, 3]; for (const x of b) { b.pop(); console.log(x); }
//// for-of assigns to any target
const o = {}, a = []; let i = 0, x, y; for (o.v of [1, 2]); for (a[i++] of [3, 4]); for ([x, y] of [[5, 6]]); for (var z of [7]); console.log(o, a, x, y, z);
//// for-of keeps its subject
let a = [1, 2]; for (const x of a) { a = []; console.log(x); }
//// for-of needs an iterable
for (const v of [{}, 1, null, undefined]) try { for (const x of v); } catch (e) { console.log(e.name); }
//// a const of for-of cannot be assigned
try { for (const x of [1]) x = 2; } catch (e) { console.log(e.name); }
//// return from nested loops
function find(rows, wanted) { for (const row of rows) for (const k in row) if (row[k] === wanted) return k; return null; } console.log(find([{ a: 1 }, { b: 2 }], 2), find([], 1));
//// variables swap in a loop
let a = 0, b = 1, c = 2; for (let i = 0; i < 4; i++) { const t = a; a = b; b = c; c = t; } console.log(a, b, c);
//// a variable changes its kind in a loop
let v = 1; for (let i = 0; i < 4; i++) { console.log(v); v = i === 0 ? v / 2 : i === 1 ? v + "s" : [v]; }
//// code after a jump
function f() { for (;;) { break; console.log("no"); } return 1; console.log("no"); throw 1; } console.log(f());
//// empty statements and debugger
;;; if (true); for (const x of [1]); debugger; {} console.log("done");
//// automatic semicolons
let a = 1, b = 2
a
++b
const c = a
+ b
console.log(a, b, c)
