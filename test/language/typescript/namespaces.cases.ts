//// only exports are properties
namespace N { const hidden = 1; export const shown = hidden + 1; export function f() { return hidden; } export class C {} } console.log(N, N.f());
//// an exported variable is the property
namespace N { export let n = 0; export function inc() { return ++n; } } N.inc(); N.n += 10; console.log(N.inc(), N.n);
//// an export without a value is absent
namespace N { export let a; export var b: number; export const set = () => { a = 1; }; } console.log(Object.keys(N)); N.set(); console.log(N.a);
//// exported patterns
namespace N { export const { a, b: [c] } = { a: 1, b: [2] }, [d = 3] = []; export const sum = a + c + d; } console.log(N);
//// an export as shorthand and as a target
namespace N { export let a = 1, b = 2; [a, b] = [b, a]; ({ a } = { a: a * 10 }); export const o = { a, b }; for (b of [7]); } console.log(N);
//// nested namespaces
namespace A { export const x = 1; export namespace B { export const y = x + 1; } namespace Hidden { export const z = 3; } export const w = Hidden.z + B.y; } console.log(A);
//// dotted names
namespace A.B.C { export const x = 1; } namespace A.B { export const y = C.x + 1; } console.log(A);
//// declarations merge
namespace N { export const a = 1; const own = "first"; export const f = () => own + b; } namespace N { const own = "second"; export const b = a + 1; export const g = () => own + f(); } console.log(N.g());
//// a function from another declaration
namespace N { export function f() { return 1; } } namespace N { export const v = f() + 1; } console.log(N.v);
//// nested declarations merge
namespace A { export namespace B { export const x = 1; } } namespace A { export namespace B { export const y = x + 1; } } console.log(A);
//// with a function
function greet() { return greet.word; } namespace greet { export let word = "hi"; } console.log(greet());
//// with a class
class Point { x = Point.origin; } namespace Point { export const origin = 0; export class Polar {} } console.log(new Point(), new Point.Polar());
//// a class and its namespace inside a namespace
namespace A { export class C {} export namespace C { export const v = 1; } export function f() {} export namespace f { export const w = 2; } } console.log(A.C.v, A.f.w, typeof A.C);
//// only types leave nothing
namespace T { export interface I {} export type A = 1; export namespace U { export type B = 2; } } console.log(typeof T);
//// a type namespace shares a value's name
namespace V { export type T = number; } const V = 5; const n: V.T = V; console.log(n);
//// an enum inside
namespace N { export enum E { A, B } enum Own { X = 4 } export const v = E.B + Own.X; } namespace N { export enum E { C = 9 } } console.log(N.E, N.v, N.E.C);
//// var stays inside
namespace N { var v = 1; { var w = 2; } export const s = v + w; } console.log(N.s, typeof v);
//// functions are hoisted inside
namespace N { export const v = f() + g(); function f() { return 1; } export function g() { return 2; } } console.log(N.v);
//// statements run in order
console.log(1); namespace N { console.log(2); for (const x of [3]) console.log(x); } console.log(4, N);
//// a local hides an export
namespace N { export const x = 1; export function f(x: number) { return x; } export function g() { const x = 3; return x + N.x; } } console.log(N.f(2), N.g());
//// an export has the namespace's name
namespace M { export class M { static v = 1; } export const w = M.v; } console.log(M.w, M.M.v);
//// aliases
namespace A.B { export const x = 1; export class C {} export interface I {} } import B = A.B; import C = A.B.C; import I = A.B.I; console.log(B.x, new C());
//// an exported alias
namespace A { export const x = { v: 1 }; } namespace N { export import y = A.x; export const z = y.v; } console.log(N);
//// an alias of types alone
namespace T { export namespace U { export interface I {} } } import U = T.U; const v: U.I = 1; console.log(v);
//// classes extend across namespaces
namespace Shapes { export abstract class Shape { abstract area(): number; } } namespace Shapes { export class Square extends Shape { constructor(private s: number) { super(); } area() { return this.s ** 2; } } } console.log(new Shapes.Square(3).area());
//// an ambient member
namespace N { export declare const later: number; export const get = () => later; } (N as any).later = 4; console.log(N.get());
//// an exported namespace
export namespace N { export const a = 1; } export namespace N { export const b = 2; } console.log(N);
//// an ambient namespace names a global
declare namespace Math { function abs(x: number): number; } console.log(Math.abs(-1));
