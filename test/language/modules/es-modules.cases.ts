//// named, default and namespace imports
import d, { a, b as c } from "./m"; import * as m from "./m"; console.log(d, a, c(), m.a, m.default);
// @file m.ts
export const a = 1; export function b() { return 2; } export default 3;
//// dependencies run first, once, in order
import "./a"; console.log("main"); import "./b"; import "./a";
// @file a.ts
import "./c"; console.log("a");
// @file b.ts
import "./c"; console.log("b");
// @file c.ts
console.log("c");
//// imports are hoisted
console.log(a); import { a } from "./m";
// @file m.ts
export const a = 1;
//// bindings are live
import { n, inc } from "./m"; import * as m from "./m"; const before = n; inc(); console.log(before, n, m.n, (() => n)());
// @file m.ts
export let n = 0; export function inc() { n++; }
//// a binding is read again after a call in a loop
import { n, inc } from "./m"; let s = 0; for (let i = 0; i < 3; i++) { s += n; inc(); } console.log(s);
// @file m.ts
export var n = 1; export const inc = () => { n *= 2; };
//// an exported function is reassigned
import { f, swap } from "./m"; const old = f; swap(); console.log(old(), f());
// @file m.ts
export function f() { return 1; } export function swap() { f = () => 2; }
//// an import cannot be assigned
import { n } from "./m"; import * as m from "./m"; for (const f of [() => { n = 1; }, () => { m.n = 1; }, () => { m.x = 1; }, () => delete m.n]) try { f(); } catch (e) { console.log(e.name); } console.log(n);
// @file m.ts
export let n = 0;
//// an imported function is called without this
import { f } from "./m"; import * as m from "./m"; console.log(f(), m.f() === m);
// @file m.ts
export function f() { return this; }
//// export lists and renaming
import * as m from "./m"; console.log(Object.entries(m));
// @file m.ts
export { a, a as b, c as default, c as "not a name" }; const a = 1; let c = 2; c++;
//// a string as an imported name
import { "a b" as v, default as d } from "./m"; console.log(v, d);
// @file m.ts
const v = 1; export { v as "a b", v as default };
//// exported patterns
import { a, b, r } from "./m"; console.log(a, b, r);
// @file m.ts
export const { a, k: [b], ...r } = { a: 1, k: [2], z: 3 };
//// the namespace object
import * as m from "./m"; import * as again from "./m"; console.log(Object.keys(m), m === again, Object.getPrototypeOf(m), m[Symbol.toStringTag], "a" in m, m.none, { ...m }, Object.isExtensible(m));
// @file m.ts
export const z = 1, a = 2; export type T = 1;
//// names of default exports
import a from "./a"; import b from "./b"; import c from "./c"; import d from "./d"; console.log(a.name, b.name, c.name, d.name);
// @file a.ts
export default function () {}
// @file b.ts
export default class {}
// @file c.ts
export default () => {};
// @file d.ts
export default async function* own() {}
//// a default expression is a copy and a default declaration is live
import a, { change } from "./a"; import b, { change as other } from "./b"; change(); other(); console.log(a, b);
// @file a.ts
let v = 1; export default v; export const change = () => { v = 2; };
// @file b.ts
export default function f() {} export const change = () => { f = 2; };
//// re-exports
import { a, c, d, ns, inc } from "./index"; inc(); console.log(a, c, d, ns.a);
// @file index.ts
export { a, a as c, default as d, inc } from "./m"; export * as ns from "./m";
// @file m.ts
export let a = 1; export const inc = () => a++; export default "d";
//// an import is exported again
import { n, m, inc } from "./index"; inc(); console.log(n, m.n);
// @file index.ts
import { n, inc } from "./m"; import * as m from "./m"; export { n, m, inc };
// @file m.ts
export let n = 1; export const inc = () => n++;
//// export star leaves out default and yields to own names
import * as m from "./index"; console.log(Object.entries(m));
// @file index.ts
export * from "./a"; export * from "./b"; export const own = "index";
// @file a.ts
export const a = 1, own = "a", clash = 1; export default 0;
// @file b.ts
export * from "./index"; export const b = 2, clash = 2;
//// one binding by two routes
import { v } from "./index"; console.log(v);
// @file index.ts
export * from "./a"; export * from "./b";
// @file a.ts
export { v } from "./b";
// @file b.ts
export const v = 1;
//// an unused import is a type and is dropped
import { unused } from "./a"; import {} from "./a"; import { T, v } from "./b"; const t: T = v; console.log(t);
// @file a.ts
export const unused = 1; console.log("a ran");
// @file b.ts
export type T = number; export const v = 2;
//// a class used only as a type is dropped
import { A } from "./a"; let a: A | undefined; class B implements A {} type U = typeof A; console.log(a);
// @file a.ts
export class A {} console.log("a ran");
//// an import used only by dead code is kept
import { a } from "./a"; function never() { return a; } console.log("main");
// @file a.ts
export const a = 1; console.log("a ran");
//// a hidden import is dropped
import { a } from "./a"; function f(a: number) { return a; } console.log(f(1));
// @file a.ts
export const a = 1; console.log("a ran");
//// JavaScript keeps unused imports
import "./user.js"; console.log("main");
// @file user.js
import { a } from "./a.js";
// @file a.js
export const a = 1; console.log("a ran");
//// a default export of a type
import * as m from "./m"; console.log(Object.keys(m));
// @file m.ts
interface I {} type T = 1; export default I; export { T }; export const v = 1;
//// enums and namespaces across modules
import { E, C, N } from "./m"; enum Own { X = E.B + 10, Y } console.log(E.B, E[0], C.X, N.f(), Own.X);
// @file m.ts
export enum E { A, B } export const enum C { X = 5 } export namespace N { export const f = () => E.B; }
//// a class extends an imported one
import { A } from "./a"; class B extends A { m() { return super.m() + 1; } } console.log(new B().m(), new B() instanceof A);
// @file a.ts
export class A { #v = 1; m() { return this.#v; } }
//// functions are ready in a cycle
import { odd } from "./odd"; export function even(n) { return n ? odd(n - 1) : true; } console.log(even(4));
// @file odd.ts
import { even } from "./main"; export function odd(n) { return n ? even(n - 1) : false; } console.log(even(3));
//// dead zones in a cycle
import "./b"; export const c = 1; export let l = 2; export var v = 3; export class K {} export default 4; console.log("main");
// @file b.ts
import d, { c, l, v, K } from "./main"; for (const f of [() => c, () => l, () => v, () => K, () => d]) try { console.log(f()); } catch (e) { console.log(e.name); }
//// a cycle calls a function before its constants exist
import "./b"; const limit = 5; const list = [1]; export function a() { return limit; } export function b() { return helper(); } function helper() { return list; } console.log(a(), b());
// @file b.ts
import { a, b } from "./main"; for (const f of [a, b]) try { console.log(f()); } catch (e) { console.log(e.name); }
//// a cycle sets a var before its module runs
import "./b"; var seen; export function note(v) { seen = v; } console.log(seen);
// @file b.ts
import { note } from "./main"; note("early");
//// a module imports itself
import { v as own } from "./main"; import * as self from "./main"; export const v = 1; console.log(own, self.v);
//// classes in a cycle
import { Parent } from "./parent"; console.log(new Parent().child().parent() instanceof Parent);
// @file parent.ts
import { Child } from "./child"; export class Parent { child() { return new Child(); } }
// @file child.ts
import { Parent } from "./parent"; export class Child { parent() { return new Parent(); } }
//// an error in a dependency stops its importers
import "./a"; import "./b"; console.log("no");
// @file a.ts
console.log("a"); throw new Error("a failed");
// @file b.ts
console.log("no");
//// top-level await holds back importers and not siblings
import { v } from "./slow"; import "./quick"; console.log("main", v);
// @file slow.ts
console.log("slow starts"); export const v = await new Promise((ok) => setTimeout(ok, 1, 5)); console.log("slow ends");
// @file quick.ts
console.log("quick");
//// import()
const m = await import("./m"); console.log(m.a, m.default, m === (await import(`./m`)));
// @file m.ts
console.log("m"); export const a = 1; export default 2;
//// import() waits to be asked
console.log("main"); function load() { return import("./m"); } setTimeout(() => { load().then((m) => console.log(m.a)); console.log("asked"); }, 1);
// @file m.ts
console.log("m"); export const a = 1;
//// import() of a module that is already imported
import * as m from "./m"; console.log((await import("./m")) === m);
// @file m.ts
export const a = 1;
//// import() of a module that throws
for (let i = 0; i < 2; i++) await import("./m").catch((e) => console.log(e.message));
// @file m.ts
console.log("once"); throw new Error("failed");
//// import.meta is one object per module
import { meta } from "./m"; console.log(typeof import.meta, import.meta === (() => import.meta)(), import.meta === meta);
// @file m.ts
export const meta = import.meta;
//// a JSON module
import data from "./data.json"; console.log(data, Object.getPrototypeOf(data) === Object.prototype);
// @file data.json
{ "a b": [1, -0.5e3, null, true], "text": "two  spaces \" \u00e9 \\", "__proto__": { "own": 1 } }
//// a JSON module is shared
import list from "./list.json"; import { add } from "./m"; add(); console.log(list);
// @file list.json
[1]
// @file m.ts
import list from "./list.json"; export const add = () => list.push(2);
//// each module has its own top-level names
import { get } from "./m"; var v = "main"; function f() { return v; } console.log(f(), get());
// @file m.ts
var v = "m"; function f() { return v; } export const get = () => f();
//// an exported function is one object inside and outside
import { f, same, g } from "./m"; f.mark = 1; console.log(same(f), g() === g);
// @file m.ts
export function f() {} export const same = (x) => x === f && f.mark; export const g = () => g;
//// folders and extensions
import { a } from "./lib"; import { b } from "./lib/b.js"; console.log(a, b);
// @file lib/index.ts
import { b } from "./b"; import { top } from "../top"; export const a = b + top;
// @file lib/b.ts
export const b = 1;
// @file top.ts
export const top = 10;
//// older decorators
const log = (...a: any[]) => { console.log(a.length, typeof a[0], a[1], typeof a[2]); }; function upper(_: any, __: string, d: PropertyDescriptor) { const m = d.value; d.value = function () { return m.call(this).toUpperCase(); }; } @log class A { @log f = 1; @log static s() {} @upper m(@log p?: number) { return "m"; } } console.log(new A().m());
// @file tsconfig.json
{ "compilerOptions": { "experimentalDecorators": true } }
