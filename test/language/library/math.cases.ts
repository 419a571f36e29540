//// constants
const errorKind = (f) => { try { console.log(f()); } catch (e) { console.log(e.name); } };
for (const k of ["E", "LN10", "LN2", "LOG10E", "LOG2E", "PI", "SQRT1_2", "SQRT2"]) console.log(k, Math[k]); errorKind(() => Math.PI = 3);
//// names and lengths
console.log(Object.getOwnPropertyNames(Math).sort().filter((k) => typeof Math[k] === "function" && k !== "f16round").map((k) => Math[k].name + Math[k].length).join(), Object.keys(Math));
//// rounding
for (const x of [0, -0, 0.2, -0.2, 0.5, -0.5, 1.5, -1.5, 2.5, 0.49999999999999994, -0.5000000000000001, 2 ** 30 - 0.5, -(2 ** 30) - 0.5, 2 ** 31 + 0.5, 2 ** 52 - 0.5, 2 ** 52 + 1, 1e300, 5e-324, -5e-324, NaN, -Infinity]) console.log(Math.floor(x), Math.ceil(x), Math.trunc(x), Math.round(x));
//// arguments are converted
const errorKind = (f) => { try { console.log(f()); } catch (e) { console.log(e.name); } };
for (const v of ["2.5", "", null, undefined, true, [], [4], {}, { valueOf: () => -1.5 }]) console.log(Math.floor(v), Math.abs(v), Math.sqrt(v), Math.sign(v), Math.max(v), Math.min(v, 1), Math.pow(v, 2)); errorKind(() => Math.abs(Symbol())); console.log(Math.floor(), Math.abs());
//// abs and sign
for (const x of [0, -0, -3, 3.5, -(2 ** 30), -(2 ** 31), -Infinity, NaN]) console.log(Math.abs(x), Math.sign(x));
//// max and min
for (const a of [[], [1], [1, 3, 2], [-1.5, -2], [0, -0], [-0, 0], [-0, -0], [0, 0], [1, NaN, 3], [NaN, 1], [1, undefined], ["3", 2], [Infinity, -Infinity], [Infinity, Infinity]]) console.log(Math.max(...a), Math.min(...a));
//// max converts every argument, in order
const n = (v) => ({ valueOf() { console.log(v); return v; } }); console.log(Math.max(n(NaN), n(2)), Math.min(n(1), n(0)), Math.hypot(n(Infinity), n(1)));
//// max and min with two arguments in a loop
let hi = -Infinity, lo = Infinity; for (const x of [3, 0.5, -0, 0, 2 ** 31, -7]) { hi = Math.max(hi, x); lo = Math.min(lo, x); console.log(hi, lo); }
//// pow at the edges
const v = [0, -0, 1, -1, 0.5, -0.5, 2, -2, 3, -3, Infinity, -Infinity, NaN]; for (const a of v) console.log(v.map((b) => Math.pow(a, b)).map((r) => (Object.is(r, -0) ? "-0" : r)).join(" "));
//// powers of ten and two
console.log(Array.from({ length: 61 }, (_, i) => Math.pow(10, i - 30)).join(" "), Math.pow(2, 1023), Math.pow(2, 1024), Math.pow(2, -1074), Math.pow(2, -1075), 3 ** 33, 7 ** 18);
//// every function at the edges
for (const k of "sqrt cbrt exp expm1 log log1p log2 log10 sin cos tan asin acos atan sinh cosh tanh asinh acosh atanh fround".split(" ")) console.log(k, ...[0, -0, 1, -1, Infinity, -Infinity, NaN, 5e-324, 1.7976931348623157e308].map(Math[k]));
//// exact roots and logarithms
console.log(Math.sqrt(144), Math.sqrt(2), Math.cbrt(27), Math.cbrt(-1000), Math.log2(8), Math.log2(2 ** 53), Math.log10(1000), Math.log10(1e15), Math.log10(0.001), Math.log(Math.E), Math.log(1000) / Math.log(10), Math.log(8) / Math.LN2);
//// familiar angles
for (let d = 0; d <= 360; d += 15) { const r = (d * Math.PI) / 180; console.log(d, Math.sin(r), Math.cos(r), Math.tan(r)); }
//// large angles
for (const x of [100, 1e5, 1647099.3291652855, 1e9, 1e15, 1e22, 1e100, 1e300]) console.log(Math.sin(x), Math.cos(-x), Math.tan(x));
//// atan2
const v = [0, -0, 1, -1, 2.5, 1e-300, -1e300, Infinity, -Infinity, NaN]; for (const y of v) console.log(...v.map((x) => Math.atan2(y, x)));
//// hypot
console.log(Math.hypot(), Math.hypot(3, 4), Math.hypot(-5), Math.hypot(1, 2, 3), Math.hypot(0, -0), Math.hypot(NaN, Infinity), Math.hypot(NaN, 1), Math.hypot(1e200, 1e200), Math.hypot(1e-200, 1e-200), Math.hypot(0.1, 0.7), Math.hypot("5", 12));
//// fround
console.log([5.5, 5.05, 2 ** 24 + 1, 3.4028235e38, 3.5e38, 1e-46, 1e-40].map(Math.fround));
//// imul and clz32
console.log(Math.imul(3, 4), Math.imul(0xffffffff, 5), Math.imul(0x7fffffff, 0x7fffffff), Math.imul(2.9, "3"), Math.imul(), Math.imul(2 ** 32 + 3, 2), [0, 1, -1, 2 ** 31, 2 ** 32, 0.5, 1000, NaN].map(Math.clz32));
//// random
const r = Array.from({ length: 2000 }, Math.random), mean = r.reduce((a, b) => a + b) / r.length; console.log(r.every((x) => x >= 0 && x < 1), new Set(r).size > 1990, Math.abs(mean - 0.5) < 0.1);
//// a replaced function is used
const before = Math.floor(1.5); Math.floor = () => "mine"; Math.random = () => 0.25; Math.max = () => "most"; console.log(before, Math.floor(1.5), Math.random(), Math.max(1, 2));
//// functions taken off Math
const { floor, max, PI } = Math; console.log(floor(PI), [1.5, 2.5].map(Math.round), max(1, 2));
//// sqrt to the last bit
let s = 1; const next = () => (s = (s * 48271) % 2147483647) / 2147483647; for (const scale of [1e-9, 1e-3, 1, 3, 30, 800, 1e9]) console.log(Array.from({ length: 24 }, () => Math.sqrt((next() * 1.5 - 0.5) * scale)).join(" "));
//// cbrt to the last bit
let s = 1; const next = () => (s = (s * 48271) % 2147483647) / 2147483647; for (const scale of [1e-9, 1e-3, 1, 3, 30, 800, 1e9]) console.log(Array.from({ length: 24 }, () => Math.cbrt((next() * 1.5 - 0.5) * scale)).join(" "));
//// exp to the last bit
let s = 1; const next = () => (s = (s * 48271) % 2147483647) / 2147483647; for (const scale of [1e-9, 1e-3, 1, 3, 30, 800, 1e9]) console.log(Array.from({ length: 24 }, () => Math.exp((next() * 1.5 - 0.5) * scale)).join(" "));
//// expm1 to the last bit
let s = 1; const next = () => (s = (s * 48271) % 2147483647) / 2147483647; for (const scale of [1e-9, 1e-3, 1, 3, 30, 800, 1e9]) console.log(Array.from({ length: 24 }, () => Math.expm1((next() * 1.5 - 0.5) * scale)).join(" "));
//// log to the last bit
let s = 1; const next = () => (s = (s * 48271) % 2147483647) / 2147483647; for (const scale of [1e-9, 1e-3, 1, 3, 30, 800, 1e9]) console.log(Array.from({ length: 24 }, () => Math.log((next() * 1.5 - 0.5) * scale)).join(" "));
//// log1p to the last bit
let s = 1; const next = () => (s = (s * 48271) % 2147483647) / 2147483647; for (const scale of [1e-9, 1e-3, 1, 3, 30, 800, 1e9]) console.log(Array.from({ length: 24 }, () => Math.log1p((next() * 1.5 - 0.5) * scale)).join(" "));
//// log2 to the last bit
let s = 1; const next = () => (s = (s * 48271) % 2147483647) / 2147483647; for (const scale of [1e-9, 1e-3, 1, 3, 30, 800, 1e9]) console.log(Array.from({ length: 24 }, () => Math.log2((next() * 1.5 - 0.5) * scale)).join(" "));
//// log10 to the last bit
let s = 1; const next = () => (s = (s * 48271) % 2147483647) / 2147483647; for (const scale of [1e-9, 1e-3, 1, 3, 30, 800, 1e9]) console.log(Array.from({ length: 24 }, () => Math.log10((next() * 1.5 - 0.5) * scale)).join(" "));
//// sin to the last bit
let s = 1; const next = () => (s = (s * 48271) % 2147483647) / 2147483647; for (const scale of [1e-9, 1e-3, 1, 3, 30, 800, 1e9]) console.log(Array.from({ length: 24 }, () => Math.sin((next() * 1.5 - 0.5) * scale)).join(" "));
//// cos to the last bit
let s = 1; const next = () => (s = (s * 48271) % 2147483647) / 2147483647; for (const scale of [1e-9, 1e-3, 1, 3, 30, 800, 1e9]) console.log(Array.from({ length: 24 }, () => Math.cos((next() * 1.5 - 0.5) * scale)).join(" "));
//// tan to the last bit
let s = 1; const next = () => (s = (s * 48271) % 2147483647) / 2147483647; for (const scale of [1e-9, 1e-3, 1, 3, 30, 800, 1e9]) console.log(Array.from({ length: 24 }, () => Math.tan((next() * 1.5 - 0.5) * scale)).join(" "));
//// asin to the last bit
let s = 1; const next = () => (s = (s * 48271) % 2147483647) / 2147483647; for (const scale of [1e-9, 1e-3, 1, 3, 30, 800, 1e9]) console.log(Array.from({ length: 24 }, () => Math.asin((next() * 1.5 - 0.5) * scale)).join(" "));
//// acos to the last bit
let s = 1; const next = () => (s = (s * 48271) % 2147483647) / 2147483647; for (const scale of [1e-9, 1e-3, 1, 3, 30, 800, 1e9]) console.log(Array.from({ length: 24 }, () => Math.acos((next() * 1.5 - 0.5) * scale)).join(" "));
//// atan to the last bit
let s = 1; const next = () => (s = (s * 48271) % 2147483647) / 2147483647; for (const scale of [1e-9, 1e-3, 1, 3, 30, 800, 1e9]) console.log(Array.from({ length: 24 }, () => Math.atan((next() * 1.5 - 0.5) * scale)).join(" "));
//// sinh to the last bit
let s = 1; const next = () => (s = (s * 48271) % 2147483647) / 2147483647; for (const scale of [1e-9, 1e-3, 1, 3, 30, 800, 1e9]) console.log(Array.from({ length: 24 }, () => Math.sinh((next() * 1.5 - 0.5) * scale)).join(" "));
//// cosh to the last bit
let s = 1; const next = () => (s = (s * 48271) % 2147483647) / 2147483647; for (const scale of [1e-9, 1e-3, 1, 3, 30, 800, 1e9]) console.log(Array.from({ length: 24 }, () => Math.cosh((next() * 1.5 - 0.5) * scale)).join(" "));
//// tanh to the last bit
let s = 1; const next = () => (s = (s * 48271) % 2147483647) / 2147483647; for (const scale of [1e-9, 1e-3, 1, 3, 30, 800, 1e9]) console.log(Array.from({ length: 24 }, () => Math.tanh((next() * 1.5 - 0.5) * scale)).join(" "));
//// asinh to the last bit
let s = 1; const next = () => (s = (s * 48271) % 2147483647) / 2147483647; for (const scale of [1e-9, 1e-3, 1, 3, 30, 800, 1e9]) console.log(Array.from({ length: 24 }, () => Math.asinh((next() * 1.5 - 0.5) * scale)).join(" "));
//// acosh to the last bit
let s = 1; const next = () => (s = (s * 48271) % 2147483647) / 2147483647; for (const scale of [1e-9, 1e-3, 1, 3, 30, 800, 1e9]) console.log(Array.from({ length: 24 }, () => Math.acosh((next() * 1.5 - 0.5) * scale)).join(" "));
//// atanh to the last bit
let s = 1; const next = () => (s = (s * 48271) % 2147483647) / 2147483647; for (const scale of [1e-9, 1e-3, 1, 3, 30, 800, 1e9]) console.log(Array.from({ length: 24 }, () => Math.atanh((next() * 1.5 - 0.5) * scale)).join(" "));
//// pow to the last bit
let s = 1; const next = () => (s = (s * 48271) % 2147483647) / 2147483647; for (const scale of [1e-3, 1, 3, 30, 1e9]) console.log(Array.from({ length: 40 }, (_, i) => Math.pow(next() * scale, i % 2 ? i - 20 : next() * 20 - 10)).join(" "));
//// atan2 to the last bit
let s = 1; const next = () => (s = (s * 48271) % 2147483647) / 2147483647; for (const scale of [1e-3, 1, 3, 30, 1e9]) console.log(Array.from({ length: 40 }, (_, i) => Math.atan2(next() * scale, i % 2 ? i - 20 : next() * 20 - 10)).join(" "));
//// hypot to the last bit
let s = 1; const next = () => (s = (s * 48271) % 2147483647) / 2147483647; for (const scale of [1e-3, 1, 3, 30, 1e9]) console.log(Array.from({ length: 40 }, (_, i) => Math.hypot(next() * scale, i % 2 ? i - 20 : next() * 20 - 10)).join(" "));
//// rounding on each side of every power of two
const all = (x) => [Math.floor(x), Math.ceil(x), Math.trunc(x), Math.round(x)].map((y) => Object.is(y, -0) ? "-0" : y).join();
for (let power = -2; power < 1024; power += power < 66 ? 1 : 37) for (const x of [2 ** power - 0.25, 2 ** power * (1 - 2 ** -53), 2 ** power * (1 + 2 ** -52)]) console.log(all(x), all(-x), x % 3, Math.sqrt(x), Uint8ClampedArray.of(x)[0]);
