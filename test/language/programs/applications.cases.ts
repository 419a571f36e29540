//// a calculator
type Expr = { kind: "number"; value: number } | { kind: "negate"; of: Expr } | { kind: "binary"; op: string; left: Expr; right: Expr };
function parse(text: string): Expr { const tokens = text.match(/\d+\.?\d*|\S/g)!; let at = 0; return sum();
  function sum() { return chain("+-", product); } function product() { return chain("*/", atom); }
  function chain(ops: string, next: () => Expr) { let left = next(); while (at < tokens.length && ops.includes(tokens[at])) left = { kind: "binary", op: tokens[at++], left, right: next() }; return left; }
  function atom(): Expr { const t = tokens[at++]; if (t === "-") return { kind: "negate", of: atom() }; if (t === "(") try { return sum(); } finally { at++; } if (isNaN(+t)) throw new SyntaxError(`unexpected ${t}`); return { kind: "number", value: +t }; } }
function value(e: Expr): number { switch (e.kind) { case "number": return e.value; case "negate": return -value(e.of); case "binary": { const a = value(e.left), b = value(e.right); return { "+": a + b, "-": a - b, "*": a * b, "/": a / b }[e.op]!; } default: { const never: never = e; throw never; } } }
for (const text of ["1 + 2 * (3 - -4) / 8", "2 * *"]) try { console.log(value(parse(text))); } catch (e) { console.log(String(e)); }
//// a stack machine
const enum Op { Push, Dup, Swap, Mul, Dec, JumpIf, Over, Drop, Halt }
function run(code: number[]) { const s: number[] = []; for (let pc = 0; ; ) switch (code[pc++] as Op) { case Op.Push: s.push(code[pc++]); break; case Op.Dup: s.push(s.at(-1)!); break; case Op.Over: s.push(s.at(-2)!); break; case Op.Swap: s.push(s.pop()!, s.pop()!); break; case Op.Mul: s.push(s.pop()! * s.pop()!); break; case Op.Dec: s[s.length - 1]--; break; case Op.JumpIf: pc = s.pop() ? code[pc] : pc + 1; continue; case Op.Drop: s.pop(); break; case Op.Halt: return s; } }
console.log(run([Op.Push, 1, Op.Push, 15, Op.Swap, Op.Over, Op.Mul, Op.Swap, Op.Dec, Op.Dup, Op.JumpIf, 4, Op.Drop, Op.Halt]));
//// a small Lisp
type Form = string | number | Form[]; function read(tokens: string[]): Form { const t = tokens.shift()!; if (t !== "(") return /^\d/.test(t) ? Number(t) : t; const list = []; while (tokens[0] !== ")") list.push(read(tokens)); tokens.shift(); return list; }
function run(form: Form, env: any): any { if (typeof form === "number") return form; if (typeof form === "string") return env[form]; const [head, a, b, c] = form; if (head === "if") return run(run(a, env) ? b : c, env); if (head === "def") return (env[a as string] = run(b, env)); if (head === "fn") return (...args: any[]) => run(b, Object.assign(Object.create(env), ...(a as string[]).map((n, i) => ({ [n]: args[i] })))); const [f, ...args] = form.map((x) => run(x, env)); return f(...args); }
console.log(run(read("(do (def f (fn (n) (if n (* n (f (- n 1))) 1))) (f 10))".match(/[()]|[^\s()]+/g)!), { do: (...r: any[]) => r.pop(), "*": (a: number, b: number) => a * b, "-": (a: number, b: number) => a - b }));
//// a typed event emitter
class Emitter<Events extends Record<string, unknown[]>> { private listeners: { [K in keyof Events]?: Set<(...args: Events[K]) => void> } = {};
  on<K extends keyof Events>(name: K, f: (...args: Events[K]) => void) { (this.listeners[name] ??= new Set()).add(f); return () => this.listeners[name]!.delete(f); }
  once<K extends keyof Events>(name: K, f: (...args: Events[K]) => void) { const off = this.on(name, (...args) => { off(); f(...args); }); }
  emit<K extends keyof Events>(name: K, ...args: Events[K]) { this.listeners[name]?.forEach((f) => f(...args)); } }
