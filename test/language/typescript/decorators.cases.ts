//// a method decorator wraps
function logged(m: any, c: ClassMethodDecoratorContext) { return function (this: any, ...a: any[]) { console.log("call", c.name, a); return m.apply(this, a); }; } class A { k = 1; @logged add(n: number) { return n + this.k; } } console.log(new A().add(2));
//// a class decorator replaces the class
const tagged = (C: any, c: ClassDecoratorContext) => class extends C { tag = c.name; }; @tagged class A { static make() { return new A(); } } console.log((A.make() as any).tag);
//// a class decorator that gives nothing
const all: string[] = []; const register = (C: any) => { all.push(C.name); }; @register class A {} @register export class B {} console.log(all, new A(), B.name);
//// a field decorator changes the initial value
const times = (n: number) => (_: undefined) => (v: number) => v * n; class A { @times(2) a = 2; @times(3) static b = 2; @times(2) @times(5) c = 1; } console.log(new A(), A.b);
//// getters and setters
const twice = (g: any) => function (this: any) { return g.call(this) * 2; }; const clamp = (s: any) => function (this: any, v: number) { s.call(this, Math.min(v, 5)); }; class A { n = 0; @twice get v() { return this.n; } @clamp set v(x) { this.n = x; } } const a = new A(); a.v = 9; console.log(a.v);
//// an accessor decorator
function watch(t: any, c: any) { return { init: (v: number) => v + 1, get() { return t.get.call(this); }, set(v: number) { console.log(c.name, v); t.set.call(this, v); } }; } class A { @watch accessor x = 1; } const a = new A(); a.x += 5; console.log(a.x);
//// the order of evaluation and application
const d = (n: string) => (console.log("evaluate", n), () => { console.log("apply", n); }); @d("class") class A { @d("field") f = 1; @d("outer") @d("inner") m() {} @d("static") static s() {} }
//// the context
const show = (_: any, c: any) => { console.log(c.kind, c.name, c.static, c.private); }; @show class A { @show m() {} @show static #p() {} @show get g() { return 1; } @show #f = 1; @show accessor a = 1; }
//// addInitializer binds a method
function bound(m: any, c: any) { c.addInitializer(function (this: any) { this[c.name] = m.bind(this); }); } class A { v = 1; @bound get() { return this.v; } } const { get } = new A(); console.log(get());
//// access to a private field
let access: any; const expose = (_: any, c: any) => { access = c.access; }; class A { @expose #v = 4; } const a = new A(); access.set(a, access.get(a) + 1); console.log(access.get(a), access.has(a), access.has({}));
//// a memoising decorator with recursion
function memo(m: any) { const seen = new Map(); return function (this: any, n: number) { if (!seen.has(n)) seen.set(n, m.call(this, n)); return seen.get(n); }; } class M { calls = 0; @memo fib(n: number): number { this.calls++; return n < 2 ? n : this.fib(n - 1) + this.fib(n - 2); } } const m = new M(); console.log(m.fib(20), m.calls);
//// on a class expression and a subclass
const d = (v: any) => v; class Base { static s() { return 1; } m() { return 1; } } const A = @d class extends Base { @d m() { return super.m() + 1; } static t = super.s() + 2; }; console.log(A.name, new A().m(), A.t);
//// a decorator that gives the wrong thing
try { class A { @((): any => 1) m() {} } } catch (e: any) { console.log(e.name); }
//// beside enums, namespaces and parameter properties
const d = () => {}; enum E { A, B } namespace N { export const v = 2; } class A { constructor(public p = E.B + N.v) {} @d m() {} } console.log(new A());
//// in a module with imports, types and top-level await
import { count, type Unused } from "./count"; import { AlsoUnused } from "./absent"; export type { AlsoUnused }; @count export default class {} @count class B { @count static m() {} } console.log(await (Promise.resolve(count.calls)), B.name);
// @file count.ts
export function count() { count.calls++; } count.calls = 0; export type Unused = 1;
//// a const enum beside a decorator
const enum E { A = 2 } const d = () => {}; class A { @d m() { return E.A; } } console.log(new A().m());
//// a decorator that is a member or a call chain
const lib = { d(this: any, _: any, c: any) { console.log(c.name); }, make: () => ({ d: lib.d }) }; class A { @lib.d a() {} @(lib.make().d) b() {} @(lib["d"]) ["c" + 1]() {} }
//// a decorated private method and a static block
const twice = (m: any) => function (this: any) { return m.call(this) * 2; }; class A { static { console.log("block"); } @twice #m() { return 2; } run() { return this.#m(); } } console.log(new A().run());
//// class initialisers run after the statics
const ready = (_: any, c: any) => { c.addInitializer(function (this: any) { console.log("ready", this.v); }); }; @ready class A { static v = 1; }
//// older decorators on accessors and parameters, in order
const d = (n: string) => (...a: any[]) => { console.log(n, a.length, a[1]); }; @d("class") class A { constructor(@d("constructor parameter") p: number) {} @d("getter") get g() { return 1; } @d("method") m(@d("first") a: 1, @d("second") b: 2) {} @d("static") static s = 1; }
// @file tsconfig.json
{ "compilerOptions": { "experimentalDecorators": true } }
//// an older class decorator replaces the class
function sealed<T extends new (...a: any[]) => object>(C: T) { return class extends C { extra = 1; }; } @sealed class A { static make() { return new A(); } own = 0; } console.log({ ...A.make() });
// @file tsconfig.json
{ "compilerOptions": { "experimentalDecorators": true } }
