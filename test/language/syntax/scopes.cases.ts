//// a block hides an outer name
let a = 1; { let a = 2; { const a = 3; console.log(a); } console.log(a); } console.log(a);
//// var is hoisted out of blocks
function f() { console.log(a); { var a = 1; } console.log(a); } f();
//// var at the top level starts undefined
console.log(a); var a = 1; console.log(a);
//// a second var keeps the value
var a = 1; var a; console.log(a); var a = 2; console.log(a);
//// var in a branch that is never taken
function f() { if (false) { var a = 1; } return a; } console.log(f());
//// var in a loop keeps its value between iterations
for (let i = 0; i < 3; i++) { var a; console.log(a); a = i; }
//// let in a loop starts again
for (let i = 0; i < 3; i++) { let a; console.log(a); a = i; }
//// var shares the name of a parameter
function f(a) { var a; console.log(a); var a = 2; return a; } console.log(f(1));
//// var is apart from the parameter that a default captured
function f(a, g = () => a) { var a = 2; return [a, g()]; } console.log(f(1));
//// a default does not see the body's variables
const x = "outer"; function f(g = () => x) { const x = "inner"; return g() + x; } console.log(f());
//// a function hides a parameter
function f(a) { function a() {} return typeof a; } console.log(f(1));
//// the later of two functions wins
function f() { return g(); function g() { return 1; } function g() { return 2; } } console.log(f());
//// a function and a var share a name
function f() { console.log(typeof g); var g = 1; function g() {} console.log(typeof g); } f();
//// a function is hoisted at the top level
console.log(f()); function f() { return "up"; }
//// a function is hoisted within its block only
{ console.log(f()); function f() { return 1; } } console.log(typeof f);
//// a function is hoisted past return
function f() { return g(); function g() { return h(); } function h() { return 7; } } console.log(f());
//// a function is hoisted within a switch
switch (2) { case 1: function f() { return "f"; } case 2: console.log(f()); }
//// a function declaration can be reassigned
function f() { return 1; } const old = f; f = () => 2; console.log(old(), f());
//// a reassigned function sees its replacement
function run() { function f(n) { return n ? f(n - 1) : "old"; } const old = f; f = () => "new"; return old(1); } console.log(run());
//// a function replaces itself
function f() { f = () => "later"; return "first"; } console.log(f(), f());
//// a local function is the same object at every use
function f() { const a = g; if (a) { const b = g; console.log(a === b); } function g() {} return g; } console.log(f() === f());
//// a block's function is new in each iteration
const all = []; for (let i = 0; i < 2; i++) { all.push(f); function f() { return i; } } console.log(all[0] === all[1], all[0](), all[1]());
//// a function first used in a loop is made once
function f() { const all = []; for (let i = 0; i < 2; i++) all.push(g); function g() {} return all[0] === all[1]; } console.log(f());
//// a function first used in a branch is there afterwards
function f(c) { if (c) g(); return g(); function g() { return "g"; } } console.log(f(false), f(true));
//// mutually recursive local functions
function f(n) { function even(k) { return k ? odd(k - 1) : true; } function odd(k) { return k ? even(k - 1) : false; } return [even(n), odd(n)]; } console.log(f(7));
//// three local functions in a ring
function f() { function a(n) { return n ? b(n - 1) : "a"; } function b(n) { return n ? c(n - 1) : "b"; } function c(n) { return n ? a(n - 1) : "c"; } return c(4) + b(0) + a(2); } console.log(f());
//// an inner block's function needs an outer one
function f() { let n = 1; { n++; console.log(inner()); function inner() { return outer() + 1; } } function outer() { return n; } } f();
//// a function expression sees its own name
const f = function fact(n) { return n ? n * fact(n - 1) : 1; }; console.log(f(5), typeof fact);
//// a function expression's name is constant
const f = function g() { try { g = 1; } catch (e) { console.log(e.name); } return typeof g; }; console.log(f());
//// a parameter or variable hides a function expression's name
console.log((function g(g) { return g; })(1), (function g() { var g; return g; })(), (function g() { let g = 3; return g; })());
//// a closure captures a function expression's name
const f = function g() { return () => () => g; }; console.log(f()()() === f);
//// a catch variable is local
let e = 1; try { throw 2; } catch (e) { e++; console.log(e); } console.log(e);
//// var in a catch assigns the catch variable
function f() { try { throw 1; } catch (e) { var e = 2; console.log(e); } return e; } console.log(f());
//// assignment to a const throws after its right side
const a = 1; try { a = (console.log("right"), 2); } catch (e) { console.log(e.name, e.message); } console.log(a);
//// update of a const throws
function f() { const a = 1; try { a++; } catch (e) { console.log(e.name); } try { a += 1; } catch (e) { console.log(e.name); } return a; } console.log(f());
//// assignment to a captured const throws
function f() { const a = [1]; return () => { a = []; }; } try { f()(); } catch (e) { console.log(e.name); }
//// a logical assignment to a const that is skipped does not throw
const a = 1; a ||= 2; a ??= 3; console.log(a);
//// an undeclared name throws
try { missing; } catch (e) { console.log(e.name, e.message); }
//// assignment to an undeclared name throws
try { missing = 1; } catch (e) { console.log(e.name, e.message); }
//// typeof of an undeclared name
console.log(typeof missing, typeof (missing), typeof missing === "undefined");
//// properties of globalThis are variables
globalThis.shared = 1; shared += 1; shared++; console.log(shared, globalThis.shared); delete globalThis.shared; console.log(typeof shared);
//// top-level variables are not properties of globalThis
var a = 1; function b() {} console.log("a" in globalThis, "b" in globalThis);
//// undefined, NaN and Infinity can be hidden
function f(undefined, NaN) { const Infinity = 3; return [undefined, NaN, Infinity]; } console.log(f(1, 2));
//// undefined cannot be assigned
try { undefined = 1; } catch (e) { console.log(e.name); }
//// a global can be hidden
{ const Math = { floor: (x) => `mine ${x}` }; console.log(Math.floor(1.5)); } console.log(Math.floor(1.5));
//// contextual keywords are names
const of = 1, async = 2, get = 3, set = 4, from = 5, as = 6, type = 7, declare = 8, module = 9, namespace = 10; console.log(of + async + get + set + from + as + type + declare + module + namespace);
//// names from Object.prototype are ordinary names
const constructor = 1, toString = 2, __proto__ = 3, hasOwnProperty = 4; console.log(constructor, toString, __proto__, hasOwnProperty);
//// names with escapes and other scripts
const \u0061b = 1, größe = 2, 変数 = 3, $ = 4, _ = 5; console.log(ab, größe, 変数, $, _);
//// this at the top level is undefined
console.log(this, (() => this)());
