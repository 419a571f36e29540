//// bubble sort with early exit
const bubbleSort = (a: number[]): number[] => { for (let i = 0; i < a.length; i++) { let swapped = false; for (let j = 0; j < a.length - 1 - i; j++) if (a[j] > a[j + 1]) { [a[j], a[j + 1]] = [a[j + 1], a[j]]; swapped = true; } if (!swapped) break; } return a; };
console.log(bubbleSort([8, 3, 5, -1, 4.5, 2]), bubbleSort([]));
//// quick sort by filtering
const quick = <Item extends number | string>([pivot, ...rest]: Item[]): Item[] => pivot === undefined ? [] : [...quick(rest.filter((x) => x < pivot)), pivot, ...quick(rest.filter((x) => x >= pivot))];
console.log(quick([5, 9, 1, 5, 3]), quick([..."sorting"]).join(""));
//// quick sort in place
function sort(a: number[], lo = 0, hi = a.length - 1): void { if (lo >= hi) return; const p = a[(lo + hi) >>> 1]; let i = lo, j = hi; while (i <= j) { while (a[i] < p) i++; while (a[j] > p) j--; if (i <= j) { [a[i], a[j]] = [a[j], a[i]]; i++; j--; } } sort(a, lo, j); sort(a, i, hi); }
const data = Array.from({ length: 500 }, (_, i) => (i * 7919) % 1009); sort(data); console.log(data.slice(0, 5), data.at(-1));
//// merge sort with shift
function mergeSort(a: number[]): number[] { if (a.length < 2) return a; const mid = Math.floor(a.length / 2), l = mergeSort(a.slice(0, mid)), r = mergeSort(a.slice(mid)), out: number[] = []; while (l.length && r.length) out.push(l[0] <= r[0] ? l.shift()! : r.shift()!); return out.concat(l, r); }
console.log(mergeSort([38, 27, 43, 3, 9, 82, 10]));
//// heap sort
function sift(a: number[], i: number, n: number): void { for (let c; (c = 2 * i + 1) < n; i = c) { if (c + 1 < n && a[c + 1] > a[c]) c++; if (a[i] >= a[c]) return; [a[i], a[c]] = [a[c], a[i]]; } }
const a = [12, 11, 13, 5, 6, 7, -2]; for (let i = a.length >> 1; i--; ) sift(a, i, a.length); for (let n = a.length - 1; n > 0; n--) { [a[0], a[n]] = [a[n], a[0]]; sift(a, 0, n); } console.log(a);
//// counting sort
function counting(a: number[]): number[] { const min = Math.min(...a), counts = new Array<number>(Math.max(...a) - min + 1).fill(0); a.forEach((x) => counts[x - min]++); return counts.flatMap((n, i) => Array<number>(n).fill(i + min)); }
console.log(counting([4, -2, 2, 8, 3, 3, 1]));
//// radix sort
let a = [170, 45, 75, 90, 802, 24, 2, 66]; for (let d = 0; d <= Math.floor(Math.log10(Math.max(...a))); d++) { const buckets: number[][] = Array.from({ length: 10 }, () => []); for (const x of a) buckets[Math.floor(x / 10 ** d) % 10].push(x); a = ([] as number[]).concat(...buckets); } console.log(a);
//// shell sort
const a = Float64Array.of(23, 0.5, 1, 8, -34, 54, 2, 3); for (let gap = a.length >> 1; gap; gap >>= 1) for (let i = gap; i < a.length; i++) { const t = a[i]; let j = i; for (; j >= gap && a[j - gap] > t; j -= gap) a[j] = a[j - gap]; a[j] = t; } console.log(a);
//// insertion by splice
const out: string[] = []; for (const w of "pear fig apple kiwi date".split(" ")) { const at = out.findIndex((x) => x > w); out.splice(at < 0 ? out.length : at, 0, w); } console.log(out);
//// pancake sort
const a = [3, 6, 1, 5, 2, 4], flips: number[] = [], flip = (n: number) => { a.unshift(...a.splice(0, n).reverse()); flips.push(n); };
for (let n = a.length; n > 1; n--) { flip(a.indexOf(Math.max(...a.slice(0, n))) + 1); flip(n); } console.log(a, flips.join());
//// bucket sort of fractions
const a = [0.42, 0.32, 0.23, 0.52, 0.25, 0.47, 0.51], buckets: number[][] = []; for (const x of a) (buckets[Math.trunc(x * 10)] ??= []).push(x); console.log(buckets, buckets.flatMap((b) => b.sort((x, y) => x - y)));
//// gnome sort
const gnome = (a: number[]) => { for (let i = 1; i < a.length; ) if (i && a[i - 1] > a[i]) a.splice(i - 1, 2, a[i], a[--i]); else i++; return a; }; console.log(gnome([5, 3, 2, 4, 1]));
//// quickselect
function select(a: readonly number[], k: number): number { const p = a[a.length >> 1], low = a.filter((x) => x < p), high = a.filter((x) => x > p); return k < low.length ? select(low, k) : k >= a.length - high.length ? select(high, k - (a.length - high.length)) : p; }
console.log([0, 3, 6].map((k) => select([7, 10, 4, 3, 20, 15, 4], k)));
//// counting inversions with a Fenwick tree
const a = [8, 4, 2, 1, 7, 3], tree = new Int32Array(10); let count = 0; for (const x of a.toReversed()) { for (let i = x - 1; i > 0; i -= i & -i) count += tree[i]; for (let i = x; i < tree.length; i += i & -i) tree[i]++; } console.log(count, tree);
//// binary, jump and interpolation search
const a = Array.from({ length: 50 }, (_, i) => i * i);
const binary = (t: number, lo = 0, hi = a.length - 1): number | null => { if (lo > hi) return null; const m = Math.floor((lo + hi) / 2); return a[m] === t ? m : a[m] < t ? binary(t, m + 1, hi) : binary(t, lo, m - 1); };
const jump = (t: number): number => { const step = Math.floor(Math.sqrt(a.length)); let i = 0; while (a[Math.min(i + step, a.length) - 1] < t && i < a.length) i += step; return a.indexOf(t, i); };
console.log(binary(49), binary(50), jump(1600), jump(3));
//// a Fisher-Yates shuffle from a seed
const mulberry = (s: number) => () => { s = (s + 0x6d2b79f5) | 0; let t = Math.imul(s ^ (s >>> 15), 1 | s); t = (t + Math.imul(t ^ (t >>> 7), 61 | t)) ^ t; return ((t ^ (t >>> 14)) >>> 0) / 2 ** 32; };
const random = mulberry(42), a = [...Array(10).keys()]; for (let i = a.length - 1; i; i--) { const j = Math.floor(random() * (i + 1)); [a[i], a[j]] = [a[j], a[i]]; } console.log(a, random());
//// merging intervals
type Span = [number, number]; const spans: Span[] = [[8, 10], [1, 3], [15, 18], [2, 6], [17, 20]];
console.log(spans.toSorted(([a], [b]) => a - b).reduce<Span[]>((out, [s, e]) => { const last = out.at(-1); if (last && s <= last[1]) last[1] = Math.max(last[1], e); else out.push([s, e]); return out; }, []));
//// sorting versions
const parse = (v: string) => v.split(".").map(Number); console.log(["1.10.0", "1.2.10", "1.2.9", "0.9"].sort((a, b) => parse(a).map((n, i) => n - (parse(b)[i] ?? 0)).find(Boolean) ?? 0));
//// ranking by frequency
const counts = new Map<string, number>(); for (const w of "the cat and the dog and the bird".split(" ")) counts.set(w, (counts.get(w) ?? 0) + 1); console.log([...counts].sort((a, b) => b[1] - a[1]).slice(0, 3));
//// the Dutch flag
const a = [2, 0, 2, 1, 1, 0]; for (let lo = 0, i = 0, hi = a.length - 1; i <= hi; ) if (a[i] === 0) [a[lo++], a[i++]] = [a[i], a[lo]]; else if (a[i] === 2) [a[i], a[hi--]] = [a[hi], a[i]]; else i++; console.log(a);
//// merging sorted generators
function* merge(a: Iterator<number>, b: Iterator<number>) { let x = a.next(), y = b.next(); while (!x.done || !y.done) if (y.done || (!x.done && x.value <= y.value)) { yield x.value; x = a.next(); } else { yield y.value; y = b.next(); } }
console.log([...merge([1, 4, 9].values(), new Set([2, 3, 10]).values())]);
//// the next permutation
const next = (a: number[]): boolean => { const i = a.findLastIndex((x, k) => k < a.length - 1 && x < a[k + 1]); if (i < 0) return false; const j = a.findLastIndex((x) => x > a[i]); [a[i], a[j]] = [a[j], a[i]]; a.push(...a.splice(i + 1).reverse()); return true; };
const a = [1, 2, 2, 3], all: string[] = []; do all.push(a.join("")); while (next(a)); console.log(all.join(" "));
