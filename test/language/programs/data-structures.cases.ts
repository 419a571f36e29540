//// a doubly linked list
class Link<T> { prev?: Link<T>; next?: Link<T>; constructor(public value: T) {} }
class List<T> implements Iterable<T> {
  private head?: Link<T>; private tail?: Link<T>; size = 0;
  push(value: T): this { const link = new Link(value); if (this.tail) { link.prev = this.tail; this.tail = this.tail.next = link; } else this.head = this.tail = link; this.size++; return this; }
  reverse(): void { for (let at = this.head; at; at = at.prev) [at.prev, at.next] = [at.next, at.prev]; [this.head, this.tail] = [this.tail, this.head]; }
  *[Symbol.iterator]() { for (let at = this.head; at; at = at.next) yield at.value; }
}
const list = new List<number>().push(1).push(2).push(3); list.reverse(); console.log([...list], list.size);
//// a binary heap
class Heap<T> {
  #items: T[] = []; constructor(private readonly less: (a: T, b: T) => boolean) {}
  get size() { return this.#items.length; }
  push(item: T) { const a = this.#items; for (let i = a.push(item) - 1, up; i > 0 && this.less(a[i], a[(up = (i - 1) >> 1)]); i = up) this.#swap(i, up); }
  pop() { const a = this.#items; this.#swap(0, a.length - 1); const top = a.pop(); for (let i = 0; ; ) { let best = i; for (const c of [2 * i + 1, 2 * i + 2]) if (c < a.length && this.less(a[c], a[best])) best = c; if (best === i) return top; this.#swap(i, best); i = best; } }
  #swap(i: number, j: number) { [this.#items[i], this.#items[j]] = [this.#items[j], this.#items[i]]; }
}
const heap = new Heap<number>((a, b) => a < b); [5, 1.5, 9, -3, 7, 2].forEach((n) => heap.push(n)); const out = []; while (heap.size) out.push(heap.pop()); console.log(out);
//// an AVL tree
interface Tree { key: number; height: number; left: Tree | null; right: Tree | null }
const height = (t: Tree | null) => t?.height ?? 0;
const fix = (t: Tree) => ((t.height = 1 + Math.max(height(t.left), height(t.right))), t);
function rotate(t: Tree, up: "left" | "right"): Tree { const down = up === "left" ? "right" : "left"; const top = t[up]!; t[up] = top[down]; top[down] = fix(t); return fix(top); }
function insert(t: Tree | null, key: number): Tree {
  if (!t) return { key, height: 1, left: null, right: null };
  const [side, other] = key < t.key ? (["left", "right"] as const) : (["right", "left"] as const);
  const child = (t[side] = insert(t[side], key));
  if (height(child) - height(t[other]) < 2) return fix(t);
  if (height(child[other]) > height(child[side])) t[side] = rotate(child, other);
  return rotate(t, side);
}
const keys = (t: Tree | null): number[] => (t ? [...keys(t.left), t.key, ...keys(t.right)] : []);
let root: Tree | null = null; for (let i = 0; i < 40; i++) root = insert(root, (i * 17) % 41); console.log(root!.height, keys(root).join());
//// a trie
class Trie { children: Record<string, Trie> = {}; end = false;
  add(word: string) { let at: Trie = this; for (const c of word) at = at.children[c] ??= new Trie(); at.end = true; }
  *words(prefix = ""): Generator<string> { if (this.end) yield prefix; for (const c in this.children) yield* this.children[c].words(prefix + c); } }
const trie = new Trie(); "tea ten to inn in tea".split(" ").forEach(trie.add, trie); console.log([...trie.words()]);
//// a cache that forgets the oldest
class Cache<K, V> extends Map<K, V> { constructor(readonly limit: number) { super(); }
  get(key: K) { const value = super.get(key); if (this.delete(key)) super.set(key, value!); return value; }
  set(key: K, value: V) { this.delete(key); if (this.size >= this.limit) this.delete(this.keys().next().value!); return super.set(key, value); } }
const cache = new Cache<string, number>(2); cache.set("a", 1).set("b", 2).get("a"); cache.set("c", 3); console.log([...cache], cache.get("b"));
//// a ring buffer
class Ring { private data: Float32Array; private at = 0; private count = 0; constructor(size: number) { this.data = new Float32Array(size); }
  add(v: number) { this.data[this.at++] = v; this.at %= this.data.length; this.count < this.data.length && this.count++; }
  get mean() { let sum = 0; for (let i = 0; i < this.count; i++) sum += this.data[i]; return sum / this.count; } }
const ring = new Ring(3); console.log(ring.mean); for (const v of [0.1, 2, 3, 4.5]) { ring.add(v); console.log(ring.mean); }
//// disjoint sets
const parent = Array.from({ length: 10 }, (_, i) => i); const find = (x: number): number => (parent[x] === x ? x : (parent[x] = find(parent[x])));
for (const [a, b] of [[0, 1], [2, 3], [1, 3], [7, 8], [8, 0]]) parent[find(a)] = find(b); console.log(new Set(parent.map((_, i) => find(i))).size, parent.join());
//// a hash table with chains
class Table<V> { private buckets: [string, V][][] = [[], []]; private size = 0;
  private bucket(key: string) { let h = 5381; for (let i = 0; i < key.length; i++) h = (h * 33) ^ key.charCodeAt(i); return this.buckets[(h >>> 0) % this.buckets.length]; }
  set(key: string, value: V) { const found = this.bucket(key).find(([k]) => k === key); if (found) return void (found[1] = value); this.bucket(key).push([key, value]); if (++this.size > this.buckets.length) this.grow(); }
  private grow() { const all = this.buckets.flat(); this.buckets = Array.from({ length: this.size * 2 }, () => []); for (const entry of all) this.bucket(entry[0]).push(entry); }
  toString() { return this.buckets.map((b) => b.map((e) => e.join("=")).join("&")).join("|"); } }
const table = new Table<number>(); "a quick brown fox jumps over a lazy dog".split(" ").forEach((w, i) => table.set(w, i)); console.log(`${table}`);
//// a Fenwick tree
const tree = new Int32Array(17); const add = (i: number, v: number) => { for (; i < tree.length; i += i & -i) tree[i] += v; }; const sum = (i: number) => { let s = 0; for (; i; i &= i - 1) s += tree[i]; return s; };
for (let i = 1; i <= 16; i++) add(i, i * i); console.log(sum(16), sum(7) - sum(3));
//// a bit set
class Bits { words = new Uint32Array(4); set(i: number) { this.words[i >>> 5] |= 1 << i; return this; } has(i: number) { return (this.words[i >> 5] & (1 << (i & 31))) !== 0; }
  count() { return this.words.reduce((n, w) => { w -= (w >>> 1) & 0x55555555; w = (w & 0x33333333) + ((w >>> 2) & 0x33333333); return n + ((((w + (w >>> 4)) & 0x0f0f0f0f) * 0x01010101) >>> 24); }, 0); } }
const bits = new Bits().set(0).set(31).set(63).set(100); console.log(bits.has(31), bits.has(32), bits.count(), bits.words);
//// a persistent list
type List<T> = readonly [T, List<T>] | null; const from = <T,>(...[head, ...tail]: T[]): List<T> => (head === undefined ? null : [head, from(...tail)]);
const fold = <T, R>(list: List<T>, start: R, f: (r: R, t: T) => R): R => (list ? fold(list[1], f(start, list[0]), f) : start);
console.log(fold(from(1, 2, 3), null as List<number>, (r, t) => [t * 2, r]));
//// a matrix
class Matrix { constructor(readonly rows: number[][]) {} static identity = (n: number) => new Matrix([...Array(n)].map((_, i) => [...Array(n)].map((_, j) => +(i === j))));
  times({ rows }: Matrix) { return new Matrix(this.rows.map((row) => rows[0].map((_, j) => row.reduce((s, v, k) => s + v * rows[k][j], 0)))); }
  power(n: number) { let result = Matrix.identity(this.rows.length); for (let base: Matrix = this; n; n >>= 1, base = base.times(base)) if (n & 1) result = result.times(base); return result; } }
console.log(new Matrix([[1, 1], [1, 0]]).power(70).rows);
//// fractions
class Fraction { readonly n: number; readonly d: number; constructor(n: number, d = 1) { if (!d) throw new RangeError("zero"); const g = Fraction.gcd(n, d); this.n = n / g; this.d = d / g; }
  private static gcd(a: number, b: number): number { while (b) [a, b] = [b, a % b]; return a; } plus(o: Fraction) { return new Fraction(this.n * o.d + o.n * this.d, this.d * o.d); } valueOf() { return this.n / this.d; } toString() { return `${this.n}/${this.d}`; } toJSON() { return [this.n, this.d]; } }
let h = new Fraction(0); for (let i = 1; i <= 12; i++) h = h.plus(new Fraction(1, i)); console.log(`${h}`, +h, h > new Fraction(3), JSON.stringify({ h }));
//// a queue of two stacks
function createQueue<T>() { let front: T[] = [], back: T[] = []; return { put: (...items: T[]) => void back.push(...items), take() { if (!front.length) [front, back] = [back.reverse(), []]; return front.pop(); }, get length() { return front.length + back.length; } }; }
const q = createQueue<number>(); q.put(1, 2); const first = q.take(); q.put(3); console.log(first, q.length, q.take(), q.take(), q.take());
