//// an assignment as a condition
const r = /\d/g, found = []; let m; while ((m = r.exec("a1b2")) !== null) found.push(m[0] + m.index); console.log(found);
//// a chain of assignments through properties
const a: any = {}, b: any = {}; let c; a.x = b.y = c = [1]; console.log(a.x === c, b.y === c);
//// a pointer walks as it is assigned
let tail: any = {}; const head = tail; for (const v of [1, 2]) tail = tail.next = { v }; console.log(JSON.stringify(head));
//// a swap by arithmetic
let a = 5, b = 9; a ^= b; b ^= a; a ^= b; console.log(a, b); a = b + ((b = a), 0); console.log(a, b);
//// side effects in an index and its value
const a = [0, 1, 2, 3]; let i = 0; a[i++] = a[i++] + a[i++]; a[--i] = i--; console.log(a, i);
//// an argument changes a later argument's object
let o = { v: 1 }; const f = (...r: number[]) => r; console.log(f(o.v, (o = { v: 2 }).v, o.v++, o.v));
//// an argument replaces the receiver
let o = { n: "first", f(_: unknown) { return this.n; } }; console.log(o.f((o = { ...o, n: "second" })), o.n);
//// a key replaces the object
let a = [1, 2]; console.log(a[((a = [3, 4]), 0)], a);
//// the right side replaces the key
const o: any = {}; let k = "a"; o[k] = k = "b"; o[k] += k = "c"; console.log(o);
//// a conditional picks a function and a target
const a: number[] = [], b: number[] = []; for (const n of [1, 2, 3]) (n % 2 ? a : b).push((n > 2 ? Math.max : Math.min)(n, 2.5)); console.log(a, b);
//// logical operators as statements
let n = 0; n || console.log("zero"); n++ && console.log("no"); n ?? console.log("no"); n ? console.log("one") : 0;
//// truncation tricks
console.log([2.9, -2.9, "7", NaN, 2 ** 31, -0.5].map((v: any) => [~~v, v | 0, v >> 0, v >>> 0].join()));
//// indexOf with a tilde
console.log(!!~"abc".indexOf("c"), !~[1].indexOf(2), -~5, ~-5);
//// booleans as numbers
const sign = (n: number) => +(n > 0) - +(n < 0); console.log([5, -5, 0].map(sign), (true as any) + true, ["no", "yes"][+true]);
//// length truncates and extends
const a = [1, 2, 3]; a.length--; a[a.length] = 9; a.length += 1; console.log(a); a.length = 0; console.log(a, a[0]);
//// negative and fractional indexes are properties
const a: any = [1]; a[-1] = 2; a[0.5] = 3; console.log(a.length, a, a[-1], "ab"[-1], new Uint8Array(1)[-1]);
//// reading past the end
const a = [1, 2]; let s = 0; for (let i = 0; i <= a.length; i++) s += a[i]; console.log(s, a[5]?.toFixed());
//// a grid shares its rows or not
const shared = Array(2).fill([]), own = Array.from(Array(2), () => [] as number[]); shared[0].push(1); own[0].push(1); console.log(shared, own);
//// a callback gets more arguments than it wants
console.log(["1", "2", "11"].map(parseInt), [0, 1, "", "a"].filter(Boolean), [1, 2].map(function () { return arguments.length; }));
//// a callback's this
const o = { k: 10, run() { return [[1].map(function (this: any, x) { return x + this.k; }, this), [1].map((x) => x + this.k), [1].map(function (this: any) { return this; })]; } }; console.log(o.run());
//// a borrowed method
const like = { 0: "a", 1: "b", length: 2 }; console.log([].map.call(like, (s: string) => s + s), Array.from(like), ({}).hasOwnProperty.call(like, 0));
//// a lazy property replaces itself
const o = { get v(): number { console.log("computed"); Object.defineProperty(this, "v", { value: 1 }); return 1; } }; console.log(o.v, o.v);
//// optional members of a literal
const f = (tls: boolean, port?: number) => ({ host: "h", ...(tls && { tls }), ...(port !== undefined ? { port } : {}), list: [0, ...(tls ? [1] : [])] }); console.log(f(true), f(false, 0));
//// a key is left out by a pattern
const omit = (o: any, k: string) => { const { [k]: _, ...rest } = o; return rest; }; console.log(omit({ a: 1, b: 2 }, "a"), (({ a }) => ({ a }))({ a: 1, z: 2 }));
//// a table in place of a switch
const act = (k: string) => (({ up: () => 1, down: () => -1 } as any)[k] ?? (() => 0))(); console.log(act("up"), act("down"), act("left"));
//// an object as a map meets its prototype
const counts: any = {}; for (const w of ["a", "constructor", "a"]) counts[w] = typeof counts[w] === "number" ? counts[w] + 1 : 1; console.log(counts, "toString" in counts, "toString" in Object.create(null));
//// several results
function divide(a: number, b: number): [number, number] { return [Math.trunc(a / b), a % b]; } let q, r; [q, r] = divide(7, 2); const [, only] = divide(-7, 2); console.log(q, r, only);
//// a throw as an expression
const need = (name: string): never => { throw new Error(`${name} is needed`); }; function f(a = need("a")) { return a ?? need("a value"); } for (const v of [undefined, null]) try { f(v as any); } catch (e: any) { console.log(e.message); }
//// a constructor that works without new
function P(this: any, x: number): any { if (!(this instanceof P)) return new (P as any)(x); (this as any).x = x; } console.log(P.call(undefined, 1), new (P as any)(2));
//// a copy through the constructor property
class A { constructor(public v: number) {} with(v: number): this { return new (this.constructor as any)(v); } } class B extends A {} console.log(new B(1).with(2));
//// instances of a class as an enum
class Unit { static readonly all: Unit[] = []; static readonly Second = new Unit("s", 1); static readonly Minute = new Unit("min", 60 * Unit.Second.size); private constructor(readonly label: string, readonly size: number) { Unit.all.push(this); } } console.log(Unit.all);
//// methods are copied between prototypes
class Jump { jump() { return "jump"; } } class Target {} for (const name of Object.getOwnPropertyNames(Jump.prototype)) if (name !== "constructor") Object.defineProperty(Target.prototype, name, Object.getOwnPropertyDescriptor(Jump.prototype, name)!); console.log((new Target() as any).jump());
//// a method is bound in the constructor
class A { v = 1; constructor() { this.get = this.get.bind(this); } get() { return this.v; } } const { get } = new A(); console.log(get(), get.name, Object.keys(new A()));
//// a built-in prototype is extended
(Array.prototype as any).last = function () { return this[this.length - 1]; }; (Number.prototype as any).twice = function () { return [typeof this, this * 2]; }; console.log(([1, 2] as any).last(), (2 as any).twice()); for (const k in [0]) console.log(k);
//// a function of Math is replaced
const real = Math.floor; const f = (x: number) => Math.floor(x); Math.floor = () => 42; const replaced = f(1.5); Math.floor = real; console.log(replaced, f(1.5));
//// console.log is replaced
const real = console.log, seen: unknown[] = []; console.log = (...a) => seen.push(a); console.log(1, 2); console.log = real; console.log(seen);
//// private state in a WeakMap
const state = new WeakMap<object, { n: number }>(); class C { constructor() { state.set(this, { n: 0 }); } inc() { return ++state.get(this)!.n; } } const c = new C(); c.inc(); console.log(c.inc(), c);
//// a symbol as a hidden key
const id: unique symbol = Symbol("id"); class A { [id] = 1; static [id] = 2; } const a = new A(); a[id]++; console.log(a, A[id], Object.keys(a), JSON.stringify(a));
//// a callable object
interface Counter { (): number; count: number; reset(): void } const counter = (() => ++counter.count) as Counter; counter.count = 0; counter.reset = function () { this.count = 0; }; counter(); counter.reset(); console.log(counter(), counter);
//// a trampoline
const bounce = (v: any) => { while (typeof v === "function") v = v(); return v; }; const sum = (n: number, total = 0): any => (n ? () => sum(n - 1, total + n) : total); console.log(bounce(sum(70000)));
//// continuations
const fact = (n: number, k: (r: number) => void): void => (n ? fact(n - 1, (r) => k(r * n)) : k(1)); fact(20, console.log);
//// once and memoize
const once = (f: () => number) => { let done = false, v: number; return () => (done ? v : ((done = true), (v = f()))); }; let n = 0; const g = once(() => ++n); const fib = ((memo: number[]) => (k: number): number => (memo[k] ??= fib(k - 1) + fib(k - 2)))([0, 1]); console.log(g(), g(), fib(80));
//// a promise's resolver is kept
let open!: (v: string) => void; const gate = new Promise<string>((ok) => { open = ok; }); gate.then(console.log); open("opened"); console.log("first");
//// a chain of promises from a list
[1, 2].reduce((p, n) => p.then(async (s) => s + n), Promise.resolve("")).then(console.log).finally(() => console.log("end"));
//// forEach does not wait
[1, 2].forEach(async (n) => { await 0; console.log(n); }); console.log("first");
//// a main function
async function main(): Promise<void> { console.log(config.name); throw new RangeError("stop"); } const config = { name: "app" }; void main().catch((e: unknown) => console.log(e instanceof Error ? e.message : e));
//// do while false as a block
function f(n: number) { let r = "start"; do { if (n < 0) break; r = "checked"; if (!n) continue; r = "done"; } while (false); return r; } console.log([-1, 0, 1].map(f));
//// a loop's variable is read afterwards
let i: number; for (i = 0; i < 10 && i * i < 20; i++); for (var j = 3; j--; ); console.log(i, j);
//// items are removed while looping
const a = [1, 2, 2, 3]; for (let i = 0; i < a.length; i++) if (a[i] === 2) a.splice(i--, 1); const m = new Map([[1, 1], [2, 2]]); for (const [k] of m) { m.delete(2); if (k < 3) m.set(k + 2, 0); } console.log(a, m);
//// a sum outgrows integers and turns to text
let s: any = 0; for (let i = 0; i < 40; i++) s = i === 38 ? s + "!" : s + 2 ** i; console.log(s);
//// a hash that relies on rounding
let h = 0; for (const c of "the quick brown fox") h = (h * 16777619 + c.charCodeAt(0)) >>> 0; let k = 0; for (const c of "jumps over") k = (k << 5) - k + c.charCodeAt(0); console.log(h, k, k | 0);
//// a true modulo
const mod = (a: number, n: number) => ((a % n) + n) % n; console.log(mod(-1, 5), mod(-5, 5), mod(5.5, -2), -5 % 5);
//// bytes wrap and clamp
const u = new Uint8Array(1), c = new Uint8ClampedArray(1), s = new Int8Array([127]); console.log(u[0]--, u[0], (c[0] -= 5), c[0], ++s[0], s[0]);
//// a getter runs each time it is named
let n = 0; const o = { get v() { return ++n; } }; o.v; console.log(o.v + o.v, o.v === o.v); for (let i = 0; i < 2; i++) o.v; console.log(n);
//// two names for one object
function f(a: { v: number }, b: { v: number }) { a.v = 1; b.v = 2; return a.v; } function g(a: number[], b: number[]) { const n = a.length; b.push(0); return a.length - n; } const o = { v: 0 }, list: number[] = []; console.log(f(o, o), f(o, { v: 0 }), g(list, list));
//// a narrowed variable is changed by a call
let v: string | number = 1; const flip = () => { v = "s"; }; if (typeof v === "number") { flip(); console.log(v + 1); }
//// wrapper objects
const n = new Number(1), s = new String("s"), b = new Boolean(false); console.log(typeof n, (n as any) == 1, (n as any) === 1, b ? "truthy" : "falsy", s + "!", s.length); switch (s as any) { case "s": console.log("no"); }
//// dates subtract and add
const a: any = new Date(1000), b: any = new Date(4000); console.log(b - a, a < b, typeof (a + b), +b);
//// a parameter hides its function
function list(list: number[]) { return list.length; } const value = (value: number) => value; class A { A = 1; static m(A: number) { return A; } } console.log(list([1]), value(2), A.m(3), new A());
//// reserved words as properties
const o = { class: 1, new() { return 2; }, get default() { return 3; }, await: 4, arguments: 5, eval: 6 }; o.class++; console.log(o.class, o.new(), o?.default, o.await, o.arguments, o.eval);
//// names of left-out globals as locals
class Proxy { constructor(public target: string) {} } const Intl = 1; function BigInt(n: number) { return n; } console.log(new Proxy("mine"), Intl, BigInt(2), (() => {}) instanceof Function);
//// an iterator that is its own iterable
class Countdown implements IterableIterator<number> { constructor(private n: number) {} next(): IteratorResult<number> { return this.n ? { value: this.n--, done: false } : { value: undefined, done: true }; } [Symbol.iterator]() { return this; } } const c = new Countdown(5); const [a, b] = c; console.log(a, b, Math.max(...c));
//// zip
function* zip(...sources: Iterable<unknown>[]) { const its = sources.map((s) => s[Symbol.iterator]()); for (let r; (r = its.map((it) => it.next())).every((x) => !x.done); ) yield r.map((x) => x.value); } console.log([...zip("abc", [1, 2])]);
//// a long list of constants
const table = [0, 1, -1, 127, 128, -129, 32767, 32768, -32769, 1073741823, 1073741824, -1073741824, -1073741825, 4294967296, 0.5, -0, "", "0", true, null, undefined, NaN]; console.log(table.map((v) => `${Object.is(v, -0) ? "-0" : v}`).join());
//// constants at the edges of immediate operands
function f(n: number) { return [n + 127, n + 128, n - 128, n - 129, n * 32767, n * -32769, n % 32768, n & -32768, n & 65535, n << 32, n >> 255, n === 32768, n < -32769].join(); } console.log(f(3), f(-70000), f(0.5), f("4" as any));
//// many parameters
function f(a, b, c, d, e, f, g, h, i, j, k, l, m, n, o, p, q, r = 18) { return () => [a, b, c, d, e, f, g, h, i, j, k, l, m, n, o, p, q, r].join(""); } console.log(f(1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16, 17)());
