//// matrix products
type Matrix = number[][]; const transpose = (m: Matrix): Matrix => m[0].map((_, j) => m.map((r) => r[j])), times = (a: Matrix, b: Matrix): Matrix => a.map((r) => transpose(b).map((c) => r.reduce((s, x, k) => s + x * c[k], 0))), power = (m: Matrix, n: number): Matrix => (n === 1 ? m : n % 2 ? times(m, power(m, n - 1)) : power(times(m, m), n / 2));
console.log(times([[1, 2, 3], [4, 5, 6]], [[7, 8], [9, 10], [-11, 0]]), power([[1, 1], [1, 0]], 70));
//// Gaussian elimination
const m = [[2, 1, -1, 8], [-3, -1, 2, -11], [-2, 1, 2, -3]]; for (let c = 0; c < 3; c++) { m.push(...m.splice(c).sort((a, b) => Math.abs(b[c]) - Math.abs(a[c]))); m[c] = m[c].map((x) => x / m[c][c]); m.forEach((r, i) => { if (i !== c) m[i] = r.map((x, j) => x - r[c] * m[c][j]); }); } console.log(m);
//// a determinant by minors
const det = (m: number[][]): number => (m.length ? m[0].reduce((s, x, j) => s + (-1) ** j * x * det(m.slice(1).map((r) => r.toSpliced(j, 1))), 0) : 1); console.log(det([[6, 1, 1], [4, -2, 5], [2, 8, 7]]), det([[0]]));
//// a spiral
const spiral = (m: number[][]): number[] => (m.length ? [...m.shift()!, ...spiral((m[0] ?? []).map((_, j) => m.map((r) => r[j])).reverse())] : []); console.log(spiral([[1, 2, 3], [4, 5, 6], [7, 8, 9]]));
//// a fast Fourier transform
type Complex = [number, number]; function fft(x: Complex[]): Complex[] { if (x.length === 1) return x; const [even, odd] = [0, 1].map((p) => fft(x.filter((_, i) => i % 2 === p))); return x.map((_, k) => { const angle = (-2 * Math.PI * k) / x.length, [a, b] = even[k % even.length], [c, d] = odd[k % odd.length]; return [a + c * Math.cos(angle) - d * Math.sin(angle), b + c * Math.sin(angle) + d * Math.cos(angle)]; }); }
console.log(fft(Array.from({ length: 16 }, (_, i): Complex => [Math.sin(i) + 0.5, 0])).map((z) => Math.hypot(...z)).join(" "));
//// statistics
const a = [2, 4, 4, 4.5, 5, 5, 7, 9.25], mean = a.reduce((s, x) => s + x) / a.length, sorted = a.toSorted((x, y) => x - y); console.log(mean, Math.sqrt(a.reduce((s, x) => s + (x - mean) ** 2, 0) / (a.length - 1)), (sorted[3] + sorted[4]) / 2, Math.exp(a.map(Math.log).reduce((s, x) => s + x) / a.length));
//// a sieve and factors
const composite = new Uint8Array(1000).fill(1, 0, 2); for (let i = 2; i <= Math.sqrt(1000); i++) for (let j = i * i; j < 1000; j += i) composite[j] = 1; const primes = [...composite.keys()].filter((n) => !composite[n]), factors = new Map<number, number>(); let n = 2 ** 5 * 3 ** 4 * 997 * 991 * 7;
for (const p of primes) for (; n % p === 0; n /= p) factors.set(p, (factors.get(p) ?? 0) + 1); console.log(primes.length, factors);
//// Armstrong, perfect and happy numbers
const digits = (n: number) => Array.from(String(n), Number), upTo = (n: number) => Array.from({ length: n }, (_, i) => i + 1), happy = (n: number, seen = new Set<number>()): boolean => n === 1 || (!seen.has(n) && happy(digits(n).reduce((s, d) => s + d * d, 0), seen.add(n)));
console.log(upTo(1700).filter((n) => n > 9 && digits(n).reduce((s, d, _, all) => s + Math.pow(d, all.length), 0) === n), upTo(30).filter((n) => upTo(n - 1).filter((d) => n % d === 0).reduce((a, b) => a + b, 0) === n), upTo(30).filter((n) => happy(n)));
//// a factorial in long digits
const digits = [1]; for (let n = 2; n <= 60; n++) { let carry = 0; for (let i = 0; i < digits.length || carry; i++) { carry += (digits[i] || 0) * n; digits[i] = carry % 1e7; carry = Math.floor(carry / 1e7); } } console.log(digits.reverse().map((d, i) => `${d}`.padStart(i ? 7 : 0, "0")).join(""));
//// Binet's formula
console.log([10, 30, 50, 70].map((n) => Math.round(((1 + Math.sqrt(5)) / 2) ** n / Math.sqrt(5))));
//// Newton, bisection and Simpson
let x = 1, lo = 0, hi = 1; for (let i = 0; i < 6; i++) x -= (Math.exp(x) - 3) / Math.exp(x); while (hi - lo > Number.EPSILON) { const mid = (lo + hi) / 2; Math.sign(Math.cos(mid) - mid) > 0 ? (lo = mid) : (hi = mid); }
console.log(x, lo, Array.from({ length: 101 }, (_, i) => Math.exp(-((i / 50) ** 2)) * (i % 100 ? 2 + 2 * (i % 2) : 1)).reduce((a, b) => a + b) / 150);
//// the haversine distance and a bearing
const [a, b, c, d] = [51.5, -0.12, 40.71, -74].map((x) => (x * Math.PI) / 180), h = Math.sin((c - a) / 2) ** 2 + Math.cos(a) * Math.cos(c) * Math.sin((d - b) / 2) ** 2; console.log(2 * 6371 * Math.asin(Math.sqrt(h)), Math.atan2(Math.sin(d - b) * Math.cos(c), Math.cos(a) * Math.sin(c) - Math.sin(a) * Math.cos(c) * Math.cos(d - b)));
//// a thermistor and a dew point
const kelvin = (ohms: number) => 1 / (1 / 298.15 + Math.log(ohms / 1e4) / 3950), gamma = Math.log(0.55) + (17.62 * 21) / (243.12 + 21); console.log([3e3, 1e4, 5e4].map((r) => Math.round((kelvin(r) - 273.15) * 100) / 100), (243.12 * gamma) / (17.62 - gamma), 20 * Math.log10(0.003));
//// a convex hull
type Point = { x: number; y: number }; const points: Point[] = Array.from({ length: 30 }, (_, i) => ({ x: (i * 17) % 23, y: (i * i) % 19 })).sort((p, q) => p.x - q.x || p.y - q.y), turn = (o: Point, a: Point, b: Point) => (a.x - o.x) * (b.y - o.y) - (a.y - o.y) * (b.x - o.x);
const half = (list: Point[]) => list.reduce<Point[]>((h, p) => { while (h.length > 1 && turn(h.at(-2)!, h.at(-1)!, p) <= 0) h.pop(); return [...h, p]; }, []).slice(0, -1); console.log([...half(points), ...half(points.reverse())].map(Object.values).join(" "));
//// k-means
const data = Float32Array.from({ length: 60 }, (_, i) => (i % 3) * 10 + Math.sin(i) * 3); let centres = [0, 1, 2]; for (let r = 0; r < 8; r++) centres = centres.map((c, k) => { const own = data.filter((x) => { const d = centres.map((m) => Math.abs(m - x)); return d.indexOf(Math.min(...d)) === k; }); return own.length ? own.reduce((a, b) => a + b) / own.length : c; }); console.log(centres);
//// a small neural network
const softmax = (v: number[]) => { const e = v.map((x) => Math.exp(x - Math.max(...v))), sum = e.reduce((a, b) => a + b); return e.map((x) => x / sum); }, layer = (w: number[][], v: number[]) => w.map((r) => r.reduce((s, x, i) => s + x * (v[i] ?? 1), 0)), out = softmax(layer([[1, -1, 0.1], [0.3, 2, 0]], layer([[0.5, 0.2, 0], [-1, 0.8, 0.3]], [0.7, -0.4]).map(Math.tanh))); console.log(out, -out.reduce((s, p) => s + p * Math.log2(p), 0));
//// a median filter and a convolution
const signal = Int16Array.of(3, 90, 4, 5, -80, 6, 7, 8); console.log(signal.map((_, i) => signal.slice(Math.max(0, i - 1), i + 2).sort()[1]), Float32Array.from(signal, (_, i) => [0.25, 0.5, 0.25].reduce((s, k, j) => s + k * (signal[i + j - 1] ?? 0), 0)));
//// gamma and brightness of pixels
const pixels = Uint8ClampedArray.from({ length: 9 }, (_, i) => i * 32); console.log(pixels.map((p) => 255 * (p / 255) ** 2.2), pixels.map((p) => p * 1.5 - 20));
//// fractions
const gcd = (a: number, b: number): number => (b ? gcd(b, a % b) : Math.abs(a)); class Fraction { constructor(readonly n: number, readonly d = 1) { const g = gcd(n, d) * Math.sign(d); this.n /= g; this.d /= g; Object.freeze(this); } plus(o: Fraction) { return new Fraction(this.n * o.d + o.n * this.d, this.d * o.d); } [Symbol.toPrimitive](hint: string) { return hint === "string" ? `${this.n}/${this.d}` : this.n / this.d; } }
const parts = Array.from({ length: 15 }, (_, i) => new Fraction(1, i % 2 ? -i - 1 : i + 1)); console.log(parts.slice(0, 3).join(" "), parts.reduce((a, b) => a.plus(b)), Math.max(...(parts as never[])));
//// the fast inverse square root
const f = new Float32Array(1), bits = new Int32Array(f.buffer); console.log([4, 0.15625, 1e6].map((x) => { f[0] = x; bits[0] = 0x5f3759df - (bits[0] >> 1); return Math.fround(f[0] * (1.5 - 0.5 * x * f[0] * f[0])); }));
//// the Collatz record
const steps = new Map([[1, 0]]), count = (n: number): number => steps.get(n) ?? steps.set(n, 1 + count(n % 2 ? 3 * n + 1 : n / 2)).get(n)!; console.log([...Array(1000).keys()].slice(1).reduce((a, b) => (count(b) > count(a) ? b : a)), steps.size, count(159487));
