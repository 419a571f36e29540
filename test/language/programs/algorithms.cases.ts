//// quicksort in place
function sort(a: number[], low = 0, high = a.length - 1): number[] { if (low >= high) return a; const pivot = a[(low + high) >> 1]; let i = low, j = high; do { while (a[i] < pivot) i++; while (a[j] > pivot) j--; if (i <= j) [a[i++], a[j--]] = [a[j], a[i - 1]]; } while (i <= j); sort(a, low, j); return sort(a, i, high); }
console.log(sort([3, -1, 4, 1.5, 9, 2, 6, 5, 3]).join());
//// merge sort is stable
function sort<T>(a: T[], key: (t: T) => number): T[] { if (a.length < 2) return a; const l = sort(a.slice(0, a.length >> 1), key), r = sort(a.slice(a.length >> 1), key), out: T[] = []; while (l.length && r.length) out.push((key(r[0]) < key(l[0]) ? r : l).shift()!); return [...out, ...l, ...r]; }
console.log(sort(["pear", "fig", "plum", "kiwi", "yam"], (s) => s.length));
//// radix sort
let a = [170, 45, 75, 90, 802, 24, 2, 66]; for (let unit = 1; unit <= Math.max(...a); unit *= 10) { const bins: number[][] = [...Array(10)].map(() => []); for (const n of a) bins[~~(n / unit) % 10].push(n); a = ([] as number[]).concat(...bins); } console.log(a.join());
//// binary search
function search(a: readonly number[], v: number) { let low = 0, high = a.length; while (low < high) { const mid = (low + high) >>> 1; a[mid] < v ? (low = mid + 1) : (high = mid); } return a[low] === v ? low : ~low; } console.log([0, 1, 4, 7, 9].map((v) => search([1, 3, 5, 7], v)));
//// a sieve
const composite = new Uint8Array(200), primes: number[] = []; for (let n = 2; n < composite.length; n++) { if (composite[n]) continue; primes.push(n); for (let m = n * n; m < 200; m += n) composite[m] = 1; } console.log(primes.length, primes.at(-1));
//// shortest paths
const graph: Record<string, Record<string, number>> = { a: { b: 7, c: 9, f: 14 }, b: { c: 10, d: 15 }, c: { d: 11, f: 2 }, d: { e: 6 }, f: { e: 9 }, e: {}, z: {} };
const distance = Object.fromEntries(Object.keys(graph).map((k) => [k, k === "a" ? 0 : Infinity])); const open = new Set(Object.keys(graph));
while (open.size) { const at = [...open].reduce((x, y) => (distance[y] < distance[x] ? y : x)); open.delete(at); for (const [to, cost] of Object.entries(graph[at])) distance[to] = Math.min(distance[to], distance[at] + cost); } console.log(distance);
//// a topological order
function order(needs: Map<string, string[]>) { const done = new Set<string>(), path: string[] = []; for (const k of needs.keys()) visit(k); return [...done];
  function visit(k: string) { if (path.includes(k)) throw new Error(`cycle: ${[...path, k].join(" > ")}`); if (done.has(k)) return; path.push(k); try { needs.get(k)?.forEach(visit); } finally { path.pop(); } done.add(k); } }
