//// knapsack
const weights = [1, 3, 4, 5], values = [1, 4, 5, 7], table: number[][] = new Array(5).fill(0).map(() => new Array(8).fill(0)); for (let i = 1; i <= 4; i++) for (let w = 1; w <= 7; w++) table[i][w] = weights[i - 1] > w ? table[i - 1][w] : Math.max(table[i - 1][w], values[i - 1] + table[i - 1][w - weights[i - 1]]); console.log(table);
//// the longest common subsequence
const a = "AGGTABQ", b = "GXTXAYBQ", t = Array.from({ length: a.length + 1 }, () => Array<string>(b.length + 1).fill("")); [...a].forEach((x, i) => [...b].forEach((y, j) => { t[i + 1][j + 1] = x === y ? t[i][j] + x : [t[i][j + 1], t[i + 1][j]].sort((p, q) => q.length - p.length)[0]; })); console.log(t.at(-1)!.at(-1));
//// edit distance
function distance(a: string, b: string): number { let row = Uint16Array.from({ length: b.length + 1 }, (_, i) => i); for (const c of a) { const next = row.slice(); next[0]++; for (let j = 1; j < row.length; j++) next[j] = Math.min(next[j - 1] + 1, row[j] + 1, row[j - 1] + Number(c !== b[j - 1])); row = next; } return row[b.length]; }
console.log(distance("kitten", "sitting"), distance("", "abc"), distance("flaw", "lawn"));
//// the fewest coins
function change(sum: number, coins: number[]) { const best: (number[] | undefined)[] = [[]]; for (let s = 1; s <= sum; s++) for (const c of coins) { const rest = best[s - c]; if (rest && rest.length + 1 < (best[s]?.length ?? Infinity)) best[s] = [...rest, c]; } return best[sum]; } console.log(change(30, [25, 10, 4]), change(3, [2]));
//// the longest increasing subsequence
const tails: number[] = []; for (const x of [10, 9, 2, 5, 3, 7, 101, 18, 4]) { const i = tails.findIndex((t) => t >= x); tails[i < 0 ? tails.length : i] = x; } console.log(tails);
//// memoised Fibonacci past 2^53
const memo = <Key, Value>(f: (k: Key) => Value, cache = new Map<Key, Value>()) => (k: Key): Value => (cache.has(k) ? cache : cache.set(k, f(k))).get(k)!, fib: (n: number) => number = memo((n) => (n < 2 ? n : fib(n - 1) + fib(n - 2))); console.log([10, 44, 45, 47, 78, 79, 200].map((n) => fib(n)));
//// Pascal's triangle
let row = [1]; for (let i = 0; i < 40; i++) row = [0, ...row].map((x, k) => x + (row[k] ?? 0)); console.log(row[20], row.reduce((a, b) => a + b) === 2 ** 40);
//// matrix chain order
const p = [40, 20, 30, 10, 30], cache: Record<string, number> = {}, cost = (i: number, j: number): number => i === j ? 0 : (cache[[i, j].toString()] ??= Math.min(...Array.from({ length: j - i }, (_, k) => cost(i, i + k) + cost(i + k + 1, j) + p[i - 1] * p[i + k] * p[j]))); console.log(cost(1, 4), cache);
//// the best subarray
console.log([-2, 1, -3, 4, -1, 2, 1, -5, 4].reduce(([best, here], x) => [Math.max(best, here + x, x), Math.max(here + x, x)], [Number.NEGATIVE_INFINITY, 0]));
//// reachable sums
console.log([...[3, 34, 4, 12].reduce((sums, x) => new Set([...sums, ...Array.from(sums, (s) => s + x)]), new Set([0]))].sort((a, b) => a - b).join());
//// breaking a text into words
const words = ["cat", "cats", "and", "sand", "dog"], split = (s: string): string[][] => s ? words.filter((w) => s.startsWith(w)).flatMap((w) => split(s.slice(w.length)).map((rest) => [w, ...rest])) : [[]]; console.log(split("catsanddog"));
//// partitions of an integer
const ways = new Float64Array(201); ways[0] = 1; for (let part = 1; part <= 200; part++) for (let n = part; n <= 200; n++) ways[n] += ways[n - part]; console.log(ways[5], ways[100], ways[200]);
//// six queens
const place = (queens: number[]): number[][] => queens.length === 6 ? [queens] : [...Array(6).keys()].filter((c) => queens.every((q, r) => q !== c && Math.abs(q - c) !== queens.length - r)).flatMap((c) => place([...queens, c])); console.log(place([]));
//// sudoku
const g = Array.from("530070000600195000098000060800060003400803001700020006060000280000419005000080079", Number), peers = g.map((_, i) => [...g.keys()].filter((j) => j % 9 === i % 9 || Math.floor(j / 9) === Math.floor(i / 9) || (Math.floor(j / 27) === Math.floor(i / 27) && Math.floor((j % 9) / 3) === Math.floor((i % 9) / 3))));
function solve(): boolean { const i = g.indexOf(0); if (i < 0) return true; const used = new Set(peers[i].map((j) => g[j])); for (let v = 1; v <= 9; v++) if (!used.has(v)) { g[i] = v; if (solve()) return true; } g[i] = 0; return false; } console.log(solve(), g.join(""));
//// permutations, combinations and subsets
function* permutations<Item>(a: Item[]): Generator<Item[]> { if (a.length < 2) yield a; else for (const [i, x] of a.entries()) for (const p of permutations(a.toSpliced(i, 1))) yield [x, ...p]; }
const choose = (a: number[], k: number): number[][] => (k ? a.flatMap((x, i) => choose(a.slice(i + 1), k - 1).map((c) => [x].concat(c))) : [[]]); console.log(Array.from(permutations([..."abc"]), (p) => p.join("")), choose([1, 2, 3, 4], 2), [1, 2, 3].reduce<number[][]>((s, x) => s.concat(s.map((t) => [...t, x])), [[]]));
//// the towers of Hanoi
const pegs = [[4, 3, 2, 1], [], []] as number[][]; let moves = 0; (function move(n: number, a: number, b: number) { if (!n) return; move(n - 1, a, 3 - a - b); pegs[b].push(pegs[a].pop()!); moves++; move(n - 1, 3 - a - b, b); })(4, 0, 2); console.log(pegs, moves);
//// Viterbi
const move = [[0.7, 0.3], [0.4, 0.6]], emit = [[0.5, 0.4, 0.1], [0.1, 0.3, 0.6]]; let paths = [0.6, 0.4].map((p, s) => ({ score: Math.log(p * emit[s][0]), states: [s] }));
for (const seen of [1, 2, 2]) paths = paths.map((_, s) => paths.map((p, from) => ({ score: p.score + Math.log(move[from][s]) + Math.log(emit[s][seen]), states: [...p.states, s] })).reduce((a, b) => (b.score > a.score ? b : a))); console.log(paths.map((p) => [Math.exp(p.score), p.states.join("")]));
//// the game of life
let cells = new Set(["1,0", "2,1", "0,2", "1,2", "2,2"]); for (let t = 0; t < 20; t++) { const near = new Map<string, number>(); for (const c of cells) { const [x, y] = c.split(",").map(Number); for (const dx of [-1, 0, 1]) for (const dy of [-1, 0, 1]) if (dx || dy) { const k = [x + dx, y + dy].join(); near.set(k, (near.get(k) || 0) + 1); } } cells = new Set([...near].filter(([k, n]) => n === 3 || (n === 2 && cells.has(k))).map(([k]) => k)); } console.log([...cells].sort());
//// trapped rain water
const h = [0, 1, 0, 2, 1, 0, 1, 3, 2, 1, 2, 1], peaks = (a: number[]) => { let m = 0; return a.map((x) => (m = Math.max(m, x))); }, left = peaks(h), right = peaks(h.toReversed()).reverse(); console.log(h.reduce((s, x, i) => s + Math.min(left[i], right[i]) - x, 0));
//// prefix function search
const find = (text: string, word: string) => { const s = `${word}#${text}`, pi = new Uint8Array(s.length); for (let i = 1, k = 0; i < s.length; i++) { while (k && s[i] !== s[k]) k = pi[k - 1]; pi[i] = s[i] === s[k] ? ++k : k; } return [...pi.entries()].filter(([, k]) => k === word.length).map(([i]) => i - 2 * word.length); }; console.log(find("abababcabab", "abab"));
//// a shunting-yard calculator
const ops: Record<string, [number, (a: number, b: number) => number]> = { "+": [1, (a, b) => a + b], "-": [1, (a, b) => a - b], "*": [2, (a, b) => a * b], "/": [2, (a, b) => a / b], "^": [3, Math.pow] }, values: number[] = [], pending: string[] = [], run = () => values.push(ops[pending.pop()!][1](...(values.splice(-2) as [number, number])));
for (const t of "3 + 4 * 2 / ( 1 - 5 ) ^ 2".split(" ")) if (t === "(") pending.push(t); else if (t === ")") { while (pending.at(-1) !== "(") run(); pending.pop(); } else if (t in ops) { while (ops[pending.at(-1)!]?.[0] >= ops[t][0]) run(); pending.push(t); } else values.push(+t); while (pending.length) run(); console.log(values);
