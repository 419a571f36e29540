//// a constructor and methods
class P { constructor(x) { this.x = x; } twice() { return this.x * 2; } } const p = new P(2); console.log(p, p.twice(), typeof P, P.name, P.length);
//// an empty class
class A {} console.log(new A(), A, Object.getOwnPropertyNames(A.prototype), A.length);
//// a class needs new
class A {} class B extends A {} for (const f of [() => A(), () => B.call({})]) try { f(); } catch (e) { console.log(e.name); }
//// methods are not enumerable
class A { m() {} get g() { return 1; } static s() {} } console.log(Object.keys(A.prototype), Object.keys(A), Object.getOwnPropertyNames(A.prototype), Object.getOwnPropertyDescriptor(A.prototype, "m"));
//// prototype cannot be replaced
class A {} try { A.prototype = {}; } catch (e) { console.log(e.name); } console.log(A.prototype.constructor === A);
//// accessors
class T { c = 0; get f() { return this.c * 1.8 + 32; } set f(v) { this.c = (v - 32) / 1.8; } static get zero() { return new T(); } } const t = T.zero; t.f = 212; console.log(t.c, t.f);
//// static methods and this
class A { static make() { return new this(); } static who() { return this.name; } } class B extends A {} console.log(B.make(), B.who(), Object.getPrototypeOf(B) === A);
//// computed members are evaluated in order
const t = (k) => (console.log(k), k); class A { [t("m")]() {} [t("f")] = t("value"); static [t("s")] = t("static value"); get [t("g")]() { return 1; } } console.log("defined"); console.log(new A());
//// a computed field's key is evaluated once
let n = 0; function f() { class A { ["k" + n++] = n; } return [new A(), new A()]; } console.log(f(), f());
//// literal member names
class A { "a b"() { return 1; } 2() { return 2; } 3 = 3; "c d" = 4; static static() { return 5; } get = 6; static async = 7; delete() { return 8; } } const a = new A(); console.log(a["a b"](), a[2](), a, A.static(), A.async, a.delete());
//// a later member replaces an earlier one
class A { ["m"]() { return 1; } ["m"]() { return 2; } x = 1; ["x"] = 2; } console.log(new A().m(), new A());
//// a computed constructor is a method
class A { ["constructor"]() { return "method"; } } console.log(new A().constructor());
//// symbols as members
class R { *[Symbol.iterator]() { yield 1; } get [Symbol.toStringTag]() { return "Range"; } [Symbol.toPrimitive]() { return 4; } } console.log([...new R()], Object.prototype.toString.call(new R()), +new R(), R.prototype[Symbol.iterator].name);
//// class expressions and their names
const A = class {}, B = class Own { static who() { return Own.name; } }; const k = "computed"; console.log([A.name, B.name, B.who(), typeof Own, (class {}).name, { [k]: class {} }[k].name]);
//// a static name wins
class A { static name = "field"; } const o = { k: class { static name() {} } }; console.log(A.name, typeof o.k.name);
//// a static field sees the inferred name
const A = class { static n = this.name; }; const k = "key"; console.log(A.n, { [k]: class { static n = this.name; } }.key.n);
//// the inner name is constant and the outer is not
class A { static self() { return A; } static set() { A = 1; } } const first = A; A = null; console.log(first.self() === first, A); try { first.set(); } catch (e) { console.log(e.name); }
//// a local class names itself
function f() { class N { static count = 0; constructor(d) { N.count++; this.next = d ? new N(d - 1) : null; } clone() { return new N(0); } } new N(2).clone(); return N.count; } console.log(f());
//// local classes name each other
function f() { class A { b() { return new B(); } } class B { a() { return new A(); } } return new A().b().a(); } console.log(f());
//// fields in order
class A { a = 1; b = this.a + 1; c; d = this.m(); m() { return Object.keys(this).join(); } } console.log(new A());
//// fields come before the constructor's defaults and body
class A { a = console.log("field"); constructor(p = console.log("default", "a" in this)) { console.log("body"); } } new A();
//// a field does not see the constructor's parameters
const x = "outer"; class A { v = x; f = () => x; constructor(x) { var y = x; this.w = y; } } const a = new A("inner"); console.log(a.v, a.f(), a.w);
//// a field sees variables around the class
function make(n) { let count = 0; return class { id = n + count++; }; } const A = make(10); console.log(new A().id, new A().id);
//// fields are defined, not assigned
class A { set x(v) { console.log("no"); } } class B extends A { x = 1; } console.log(new B());
//// a field without a value hides an inherited one
class A { x = 1; m() {} } class B extends A { x; m; } console.log(new B());
//// each instance has its own field values
class A { list = []; } const a = new A(); a.list.push(1); console.log(a, new A());
//// an arrow field binds this
class A { v = 1; get = () => this.v; f = function () {}; } const { get, f } = new A(); console.log(get(), get.name, f.name);
//// new.target in a field
class A { t = new.target; static s = new.target; u = (() => new.target)(); } console.log(new A(), A.s);
//// fields assigned at the start of the constructor
class V { x: number; y: number; z: number; w = 4; constructor(x: number, y = 2) { this.y = y; this.x = x; this.y = x; this.w = 5; } } console.log(new V(1));
//// a field's initialiser sees a field not yet assigned
class V { x: number; seen = this.x; constructor(x: number) { this.x = x; } } console.log(new V(1));
//// an assignment to an undeclared field calls the setter
class V { a: number; set b(v) { console.log("set", v, this.a); } constructor(p) { this.b = p; this.a = p; } } console.log(new V(1));
//// a hoisted function in a constructor with opening assignments
class V { a; b; constructor(a) { this.a = a; this.b = twice(); function twice() { return a * 2; } } } console.log(new V(2));
//// a throwing field stops construction
class A { a = null.x; constructor() { console.log("no"); } } try { new A(); } catch (e) { console.log(e.name); }
//// static fields and blocks run in order
class A { static a = 1; static { console.log(this.a, A.b, A.m()); this.c = 3; } static b = A.a + 1; static m() { return "m"; } static { console.log(Object.keys(this)); } }
//// a static block has its own variables
var v = "outer"; class A { static { var v = "first"; function f() { return v; } A.f = f; } static { console.log(v); } } console.log(A.f(), v);
//// control flow in a static block
for (let k = 0; k < 2; k++) { class A { static { var seen; console.log(seen); for (const x of [1, 2]) { try { if (x === 2) break; seen = x; } finally { console.log(k, x); } } } } }
//// this in a static arrow
function f() { return class { static v = 1; static get = () => this.v; static o = { t: this }; }; } const A = f.call("outer"); console.log(A.get(), A.o.t === A);
//// this in a computed key is the outer one
function f() { return class { [this.k]() { return 1; } static [arguments[0]] = 2; }; } const A = f.call({ k: "m" }, "s"); console.log(new A().m(), A.s);
//// statics are inherited and then hidden
class A { static n = 1; static inc() { this.n++; } } class B extends A {} B.inc(); console.log(A.n, B.n);
//// a base constructor's result
class A { x = 1; constructor(r) { return r; } } console.log(new A(5), new A({ y: 2 }), new A(undefined));
//// generator and async methods
class A { *g() { yield this.v; } async a() { return this.v; } static async *s() { yield 3; } v = 1; } console.log([...new A().g()]); new A().a().then(console.log); A.s().next().then(console.log);
//// yield and await in a computed key
function* g() { return class { [yield]() { return 1; } [yield] = 2; }; } const it = g(); it.next(); it.next("m"); const A = it.next("f").value; console.log(new A().m(), new A());
//// a class inside a field and a method
class A { Inner = class { v = 1; o = this; }; m() { const outer = this; return new (class { same = outer === this; })(); } } const i = new (new A().Inner)(); console.log(i.o === i, i.constructor.name, new A().m().same);
//// a method is patched later
class A { m() { return 1; } call() { return this.m(); } } const a = new A(); const first = a.call(); A.prototype.m = () => 2; console.log(first, a.call());
//// a chain of calls
class B { parts = []; add(p) { this.parts.push(p); return this; } toString() { return this.parts.join("-"); } } console.log(`${new B().add(1).add(2)}`);
//// a constructor with rest and arguments
class A { constructor(a, ...r) { this.v = [a, r, arguments.length]; } } console.log(new A(1, 2, 3).v, A.length);
//// semicolons between members
class A { ; m() { return 1; }; ; x = 2;; } console.log(new A().m(), new A());
