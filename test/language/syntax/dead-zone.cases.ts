//// let before its declaration
try { a; } catch (e) { console.log(e.name, e.message); } let a = 1;
//// a literal const before its declaration
try { console.log(a); } catch (e) { console.log(e.name); } const a = 1; console.log(a);
//// a class before its declaration
try { new A(); } catch (e) { console.log(e.name); } class A {}
//// typeof is no shelter
try { typeof a; } catch (e) { console.log(e.name); } let a;
//// assignment before the declaration
try { a = (console.log("right"), 1); } catch (e) { console.log(e.name); } let a; console.log(a);
//// assignment to a const before its declaration is a ReferenceError
try { a = 1; } catch (e) { console.log(e.name); } const a = 2;
//// in its own initialiser
try { let a = a + 1; } catch (e) { console.log(e.name); }
//// two consts that name each other
try { const a = b + 1; const b = a + 1; } catch (e) { console.log(e.name, e.message); }
//// an inner declaration hides the outer from the block's start
const a = 1; try { console.log(a); const a = 2; } catch (e) { console.log(e.name); }
//// through a hoisted function at the top level
function f() { return a; } try { f(); } catch (e) { console.log(e.name); } const a = 5; console.log(f());
//// through a hoisted local function
function run() { try { f(); } catch (e) { console.log(e.name); } const a = [5]; console.log(f()); function f() { return a; } } run();
//// through two hoisted functions
function run() { function f() { return g(); } function g() { return a; } try { f(); } catch (e) { console.log(e.name); } let a = 1; return f(); } console.log(run());
//// through an arrow made earlier
function run() { const f = () => a; try { f(); } catch (e) { console.log(e.name); } const a = "late"; return f(); } console.log(run());
//// through a function that escaped
let kept; function run() { kept = f; return; const a = 1; function f() { return a; } } run(); try { kept(); } catch (e) { console.log(e.name); }
//// through a method
const o = { m() { return a; } }; try { o.m(); } catch (e) { console.log(e.name); } const a = 2; console.log(o.m());
//// a write through a closure
function run() { const set = () => { a = 1; }; try { set(); } catch (e) { console.log(e.name); } let a = 0; set(); return a; } console.log(run());
//// again in each iteration
for (let i = 0; i < 2; i++) { try { a; } catch (e) { console.log(i, e.name); } let a = i; }
//// again in each iteration of a while, through a closure
let i = 0; while (i < 2) { const f = () => a; try { f(); } catch (e) { console.log(e.name); } const a = i++; console.log(f()); }
//// a case that jumps over a declaration
function f(k) { switch (k) { case 0: let a = 1; case 1: return a; } } console.log(f(0)); try { f(1); } catch (e) { console.log(e.name); }
//// a case that jumps over a literal const
function f(k) { switch (k) { case 0: const a = 1; default: return () => a; } } console.log(f(0)()); try { f(1)(); } catch (e) { console.log(e.name); }
//// a case's test sees the switch's scope
try { switch (1) { case a: let a; } } catch (e) { console.log(e.name); }
//// a switch in a loop forgets its declarations
for (const k of [0, 1]) switch (k) { case 0: let a = 1; break; case 1: try { a = 2; } catch (e) { console.log(e.name); } }
//// the subject of for-of
const a = [1]; try { for (const a of a) {} } catch (e) { console.log(e.name); }
//// the subject of for-in
try { for (let a in { a }) {} } catch (e) { console.log(e.name); }
//// a closure in the subject of for-of
let f; for (const a of [(f = () => a)]) console.log(typeof a); try { f(); } catch (e) { console.log(e.name); }
//// a later parameter
function f(a = b, b = 1) { return a; } console.log(f(2)); try { f(); } catch (e) { console.log(e.name); }
//// a parameter in its own default
function f(a = a) {} try { f(); } catch (e) { console.log(e.name); }
//// a later parameter through a closure
function f(a = () => b, b = 3) { return a(); } console.log(f());
//// a later name of the same pattern
try { const [a = b, b] = []; } catch (e) { console.log(e.name); } const [c, d = c] = [1]; console.log(d);
//// a pattern's source
try { const { a } = { a }; } catch (e) { console.log(e.name); }
//// a class extends itself
try { class A extends A {} } catch (e) { console.log(e.name); }
//// a class in its computed key
try { class A { [A.name]() {} } } catch (e) { console.log(e.name); }
//// a class expression's outer name in a static field
try { const A = class { static x = A; }; } catch (e) { console.log(e.name); } const B = class C { static x = C.name; }; console.log(B.x);
//// a class declaration through an outer function in a static field
function get() { return A; } try { get(); } catch (e) { console.log(e.name); } class A { static ok = (() => { try { return get(); } catch (e) { return e.name; } })(); } console.log(A.ok);
//// a failed initialiser leaves the dead zone in place
let f; try { f = () => a; const a = (() => { throw 1; })(); } catch {} try { f(); } catch (e) { console.log(e.name); }
//// a callback that runs during the initialiser
try { const a = [1].map(() => a); } catch (e) { console.log(e.name); }
//// a callback that runs after the initialiser
function run() { const o = { get: () => o.value, value: 4 }; return o.get(); } console.log(run());
//// an arrow names itself
function run() { const fib = (n) => (n < 2 ? n : fib(n - 1) + fib(n - 2)); return fib(10); } console.log(run());
//// a generator resumes before and after
function* g() { try { yield a; } catch (e) { yield e.name; } yield a; } const it = g(); console.log(it.next().value); const a = 1; console.log(it.next().value);
//// an async function sees a later declaration after it waits
async function f() { await 0; console.log(a); } f(); const a = "ready";
