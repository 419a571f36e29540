//// a counter
function make() { let n = 0; return () => ++n; } const a = make(), b = make(); console.log(a(), a(), b());
//// two closures share a variable
function make() { let n = 0; return [() => n, (v) => { n = v; }]; } const [get, set] = make(); set(5); console.log(get());
//// a write after the closure is made
function f() { let a = 1; const g = () => a; a = 2; return g(); } console.log(f());
//// writes before the closure is made
function f(c) { let a; if (c) a = 1; else a = 2; return () => a; } console.log(f(true)(), f(false)());
//// a write earlier in a later iteration
function f() { let a = 0; const all = []; for (let i = 0; i < 3; i++) { a = i; all.push(() => a); } return all.map((g) => g()); } console.log(f());
//// a write in an outer loop
function f() { let a = 0; const all = []; while (a < 2) { a++; for (const k of [1]) all.push(() => a * k); } return all.map((g) => g()); } console.log(f());
//// a write in the loop's condition
function f() { let a = 0; const all = []; while (++a < 3) all.push(() => a); return all.map((g) => g()); } console.log(f());
//// a closure inside the value that is assigned
function f() { let a; a = { get: () => a }; return a.get() === a; } console.log(f());
//// a closure inside the source of a pattern
function f() { let a = 0, g; [a, g] = [1, () => a]; return g(); } console.log(f());
//// a write in finally
function f() { let a = 1; try { return () => a; } finally { a = 2; } } console.log(f()());
//// a closure in a case's test
function f() { let a = 1, g; switch (0) { default: a = 2; break; case (g = () => a): } return g(); } console.log(f());
//// a parameter is captured and changed
function f(a) { const g = () => a++; g(); g(); return a; } console.log(f(1));
//// a parameter is changed and then captured
function f(a) { a = a || 5; return () => a; } console.log(f(0)());
//// through three levels
function a(x) { return function b(y) { return function c(z) { return () => x++ + y + z; }; }; } const f = a(1)(10)(100); console.log(f(), f());
//// var is shared by all iterations
const all = []; function f() { for (var i = 0; i < 3; i++) all.push(() => i); } f(); console.log(all.map((g) => g()));
//// let is new in each iteration
const all = []; for (let i = 0; i < 3; i++) all.push(() => i); console.log(all.map((g) => g()));
//// the body changes the iteration's copy
const all = []; for (let i = 0; i < 6; i++) { all.push(() => i); i++; } console.log(all.map((g) => g()));
//// a closure changes the iteration's copy
const all = []; for (let i = 0; i < 3; i++) all.push(() => (i += 10)); console.log(all[0](), all[0](), all[1]());
//// a closure steers the loop
for (let i = 0; i < 10; i++) { const skip = () => { i += 3; }; skip(); console.log(i); }
//// a closure in the initialiser keeps the first copy
for (let i = 0, f = () => i; i < 3; i++) console.log(i, f());
//// a closure in the initialiser cannot steer the loop
for (let i = 0, f = () => i++; i < 2; i++) console.log(i, f());
//// a closure in the condition
const all = []; for (let i = 0; all.push(() => i), i < 2; i++); console.log(all.map((g) => g()));
//// a closure in the update
const all = []; for (let i = 0; i < 3; all.push(() => i), i++); console.log(all.map((g) => g()));
//// a closure after the update
const all = []; for (let i = 0; i < 3; i++, all.push(() => i)); console.log(all.map((g) => g()));
//// continue still makes a copy
const all = []; for (let i = 0; i < 4; i++) { all.push(() => i++); if (i % 2) continue; } console.log(all.map((g) => g()));
//// two loop variables
const all = []; for (let i = 0, j = 5; i < j; i++, j--) all.push(() => i * 10 + j); console.log(all.map((g) => g()));
//// an inner loop's update changes the outer variable
const all = []; for (let i = 0; i < 4; i++) for (let j = 0; j < 2; j++, i++) all.push(() => `${i}${j}`); console.log(all.map((g) => g()));
//// a pattern in a for
const all = []; for (let [a, b] = [0, 1]; a < 5; [a, b] = [b, a + b]) all.push(() => a); console.log(all.map((g) => g()));
//// for-of
const all = []; for (let x of [1, 2]) { all.push(() => x); x *= 2; } console.log(all.map((g) => g()));
//// for-in
const all = []; for (const k in { a: 1, b: 2 }) all.push(() => k); console.log(all.map((g) => g()));
//// for-of over an outer variable
function f() { const all = []; let x; for (x of [1, 2]) all.push(() => x); return all.map((g) => g()); } console.log(f());
//// a block in a do-while
const all = []; let i = 0; do { let k = i; all.push(() => k++); } while (++i < 2); console.log(all[0](), all[0](), all[1]());
//// a catch variable
const all = []; for (const v of [1, 2]) try { throw v; } catch (e) { all.push(() => e++); } console.log(all[0](), all[0](), all[1]());
//// a class in a loop
const all = []; for (let i = 0; i < 2; i++) { class A { static n = i; m() { return A.n; } } all.push(new A()); } console.log(all.map((a) => a.m()));
//// a namespace of closures
const api = (() => { const items = []; let reads = 0; function add(x) { items.push(x); return api; } function size() { reads++; return items.length + reads; } return { add, size }; })(); console.log(api.add(1).add(2).size(), api.size());
//// timers in a loop
for (let i = 0; i < 3; i++) setTimeout(() => console.log("let", i), 0); for (var j = 0; j < 2; j++) setTimeout(() => console.log("var", j), 0);
//// a generator shares a variable with its maker
function f() { let n = 0; function* g() { while (true) yield n++; } const it = g(); it.next(); n += 10; return it.next().value; } console.log(f());
//// a value is read before a call changes it
function f() { let a = 1; const g = () => (a = 10); return a + g() + a; } console.log(f());
//// a top-level variable is read before a call changes it
let a = 1; function g() { a = 10; return 0; } console.log(a + g() + a); a = 1; a += g(); console.log(a);
//// each call makes a new function
const make = () => () => 1; console.log(make() === make());
//// a fixed point
const fix = (f) => ((x) => x(x))((x) => f((n) => x(x)(n))); console.log(fix((self) => (n) => (n ? n * self(n - 1) : 1))(6));
//// a var is captured before its initialiser runs
function f() { const g = () => a; const before = g(); var a = 3; return [before, g()]; } console.log(f());
//// a hoisted function sees later writes
function f() { let a = 1; const r = [g()]; a = 2; r.push(g()); function g() { return a; } return r; } console.log(f());
