//// properties
console.log([{ a: 1 }, {}, null, undefined, 0, ""].map((o) => o?.a));
//// elements
const t = (k) => (console.log("key"), k); console.log([5]?.[t(0)], null?.[t(0)]);
//// calls
const f = (a) => a; const none = null; console.log(f?.(1), none?.(console.log("no")));
//// the whole chain is skipped
const o = undefined; console.log(o?.a.b.c(console.log("no"))[0].d);
//// only the marked link is guarded
const o = {}; try { o?.a.b; } catch (e) { console.log(e.name); } console.log(o?.a?.b);
//// parentheses end the chain
const o = null; try { (o?.a).b; } catch (e) { console.log(e.name); }
//// a method keeps its receiver
const o = { v: 1, m() { return this.v; } }; console.log(o?.m(), o.m?.(), o?.m?.(), o?.["m"](), (o?.m)(), (o?.m)?.(), (o.m)?.());
//// a missing method
const o = {}; console.log(o.m?.()); try { o?.m(); } catch (e) { console.log(e.name); } try { ({ m: 1 }).m?.(); } catch (e) { console.log(e.name); }
//// a chain through calls
const o = { next() { return this.link; }, link: { next() { return null; }, v: 2 } }; console.log(o?.next()?.v, o.next()?.next()?.next().v);
//// each link is evaluated once
let n = 0; const o = { get a() { n++; return { b: () => n }; } }; console.log(o.a?.b?.(), n);
//// with a non-null assertion
const o = null as any; const p = { a: { m() { return this.v; }, v: 1 } }; console.log(o?.a!.b, o?.a!.m!(), p?.a!.m!(), o?.a!);
//// delete
const o = { a: { b: 1 } }; const none = null; console.log(delete o?.a.b, delete none?.a.b, delete o.x?.y, o);
//// with spread
const o = { m: (...r) => r }; console.log(o?.m(...[1, 2]), o.x?.(...null));
//// with coalescing
const f = (c) => c?.net?.port ?? 80; console.log(f(), f({ net: {} }), f({ net: { port: 0 } }));
//// private names
import "./private.js";
// @file private.js
export {};
class A { #v = 1; #m() { return this.#v; } static read(o) { return [o?.#v, o?.#m(), o?.self.#v]; } self = this; } console.log(A.read(new A()), A.read(null));
//// super
class A { m() { return this.v; } } class B extends A { v = 1; f() { return [super.m?.(), super.none?.()]; } } console.log(new B().f());
//// a chain inside a chain
const o = { f: (x) => x, list: [7] }; const none = null; console.log(o?.f(none?.a.b), o?.list[none?.i ?? 0], none?.f(o?.list));
//// in conditions and loops
let node = { next: { next: null } }; let n = 0; while (node?.next) { node = node.next; n++; } if (!node?.next?.next) console.log(n);
//// not a conditional with a fraction
const a = true; console.log(a?.5:1);
//// with await
(async () => { const none = null; console.log((await { a: 1 })?.a, none?.[await console.log("no")], await none?.f()); })();
//// with type arguments
const f = <T,>(x: T) => x; const o = { f }; console.log(f?.<number>(1), o?.f<string>("s"));
