//// every kind
for (const C of [Int8Array, Uint8Array, Uint8ClampedArray, Int16Array, Uint16Array, Int32Array, Uint32Array, Float32Array, Float64Array]) console.log(C.name, C.length, C.BYTES_PER_ELEMENT, new C(2), new C(3).byteLength, new C().BYTES_PER_ELEMENT, new C()[Symbol.toStringTag]);
//// conversion on store
for (const C of [Int8Array, Uint8Array, Uint8ClampedArray, Int16Array, Uint16Array, Int32Array, Uint32Array, Float32Array, Float64Array]) console.log(C.name, ...new C([-1, 128, 256.7, -1.5, 0.5, 1.5, 2.5, 65537, 2 ** 31, 2 ** 32 + 1, 1e20, NaN, -Infinity, -0, 0.1, "7", null, undefined, true]));
//// lengths
const attempt = (f) => { try { console.log(f()); } catch (e) { console.log(e.name, e.message); } };
const errorKind = (f) => { try { console.log(f()); } catch (e) { console.log(e.name); } };
console.log(new Uint8Array().length, new Uint8Array("2").length, new Uint8Array(2.9).length, new Uint8Array(null).length, new Uint8Array(NaN).length, new Uint8Array(-0.5).length); attempt(() => new Uint8Array(-1)); errorKind(() => new Float64Array(2 ** 50)); attempt(() => Uint8Array(1));
//// from other things
console.log(new Uint8Array(new Set([1, 2])), new Int16Array({ length: 2, 0: -5 }), new Uint8Array(new Float64Array([1.9, 300])), new Uint8Array({}), new Float32Array([{ valueOf: () => 2 }]));
//// a copy has its own memory
const a = new Uint8Array([1]), b = new Uint8Array(a); b[0] = 2; console.log(a, b, a.buffer === b.buffer);
//// views share memory
const buffer = new ArrayBuffer(8), bytes = new Uint8Array(buffer), words = new Uint32Array(buffer, 4); words[0] = 0x01020304; console.log(bytes, words.byteOffset, words.length, words.buffer === buffer, new Int16Array(buffer, 2, 2));
//// the bits of a float
const f = new Float64Array([-1.5]); console.log(new Uint32Array(f.buffer), new Uint8Array(new Float32Array([0.1]).buffer), f.buffer === f.buffer);
//// views that do not fit
const attempt = (f) => { try { console.log(f()); } catch (e) { console.log(e.name, e.message); } };
const errorKind = (f) => { try { console.log(f()); } catch (e) { console.log(e.name); } };
const b = new ArrayBuffer(6); attempt(() => new Uint16Array(b, 1)); attempt(() => new Uint32Array(b)); attempt(() => new Uint8Array(b, 7)); attempt(() => new Uint8Array(b, 2, 5)); errorKind(() => new Uint8Array(b, -1)); errorKind(() => new Uint8Array(b, 0, -1)); attempt(() => new Uint8Array(b, 6)); attempt(() => new Uint32Array(b, 0, 1));
//// indexes out of range
const errorKind = (f) => { try { console.log(f()); } catch (e) { console.log(e.name); } };
const a = new Uint8Array(2); a[2] = 1; a[-1] = 1; a[0.5] = 1; a["1"] = 7; a.x = 1; console.log(a[2], a[-1], a[0.5], 2 in a, 1 in a, Object.keys(a), a.length); errorKind(() => a.length = 5); errorKind(() => delete a[0]);
//// of and from
const errorKind = (f) => { try { console.log(f()); } catch (e) { console.log(e.name); } };
console.log(Int8Array.of(1, 200), Uint8Array.from("123"), Uint8Array.from([1, 2], (x, i) => x * 10 + i), Float32Array.from({ length: 2 }, (_, i) => i / 2), Uint8Array.from(new Set([5]))); errorKind(() => Uint8Array.from(null)); errorKind(() => Uint8Array.from([], 1)); errorKind(() => Uint8Array.of.call(Array, 1));
//// set
const attempt = (f) => { try { console.log(f()); } catch (e) { console.log(e.name, e.message); } };
const errorKind = (f) => { try { console.log(f()); } catch (e) { console.log(e.name); } };
const a = new Uint8Array(5); a.set([1, 2]); a.set(new Uint8Array([3]), 2); a.set(new Float32Array([4.5, 261]), 3); console.log(a); a.set("98"); a.set([], 5); console.log(a); attempt(() => a.set([1], 5)); attempt(() => a.set([1], -1)); attempt(() => a.set(new Uint8Array(6))); errorKind(() => a.set());
//// set with an overlap
const a = Uint8Array.of(1, 2, 3, 4, 5, 6, 7, 8); a.set(a.subarray(0, 4), 2); console.log(a); new Uint16Array(a.buffer).set(a.subarray(0, 4)); console.log(a);
//// subarray
const a = Int16Array.of(1, 2, 3, 4), s = a.subarray(1, -1); s[0] = 9; console.log(a, s, s.byteOffset, s.buffer === a.buffer, s.subarray(1).byteOffset, a.subarray(3, 1).length, a.subarray(9).length, a.subarray().length);
//// slice
const a = Float64Array.of(1, 2, 3), s = a.slice(1); s[0] = 9; console.log(a, s, s.byteOffset, a.slice(-1), a.slice(2, 1), a.subarray(1).slice(1));
//// fill
console.log(new Uint8Array(5).fill(257, 1, -1), new Float64Array(3).fill(0.1), new Int32Array(7).fill(-2, 2), new Uint8ClampedArray(1).fill(999), new Float32Array(1).fill(), new Uint8Array(2).fill(1, 2, 1)); const a = new Uint8Array(4); a.subarray(1, 3).fill(7); console.log(a);
//// copyWithin
for (const args of [[0, 3], [1, 0], [-2, 0, 1], [5, 0], [0, 4, 2]]) console.log(Uint16Array.of(1, 2, 3, 4, 5).copyWithin(...args));
//// map and filter keep the kind
const a = Uint8Array.of(100, 200); console.log(a.map((x) => x * 2), a.filter((x) => x > 100), a.map((_, i, self) => self === a), Array.from(a, (x) => x * 2));
//// the methods shared with arrays
const a = Int8Array.of(3, -1, 3); console.log(a.at(-1), a.indexOf(3, 1), a.lastIndexOf(3), a.includes(-1), a.join("/"), `${a}`, a.find((x) => x < 0), a.findLastIndex((x) => x < 0), a.every((x) => x), a.some((x) => x > 3), a.reduce((x, y) => x + y), a.reduceRight((s, x) => s + x, ""), Float32Array.of(NaN).includes(NaN)); a.forEach((x, i) => console.log(x, i));
//// iteration
const a = Uint8Array.of(5, 6); console.log([...a], [...a.keys()], [...a.entries()], a[Symbol.iterator] === a.values, Math.max(...a)); const [x, ...rest] = a; console.log(x, rest); for (const k in a) console.log(k);
//// sort is numeric
const attempt = (f) => { try { console.log(f()); } catch (e) { console.log(e.name, e.message); } };
console.log(Uint8Array.of(10, 9, 1).sort(), Float64Array.of(NaN, 0, -0, Infinity, -1, NaN, -0).sort(), Int16Array.of(1, 3, 2).sort((a, b) => b - a)); attempt(() => Uint8Array.of(1).sort(null));
//// a long sort
let s = 3; for (const C of [Uint8Array, Int32Array, Float64Array]) { const a = C.from({ length: 700 }, () => (s = (s * 48271) % 2147483647) / 7).sort(); console.log(a[0], a[350], a[699], a.every((x, i) => !i || a[i - 1] <= x)); }
//// sorting a part
const a = Uint16Array.of(9, 5, 4, 3, 0); a.subarray(1, 4).sort(); console.log(a);
//// reverse and the copying methods
const attempt = (f) => { try { console.log(f()); } catch (e) { console.log(e.name, e.message); } };
const a = Uint8Array.of(2, 3, 1); console.log(a.toReversed(), a.toSorted(), a.with(-1, 300), a, a.reverse()); attempt(() => a.with(3, 0));
//// the wrong receiver
const errorKind = (f) => { try { console.log(f()); } catch (e) { console.log(e.name); } };
for (const k of ["map", "fill", "join", "subarray", "values", "set", "sort"]) errorKind(() => Uint8Array.prototype[k].call([1], () => {})); errorKind(() => Uint8Array.prototype.length); errorKind(() => Uint8Array.prototype.buffer); console.log(Uint8Array.prototype[Symbol.toStringTag]);
//// the shared parent
const attempt = (f) => { try { console.log(f()); } catch (e) { console.log(e.name, e.message); } };
const Typed = Object.getPrototypeOf(Int8Array); console.log(Typed.name, Typed === Object.getPrototypeOf(Float64Array), new Uint8Array() instanceof Typed, Object.getOwnPropertyNames(Uint8Array.prototype).sort()); attempt(() => new Typed());
//// names and lengths
const p = Object.getPrototypeOf(Int8Array.prototype); console.log(Object.getOwnPropertyNames(p).sort().map((k) => k + (Object.getOwnPropertyDescriptor(p, k).value?.length ?? "")).join());
//// a subclass
class Packet extends Uint8Array { get kind() { return this[0]; } } const p = new Packet([7, 8, 9]); console.log(p.kind, p.subarray(1).kind, p.slice(2).kind, p.map((x) => x + 1).kind, p.filter((x) => x > 7).kind, Packet.of(1).kind, p.toReversed() instanceof Packet, p);
//// as JSON and in an array's methods
const a = Uint8Array.of(1, 2); console.log(JSON.stringify(a), { ...a }, [].slice.call(a), [].concat(...a), Object.entries(a), Array.isArray(a));
//// ArrayBuffer
const attempt = (f) => { try { console.log(f()); } catch (e) { console.log(e.name, e.message); } };
const errorKind = (f) => { try { console.log(f()); } catch (e) { console.log(e.name); } };
const b = new ArrayBuffer(3); console.log(b, b.byteLength, new ArrayBuffer().byteLength, new ArrayBuffer("2.5").byteLength, ArrayBuffer.name, ArrayBuffer.length); errorKind(() => new ArrayBuffer(-1)); errorKind(() => new ArrayBuffer(2 ** 53)); attempt(() => ArrayBuffer(1)); errorKind(() => ArrayBuffer.prototype.byteLength);
//// ArrayBuffer's slice
const b = Uint8Array.of(1, 2, 3, 4).buffer, c = b.slice(1, -1); new Uint8Array(c)[0] = 9; console.log(b, c, b.slice(3, 1).byteLength, b.slice().byteLength); class B extends ArrayBuffer {} console.log(new B(2).slice(1) instanceof B);
//// isView
const b = new ArrayBuffer(1); console.log([b, new Uint8Array(b), new DataView(b), [], null].map(ArrayBuffer.isView));
//// views survive collections
const a = new Uint32Array(50), view = a.subarray(10); for (let i = 0; i < 40; i++) { new Array(20000).fill(0); view[i] = i * 1e8; } console.log(a[49], a[11]);
//// getRandomValues
const a = new Uint32Array(8); console.log(crypto.getRandomValues(a) === a, new Set(a).size > 6); const b = new Uint8Array(40); crypto.getRandomValues(b.subarray(4, 36)); console.log(b.slice(0, 4), b.slice(36), b.some((x) => x));
//// getRandomValues refuses
const errorKind = (f) => { try { console.log(f()); } catch (e) { console.log(e.name); } };
errorKind(() => crypto.getRandomValues(new Float32Array(1))); errorKind(() => crypto.getRandomValues([1])); errorKind(() => crypto.getRandomValues(new Uint8Array(65537)));
//// randomUUID
console.log(/^[0-9a-f]{8}-[0-9a-f]{4}-4[0-9a-f]{3}-[89ab][0-9a-f]{3}-[0-9a-f]{12}$/.test(crypto.randomUUID()), crypto.randomUUID() === crypto.randomUUID());
//// length is a subclass's getter
const count = (a: Uint8Array) => { let n = 0; for (let i = 0; i < a.length; i++) n++; return n; };
console.log(count(new Uint8Array(3)));
class Short extends Uint8Array { get length() { return 1; } }
const short = new Short(3);
console.log(short.length, count(short), [...short].length, short.join(), count(new Uint8Array(4)));
//// length is a subclass's field
class Fixed extends Int16Array { length = 2; }
console.log(new Fixed(5).length, new Int16Array(5).length);
//// length is an own property
const a = new Uint8Array(3);
Object.defineProperty(a, "length", { value: 7, configurable: true });
console.log(a.length);
delete (a as any).length;
console.log(a.length);
//// length goes with the prototype
const a = Object.setPrototypeOf(new Uint8Array(3), null);
console.log(a.length, a[0]);
//// length goes with a prototype's prototype
class Bytes extends Uint8Array {}
const a = new Bytes(3);
Object.setPrototypeOf(Bytes.prototype, { length: 9 });
console.log(a.length);
//// length comes from a foreign prototype
function Other() {}
Other.prototype.length = "other";
console.log(Reflect.construct(Uint8Array, [3], Other).length);
//// length is deleted from the built-in prototype
delete Object.getPrototypeOf(Uint8Array.prototype).length;
console.log(new Uint8Array(3).length);
//// length stays under a prototype that inherits it
const a = Object.setPrototypeOf(new Uint8Array(3), Object.create(Uint8Array.prototype));
console.log(a.length, a.subarray(1).length);
