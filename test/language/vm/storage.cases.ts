//// two strings appended to one base keep their own ends
let base = "";
for (let i = 0; i < 120; i++) base += "ab";
const x = base + "x", y = base + "y", xx = x + "1", xy = x + "2";
console.log([base, x, y, xx, xy].map((s) => s.length + s.slice(-3)));

//// a string appended to itself
let s = "é".repeat(60);
for (let i = 0; i < 4; i++) s += s;
console.log(s.length, s[959], s === "é".repeat(960));

//// three non-ASCII strings indexed in turn, in both directions
const texts = ["aéb€c😀".repeat(5), "ñ".repeat(35), "日本語abcd".repeat(5)];
let out = "";
for (let i = 0; i < 35; i++) for (const t of texts) out += t.charCodeAt(i % 2 ? i : 34 - i) + ",";
console.log(out);

//// the halves of a surrogate pair are joined
let s = "x".repeat(100) + "\ud83d";
s += "\ude00";
console.log(s.length, s.codePointAt(100), [...s].length, s.endsWith("😀"));

//// an array becomes sparse and is cut
const a: any[] = [1, 2, 3];
a[100000] = 4;
a.push(5);
console.log(a.length, Object.keys(a), a[100001]);
a.length = 2;
a.push(6);
console.log(a, Object.keys(a));

//// a long array is cut and grows again without its old elements
const a = Array.from({ length: 300 }, (_, i) => i);
a.length = 3;
a.length = 200;
a[250] = 1;
console.log(a[2], a[3], 100 in a, a.length);

//// an array made with a length is filled from its end
const a = new Array(3000);
for (let i = a.length - 1; i >= 0; i--) a[i] = i;
console.log(a.reduce((x, y) => x + y), a.length);

//// a list that is deep through its first field
type Link = { next: Link | null; value: object };
let list: Link | null = null;
for (let i = 0; i < 1500; i++) list = { next: list, value: [i] };
let count = 0;
for (let link = list; link; link = link.next) count += (link.value as number[])[0];
console.log(count);

//// fractions and objects held in one variable across a yield
function* walk(x: any) {
  let v = x * 0.5;
  for (let i = 0; i < 4; i++) { v = i % 2 ? v * 1.5 : v + (yield i); yield v; }
}
const g = walk(3);
console.log([g.next(), g.next("a"), g.next(), g.next(), g.next({ toString: () => "b" })].map((r) => r.value));

//// every NaN in a buffer reads as NaN
const bytes = new Uint32Array([4, 0xfffffffe, 4, 0xffffffff, 4, 0x7ffffffe]);
for (const x of new Float64Array(bytes.buffer)) console.log(x, -x, x * 2.5 - 1, typeof (0.5 - x), x === x);

//// integers at the edges of 31 and 32 bits
const edges = [0, 1, -1, 2 ** 30 - 1, 2 ** 30, -(2 ** 30), -(2 ** 30) - 1, 2 ** 31 - 1, 2 ** 31, -(2 ** 31), 2 ** 32, 32768, -32768];
for (const a of edges) console.log(edges.map((b) => [a + b, a - b, a * b, a / b, a % b].map((x) => Object.is(x, -0) ? "-0" : x).join(" ")).join("|"));

//// quotients are rounded correctly
let seed = 1, sum = 0;
const bits = new Uint32Array(2), view = new Float64Array(bits.buffer);
const next = () => (seed = (Math.imul(seed, 1664525) + 1013904223) >>> 0);
const any = () => { bits[0] = next() & next(); bits[1] = next(); return view[0]; };
for (let i = 0; i < 2000; i++) { const q = any() / any(); if (q === q) { view[0] = q; sum = (Math.imul(sum, 31) + bits[0] + bits[1]) | 0; } }
console.log(sum);

//// a counter that crosses the end of the small integers
const seen: number[] = [];
for (let i = 2 ** 30 - 3; i <= 2 ** 30 + 1; i++) seen.push(i);
console.log(seen);

//// overflowing the stack again and again
const dive = (n: number): number => dive(n + 1) + 1;
for (let i = 0; i < 3; i++) try { dive(0); } catch (e) { console.log(e instanceof RangeError, (e as Error).message); }

//// an overflow caught in the deepest frame
let caught = 0;
function dive(): void { try { dive(); } catch (e) { if (e instanceof RangeError) caught++; } }
dive();
console.log(caught > 0);