const e = new Emitter<{ level: [pin: number, high: boolean]; stop: [] }>(); const off = e.on("level", console.log); e.once("level", (pin) => console.log("once", pin)); e.emit("level", 1, true); e.emit("level", 2, false); off(); e.emit("level", 3, true); e.emit("stop");
//// a thermostat
enum State { Idle = "idle", Heating = "heating", Fault = "fault" }
const rules: Record<State, (t: number) => State | undefined> = { [State.Idle]: (t) => (t < 19.5 ? State.Heating : undefined), [State.Heating]: (t) => (t > 21 ? State.Idle : undefined), [State.Fault]: () => undefined };
let state = State.Idle; for (const t of [20, 19, 20.5, 21.5, NaN, 18]) { const next = Number.isNaN(t) ? State.Fault : rules[state](t) ?? state; if (next !== state) console.log(`${t.toFixed(1).padStart(5)}: ${state} -> ${(state = next)}`); }
//// a controller
class Pid { #sum = 0; #last?: number; constructor(private readonly gains: { p: number; i?: number; d?: number }) {} step(error: number, dt: number) { const { p, i = 0, d = 0 } = this.gains; this.#sum += error * dt; const slope = (error - (this.#last ?? error)) / dt; this.#last = error; return p * error + i * this.#sum + d * slope; } }
const pid = new Pid({ p: 1.2, i: 0.3 }); let level = 0; for (let n = 0; n < 50; n++) level += pid.step(10 - level, 0.1) * 0.1; console.log(level);
//// a packet codec
namespace Packet { export interface Reading { id: number; celsius: number; flags: Flag } export enum Flag { Low = 1, Moved = 2 } const size = 8;
  export function encode({ id, celsius, flags }: Reading) { const bytes = new Uint8Array(size), view = new DataView(bytes.buffer); view.setUint32(0, id); view.setInt16(4, celsius * 100, true); bytes[6] = flags; bytes[7] = sum(bytes); return bytes; }
  export function decode(bytes: Uint8Array): Reading { if (sum(bytes) !== bytes[7]) throw new Error("checksum"); const view = new DataView(bytes.buffer); return { id: view.getUint32(0), celsius: view.getInt16(4, true) / 100, flags: bytes[6] }; }
  const sum = (bytes: Uint8Array) => bytes.subarray(0, size - 1).reduce((a, b) => a ^ b); }
const bytes = Packet.encode({ id: 0xdeadbeef, celsius: -12.5, flags: Packet.Flag.Low | Packet.Flag.Moved }); console.log(bytes.join(), Packet.decode(bytes));
//// a line parser as a coroutine
function* lines(onLine: (line: string) => void): Generator<void, never, string> { for (let pending = ""; ; ) { const parts = (pending + (yield)).split("\n"); pending = parts.pop()!; parts.forEach((line) => onLine(line)); } }
const parser = lines((line) => { const { key, value = "(none)" } = /^(?<key>\w+)(?:=(?<value>.*))?$/.exec(line)!.groups!; console.log(key, value); }); parser.next(); for (const chunk of ["a=", "1\nb", "\nc=x=y\nd"]) parser.next(chunk);
//// retries with a time limit
const sleep = (ms: number) => new Promise<void>((ok) => setTimeout(ok, ms));
async function retry<T>(task: (attempt: number) => Promise<T>, { attempts = 3 } = {}): Promise<T> { let cause: unknown; for (let n = 1; n <= attempts; n++) { try { return await task(n); } catch (e) { cause = e; await sleep(n); } } throw new Error("gave up", { cause }); }
console.log(await retry(async (n) => (n < 3 ? Promise.reject(n) : "third"))); await retry((n) => Promise.reject(n), { attempts: 2 }).catch(({ message, cause }) => console.log(message, cause));
//// a pool of workers
async function mapLimit<T, R>(items: T[], limit: number, f: (t: T) => Promise<R>) { const results: R[] = [], work = items.entries(); await Promise.all(Array.from({ length: limit }, async (_, worker) => { for (const [i, item] of work) { console.log(worker, item); results[i] = await f(item); } })); return results; }
console.log(await mapLimit([3, 1, 1, 2], 2, async (n) => { for (let i = 0; i < n; i++) await 0; return n * 10; }));
//// a channel
class Channel<T> { #items: T[] = []; #wake?: () => void; #closed = false; send(item: T) { this.#items.push(item); this.#wake?.(); } close() { this.#closed = true; this.#wake?.(); }
  async *[Symbol.asyncIterator]() { while (this.#items.length || !this.#closed) { if (this.#items.length) yield this.#items.shift()!; else await new Promise<void>((ok) => (this.#wake = ok)); } } }
const channel = new Channel<number>(); let n = 0; const timer = setInterval(() => { channel.send(++n); if (n === 3) clearInterval(timer), channel.close(); }, 1); for await (const item of channel) console.log(item); console.log("closed");
//// a mutex
class Mutex { private tail = Promise.resolve(); run<T>(f: () => Promise<T>): Promise<T> { const result = this.tail.then(f); this.tail = result.then(() => {}, () => {}); return result; } }
const mutex = new Mutex(); let balance = 0; const results = await Promise.allSettled([1, 2, 3].map((n) => mutex.run(async () => { const seen = balance; await null; if (n === 2) throw "refused"; return (balance = seen + n); }))); console.log(results);
//// a store with reducers
type Action = { type: "add"; text: string } | { type: "toggle"; id: number }; interface State { todos: { id: number; text: string; done: boolean }[]; next: number }
const reduce = (s: State, a: Action): State => a.type === "add" ? { ...s, next: s.next + 1, todos: [...s.todos, { id: s.next, text: a.text, done: false }] } : { ...s, todos: s.todos.map((t) => (t.id === a.id ? { ...t, done: !t.done } : t)) };
const history = ([{ type: "add", text: "a" }, { type: "add", text: "b" }, { type: "toggle", id: 1 }] satisfies Action[]).reduce<State[]>((h, a) => [...h, reduce(h.at(-1)!, a)], [{ todos: [], next: 0 }]); console.log(JSON.stringify(history.at(-1)), history[2].todos[0] === history[3].todos[0]);
//// signals
let running: (() => void) | undefined; function signal<T>(value: T) { const readers = new Set<() => void>(); return { get value() { running && readers.add(running); return value; }, set value(v) { if (Object.is(v, value)) return; value = v; [...readers].forEach((r) => r()); } }; }
function effect(f: () => void) { (function run() { const outer = running; running = run; try { f(); } finally { running = outer; } })(); } const a = signal(1), b = signal(0); effect(() => { b.value = a.value * 2; }); effect(() => console.log(b.value)); a.value++; a.value = 2; a.value **= 3;
//// middleware
type Step = (c: string[], next: () => Promise<void>) => Promise<void>; const compose = (steps: Step[]) => (c: string[]) => { const at = async (i: number): Promise<void> => steps[i]?.(c, at.bind(null, i + 1)); return at(0); };
const log: string[] = []; await compose([async (c, next) => { try { await next(); } catch (e) { c.push(`caught ${e}`); } }, async (c, next) => { c.push("in"); await next(); c.push("out"); }, async () => { throw 404; }])(log); console.log(log);
//// a validator
type Check = (v: unknown, path: string) => string[]; const is = (t: string): Check => (v, path) => (typeof v === t ? [] : [`${path}: not a ${t}`]); const list = (item: Check): Check => (v, path) => (Array.isArray(v) ? v.flatMap((x, i) => item(x, `${path}[${i}]`)) : [`${path}: not a list`]); const shape = (fields: Record<string, Check>): Check => (v: any, path) => Object.entries(fields).flatMap(([k, check]) => check(v?.[k], `${path}.${k}`));
console.log(shape({ name: is("string"), pins: list(shape({ n: is("number") })) })(JSON.parse('{"pins":[{"n":1},null,{"n":"2"}]}'), "$"));
//// a visitor
interface Visitor<R> { circle(c: Circle): R; group(g: Group): R } abstract class Shape { private static count = 0; readonly id = ++Shape.count; abstract accept<R>(v: Visitor<R>): R; toString() { return `${this.constructor.name}#${this.id}`; } }
class Circle extends Shape { constructor(readonly r: number) { super(); } accept<R>(v: Visitor<R>) { return v.circle(this); } } class Group extends Shape { readonly parts: Shape[]; constructor(...parts: Shape[]) { super(); this.parts = parts; } accept<R>(v: Visitor<R>) { return v.group(this); } }
const scene = new Group(new Circle(1), new Group(new Circle(2))); console.log(scene.accept<string>({ circle: (c) => `${c}`, group(g) { return `${g}(${g.parts.map((p) => p.accept(this))})`; } }));
//// a test runner
const tests: [string, () => unknown][] = []; const it = Object.assign((name: string, f: () => unknown) => tests.push([name, f]), { each: <A extends unknown[]>(rows: A[]) => (name: string, f: (...a: A) => unknown) => rows.forEach((row) => it(name.replace(/%d/g, () => String(row[0])), () => f(...row))) });
const expect = (actual: unknown, negate = false) => ({ toBe(wanted: unknown) { if (Object.is(actual, wanted) === negate) throw new Error(`got ${actual}`); }, get not() { return expect(actual, !negate); } });
it.each([[1, 1], [2, 5]])("square of %d", (n, s) => expect(n * n).toBe(s)); it("waits", async () => expect(await 1).not.toBe(2)); for (const [name, f] of tests) try { await f(); console.log("ok", name); } catch (e: any) { console.log("failed", name, e.message); }
//// a service container
type Class<T> = new (...args: any[]) => T; class Container { private static instance?: Container; static get shared() { return (this.instance ??= new this()); } private made = new WeakMap<object, unknown>(); private constructor() {}
  get<T>(C: Class<T> & { needs?: Class<unknown>[] }): T { if (!this.made.has(C)) this.made.set(C, new C(...(C.needs ?? []).map(this.get, this))); return this.made.get(C) as T; } }
class Clock { now = 5; } class Log { static needs = [Clock]; constructor(public clock: Clock) {} } class App { static needs = [Log, Clock]; constructor(public log: Log, public clock: Clock) {} } const app = Container.shared.get(App); console.log(app, app.clock === app.log.clock);
//// deep copy and comparison
const clone = <T,>(v: T): T => (Array.isArray(v) ? (v.map(clone) as T) : v instanceof Map ? (new Map(clone([...v])) as T) : v && typeof v === "object" ? (Object.fromEntries(clone(Object.entries(v))) as T) : v);
function equal(a: any, b: any): boolean { if (a === b || (a !== a && b !== b)) return true; if (!a || !b || typeof a !== "object" || a.constructor !== b.constructor) return false; if (a instanceof Map) return equal([...a], [...b]); for (const k in { ...a, ...b }) if (!equal(a[k], b[k])) return false; return true; }
const data = { n: NaN, list: [1, { m: new Map([["k", [2]]]) }] }, copy = clone(data); console.log(equal(data, copy)); (copy.list[1] as any).m.get("k").push(3); console.log(equal(data, copy));
//// currying and composition
const curry = (f: Function, ...held: unknown[]): any => (held.length >= f.length ? f(...held) : (...more: unknown[]) => curry(f, ...held, ...more)); const pipe = (...fs: Function[]) => (x: unknown) => fs.reduce((v, f) => f(v), x); const clamp = curry((low: number, high: number, v: number) => Math.min(high, Math.max(low, v))); console.log(["5", "-2", "99"].map(pipe(Number, clamp(0)(10), String)));
//// a template tag for queries
class Query { constructor(readonly text: string, readonly values: unknown[]) {} } function sql([first, ...rest]: TemplateStringsArray, ...parts: unknown[]) { const values: unknown[] = []; return new Query(rest.reduce((text, s, i) => { const p = parts[i]; values.push(...(p instanceof Query ? p.values : [p])); return text + (p instanceof Query ? p.text : "?") + s; }, first), values); } console.log(sql`get ${1} where ${sql`a = ${"x"}`} limit ${2}`);
//// a table of readings
const rows = "room,t\nhall,19.5\nlab,21\nhall,20.5\nlab,x".split("\n").slice(1).map((line) => line.split(",")).map(([room, t]) => ({ room, t: parseFloat(t) })).filter(({ t }) => !isNaN(t)); const groups: Record<string, number[]> = {}; for (const { room, t } of rows) (groups[room] ||= []).push(t); for (const [room, ts] of Object.entries(groups)) console.log(`${room.padEnd(6, ".")}${(ts.reduce((a, b) => a + b) / ts.length).toFixed(2)} ${"#".repeat(ts.length)}`);
//// results in place of exceptions
class Ok<T> { readonly ok = true; constructor(readonly value: T) {} *[Symbol.iterator](): Generator<never, T> { return this.value; } } class Err { readonly ok = false; constructor(readonly error: string) {} *[Symbol.iterator](): Generator<Err, never> { yield this; throw new Error("resumed"); } }
const attempt = <T,>(f: () => Generator<Err, T>) => { const { done, value } = f().next(); return done ? new Ok(value) : value; }; const number = (s: string) => (/^\d+$/.test(s) ? new Ok(+s) : new Err(`bad ${s}`)); for (const [a, b] of [["1", "2"], ["1", "b"]]) console.log(attempt(function* () { return (yield* number(a)) + (yield* number(b)); }));
//// a debouncer
function debounce<A extends unknown[]>(f: (...a: A) => void, ms: number) { let timer: ReturnType<typeof setTimeout> | undefined; return function (this: unknown, ...a: A) { clearTimeout(timer); timer = setTimeout(() => f.apply(this, a), ms); }; } const button = { name: "boot", press: debounce(function (this: any, n: number) { console.log(this.name, n); }, 2) }; button.press(1); button.press(2); button.press(3);
