//// breadth-first distances
const graph: Record<string, string[]> = { a: ["b", "c"], b: ["d"], c: ["d", "e"], d: ["f"], e: ["f"], f: [] }, distance = new Map([["a", 0]]);
for (const [node, d] of distance) for (const next of graph[node]) if (!distance.has(next)) distance.set(next, d + 1); console.log(distance);
//// depth-first order with a stack
const graph = [[1, 2], [3], [3], [4, 0], []], seen = new Set<number>(), stack = [0]; while (stack.length > 0) { const n = stack.pop()!; if (!seen.has(n)) { seen.add(n); stack.push(...graph[n].toReversed()); } } console.log(seen);
//// Dijkstra
const graph: [number, number][][] = [[[1, 4], [2, 1]], [[3, 1]], [[1, 2], [3, 5]], [], []], dist = Array(graph.length).fill(Infinity), open = new Set(graph.keys()); dist[0] = 0;
while (open.size) { const u = [...open].reduce((a, b) => (dist[b] < dist[a] ? b : a)); open.delete(u); for (const [v, w] of graph[u]) dist[v] = Math.min(dist[v], dist[u] + w); } console.log(dist);
//// Bellman-Ford
function bellmanFord(n: number, edges: number[][]): number[] | undefined { const d = Array<number>(n).fill(Infinity).with(0, 0); for (let i = 1; i < n; i++) for (const [u, v, w] of edges) if (d[u] + w < d[v]) d[v] = d[u] + w; return edges.some(([u, v, w]) => d[u] + w < d[v]) ? undefined : d; }
console.log(bellmanFord(4, [[0, 1, 4], [0, 2, 5], [2, 1, -3], [1, 3, 2]]), bellmanFord(2, [[0, 1, 1], [1, 0, -2]]));
//// Floyd-Warshall
const I = Infinity; let d = [[0, 3, I, 7], [8, 0, 2, I], [5, I, 0, 1], [2, I, I, 0]]; for (const k of d.keys()) d = d.map((row) => row.map((x, j) => Math.min(x, row[k] + d[k][j]))); console.log(d);
//// Kruskal with a disjoint set
class DisjointSet { private head: number[]; constructor(n: number) { this.head = Array.from({ length: n }, (_, i) => i); } find(i: number): number { return this.head[i] === i ? i : (this.head[i] = this.find(this.head[i])); } join(a: number, b: number): boolean { [a, b] = [this.find(a), this.find(b)]; this.head[a] = b; return a !== b; } }
class Edge { constructor(public a: number, public b: number, public weight: number) {} }
const sets = new DisjointSet(4); console.log([new Edge(0, 1, 10), new Edge(0, 2, 6), new Edge(0, 3, 5), new Edge(1, 3, 15), new Edge(2, 3, 4)].sort((x, y) => x.weight - y.weight).filter((e) => sets.join(e.a, e.b)), sets);
//// Prim on points
const points = [[0, 0], [2, 2], [3, 10], [5, 2], [7, 0]], best = new Map(points.slice(1).map((p) => [p, Infinity])); let last = points[0], total = 0;
while (best.size) { best.forEach((d, p) => best.set(p, Math.min(d, Math.hypot(p[0] - last[0], p[1] - last[1])))); const [[p, d]] = [...best].sort((a, b) => a[1] - b[1]); best.delete(p); last = p; total += d; } console.log(total);
//// topological order
const needs: Record<string, string[]> = { app: ["ui", "db"], ui: ["core"], db: ["core", "io"], core: [], io: [] }, order: string[] = [], left = new Map(Object.entries(needs).map(([k, v]) => [k, new Set(v)]));
while (left.size) for (const [k, v] of left) if (!v.size) { order.push(k); left.delete(k); left.forEach((s) => s.delete(k)); } console.log(order);
//// Tarjan's components
const g = [[1], [2], [0, 3], [4], [5], [3], [5]], index: number[] = Array(g.length), low: number[] = [], stack: number[] = [], out: number[][] = []; let n = 0;
function visit(v: number) { index[v] = low[v] = n++; stack.push(v); for (const w of g[v]) if (!(w in index)) { visit(w); low[v] = Math.min(low[v], low[w]); } else if (stack.includes(w)) low[v] = Math.min(low[v], index[w]); if (low[v] === index[v]) out.push(stack.splice(stack.lastIndexOf(v))); }
g.forEach((_, v) => v in index || visit(v)); console.log(out);
//// two-colouring
const bipartite = (g: number[][]): boolean => { const colour = new Int8Array(g.length), paint = (v: number, c: number): boolean => colour[v] ? colour[v] === c : ((colour[v] = c), g[v].every((w) => paint(w, -c))); return g.every((_, v) => colour[v] || paint(v, 1)); };
console.log(bipartite([[1, 3], [0, 2], [1, 3], [0, 2]]), bipartite([[1, 2], [0, 2], [0, 1]]));
//// maximum flow
const cap = [[0, 16, 13, 0, 0, 0], [0, 0, 10, 12, 0, 0], [0, 4, 0, 0, 14, 0], [0, 0, 9, 0, 0, 20], [0, 0, 0, 7, 0, 4], [0, 0, 0, 0, 0, 0]]; let flow = 0;
for (;;) { const from: (number | null)[] = Array(6).fill(null), queue = [0]; from[0] = 0; for (const u of queue) cap[u].forEach((c, v) => { if (c && from[v] === null) { from[v] = u; queue.push(v); } }); if (from[5] === null) break; const path: number[][] = []; for (let v = 5; v; v = from[v]!) path.push([from[v]!, v]); const add = Math.min(...path.map(([u, v]) => cap[u][v])); for (const [u, v] of path) { cap[u][v] -= add; cap[v][u] += add; } flow += add; } console.log(flow);
//// A* through a maze
const maze = ["S..#....", ".#.#.##.", ".#...#..", ".####.#.", "......#E"], key = (x: number, y: number) => `${x},${y}`, cost = new Map([[key(0, 0), 0]]), open = [{ x: 0, y: 0, f: 0 }];
while (open.length) { const { x, y } = open.sort((a, b) => b.f - a.f).pop()!; if (maze[y][x] === "E") break; for (const [dx, dy] of [[1, 0], [0, 1], [-1, 0], [0, -1]]) { const nx = x + dx, ny = y + dy, g = cost.get(key(x, y))! + 1; if ((maze[ny]?.[nx] ?? "#") !== "#" && g < (cost.get(key(nx, ny)) ?? Infinity)) { cost.set(key(nx, ny), g); open.push({ x: nx, y: ny, f: g + Math.abs(7 - nx) + Math.abs(4 - ny) }); } } } console.log(cost.get("7,4"), cost.size);
//// counting islands
const grid = ["11000", "11010", "00100", "00011"].map((r) => Array.from(r, Number)), sink = (i: number, j: number): number => grid[i]?.[j] ? ((grid[i][j] = 0), 1 + sink(i + 1, j) + sink(i - 1, j) + sink(i, j + 1) + sink(i, j - 1)) : 0;
console.log(grid.flatMap((r, i) => r.map((_, j) => sink(i, j))).filter(Boolean));
//// copying a graph of objects
interface Vertex { id: number; next: Vertex[] } const a: Vertex = { id: 1, next: [] }, b: Vertex = { id: 2, next: [a] }; a.next.push(b, a);
const copy = (v: Vertex, seen = new WeakMap<Vertex, Vertex>()): Vertex => { if (!seen.has(v)) { seen.set(v, { id: v.id, next: [] }); seen.get(v)!.next = v.next.map((w) => copy(w, seen)); } return seen.get(v)!; }; console.log(copy(a), copy(a) === a);
//// PageRank
const links = [[1, 2], [2], [0], [2]]; let rank = links.map(() => 1 / links.length); for (let i = 0; i < 30; i++) rank = rank.map((_, v) => 0.15 / 4 + 0.85 * links.reduce((s, out, u) => s + (out.includes(v) ? rank[u] / out.length : 0), 0)); console.log(rank);
//// an Euler circuit
const edges = new Map<string, string[]>([["a", ["b"]], ["b", ["c", "d"]], ["c", ["a"]], ["d", ["e"]], ["e", ["b"]]]), path: string[] = []; (function walk(v: string) { for (let w; (w = edges.get(v)!.shift()); ) walk(w); path.unshift(v); })("a"); console.log(path.join(">"));
//// bridges
const g = [[1, 2], [0, 2], [0, 1, 3], [2, 4], [3]], depth = new Map<number, number>(), bridges: number[][] = [];
const visit = (v: number, parent: number, d: number): number => { depth.set(v, d); return Math.min(d, ...g[v].filter((w) => w !== parent).map((w) => { if (depth.has(w)) return depth.get(w)!; const low = visit(w, v, d + 1); if (low > d) bridges.push([v, w]); return low; })); }; visit(0, -1, 0); console.log(bridges);
//// a word ladder
const words = new Set(["hot", "dot", "dog", "lot", "log", "cog"]), queue = [["hit"]]; for (const path of queue) for (const w of words) if ([...w].filter((c, i) => c !== path.at(-1)![i]).length === 1) { words.delete(w); queue.push([...path, w]); } console.log(queue.find((p) => p.includes("cog")));
//// stable marriage
const likes = { a: ["y", "x", "z"], b: ["x", "y", "z"], c: ["x", "y", "z"] }, ranks = { x: "cab", y: "bca", z: "abc" }, pairs: Record<string, string> = {}, free = Object.keys(likes);
while (free.length) { const m = free.shift()!, w = likes[m as "a"].shift() as "x", rival = pairs[w]; if (rival && ranks[w].indexOf(rival) < ranks[w].indexOf(m)) free.push(m); else { pairs[w] = m; if (rival) free.push(rival); } } console.log(pairs);
//// the travelling salesman by subsets
const d = [[0, 10, 15, 20], [10, 0, 35, 25], [15, 35, 0, 30], [20, 25, 30, 0]], best = Array.from({ length: 16 }, () => new Float64Array(4).fill(Infinity)); best[1][0] = 0;
for (let s = 1; s < 16; s++) for (let u = 0; u < 4; u++) for (let v = 0; v < 4; v++) if (!(s >> v & 1)) best[s | 1 << v][v] = Math.min(best[s | 1 << v][v], best[s][u] + d[u][v]); console.log(Math.min(...best[15].map((c, u) => c + d[u][0])));
