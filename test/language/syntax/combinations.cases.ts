//// a generator method with a pattern, a default and super
class A { base() { return [1, 2]; } } class B extends A { *g({ skip = 0 } = {}, [first] = super.base()) { yield first; yield* super.base().slice(skip); } } console.log([...new B().g({ skip: 1 })]);
//// an async arrow field uses a private method and super
class A { n() { return 1; } } class B extends A { #two() { return 2; } f = async (k = this.#two()) => super.n() + (await k); } console.log(await new B().f());
//// a static block awaits through an arrow
class A { static ready; static { this.ready = (async () => `${this.name} ${await 1}`)(); } } console.log(await A.ready);
//// a class in a default parameter
function f(n, C = class { static n = n; v = n++; }) { new C(); return [C.name, C.n, new C().v, n]; } console.log(f(1));
//// a class in a generator's loop with a yield in its heritage
function* g() { for (let i = 0; i < 2; i++) yield class extends (yield) { #i = i; get i() { return this.#i; } }; } const it = g(); it.next(); const A = it.next(Object).value; it.next(); const B = it.next(A).value; console.log(new A().i, new B().i);
//// yield in finally during a break from for-of
function* inner() { try { yield 1; } finally { console.log("closed"); } } function* g() { for (const x of inner()) try { break; } finally { yield "finally"; } yield "after"; } for (const v of g()) console.log(v);
//// await in finally during a continue in for await
async function* g() { yield 1; yield 2; } for await (const x of g()) try { continue; } finally { console.log(await x); }
//// a return in an async generator passes finally blocks that yield
async function* g() { try { try { return await "r"; } finally { yield 1; } } finally { yield 2; } } const it = g(); for (let i = 0; i < 3; i++) console.log(await it.next());
//// a pattern in a catch inside a generator's finally
function* g() { try { yield 1; } finally { try { throw [1]; } catch ([a, b = yield "default"]) { yield a + b; } } } const it = g(); it.next(); console.log(it.return("r"), it.next(2), it.next());
//// spread of a generator that uses arguments, into super
function* twice() { for (const a of arguments) yield* [a, a]; } class A extends Array { constructor() { super(...twice(...arguments)); } } console.log([...new A(1, 2)]);
//// a logical assignment to a private static through an optional call
class A { static #cache; static get(make) { return (A.#cache ??= make?.()) ?? "none"; } } console.log(A.get(), A.get(() => 1), A.get(() => 2));
//// a compound assignment to a super property with an await
class A { get v() { return 1; } set v(x) { console.log(x); } } class B extends A { async m() { super.v += await 2; super[await "v"] **= 5; } } await new B().m();
//// a tagged template with yields
const tag = (s, ...v) => s.join("|") + v; function* g() { return tag`a${yield}b${yield}`; } const it = g(); it.next(); it.next(1); console.log(it.next(2));
//// an object literal with a yield between a spread and a method that uses super
function* g() { return { ...{ a: 1 }, [yield]: 2, __proto__: { m: () => "base" }, m() { return super.m(); } }; } const it = g(); it.next(); const o = it.next("k").value; console.log(Object.keys(o), o.m());
//// new.target in a default inside a derived constructor's arrow
class A {} class B extends A { constructor(name = (() => new.target.name)()) { super(); this.name = name; } } class C extends B {} console.log(new C());
//// super in a default parameter
class A { a = 1; } class B extends A { b = 2; constructor(self = super()) { console.log(self === this); } } console.log(new B());
//// a field's closure and the constructor's closure share this
function make(start) { class A { n = start; inc = () => ++this.n; constructor() { this.get = () => this.n + start; } } return new A(); } const { inc, get } = make(5); inc(); console.log(get());
//// fields with closures in a constructor with two super calls
function make(k) { class A {} return class extends A { #p = k; f = () => this.#p + k++; [k] = class { static outer = k; }; constructor(c, public q = 9) { super(); if (c) super(); } }; } const o = new (make(1))(false); console.log(o.f(), o.f(), o[1].outer, o[1].name, o.q);
//// an enum and a class inside a generator's switch
function* g(k) { switch (k) { case 1: enum E { A = k } class C { v = E.A; } yield new C(); default: yield typeof k; } } console.log([...g(1)], [...g(2)]);
//// a namespace with a loop, closures and a generator
namespace N { export let total = 0; export const all = []; for (let i = 1; i < 3; i++) all.push(() => (total += i)); export function* run() { for (const f of all) yield f(); } } console.log([...N.run()], N.total);
//// destructuring an async result into properties in a loop
const o = { list: [] }; for (let i = 0; i < 2; i++) ({ v: o.list[i] = await "default", ...o.rest } = await { v: i || undefined, i }); console.log(o);
//// a getter that is a generator's source with early exit by label
const o = { get items() { return (function* () { try { yield* [1, 2, 3]; } finally { console.log("closed"); } })(); } }; done: { for (const [x] of (function* () { for (const n of o.items) yield [n]; })()) if (x === 2) break done; console.log("no"); }
//// optional calls on results of yield
function* g() { return (yield)?.f?.(yield)?.[yield] ?? "short"; } const run = (...sent) => { const it = g(); let r = it.next(); while (!r.done) r = it.next(sent.shift()); return r.value; }; console.log(run(null), run({}), run({ f: (a) => [a] }, "x", 0));
//// a switch in a finally in a switch
function f(a, b) { switch (a) { case 1: try { return "returned"; } finally { switch (b) { case 1: break; case 2: return "replaced"; } } } } console.log(f(1, 1), f(1, 2), f(2, 2));
//// closures in a pattern's defaults in a for-of
const all = []; for (let { n, get = () => n++ } of [{ n: 1 }, { n: 10 }]) all.push(get); console.log(all[0](), all[0](), all[1]());
//// recursion through a default parameter
const depth = (list, d = list ? depth(list[0]) + 1 : 0) => d; console.log(depth([[[]]]));
//// a getter and a setter in a pattern on both sides
const from = { get a() { console.log("get a"); return 1; }, get b() { console.log("get b"); return 2; } }, to = { set x(v) { console.log("set", v); } }; ({ a: to.x, b: to.x } = from);
//// an error class with private state thrown through async layers
class E extends Error { #codes = []; add(c) { this.#codes.push(c); return this; } get codes() { return this.#codes; } } const layer = async (n) => { try { if (!n) throw new E("m"); await layer(n - 1); } catch (e) { throw e.add(n); } }; await layer(2).catch(({ codes, message }) => console.log(codes, message));
//// a mixin with private names applied twice
const Counted = (Base) => class extends Base { #n = 0; bump() { return [++this.#n, ...(super.bump?.() ?? []), ++this.#n]; } }; console.log(new (Counted(Counted(Object)))().bump());
//// a hoisted generator and a hoisted async function in a block
{ console.log([...g()]); a().then(console.log); function* g() { yield typeof a; } async function a() { return [...g()]; } }
//// var in every kind of nested statement
function f() { try { for (var a of [1]) switch (a) { case 1: l: do { var b = 2; } while (0); } } finally { if (a) var c = 3; } return () => [a, b, c]; } console.log(f()());
//// a parameter captured by a default and changed by the body
function f(a, get = () => a, set = (v) => (a = v)) { a = 2; const seen = get(); set(3); return [seen, a]; } console.log(f(1));
//// arguments inside a class's computed key and an arrow's default
function f() { return [(( a = arguments[0]) => a)(), Object.keys(new (class { [arguments[1]] = 1; })())]; } console.log(f("x", "y"));
//// an assignment to a for-of variable from a nested generator
for (let x of [1]) { const it = (function* () { for (;;) yield x *= 2; })(); it.next(); x++; it.next(); console.log(x); }
//// a static field holds an instance with private fields
class Pool { static #free = [new Pool(1), new Pool(2)]; #id; constructor(id) { this.#id = id; } static take() { return Pool.#free.pop().#id; } } console.log(Pool.take(), Pool.take());
//// await using inside for await inside an async generator
const open = (n) => ({ async [Symbol.asyncDispose]() { console.log("close", n); } }); async function* g() { for await (const n of [1, 2]) { await using r = open(n); yield n; } } for await (const n of g()) { console.log(n); break; }
//// a derived constructor returns from inside for-of and finally
class A {} class B extends A { constructor() { super(); try { for (const x of (function* () { try { yield; } finally { console.log("closed"); } })()) return; } finally { this.done = true; } } } console.log(new B());
//// typeof and delete on optional private and super forms
class A { get g() { return () => {}; } } class B extends A { #o = { k: 1 }; m() { return [typeof super.g, typeof this.#o?.k, delete this.#o.k, delete this.#o?.z?.y, this.#o]; } } console.log(new B().m());
//// many closures over many variables in one function
function f() { let a0 = 0, a1 = 1, a2 = 2, a3 = 3; const fs = []; for (const step of [1, 2]) { let b = step; fs.push(() => { for (let c = 0; c < 1; c++) fs.push(() => [a0++, a1, a2 += b++, a3, c, step].join()); }); } fs[0](); fs[1](); a3 = 9; return [fs[2](), fs[3](), fs[2]()]; } console.log(f());
//// a top-level let is kept apart from a block's let across await
let v = 1; const get = () => v; { let v = 2; await 0; v++; console.log(v, get()); } v += await 1; console.log(v, get());
//// a chain of ternaries with assignments and awaits
let n = 0; const r = []; for (const k of [0, 1, 2]) r.push(k === 0 ? (n += await 1) : k === 1 ? (await 0) || n++ : (n &&= await 9)); console.log(r, n);