console.log(order(new Map([["app", ["net", "log"]], ["net", ["log"]]]))); try { order(new Map([["a", ["b"]], ["b", ["a"]]])); } catch (e) { console.log((e as Error).message); }
//// a maze
const maze = ["S.#.", ".##.", "...E"]; const seen = new Set(["0,0"]); const queue: [number, number, number][] = [[0, 0, 0]];
search: for (const [x, y, steps] of queue) for (const [dx, dy] of [[1, 0], [0, 1], [-1, 0], [0, -1]]) { const cell = maze[y + dy]?.[x + dx], key = `${x + dx},${y + dy}`; if (cell === "E") { console.log(steps + 1); break search; } if (cell === "." && !seen.has(key)) seen.add(key), queue.push([x + dx, y + dy, steps + 1]); }
//// edit distance
function distance(a: string, b: string) { let row = [...Array(b.length + 1).keys()]; for (let i = 1; i <= a.length; i++) { const next = [i]; for (let j = 1; j <= b.length; j++) next[j] = Math.min(row[j] + 1, next[j - 1] + 1, row[j - 1] + Number(a[i - 1] !== b[j - 1])); row = next; } return row.pop(); } console.log(distance("kitten", "sitting"), distance("", "abc"));
//// a knapsack
const items = [{ w: 3, v: 4 }, { w: 4, v: 5.5 }, { w: 2, v: 3 }, { w: 5, v: 8 }]; const best = new Array<number>(10).fill(0); for (const { w, v } of items) for (let room = best.length; room-- > w; ) best[room] = Math.max(best[room], best[room - w] + v); console.log(best.join());
//// queens
function count(n: number) { let found = 0; const all = (1 << n) - 1; (function place(columns: number, left: number, right: number) { if (columns === all) return void found++; for (let free = all & ~(columns | left | right), bit; (bit = free & -free); free ^= bit) place(columns | bit, (left | bit) << 1, (right | bit) >> 1); })(0, 0, 0); return found; } console.log([1, 4, 6, 7].map(count));
//// permutations
function* permute<T>(items: T[]): Generator<T[]> { if (items.length <= 1) { yield items; return; } for (const [i, item] of items.entries()) for (const rest of permute(items.filter((_, j) => j !== i))) yield [item, ...rest]; } console.log(Array.from(permute([..."abc"]), (p) => p.join("")));
//// a checksum table
const table = Uint32Array.from({ length: 256 }, (_, n) => { for (let k = 0; k < 8; k++) n = n & 1 ? 0xedb88320 ^ (n >>> 1) : n >>> 1; return n; }); let crc = ~0; for (const c of "123456789") crc = table[(crc ^ c.charCodeAt(0)) & 255] ^ (crc >>> 8); console.log((~crc >>> 0).toString(16));
//// random numbers from a seed
function seeded(s: number) { return () => { s = (s + 0x6d2b79f5) | 0; let t = Math.imul(s ^ (s >>> 15), 1 | s); t = (t + Math.imul(t ^ (t >>> 7), 61 | t)) ^ t; return ((t ^ (t >>> 14)) >>> 0) / 2 ** 32; }; } const next = seeded(7); let x = 1; for (let i = 0; i < 50; i++) x = (x * 1103515245 + 12345) % 2147483648; console.log(next(), next(), x);
//// long multiplication
function factorial(n: number) { const digits = [1]; for (let k = 2; k <= n; k++) for (let i = 0, carry = 0; i < digits.length || carry; i++) { carry += (digits[i] ?? 0) * k; digits[i] = carry % 1e7; carry = Math.floor(carry / 1e7); } return digits.reverse().map((d, i) => (i ? String(d).padStart(7, "0") : d)).join(""); } console.log(factorial(30));
//// a square root and an integral
function root(x: number) { let r = x, last; do { last = r; r = (r + x / r) / 2; } while (r !== last && r === r); return r; } function area(f: (x: number) => number, n: number) { let s = 0; for (let i = 0; i < n; i++) s += f((i + 0.5) / n); return s / n; } console.log(root(2), root(0), area((x) => 4 / (1 + x * x), 100));
//// the game of life
let cells = new Set(["1,0", "2,1", "0,2", "1,2", "2,2"]); for (let step = 0; step < 4; step++) { const near = new Map<string, number>(); for (const cell of cells) { const [x, y] = cell.split(",").map(Number); for (let d = 0; d < 9; d++) if (d !== 4) { const k = [x + (d % 3) - 1, y + ((d / 3) | 0) - 1].join(); near.set(k, (near.get(k) || 0) + 1); } } cells = new Set([...near].filter(([k, n]) => n === 3 || (n === 2 && cells.has(k))).map(([k]) => k)); } console.log([...cells].sort());
//// Roman numerals
const values = { M: 1000, CM: 900, D: 500, CD: 400, C: 100, XC: 90, L: 50, XL: 40, X: 10, IX: 9, V: 5, IV: 4, I: 1 } as const; function roman(n: number) { let s = ""; let k: keyof typeof values; for (k in values) for (; n >= values[k]; n -= values[k]) s += k; return s; } console.log([1994, 2026, 0].map(roman));
//// substring search
function find(text: string, word: string) { const back = [0], found = []; for (let i = 1, k = 0; i < word.length; back[i++] = k) { while (k && word[i] !== word[k]) k = back[k - 1]; if (word[i] === word[k]) k++; } for (let i = 0, k = 0; i < text.length; i++) { while (k && text[i] !== word[k]) k = back[k - 1]; if (text[i] === word[k] && ++k === word.length) { found.push(i - k + 1); k = back[k - 1]; } } return found; } console.log(find("abababcabab", "abab"));
//// Huffman codes
type Tree = { weight: number } & ({ symbol: string } | { left: Tree; right: Tree }); const counts = [..."abracadabra"].reduce<Record<string, number>>((c, s) => ({ ...c, [s]: (c[s] ?? 0) + 1 }), {}); let trees: Tree[] = Object.entries(counts).map(([symbol, weight]) => ({ symbol, weight }));
while (trees.length > 1) { const [left, right, ...rest] = trees.sort((a, b) => a.weight - b.weight); trees = [...rest, { left, right, weight: left.weight + right.weight }]; } const codes = (t: Tree, code = ""): object => ("symbol" in t ? { [t.symbol]: code } : { ...codes(t.left, code + 0), ...codes(t.right, code + 1) }); console.log(codes(trees[0]));
//// Collatz lengths
let best = { start: 0, steps: 0 }; for (let start = 159480; start < 159490; start++) { let steps = 0; for (let n = start; n !== 1; steps++) n = n % 2 ? 3 * n + 1 : n / 2; if (steps > best.steps) best = { start, steps }; } console.log(best);
//// a convex hull
type P = [x: number, y: number]; const turn = ([ax, ay]: P, [bx, by]: P, [cx, cy]: P) => (bx - ax) * (cy - ay) - (by - ay) * (cx - ax); const half = (points: P[]) => points.reduce<P[]>((h, p) => { while (h.length > 1 && turn(h.at(-2)!, h.at(-1)!, p) <= 0) h.pop(); return [...h, p]; }, []).slice(0, -1); const points: P[] = [[0, 0], [0, 2], [1, 1], [2, 0], [2, 2], [3, 1]]; console.log(half(points).concat(half(points.toReversed())).join(" "));
