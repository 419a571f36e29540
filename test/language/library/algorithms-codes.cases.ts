//// CRC-32 with a table
const table = Uint32Array.from({ length: 256 }, (_, n) => { for (let k = 0; k < 8; k++) n = n & 1 ? 0xedb88320 ^ (n >>> 1) : n >>> 1; return n; }); console.log((~new TextEncoder().encode("123456789").reduce((c, b) => table[(c ^ b) & 255] ^ (c >>> 8), -1) >>> 0).toString(16), table[255]);
//// SHA-256
const primes = [...Array(312).keys()].filter((n) => n > 1 && [2, 3, 5, 7, 11, 13, 17].every((p) => n === p || n % p)), fraction = (x: number) => (x - Math.floor(x)) * 2 ** 32, k = Uint32Array.from(primes, (p) => fraction(Math.cbrt(p))), hash = Uint32Array.from(primes.slice(0, 8), (p) => fraction(Math.sqrt(p))), rotate = (x: number, n: number) => (x >>> n) | (x << (32 - n));
const block = new Uint8Array(64), view = new DataView(block.buffer), w = new Uint32Array(64); block.set([97, 98, 99, 128]); view.setUint32(60, 24);
for (let i = 0; i < 64; i++) w[i] = i < 16 ? view.getUint32(i * 4) : w[i - 16] + (rotate(w[i - 15], 7) ^ rotate(w[i - 15], 18) ^ (w[i - 15] >>> 3)) + w[i - 7] + (rotate(w[i - 2], 17) ^ rotate(w[i - 2], 19) ^ (w[i - 2] >>> 10));
const s = hash.slice(); w.forEach((word, i) => { const [a, b, c, , e, f, g, h] = s, t = h + (rotate(e, 6) ^ rotate(e, 11) ^ rotate(e, 25)) + ((e & f) ^ (~e & g)) + k[i] + word; s.copyWithin(1, 0); s[4] += t; s[0] = t + (rotate(a, 2) ^ rotate(a, 13) ^ rotate(a, 22)) + ((a & b) ^ (a & c) ^ (b & c)); });
console.log(Array.from(hash.map((x, i) => x + s[i]), (x) => x.toString(16).padStart(8, "0")).join(""));
//// the constants of MD5
console.log(Array.from({ length: 64 }, (_, i) => Math.floor(Math.abs(Math.sin(i + 1)) * 2 ** 32).toString(16)).join(" "));
//// RC4
const s = Uint8Array.from(Array(256).keys()), key = [75, 101, 121]; for (let i = 0, j = 0; i < 256; i++) { j = (j + s[i] + key[i % 3]) & 255; [s[i], s[j]] = [s[j], s[i]]; } let i = 0, j = 0;
console.log(new TextEncoder().encode("Plaintext").map((b) => { j = (j + s[++i]) & 255; [s[i], s[j]] = [s[j], s[i]]; return b ^ s[(s[i] + s[j]) & 255]; }));
//// XTEA there and back
const key = Uint32Array.of(1, 2, 3, 0xffffffff), v = Uint32Array.of(0xdeadbeef, 42), mix = (x: number, sum: number, at: number) => (((x << 4) ^ (x >>> 5)) + x) ^ (sum + key[at & 3]); let sum = 0;
for (let r = 0; r < 32; r++) { v[0] += mix(v[1], sum, sum); sum += 0x9e3779b9; v[1] += mix(v[0], sum, sum >>> 11); } console.log(v); for (let r = 0; r < 32; r++) { v[1] -= mix(v[0], sum, sum >>> 11); sum -= 0x9e3779b9; v[0] -= mix(v[1], sum, sum); } console.log(v);
//// a ChaCha block
const x = Uint32Array.from({ length: 16 }, (_, i) => Math.imul(i + 1, 0x61707865)), step = (a: number, b: number, c: number, n: number) => { x[a] += x[b]; x[c] ^= x[a]; x[c] = (x[c] << n) | (x[c] >>> -n); };
for (let r = 0; r < 20; r++) for (let q = 0; q < 4; q++) { const [a, b, c, d] = [0, 1, 2, 3].map((row) => 4 * row + ((q + (r & 1) * row) & 3)); step(a, b, d, 16); step(c, d, b, 12); step(a, b, d, 8); step(c, d, b, 7); } console.log(new Uint8Array(x.buffer, 0, 12), x[15]);
//// the S-box of AES
const exp = new Uint8Array(255); for (let i = 0, p = 1; i < 255; i++, p ^= (p << 1) ^ (p & 128 ? 0x11b : 0)) exp[i] = p; console.log(Uint8Array.from({ length: 16 }, (_, n) => { const q = n && exp.at(-exp.indexOf(n))!; return [1, 2, 3, 4].reduce((s, k) => s ^ (q << k) ^ (q >> (8 - k)), q ^ 0x63); }));
//// Caesar and Vigenère
const shift = (text: string, key: number[]) => { let i = 0; return Array.from(text, (c) => (/[a-z]/.test(c) ? String.fromCharCode(97 + ((c.charCodeAt(0) - 97 + key[i++ % key.length] + 26) % 26)) : c)).join(""); }; console.log(shift("attack at dawn", [3]), shift(shift("attack at dawn", [11, 4, 12]), [-11, -4, -12]));
//// a rail fence
const text = "WEAREDISCOVERED", order = [...text].map((_, i) => i).sort((a, b) => Math.abs(((a + 2) % 4) - 2) - Math.abs(((b + 2) % 4) - 2)), coded = order.map((i) => text[i]), plain: string[] = []; order.forEach((i, k) => (plain[i] = coded[k])); console.log(coded.join(""), plain.join(""));
//// Huffman codes
type Code = { weight: number; symbol?: string; parts?: Code[] }; const text = "abracadabra alakazam", nodes: Code[] = [...new Set(text)].map((symbol) => ({ symbol, weight: text.split(symbol).length - 1 }));
while (nodes.length > 1) { const parts = nodes.sort((a, b) => a.weight - b.weight).splice(0, 2); nodes.push({ parts, weight: parts[0].weight + parts[1].weight }); } const codes = (n: Code, p = ""): [string, string][] => n.parts?.flatMap((c, i) => codes(c, p + i)) ?? [[n.symbol!, p]]; console.log(new Map(codes(nodes[0])));
//// LZW
const book = new Map(Array.from({ length: 256 }, (_, i) => [String.fromCharCode(i), i] as const)), out: number[] = []; let w = ""; for (const c of "TOBEORNOTTOBEORTOBEORNOT") if (book.has(w + c)) w += c; else { out.push(book.get(w)!); book.set(w + c, book.size); w = c; } console.log(out.concat(book.get(w)!).join(), [...book.keys()].slice(256).join());
//// the Burrows-Wheeler transform
const s = "banana$", last = [...s].map((_, i) => s.slice(i) + s.slice(0, i)).sort().map((r) => r.at(-1)!); let rows = last.map(() => ""); for (const _ of s) rows = rows.map((r, i) => last[i] + r).sort(); console.log(last.join(""), rows.find((r) => r.endsWith("$")));
//// run lengths
const runs = [..."aaabccdddd"].reduce<[string, number][]>((out, c) => (out.at(-1)?.[0] === c ? out.at(-1)![1]++ : out.push([c, 1]), out), []); console.log(runs.flat().join(""), runs.flatMap(([c, n]) => Array(n).fill(c)).join(""));
//// varints and zigzag
const encode = (n: number): number[] => { const out: number[] = []; for (n = ((n << 1) ^ (n >> 31)) >>> 0; n > 127; n >>>= 7) out.push(n | 128); return [...out, n]; }; console.log([0, -1, 300, -(2 ** 31), 2 ** 31 - 1].map((n) => Uint8Array.from(encode(n)).join()));
//// COBS framing
const encode = (data: Uint8Array) => { const out = new Uint8Array(data.length + 2); for (let at = 0; at <= data.length; ) { const zero = data.indexOf(0, at), end = zero < 0 ? data.length : zero; out[at] = end - at + 1; out.set(data.subarray(at, end), at + 1); at = end + 1; } return out; }; console.log(encode(Uint8Array.of(0x11, 0, 0, 0x22, 0x33)));
//// a sensor packet
const packet = new DataView(new ArrayBuffer(13)), fields = [["Uint8", 1, 7], ["Int16", 2, -215], ["Float32", 4, 1013.25], ["Uint32", 4, 4e9]] as const; let at = 0; for (const [kind, size, value] of fields) { packet[`set${kind}`](at, value, true); at += size; }
packet.setUint16(at, new Uint8Array(packet.buffer, 0, at).reduce((sum, b) => sum + b)); console.log(packet.buffer, packet.getFloat32(3, true));
//// Hamming's code
const syndrome = (bits: number[]) => bits.reduce((s, b, i) => (b ? s ^ i : s), 0), word = [0, 0, 0, 1, 0, 0, 1, 1], s = syndrome(word); for (const p of [1, 2, 4]) word[p] = +!!(s & p); console.log(word.join(""), [1, 5, 7].map((i) => syndrome(word.with(i, 1 - word[i]))));
//// Luhn and ISBN checks
console.log(["79927398713", "79927398710"].map((n) => Array.from(n, Number).reverse().map((d, i) => (i % 2 ? [0, 2, 4, 6, 8, 1, 3, 5, 7, 9][d] : d)).reduce((a, b) => a + b) % 10 === 0), [..."0306406152"].reduceRight((s, d, i) => s + +d * (10 - i), 0) % 11);
//// RSA with small numbers
const power = (b: number, e: number, m: number): number => (e ? (power((b * b) % m, Math.floor(e / 2), m) * (e % 2 ? b : 1)) % m : 1), euclid = (a: number, b: number): number[] => { if (!b) return [1, 0]; const [x, y] = euclid(b, a % b); return [y, x - Math.trunc(a / b) * y]; };
const n = 7919 * 7907, phi = 7918 * 7906, d = (euclid(17, phi)[0] + phi) % phi, secret = power(1234567, 17, n); console.log(d, secret, power(secret, d, n));
//// a Mersenne twister
const mt = new Uint32Array(624); mt[0] = 5489; for (let i = 1; i < 624; i++) mt[i] = Math.imul(1812433253, mt[i - 1] ^ (mt[i - 1] >>> 30)) + i; mt.forEach((x, i) => { const y = (x & 0x80000000) | (mt[(i + 1) % 624] & 0x7fffffff); mt[i] = mt[(i + 397) % 624] ^ (y >>> 1) ^ (y & 1 ? 0x9908b0df : 0); });
console.log(mt.subarray(0, 3).map((y) => { y ^= y >>> 11; y ^= (y << 7) & 0x9d2c5680; y ^= (y << 15) & 0xefc60000; return y ^ (y >>> 18); }));
//// Roman numerals
const numerals = Object.entries({ M: 1000, CM: 900, D: 500, CD: 400, C: 100, XC: 90, L: 50, XL: 40, X: 10, IX: 9, V: 5, IV: 4, I: 1 }); console.log([4, 1994, 3888].map((n) => numerals.map(([s, v]) => { const times = Math.floor(n / v); n %= v; return s.repeat(times); }).join("")));
