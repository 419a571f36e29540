//// a method added to a prototype after it was found missing
class A {}
const read = (o: any) => o.m;
const a = new A();
console.log(read(a), read(a));
(A.prototype as any).m = 1;
console.log(read(a));

//// a method shadowed in the middle of the chain
class A { m() { return "A"; } }
class B extends A {}
class C extends B {}
const call = (o: A) => o.m();
const c = new C();
console.log(call(c), call(c));
B.prototype.m = () => "B";
console.log(call(c));
delete (B.prototype as any).m;
console.log(call(c));

//// a setter added to a prototype after an assignment was cached
const proto: any = {};
const make = () => { const o = Object.create(proto); o.x = 1; return o; };
console.log(make().x, make().x);
Object.defineProperty(proto, "x", { set(v) { console.log("set", v); }, get() { return 9; } });
console.log(make().x);

//// a read-only property added to Object.prototype after an assignment was cached
const make = () => { const o: any = {}; o.zz = 1; return o.zz; };
console.log(make(), make());
Object.defineProperty(Object.prototype, "zz", { value: 2 });
try { make(); } catch (e) { console.log(e instanceof TypeError); }

//// freezing an object whose store was cached
const o: any = { a: 1, b: 2 };
delete o.b;
const set = (v: number) => { o.a = v; };
set(2); set(3);
Object.freeze(o);
try { set(4); } catch (e) { console.log((e as Error).message); }
console.log(o);

//// a cached value becomes an accessor and back
const o: any = { a: 1 };
const get = () => o.a;
console.log(get(), get());
Object.defineProperty(o, "a", { get: () => 2, configurable: true });
console.log(get(), get());
Object.defineProperty(o, "a", { value: 3 });
console.log(get(), get());

//// a dictionary grows under a cached property
const o: any = {};
const get = () => o.first;
o.first = 0;
for (let i = 0; i < 100; i++) { o["k" + i] = i; o.first++; if (get() !== i + 1) console.log("stale", i); }
console.log(get());

//// a prototype is replaced
const o = Object.create({ v: 1 });
const child = Object.create(o);
const get = (x: any) => x.v;
console.log(get(o), get(child), get(child));
Object.setPrototypeOf(o, { v: 2 });
console.log(get(o), get(child));

//// a constructor's prototype is replaced
function F(this: any) { this.a = 1; }
const make = () => new (F as any)();
const first = make(); make();
F.prototype = { tag: "new" };
console.log(make().tag, first.tag, first instanceof F, make() instanceof F);
F.prototype = 3;
console.log(Object.getPrototypeOf(make()) === Object.prototype);

//// closures share a shape but not their names, lengths or prototypes
const fs: any[] = [(a: 1) => a, function two(a: 1, b: 1) {}, function* g() {}, async () => {}, class K {}];
for (let round = 0; round < 2; round++) for (const f of fs) console.log(f.name, f.length, typeof f.prototype);

//// one built-in function gains a property
const tag = (f: any) => f.tag;
console.log(tag(Math.sin), tag(Math.cos), tag(() => 0));
(Math.sin as any).tag = 1;
console.log(tag(Math.sin), tag(Math.cos), tag(() => 0));

//// a built-in prototype gains, changes and loses a method
const last = (a: any) => a.last?.();
console.log(last([1, 2]));
(Array.prototype as any).last = function () { return this[this.length - 1]; };
console.log(last([1, 2]), last([3]));
(Array.prototype as any).last = () => "other";
console.log(last([1, 2]));
delete (Array.prototype as any).last;
console.log(last([1, 2]));

//// push, pop and charCodeAt are replaced
const run = () => { const a = [1]; return [a.push(2), a.pop(), "a".charCodeAt(0)]; };
const before = run();
const { push, pop } = Array.prototype, { charCodeAt } = String.prototype;
Object.assign(Array.prototype, { push: () => "push", pop: () => "pop" });
Object.assign(String.prototype, { charCodeAt: () => "code" });
const after = run();
Object.assign(Array.prototype, { push, pop });
Object.assign(String.prototype, { charCodeAt });
console.log(before, after);

//// a global comes and goes
const read = () => { try { return (extra as any); } catch (e) { return (e as Error).name; } };
declare const extra: unknown;
console.log(read(), (globalThis as any).extra, read());
(globalThis as any).extra = 1;
console.log(read(), read());
(globalThis as any).extra = undefined;
console.log(read());
delete (globalThis as any).extra;
console.log(read());

//// instances outgrow the room that their constructor asked for
class Bag { a = 0; }
const bags = Array.from({ length: 20 }, (_, i) => { const b: any = new Bag(); b.b = i; b.c = i; b.d = i; b.e = i; b.f = i; return b; });
console.log(bags.every((b, i) => b.f === i && Object.keys(b).join() === "a,b,c,d,e,f"));

//// many computed keys branch off one shape
const all = Array.from({ length: 80 }, (_, i) => { const o: any = {}; o["k" + i] = i; o.z = 1; return o; });
console.log(all.every((o, i) => o["k" + i] === i && o.z === 1 && Object.keys(o).length === 2));

//// a key that is a long appended string
let key = "";
for (let i = 0; i < 200; i++) key += i % 10;
const o: any = { [key]: 1 };
const again = Array.from({ length: 200 }, (_, i) => i % 10).join("");
const longer = key + "x";
console.log(o[again], o[longer], key === again, again === key, key.length, Object.keys(o)[0] === again);

//// a string's length is not its prototype's
const length = (s: any) => s["length"] + s.length;
console.log(length(String.prototype), length("abc"), length(String.prototype), length("héllo"));

//// integer keys beyond 30 bits keep their order
const o: any = { b: 1 };
for (const k of [1700000002, 5, 4294967295, 1700000001, 4294967294, -1, 1073741824, 1073741823]) o[k] = k;
console.log(Object.keys(o), o[1700000001], o["1073741823"]);

//// a private name is not inherited through the cache
class A { #x = 1; static x(o: any) { return o.#x; } }
const a = new A();
console.log(A.x(a), A.x(a));
for (const other of [Object.create(a), {}, "text", 1]) try { A.x(other); } catch (e) { console.log(e instanceof TypeError); }
