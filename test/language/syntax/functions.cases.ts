//// missing and extra arguments
function f(a, b) { return [a, b]; } console.log(f(), f(1), f(1, 2, 3));
//// defaults apply to undefined only
function f(a = 1) { return a; } console.log(f(), f(undefined), f(null), f(0), f(""), f(false));
//// defaults run on each call, left to right
let n = 0; function f(a = ++n, b = a + ++n) { return [a, b]; } console.log(f(), f(10), f());
//// a default is a new object each time
function f(a = []) { a.push(1); return a; } console.log(f(), f());
//// a default uses this and arguments
const o = { v: 3, f(a = this.v, b = arguments.length) { return [a, b]; } }; console.log(o.f(), o.f(1));
//// rest parameters
function f(a, ...r) { return [a, r]; } console.log(f(), f(1), f(1, 2, 3));
//// a rest pattern
function f(...[a, b = 2, ...c]) { return [a, b, c]; } const g = (...{ length }) => length; console.log(f(1), f(1, 5, 6), g(1, 2));
//// length
console.log(((a, b) => 0).length, ((a, b = 1, c) => 0).length, ((...r) => 0).length, (({ a }, [b]) => 0).length, function (this: any, a?: number) {}.length);
//// arguments
function f() { return [arguments.length, arguments[0], arguments[5], [...arguments]]; } console.log(f(), f("a", "b"));
//// arguments is not an array
function f() { return [Array.isArray(arguments), typeof arguments, Object.prototype.toString.call(arguments), Array.prototype.slice.call(arguments, 1)]; } console.log(f(1, 2, 3));
//// arguments is apart from the parameters
function f(a) { a = 2; const first = arguments[0]; arguments[0] = 3; return [a, first]; } console.log(f(1));
//// arguments with a rest parameter
function f(a, b, ...r) { r.push(0); return [a, b, r, arguments.length]; } console.log(f(1), f(1, 2, 3, 4));
//// an arrow sees the enclosing arguments
function f() { return (() => () => arguments[0])(2)(3); } console.log(f(1));
//// arguments passed on with apply
function sum(a, b, c) { return a + b + c; } function f() { return sum.apply(null, arguments); } console.log(f(1, 2, 3));
//// arguments in a generator and an async function
function* g() { yield arguments.length; yield arguments[1]; } async function a() { await 0; return arguments[0]; } console.log([...g(1, 2)]); a("x").then(console.log);
//// this in a plain call
function f() { return this; } console.log(f(), f.call(1), typeof f.call("s"), f.call(null));
//// this in a method call
const o = { f() { return this === o; } }; const k = "f"; console.log(o.f(), o[k](), (o.f)(), (0, o.f)(), (o.f || 0)(), (o.f as any)(), o.f!());
//// this in an arrow
const o = { v: 1, f() { return () => () => this.v; } }; console.log(o.f()(), typeof o.f().call({ v: 2 }), o.f().call({ v: 2 }).call({ v: 3 }));
//// this is lost when a method is detached
const o = { f() { return this; } }; const { f } = o; console.log(f());
//// names from declarations
function a() {} const b = () => {}; let c = function () {}; var d = class {}; const e = function own() {}; console.log(a.name, b.name, c.name, d.name, e.name);
//// names from assignments
let a, b, c, d = 1; a = () => {}; b ??= function () {}; c ||= class {}; d &&= () => {}; console.log(a.name, b.name, c.name, d.name);
//// names from defaults
const { a = () => {} } = {}; const [b = function () {}] = []; function f(c = () => {}) { return c.name; } let d; ({ d = class {} } = {}); console.log(a.name, b.name, f(), d.name);
//// no name from a property assignment or a comma
const o = {}; o.f = () => {}; const g = (0, () => {}); const h = (() => {}); console.log([o.f.name, g.name, h.name]);
//// names from keys
const s = Symbol("s"), e = Symbol(); const o = { a: () => {}, b() {}, ["c" + 1]: function () {}, [s]() {}, [e]: () => {}, 5() {}, "x y": class {} }; console.log([o.a.name, o.b.name, o.c1.name, o[s].name, o[e].name, o[5].name, o["x y"].name]);
//// names of accessors
const k = "b"; const o = { get a() { return 1; }, set a(v) {}, get [k]() { return 1; } }; const d = Object.getOwnPropertyDescriptors(o); console.log(d.a.get.name, d.a.set.name, d.b.get.name);
//// a name through a type assertion
const f = (() => {}) as any; const g = (function () {}) satisfies unknown; console.log(f.name, g.name);
//// a function as a constructor
function P(x) { this.x = x; } P.prototype.get = function () { return this.x; }; const p = new P(3); console.log(p.get(), p instanceof P, p.constructor === P, p);
//// a constructor's result
function A() { this.a = 1; return 5; } function B() { this.a = 1; return { b: 2 }; } function C() { this.a = 1; return null; } console.log(new A(), new B(), new C());
//// new without parentheses and on members
function A() { this.v = 1; } const ns = { A }; console.log(new A, new ns.A().v, new (function () { return A; }())().v, new ns["A"]);
//// inheritance by prototypes
function A(n) { this.n = n; } A.prototype.hi = function () { return "A" + this.n; }; function B(n) { A.call(this, n); } B.prototype = Object.create(A.prototype); B.prototype.hi = function () { return "B" + A.prototype.hi.call(this); }; console.log(new B(1).hi(), new B(1) instanceof A);
//// what cannot be constructed
for (const f of [() => {}, { m() {} }.m, async function () {}, function* () {}, 1, undefined]) try { new f(); console.log("made"); } catch (e) { console.log(e.name); }
//// what cannot be called
for (const f of [1, "s", {}, null, undefined, class {}]) try { f(); } catch (e) { console.log(e.name); }
//// which functions have a prototype
console.log([function () {}, () => {}, { m() {} }.m, async function () {}, function* () {}, class {}].map((f) => "prototype" in f));
//// new.target
function F() { return { made: new.target === F, inner: (() => new.target)() === new.target }; } console.log(new F(), F());
//// new.target with parameters of every kind
function F(a, ...r) { this.v = [a, r, new.target.name]; } function G(a) { this.v = [arguments.length, new.target.name]; } console.log(new F(1, 2).v, new G(1, 2).v);
//// new.target from Reflect.construct
function F() { this.n = new.target.name; } function G() {} const o = Reflect.construct(F, [], G); console.log(o.n, o instanceof G);
//// properties on a function
function f() { return ++f.calls; } f.calls = 0; f(); f(); console.log(f.calls, Object.keys(f));
//// the callee is evaluated before the arguments
let f = () => "old"; console.log(f((f = () => "new")));
//// a method is read before the arguments
const o = { f: () => "old" }; console.log(o.f((o.f = () => "new")));
//// arguments are evaluated before a call fails
const o = {}; try { o.f(console.log("argument")); } catch (e) { console.log(e.name); }
//// a missing object fails before the arguments
const o = undefined; try { o.f(console.log("argument")); } catch (e) { console.log(e.name); }
//// arguments keep the values they had
function f(...r) { return r; } let a = 1; console.log(f(a, a++, a, (a = 9), a));
//// spread arguments
function f(...r) { return r; } console.log(f(...[1, 2], 3, ..."ab", ...new Set([4])), f(...[]), f(...[, 1]));
//// spread into a method and a constructor
const o = { v: 1, f(a, b) { return this.v + a + b; } }; class P { constructor(a, b) { this.s = a + b; } } console.log(o.f(...[2, 3]), new P(...[4, 5]).s, Math.max(...[1, 9, 3]));
//// spread of what is not iterable
for (const v of [1, {}, null, undefined]) try { console.log(...v); } catch (e) { console.log(e.name); }
//// many spread arguments
const f = (...r) => r.length; console.log(f(...Array.from({ length: 600 }, (_, i) => i)));
//// immediately invoked functions
console.log((function () { return 1; })(), (() => 2)(), !function () {}(), (function (a) { return a; }(4)));
//// an arrow that returns a literal
const f = (a) => ({ a }); const g = (a) => { a; }; console.log(f(1), g(1));
//// return before a line break
function f() { return
  1; } console.log(f());
//// trailing commas
function f(a, b,) { return a + b; } console.log(f(1, 2,), f.length);
//// deep recursion is a RangeError
function f() { return f() + 1; } try { f(); } catch (e) { console.log(e instanceof RangeError); } console.log("alive");
//// call, apply and bind
function f(a, b) { return [this, a, b]; } console.log(f.call(1, 2), f.apply(1, [2, 3]), f.bind(1, 2)(3));
//// a throwing default in an async function rejects
async function f(a = (() => { throw "bad"; })()) {} f().catch((e) => console.log("rejected", e)); console.log("returned");
//// a throwing default in a generator throws at the call
function* g({ a }) {} try { g(); } catch (e) { console.log(e.name); }
//// a use strict directive
function f() { "use strict"; return this; } console.log(f());
