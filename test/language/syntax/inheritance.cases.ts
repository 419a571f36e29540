//// super calls the parent's constructor and methods
class A { constructor(n) { this.n = n; } hi() { return "A" + this.n; } } class B extends A { constructor() { super(1); this.m = 2; } hi() { return "B" + super.hi(); } } console.log(new B(), new B().hi());
//// the default constructor passes everything on
class A { constructor(...r) { this.r = r; } } class B extends A { f = 1; } class C extends B {} console.log(new C(1, 2), C.length);
//// three levels of super
class A { m() { return "a"; } } class B extends A { m() { return super.m() + "b"; } } class C extends B {} class D extends C { m() { return super.m() + "d"; } } console.log(new D().m());
//// the order of fields and constructors
class A { a = console.log("A field"); constructor() { console.log("A body"); } } class B extends A { b = console.log("B field"); constructor() { console.log("before"); super(); console.log("after"); } } new B();
//// a parent calls an override before the child's fields exist
class A { constructor() { this.seen = this.get(); } } class B extends A { v = 1; get() { return this.v; } } console.log(new B());
//// this before super
class A {} class B extends A { constructor() { try { this.x = 1; } catch (e) { console.log(e.name); } super(); console.log(this); } } new B();
//// this in super's arguments
class A {} class B extends A { constructor() { super(this); } } try { new B(); } catch (e) { console.log(e.name); }
//// a super property before super
class A { m() {} } class B extends A { constructor() { super.m(); super(); } } try { new B(); } catch (e) { console.log(e.name); }
//// super is never called
class A {} class B extends A { constructor() {} } class C extends A { constructor(c) { if (c) return; super(); } } for (const f of [() => new B(), () => new C(1), () => new C(0)]) try { console.log(f()); } catch (e) { console.log(e.name); }
//// super is called twice
class A { constructor() { console.log("parent"); } } class B extends A { f = console.log("field"); constructor() { super(); try { super(); } catch (e) { console.log(e.name); } } } new B();
//// super in branches
class A { constructor(v) { this.v = v; } } class B extends A { f = this.v + 1; constructor(c) { if (c) super(1); else super(2); } } console.log(new B(true), new B(false));
//// super in an arrow
class A { a = 1; } class B extends A { b = 2; constructor() { const init = () => super(); const self = () => this; console.log(init() === self()); } } console.log(new B());
//// super in a try
class A { constructor(fail) { if (fail) throw "failed"; } } class B extends A { f = 1; constructor() { try { super(true); } catch (e) { console.log(e); super(false); } } } console.log(new B());
//// an arrow made before super sees this afterwards
class A { constructor(f) { this.f = f; try { f(); } catch (e) { console.log(e.name); } } } class B extends A { constructor() { super(() => this); } } const b = new B(); console.log(b.f() === b);
//// a derived constructor's result
class A {} class B extends A { constructor(r) { super(); return r; } } console.log(new B({ o: 1 }), new B(undefined)); for (const r of [1, null]) try { new B(r); } catch (e) { console.log(e.name); }
//// an object may be returned without super
class B extends Object { constructor() { return { own: 1 }; } } console.log(new B());
//// a bad result is not caught inside the constructor
class B extends Object { constructor() { try { return 1; } catch { console.log("no"); } } } try { new B(); } catch (e) { console.log(e.name); }
//// the parent's result becomes this
class A { constructor() { return { made: "elsewhere" }; } } class B extends A { f = 1; constructor() { super(); this.g = 2; } } console.log(new B(), new B() instanceof B);
//// spread into super
class A { constructor(a, b, c) { this.s = a + b + c; } } class B extends A { constructor(...r) { super(1, ...r); } } class C extends A { constructor() { super(...arguments); } } console.log(new B(2, 3).s, new C(1, 1, 1).s);
//// new.target is the class that was asked for
class A { constructor() { this.t = new.target.name; if (new.target === A) throw new TypeError("abstract"); } } class B extends A {} console.log(new B().t); try { new A(); } catch (e) { console.log(e.message); }
//// super accessors
class A { get v() { return this._v; } set v(x) { this._v = x; } } class B extends A { get v() { return super.v + 1; } set v(x) { super.v = x * 2; } } const b = new B(); b.v = 5; console.log(b.v, b);
//// overriding only the getter hides the setter
class A { get v() { return 1; } set v(x) {} } class B extends A { get v() { return 2; } } try { new B().v = 1; } catch (e) { console.log(e.name); }
//// super in statics
class A { static m() { return this.name; } static v = 1; } class B extends A { static m() { return super.m() + "!"; } static w = super.v + 1; static { console.log(super.m()); } } console.log(B.m(), B.w);
//// super in fields, arrows and the constructor
function f() { class A { m() { return this.k; } k = 1; } class B extends A { a = super.m(); b = () => super.m(); constructor() { super(); this.c = super.m(); } } const b = new B(); return [b.a, b.b(), b.c]; } console.log(f());
//// super in async and generator methods
class A { m() { return 1; } } class B extends A { async a() { await 0; return super.m(); } *g() { yield super.m(); } } console.log([...new B().g()]); new B().a().then(console.log);
//// super with computed keys and updates
class A {} A.prototype.n = 1; class B extends A { f(k) { super[k]++; super[k] += 5; super.z ??= 3; [super.y] = [4]; return super[k]; } } const b = new B(); console.log(b.f("n"), b);
//// super does not see fields
class A { f = 1; } class B extends A { m() { return super.f; } } console.log(new B().m());
//// super in a base class
class A { m() { return super.toString === Object.prototype.toString; } } console.log(new A().m());
//// delete of a super property
class A { m() { delete super.x; } } try { new A().m(); } catch (e) { console.log(e.name); }
//// super follows a changed parent
class A { constructor() { this.from = "A"; } } class Z { constructor() { this.from = "Z"; } } class B extends A { constructor() { super(); } } Object.setPrototypeOf(B, Z); console.log(new B().from);
//// the parent is any expression
const pick = (c) => (c ? class { v = 1; } : class { v = 2; }); const ns = { A: pick(0) }; class B extends pick(1) {} class C extends ns.A {} console.log(new B(), new C());
//// mixins
const Tag = (Base, t) => class extends Base { tags() { return [...super.tags(), t]; } }; class Root { tags() { return []; } } class X extends Tag(Tag(Root, "a"), "b") {} console.log(new X().tags());
//// a function as the parent
function A(v) { this.v = v; } A.prototype.m = function () { return this.v; }; A.s = 1; class B extends A { m() { return super.m() + B.s; } } console.log(new B(2).m());
//// null as the parent
class A extends null {} console.log(Object.getPrototypeOf(A.prototype)); try { new A(); } catch (e) { console.log(e.name); }
//// what cannot be a parent
for (const p of [1, undefined, {}, () => {}, function* () {}]) try { class A extends p {} console.log("made"); } catch (e) { console.log(e.name); }
//// extending Error
class HttpError extends Error { name = "HttpError"; constructor(public status: number) { super(`status ${status}`, { cause: "why" }); } } const e = new HttpError(404); console.log(e instanceof HttpError, e instanceof Error, String(e), e.status, e.cause, Object.keys(e));
//// extending Error with setPrototypeOf
class E extends TypeError { constructor(m) { super(m); Object.setPrototypeOf(this, new.target.prototype); this.name = new.target.name; } } try { throw new E("m"); } catch (e) { console.log(e instanceof E, `${e}`); }
//// extending Array
class Stack extends Array { top() { return this[this.length - 1]; } } const s = new Stack(); s.push(1, 2); s[3] = 4; console.log(s.top(), s.length, Array.isArray(s), s.map((x) => x) instanceof Stack, Stack.from([1]) instanceof Stack);
//// extending Map and Set
class Counts extends Map { total = 0; get(k) { return super.get(k) ?? 0; } add(k) { this.total++; return this.set(k, this.get(k) + 1); } } class Upper extends Set { add(v) { return super.add(v.toUpperCase()); } } console.log([...new Counts().add("a").add("a")], [...new Upper(["a"])]);
//// extending Promise
class P extends Promise { tag = "mine"; } const p = P.resolve(1).then((v) => v + 1); console.log(p instanceof P, p.tag); p.then(console.log);
//// extending other built-ins
class B extends Uint8Array { sum() { return this.reduce((a, b) => a + b); } } class R extends RegExp {} class D extends Date { y = this.getUTCFullYear(); } console.log(new B([1, 2]).sum(), new R("a").test("a"), new D(0).y);
//// a class in a derived constructor has its own super
class A { constructor(v) { this.v = v; } } class B extends A { constructor() { class C extends A { constructor() { super("inner"); } } super(new C().v + " outer"); } } console.log(new B().v);
