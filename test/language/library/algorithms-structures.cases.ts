//// a binary heap with a comparer
abstract class Heap<Item> { protected items: Item[] = []; constructor(protected before: (a: Item, b: Item) => boolean) {} get size() { return this.items.length; }
  insert(item: Item): void { let i = this.items.push(item) - 1; for (let p; i && this.before(this.items[i], this.items[(p = Math.floor((i - 1) / 2))]); i = p) this.swap(i, p); }
  extract(): Item | undefined { this.swap(0, this.size - 1); const top = this.items.pop(); for (let i = 0; ; ) { const c = [2 * i + 1, 2 * i + 2].filter((k) => k < this.size).reduce((m, k) => (this.before(this.items[k], this.items[m]) ? k : m), i); if (c === i) return top; this.swap(i, c); i = c; } }
  private swap(a: number, b: number) { [this.items[a], this.items[b]] = [this.items[b], this.items[a]]; } }
class MinHeap extends Heap<number> { constructor() { super((a, b) => a < b); } } const h = new MinHeap(); [5, 2, 8, 1, 9, 3].forEach(h.insert, h); console.log(h, Array.from({ length: 7 }, () => h.extract()), h);
//// a trie of maps
class Trie { children = new Map<string, Trie>(); ends = false; add(w: string): this { let n: Trie = this; for (const c of w) n = n.children.get(c) ?? n.children.set(c, new Trie()).get(c)!; n.ends = true; return this; } *words(prefix = ""): Generator<string> { if (this.ends) yield prefix; for (const [c, n] of this.children) yield* n.words(prefix + c); } }
const t = new Trie().add("tea").add("ten").add("to").add("in").add("inn"); console.log([...t.words()], t.children.get("i"));
//// a trie of records
interface Branch { next: Record<string, Branch>; count: number } const root: Branch = { next: {}, count: 0 }; for (const w of ["a1", "a2", "b", "10", "a1"]) [...w].reduce((n, c) => { const child = (n.next[c] ??= { next: {}, count: 0 }); child.count++; return child; }, root); console.log(JSON.stringify(root));
//// an LRU cache
class Lru<Key, Value> { #map = new Map<Key, Value>(); constructor(readonly capacity: number) {} get(k: Key) { const v = this.#map.get(k); if (this.#map.delete(k)) this.#map.set(k, v!); return v; } put(k: Key, v: Value) { this.#map.delete(k); if (this.#map.set(k, v).size > this.capacity) this.#map.delete(this.#map.keys().next().value!); } keys() { return [...this.#map.keys()]; } }
const c = new Lru<number, number>(12); let hits = 0; for (let i = 0; i < 2000; i++) { const k = (i * i) % 37; if (c.get(k) === undefined) c.put(k, i); else hits++; } console.log(hits, c.keys().join());
//// a doubly linked list
class Link<Item> { prev?: Link<Item>; next?: Link<Item>; constructor(public value: Item) {} }
class List<Item> implements Iterable<Item> { head?: Link<Item>; tail?: Link<Item>; append(v: Item) { const n = Object.assign(new Link(v), { prev: this.tail }); if (this.tail) this.tail.next = n; else this.head = n; this.tail = n; } reverse() { for (let n = this.head; n; n = n.prev) [n.prev, n.next] = [n.next, n.prev]; [this.head, this.tail] = [this.tail, this.head]; } *[Symbol.iterator]() { for (let n = this.head; n; n = n.next) yield n.value; } }
const l = new List<string>(); for (const c of "abc") l.append(c); l.reverse(); console.log(Array.from(l), new Set(l), l.head);
//// a ring buffer
class Ring { private data: Int16Array; private start = 0; length = 0; constructor(n: number) { this.data = new Int16Array(n); } push(x: number) { this.data[(this.start + this.length) % this.data.length] = x; if (this.length < this.data.length) this.length++; else this.start = (this.start + 1) % this.data.length; } toArray() { return [...this.data.subarray(this.start), ...this.data.subarray(0, this.start)].slice(0, this.length); } }
const r = new Ring(4); for (let i = 1; i < 7; i++) r.push(i * 9000); console.log(r.toArray());
//// a queue of two stacks
class Queue<Item> { private back: Item[] = []; private front: Item[] = []; add(...items: Item[]) { this.back.push(...items); } take(): Item { if (!this.front.length) this.front = this.back.splice(0).reverse(); if (!this.front.length) throw new Error("Queue Underflow"); return this.front.pop()!; } }
const q = new Queue<number>(); q.add(1, 2); console.log(q.take()); q.add(3); console.log(q.take(), q.take()); q.take();
//// an AVL tree
type Tree = { key: number; left: Tree; right: Tree; height: number } | null; const h = (t: Tree) => t?.height ?? 0, node = (left: Tree, key: number, right: Tree) => ({ key, left, right, height: 1 + Math.max(h(left), h(right)) });
function balance(l: Tree, k: number, r: Tree): Tree { if (h(l) > h(r) + 1) return h(l!.left) >= h(l!.right) ? node(l!.left, l!.key, node(l!.right, k, r)) : node(node(l!.left, l!.key, l!.right!.left), l!.right!.key, node(l!.right!.right, k, r)); if (h(r) > h(l) + 1) return h(r!.right) >= h(r!.left) ? node(node(l, k, r!.left), r!.key, r!.right) : node(node(l, k, r!.left!.left), r!.left!.key, node(r!.left!.right, r!.key, r!.right)); return node(l, k, r); }
const insert = (t: Tree, k: number): Tree => !t ? node(null, k, null) : k < t.key ? balance(insert(t.left, k), t.key, t.right) : balance(t.left, t.key, insert(t.right, k)), keys = (t: Tree): number[] => (t ? [...keys(t.left), t.key, ...keys(t.right)] : []);
const tree = Array.from({ length: 200 }, (_, i) => (i * 73) % 211).reduce(insert, null); console.log(h(tree), tree!.key, keys(tree).slice(95, 100));
//// levels of a search tree
class Bst { left?: Bst; right?: Bst; constructor(readonly key: number) {} add(k: number) { const side = k < this.key ? "left" : "right"; this[side] ? this[side].add(k) : (this[side] = new Bst(k)); } }
const root = new Bst(8); [3, 10, 1, 6, 14, 4, 7].forEach((k) => root.add(k)); for (let level = [root]; level.length; level = level.flatMap((n) => [n.left ?? [], n.right ?? []].flat())) console.log(level.map((n) => n.key));
//// a segment tree
const data = [5, 8, 6, 3, 2, 7, 2, 6], n = data.length, t = new Array<number>(n).concat(data); for (let i = n - 1; i; i--) t[i] = Math.min(t[2 * i], t[2 * i + 1]);
const query = (l: number, r: number) => { let m = Infinity; for (l += n, r += n; l < r; l >>= 1, r >>= 1) { if (l & 1) m = Math.min(m, t[l++]); if (r & 1) m = Math.min(m, t[--r]); } return m; }; console.log(t, query(0, 3), query(1, 6), query(2, 2));
//// a hash map with buckets
class HashMap<Value> { private buckets: [string, Value][][] = new Array(2); size = 0; private bucket(k: string) { return (this.buckets[[...k].reduce((h, c) => ((h << 5) - h + c.charCodeAt(0)) >>> 0, 0) % this.buckets.length] ||= []); } set(k: string, v: Value) { const e = this.bucket(k).find(([key]) => key === k); if (e) e[1] = v; else { this.bucket(k).push([k, v]); if (++this.size > this.buckets.length) { const all = this.entries(); this.buckets = new Array(this.size * 2); for (const x of all) this.bucket(x[0]).push(x); } } } entries() { return this.buckets.flat(); } }
const m = new HashMap<number>(); "one two three four five six two".split(" ").forEach((w, i) => m.set(w, i)); console.log(m.size, m.entries().join(" "));
//// a Bloom filter
const bits = new Uint32Array(8), hashes = (s: string) => [0x811c9dc5, 7, 99].map((seed) => [...s].reduce((h, c) => Math.imul(h ^ c.codePointAt(0)!, 16777619), seed) >>> 24);
for (const w of ["red", "green", "blue"]) for (const h of hashes(w)) bits[h >> 5] |= 1 << h; console.log(bits, ["red", "pink"].map((w) => hashes(w).every((h) => bits[h >> 5] & (1 << h))));
//// a skip list
interface Tower { key: number; next: (Tower | undefined)[] } const head: Tower = { key: -Infinity, next: Array(4) }; [30, 10, 50, 20, 40, 60, 5, 45].forEach((key, i) => { const t: Tower = { key, next: [] }, height = 32 - Math.clz32((i + 1) & -(i + 1)); for (let l = 3, n = head; l >= 0; l--) { while (n.next[l] && n.next[l]!.key < key) n = n.next[l]!; if (l < height) [t.next[l], n.next[l]] = [n.next[l], t]; } });
console.log(head.next.map((first, l) => { const keys = []; for (let n = first; n; n = n.next[l]) keys.push(n.key); return keys.join(); }));
//// a sliding window's maximum
const a = [1, 3, -1, -3, 5, 3, 6, 7], deque: number[] = [], out: number[] = []; a.forEach((x, i) => { while (deque.length && a[deque.at(-1)!] <= x) deque.pop(); deque.push(i); if (deque[0] <= i - 3) deque.shift(); if (i > 1) out.push(a[deque[0]]); }); console.log(out);
//// an event emitter
type Listener = (...args: unknown[]) => void; class Emitter { private all = new Map<string | symbol, Set<Listener>>(); on(e: string | symbol, f: Listener) { this.all.set(e, (this.all.get(e) ?? new Set()).add(f)); return () => this.all.get(e)!.delete(f); } emit(e: string | symbol, ...args: unknown[]) { this.all.get(e)?.forEach((f) => f.apply(this, args)); } }
const e = new Emitter(), off = e.on("x", (...a) => { console.log("once", a); off(); }); e.on("x", console.log.bind(console, "always")); e.emit("x", 1, 2); e.emit("x", 3);
//// grouping and pivoting records
const rows = [{ room: "hall", day: 2, t: 19.5 }, { room: "den", day: 1, t: 21 }, { room: "hall", day: 1, t: 18 }];
const groups = rows.reduce<Record<string, typeof rows>>((g, r) => ({ ...g, [r.room]: [...(g[r.room] ?? []), r] }), {}); console.log(Object.fromEntries(Object.entries(groups).map(([k, v]) => [k, Object.fromEntries(v.map(({ day, t }) => [day, t]))])));
//// deep equality
function equal(a: any, b: any): boolean { if (Object.is(a, b)) return true; if (Object(a) !== a || Object(b) !== b || Object.getPrototypeOf(a) !== Object.getPrototypeOf(b)) return false; if (a instanceof Map || a instanceof Set || ArrayBuffer.isView(a)) return equal([...(a as any)], [...b]); const keys = Reflect.ownKeys(a); return keys.length === Reflect.ownKeys(b).length && keys.every((k) => Object.hasOwn(b, k) && equal(a[k], b[k])); }
console.log(equal({ a: [1, NaN], m: new Map([[1, {}]]) }, { m: new Map([[1, {}]]), a: [1, NaN] }), equal([, 1], [undefined, 1]), equal(Uint8Array.of(1), Int8Array.of(1)), equal([0], [-0]));
//// a deep merge
const isPlain = (v: unknown): v is Record<string, unknown> => Object.prototype.toString.call(v) === "[object Object]", merge = (...parts: Record<string, unknown>[]): Record<string, unknown> => parts.reduce((out, part) => { for (const [k, v] of Object.entries(part)) { const old = out[k]; out[k] = isPlain(v) && isPlain(old) ? merge(old, v) : v; } return out; }, {});
console.log(merge({ a: { b: 1, c: [1] } }, { a: { c: [2], d: null } }, { e: new Date(0) }));
//// observed properties
function observe<Target extends object>(o: Target, log: string[]): Target { for (let [k, v] of Object.entries(o)) Object.defineProperty(o, k, { get: () => v, set(next) { log.push(`${k}:${v}>${(v = next)}`); } }); return o; }
const log: string[] = [], state = observe({ n: 1, s: "a" }, log); state.n++; state.s += "b"; Object.assign(state, { n: 0 }); console.log(log, { ...state });
//// mixins by descriptors
class Walks { walk() { return "walk"; } get legs() { return 2; } } class Swims { swim() { return "swim"; } } class Duck {} interface Duck extends Walks, Swims {}
for (const base of [Walks, Swims]) for (const name of Object.getOwnPropertyNames(base.prototype)) if (name !== "constructor") Object.defineProperty(Duck.prototype, name, Object.getOwnPropertyDescriptor(base.prototype, name)!); const d = new Duck(); console.log(d.walk(), d.swim(), d.legs, d);
//// an undo history of frozen states
const history: Readonly<{ items: readonly string[] }>[] = [Object.freeze({ items: Object.freeze([]) })], change = (f: (items: readonly string[]) => string[]) => history.push(Object.freeze({ items: Object.freeze(f(history.at(-1)!.items)) }));
change((i) => i.concat("b", "a")); change((i) => i.toSorted()); change((i) => i.toSpliced(1, 0, "x")); change((i) => i.with(0, "z")); console.log(history.map((h) => h.items.join("")));
//// a multiset
class Bag<Item> extends Map<Item, number> { add(x: Item, n = 1) { const total = (this.get(x) ?? 0) + n; total > 0 ? this.set(x, total) : this.delete(x); return this; } }
const anagram = (a: string, b: string) => [...b].reduce((bag, c) => (bag.has(c) ? bag.add(c, -1) : bag.add("?")), [...a].reduce((bag, c) => bag.add(c), new Bag<string>())); console.log(anagram("listen", "silent"), anagram("aab", "abc"));
//// chunks, zips and windows
const chunk = <Item>(a: Item[], n: number) => Array.from({ length: Math.ceil(a.length / n) }, (_, i) => a.slice(i * n, i * n + n)), zip = (...lists: unknown[][]) => lists[0].map((_, i) => lists.map((l) => l[i])), range = (a: number, b: number) => [...Array(b - a).keys()].map((i) => i + a);
console.log(chunk(range(1, 8), 3), zip([1, 2], ["a", "b"], [true]), range(0, 4).flatMap((_, i, a) => (i ? [a.slice(i - 1, i + 1)] : [])));
