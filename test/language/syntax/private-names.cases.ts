//// a private field
class C { #n = 0; inc() { return ++this.#n; } } const c = new C(); c.inc(); console.log(c.inc(), c, Reflect.ownKeys(c), JSON.stringify(c), c["#n"]);
//// every operator on a field
class C { #n; run() { this.#n ??= 1; this.#n += 2; this.#n **= 2; this.#n &&= this.#n--; return [this.#n++, this.#n, typeof this.#n]; } } console.log(new C().run());
//// another instance's field
class V { #v; constructor(v) { this.#v = v; } equals(o) { return this.#v === o.#v; } } console.log(new V(1).equals(new V(1)), new V(1).equals(new V(2)));
//// an object without the field
class A { #v; static get(o) { return o.#v; } static set(o) { o.#v = 1; } } for (const o of [{}, 1, null, Object.create(new A())]) for (const f of [A.get, A.set]) try { f(o); console.log("no"); } catch (e) { console.log(e.name); }
//// parent and child use one name
class A { #v = "a"; a() { return this.#v; } } class B extends A { #v = "b"; b() { return this.#v; } } console.log(new B().a(), new B().b());
//// each evaluation makes new names
const make = () => class { #v = 1; #m() {} static has(o) { return [#v in o, #m in o]; } }; const A = make(), B = make(); console.log(A.has(new A()), A.has(new B()));
//// each iteration makes new names
const all = []; for (let i = 0; i < 2; i++) all.push(class { #v = i; static read(o) { return o.#v; } }); console.log(all[1].read(new all[1]())); try { all[0].read(new all[1]()); } catch (e) { console.log(e.name); }
//// in
class A { #f; #m() {} get #g() { return 1; } static #s; static test(o) { return [#f in o, #m in o, #g in o, #s in o]; } } console.log(A.test(new A()), A.test({}), A.test(A)); try { A.test(1); } catch (e) { console.log(e.name); }
//// private methods
class A { #twice(n) { return n * 2 + this.k; } k = 1; run() { return [this.#twice(2), this.#twice.name, this.#twice === new A().#twice]; } } console.log(new A().run());
//// a private method checks its receiver
class A { #m() {} static call(o) { o.#m(console.log("no")); } } try { A.call({}); } catch (e) { console.log(e.name); }
//// a private method cannot be assigned
class A { #m() {} set() { this.#m = 1; } } try { new A().set(); } catch (e) { console.log(e.name, e.message); }
//// private methods call each other in a local class
function f() { class A { constructor() { this.r = this.#even(5); } #even(n) { return n ? this.#odd(n - 1) : true; } #odd(n) { return n ? this.#even(n - 1) : false; } #fact(n) { return n ? n * this.#fact(n - 1) : 1; } v = this.#fact(4); } return new A(); } console.log(f());
//// private accessors
class A { #v = 1; get #x() { return this.#v; } set #x(v) { this.#v = v * 2; } run() { this.#x = 2; this.#x++; return this.#x; } } console.log(new A().run());
//// half of a private accessor
class A { get #g() { return 1; } set #s(v) {} a() { this.#g = 1; } b() { return this.#s; } } for (const m of ["a", "b"]) try { new A()[m](); } catch (e) { console.log(e.name, e.message); }
//// private statics
class A { static #n = 0; static #next() { return ++A.#n; } static get #now() { return this.#n; } static run() { A.#next(); return this.#next() + A.#now; } } console.log(A.run());
//// private statics are not inherited
class A { static #n = 1; static #m() {} static f() { return this.#n; } static g() { this.#m(); } } class B extends A {} for (const m of ["f", "g"]) try { B[m](); } catch (e) { console.log(e.name); }
//// a field before its definition
class A { a = this.#b; #b = 1; } try { new A(); } catch (e) { console.log(e.name); }
//// a method before super has returned
class A { constructor() { this.init(); } } class B extends A { #m() {} init() { this.#m(); } } try { new B(); } catch (e) { console.log(e.name); }
//// a field on a foreign object
class Base { constructor(o) { return o; } } class Stamp extends Base { #v = 7; static read(o) { return o.#v; } } const o = {}; new Stamp(o); console.log(Stamp.read(o), o); try { new Stamp(o); } catch (e) { console.log(e.name); }
//// a frozen object's private fields still change
class A { #v = 1; constructor() { Object.freeze(this); } inc() { return ++this.#v; } } console.log(new A().inc(), Object.isFrozen(new A()));
//// a copy has no private fields
class A { #v = 1; p = 2; static has(o) { return #v in o; } } console.log(A.has({ ...new A() }), A.has(Object.assign({}, new A())));
//// nested classes
class A { #a = 1; #same = "outer"; inner() { const outer = this; return new (class { #same = "inner"; read() { return [outer.#a, this.#same]; } })(); } } console.log(new A().inner().read());
//// a function in a private field
class A { #f = function () { return this; }; #g = () => 1; run() { return [this.#f() === this, this.#f.name, this.#g.name]; } } console.log(new A().run());
//// private generator and async methods
class A { *#g() { yield 1; } async #a() { return 2; } run() { console.log([...this.#g()]); return this.#a(); } } new A().run().then(console.log);
//// super in a private method
class A { m() { return 1; } } class B extends A { #p() { return super.m() + 1; } run() { return this.#p(); } } console.log(new B().run());
//// a static block lends access
let peek; class A { #v = 5; static { peek = (o) => o.#v; } } console.log(peek(new A()));
//// a private field as a loop variable
class A { #v; run() { for (this.#v of [1, 2]); return this.#v; } } console.log(new A().run());
//// private and public names side by side
class A { #v; v; "#v" = "text"; constructor(a, b) { this.#v = a; this.v = b; } get p() { return this.#v; } } const a = new A(1, 2); console.log(a, a.p);
//// a private field on an Array, a Map and an Error
for (const Base of [Array, Map, Error]) { class A extends Base { #v = Base.name; get v() { return this.#v; } } console.log(new A().v); }
//// a private method as a tag and with new
class A { #t(s) { return s[0] + this.k; } k = 1; static #C = class { v = 2; }; run() { return [this.#t`x`, new A.#C().v]; } } console.log(new A().run());
