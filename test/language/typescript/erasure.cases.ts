//// annotations, aliases and interfaces
type Id = string | number; interface Box<T> { value: T } const b: Box<Id> = { value: 1 }; let u: undefined | (() => void); console.log(b, u);
//// assertions change nothing
const v = "1" as unknown as number; console.log(v + 1, <any>v + 1, v!, [1] as const, ({ a: 1 } satisfies object).a, (null as any)!);
//// assertions as targets
let a: unknown = 1; (a as number)++; (<number>a) += 2; a! = (a as number) * 2; const o: any = {}; (o.x as any) = 1; (o satisfies object as any).y = 2; console.log(a, o);
//// generic functions and classes
function id<T>(x: T): T { return x; } const pair = <A, const B extends object = {}>(a: A, b?: B) => [a, b]; class Box<in out T> { constructor(public v: T) {} } console.log(id<number>(1), pair<string>("a"), new Box<string>("s"));
//// instantiation expressions
function id<T>(x: T) { return x; } const f = id<number>; const M = Map<string, number>; console.log(f === id, new M([["a", 1]]).get("a"));
//// comparisons that look like type arguments
const a = 1, b = 2, c = 3; const f = (...r: boolean[]) => r; console.log(f(a < b, c > a), a < b === c > b);
//// overloads
function f(a: string): string; function f(a: number, b: number): number; function f(a: any, b?: any) { return b ? a + b : a; } console.log(f("s"), f(1, 2), f.length);
//// overloads in a class
class A { constructor(); constructor(v: number); constructor(public v = 0) {} m(a: string): string; m(a: number): number; m(a: any) { return a; } static s(): void; static s() {} } console.log(new A(), new A(1).m(2));
//// a this parameter
function f(this: { v: number }, a: number, ...r: number[]) { return [this.v, a, r]; } console.log(f.call({ v: 1 }, 2, 3), f.length);
//// ambient declarations
declare const absent: number; declare function missing(): void; declare class Nothing {} declare enum Never { A } declare global { var extra: 1 } declare module "x" {} console.log(typeof absent, typeof missing, typeof Nothing, typeof Never); export {};
//// an ambient name is a global
declare var counter: number; (globalThis as any).counter = 1; counter++; console.log(counter);
//// a type and a value share a name
interface A { x: number } const A = { x: 1 }; type f = 1; function f() { return 2; } console.log(A, f());
//// types inside functions and blocks
function f() { type T = 1; interface I {} { type U = T; } abstract class A {} return typeof A; } console.log(f());
//// modifiers
class A { public a = 1; private b = 2; protected readonly c = 3; private static readonly d = 4; public static get e() { return A.d; } } class B extends A { override a = 5; } console.log(new B(), A.e);
//// abstract members leave nothing
abstract class A { abstract x: number; abstract m(): string; abstract get g(): number; run() { return this.m(); } } class B extends A { x = 1; m() { return "m"; } get g() { return 2; } } console.log(new B().run(), Object.getOwnPropertyNames(A.prototype), new (A as any)());
//// declared, optional and definite fields
class A { x = 1; y = 1; z = 1; } class B extends A { declare x: number; y?: number; z!: number; declare static s: 1; } console.log(new B(), "s" in B);
//// index signatures, optional methods and implements
interface I { m?(): void } class A implements I { [key: string]: unknown; static [key: number]: 1; m?(): void; n?() { return 1; } } console.log(new A(), "m" in new A(), new A().n!());
//// parameter properties
class P { constructor(public a: number, private b = 2, protected readonly c?: string, d = 4, readonly e = d + 1) {} } console.log(new P(1));
//// parameter properties come before fields
class P { z = 0; constructor(public a: number) { this.z = a + this.a; } } console.log(new P(2));
//// a parameter property is a copy
class P { constructor(public a: number) { a++; this.b = a; } b: number; } console.log(new P(1));
//// parameter properties after super
class A { constructor(public a: number) { console.log(Object.keys(this)); } } class B extends A { f = 3; constructor(public b: number) { console.log("before"); super(b + 1); console.log(this.b); } } console.log(new B(1));
//// an arrow field reads a parameter property
class P { get = () => this.v; constructor(private v: number) {} } console.log(new P(3).get());
//// a parameter property overrides the parent's
class A { v = 1; } class B extends A { constructor(public override v: number) { super(); } } console.log(new B(2));
//// type guards and assertion functions
const isText = (v: unknown): v is string => typeof v === "string"; function check(c: unknown): asserts c { if (!c) throw new Error("failed"); } console.log([1, "a"].filter(isText)); try { check(0); } catch (e: any) { console.log(e.message); }
//// elaborate types
type Keys<T> = { [K in keyof T as `get${Capitalize<K & string>}`]-?: T[K] extends (infer U)[] ? U : never }; type Row = readonly [id: number, name?: string, ...rest: boolean[]]; const r: Row = [1]; let t: typeof r[0] = 2; const s: unique symbol = Symbol(); console.log(r, t, typeof s);
//// type-only imports and exports
import type { A } from "./absent"; import { type B, C } from "./absent-too"; import D, * as E from "./nor-this"; interface F {} type G = A | B | C | D | E.H; export type { G }; export { F }; export type * from "./absent"; console.log("ran");
//// a definite assignment
let a!: number; const set = () => { a = 1; }; console.log(a); set(); console.log(a);
//// optional parameters
function f(a?: number, { b }: { b?: string } = {}) { return [a, b]; } console.log(f(), f.length);
//// exports in a single module
export const a = 1; export let b = 2; export function f() { return b++; } export class C {} export default function g() { return f(); } export { a as z }; console.log(a, g(), b, new C(), g.name);
//// an anonymous default export
export default class { static { console.log(this.name); } }
//// a default export of an expression
export default console.log("evaluated");
//// accessor fields
class A { accessor x = 1; static accessor y = 2; accessor #z = 3; get z() { return this.#z; } } const a = new A(); a.x++; console.log(a.x, A.y, a.z, Object.keys(a), typeof Object.getOwnPropertyDescriptor(A.prototype, "x")!.get);
