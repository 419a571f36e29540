//// a counter passes 2^30, 2^31 and 2^32
for (const start of [2 ** 30, 2 ** 31, 2 ** 32]) { const r = []; for (let i = start - 2; i < start + 1; i++) r.push(i); console.log(r); }
//// a constant loop passes the integer limits
const r = []; for (let i = 2147483646; i <= 2147483648; i++) r.push(i); for (let i = -1073741823; i >= -1073741825; i--) r.push(i); console.log(r);
//// doubling up to infinity and halving down to zero
let up = 1, down = 1, n = 0; while (up < Infinity) { up *= 2; n++; } while (down > 0) { down /= 2; n++; } console.log(n);
//// a product beyond 2^53 is rounded before it is truncated
const f = (a, b) => [(a * b) | 0, Math.imul(a, b), (a * b) >>> 0, (a * b) % 1000003]; console.log(f(0x7fffffff, 0x7ffffffd), f(123456789, 987654321));
//// a product of truncated values
function f(a, b) { a |= 0; b |= 0; return [(a * b) | 0, a * b, (a + b) | 0, a + b, a - b]; } console.log(f(2147483647, 2147483647), f(-2147483648, 1), f(0, -5));
//// negative zero from integers
function f(a) { a |= 0; return [a * -1, -a, a % 2, a / -5, 0 * a]; } console.log(f(0), f(-4));
//// negative zero is lost by truncation and by adding zero
const z = -0; const f = (v) => [v | 0, v + 0, v - 0, 0 - v, `${v}`, [7][v], v === 0, 1 / v]; console.log(f(z));
//// unsigned values stay positive
function f(a) { const u = a >>> 0; return [u, u + 1, u > 0, u === -1, u / 2, u % 10, u >> 1, u >>> 1, -u, `${u}`]; } console.log(f(-1), f(2 ** 31));
//// signed against unsigned
function f(a, b) { return [(a >>> 0) < (b | 0), (a >>> 0) === (a | 0), (a >>> 0) > (b >>> 0)]; } console.log(f(-1, 1), f(1, -1));
//// integer division
const f = (a, b) => [(a / b) | 0, Math.floor(a / b), Math.trunc(a / b), Math.ceil(a / b)]; console.log(f(7, 2), f(-7, 2), f(1, 0), f(-1, 2), f(-2147483648, -1));
//// division by constants
const f = (a) => [a / 2, a / 1, a / -1, (a / 4) | 0, Math.floor(a / 4), a % 4, a % 1, a % -1]; console.log(f(-7), f(-2147483648), f(6.5));
//// a quotient that is whole is an index
const a = ["a", "b", "c"]; const f = (n) => a[n / 2]; console.log(f(4), f(3), a[1.5 + 0.5], new Map([[2, "two"]]).get(0.5 * 4));
//// identities that do not hold
const f = (v) => [v * 1, v + 0, v - v, v * 0, v / v, v | 0, v === v, -(-v)]; console.log(f("2"), f(NaN), f(Infinity));
//// addition is not regrouped
const f = (a) => [a + 1 + 2, a + 1e16 - 1e16, a + 0.1 + 0.2, 1 + 2 + a]; console.log(f(0.3), f("s"));
//// truncation of large and odd values
console.log([2 ** 32, 2 ** 53, 2 ** 63, 1e21, -1e21, 2 ** 32 + 0.5, -(2 ** 31) - 1, Infinity, 1e300, 5e-324].map((v) => v | 0));
//// masks
function f(a) { return [a & 0xff, a & 0xffffffff, a & 0x80000000, (a & 0xffff) << 16, (a | 0x80000000) >>> 0, a ^ 0xffffffff]; } console.log(f(0x1234abcd), f(-1));
//// a rotation
const rotate = (x, n) => (x << n) | (x >>> (32 - n)); console.log([0, 1, 16, 31, 32].map((n) => rotate(0x80000001, n)));
//// xorshift
let x = 2463534242; for (let i = 0; i < 100; i++) { x ^= x << 13; x ^= x >>> 17; x ^= x << 5; } console.log(x, x >>> 0);
//// a truncated variable starts as something else
function f(h, n) { for (let i = 0; i < n; i++) h = (h + i) | 0; return h; } console.log(f(0.5, 0), f("1", 0), f("1", 2), f(2 ** 40, 1));
//// a double is compared in a loop with NaN
function f(limit) { let n = 0; for (let x = 0.5; x < limit && n < 5; x++) n++; return n; } console.log(f(2), f(NaN), f("3"), f(undefined), f(null));
//// doubles are equal by value
const make = (n) => n + 0.5; console.log(make(1) === make(1), [make(1)].includes(1.5), make(2 ** 40) == make(2 ** 40)); switch (make(1)) { case 1.5: console.log("matched"); }
//// zero and NaN as doubles are falsy
const f = (a, b) => (a - b ? "truthy" : "falsy"); console.log(f(0.5, 0.5), f(Infinity, Infinity), f(0.5, 0.25), !(0.5 * 0));
//// single precision in an array
const t = new Float32Array(1); t[0] = 0.1; t[0] += 0.2; console.log(t[0], t[0] === 0.3, (t[0] = 1e40), t[0]);
//// elements beyond 31 bits
const t = new Uint32Array([0xffffffff, 0x40000000]), s = new Int32Array(t.buffer); console.log(t[0] + t[1], s[0] + s[1], t[0] + t[2], t[2] | 0, t[0]++, t[0]);
//// a double array read out of range
function f(a: Float64Array) { let s = 0; for (let i = 0; i <= a.length; i++) s += a[i]; return [s, a[9], a[9] === undefined, a[9] ?? "none"]; } console.log(f(new Float64Array([1.5])));
//// shortest printing
console.log([0.1 * 3, 1 / 3, 1e21, 1e-7, 123456789.125, 2 ** 53 + 2, 1.7976931348623157e308, 100 / 3, 0.000001].map((v) => "" + v));
//// strings become numbers
console.log(["0x1f", "0b11", "0o7", "1_0", "1e", ".5", "5.", "-0", "+1", "- 1", "Infinity", "infinity", "\n1\t", "1n"].map((s) => s * 1));
//// Math functions on odd arguments
const f = (v) => [Math.floor(v), Math.abs(v), Math.sqrt(v), Math.min(v, 0), Math.max(v, 0), Math.round(v)]; console.log(f(-0), f("4"), f(undefined), f(-0.5), f(-1073741824));
//// a captured double changes
function f() { let x = 0.5; const half = () => (x /= 2); const before = x; half(); return [before, x, half()]; } console.log(f());
//// a stored double is a copy
let x = 0.5; const all = []; for (let i = 0; i < 3; i++) { all.push(x, { x }); x += 1; } console.log(all);
