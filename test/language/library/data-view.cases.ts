//// every kind in both byte orders
for (const k of ["Int8", "Uint8", "Int16", "Uint16", "Int32", "Uint32", "Float32", "Float64"]) for (const little of [false, true]) { const v = new DataView(new ArrayBuffer(9)); v[`set${k}`](1, -123456.789, little); console.log(k, new Uint8Array(v.buffer).join(), v[`get${k}`](1, little), v[`get${k}`](1, !little)); }
//// big-endian by default
const v = new DataView(Uint8Array.of(1, 2, 3, 4).buffer); console.log(v.getUint16(0), v.getUint32(0), v.getUint16(1, 1), v.setUint8(0, 1));
//// a window on a buffer
const attempt = (f) => { try { console.log(f()); } catch (e) { console.log(e.name, e.message); } };
const b = Uint8Array.of(1, 2, 3, 4).buffer, v = new DataView(b, 1, 2); console.log(v.byteOffset, v.byteLength, v.buffer === b, v.getUint8(0), new DataView(b, 4).byteLength, v); attempt(() => v.getUint8(2));
//// offsets out of bounds
const attempt = (f) => { try { console.log(f()); } catch (e) { console.log(e.name, e.message); } };
const v = new DataView(new ArrayBuffer(4)); for (const at of [1, -1, 2 ** 32, Infinity]) { attempt(() => v.getUint32(at)); attempt(() => v.setUint32(at, 0)); }
//// offsets and values are converted
const v = new DataView(new ArrayBuffer(4)); v.setUint8("1", "7"); v.setUint8(2.9, { valueOf: () => 8 }); v.setUint8(undefined, true); v.setUint8(3); console.log(new Uint8Array(v.buffer), v.getUint8(-0.5), v.getUint8(NaN), v.getUint8());
//// the constructor refuses
const attempt = (f) => { try { console.log(f()); } catch (e) { console.log(e.name, e.message); } };
const b = new ArrayBuffer(2); attempt(() => new DataView({})); attempt(() => new DataView(new Uint8Array(1))); attempt(() => new DataView(b, 3)); attempt(() => new DataView(b, -1)); attempt(() => new DataView(b, 1, 2)); attempt(() => DataView(b));
//// special floats
const v = new DataView(new ArrayBuffer(8)); for (const x of [-0, Infinity, 5e-324, 1e39]) { v.setFloat64(0, x); const d = v.getFloat64(0); v.setFloat32(0, x); console.log(d, v.getFloat32(0), v.getUint32(0).toString(16)); }
//// a NaN with any bits is a NaN
const v = new DataView(new ArrayBuffer(8)); for (const high of [0x7ff00001, 0x7fffffff, 0xfff80000, 0xffffffff, 0xfffe0000]) { v.setUint32(0, high, false); v.setUint32(4, 0x12345678); const f = new Float64Array(new Uint32Array([0x12345678, high]).buffer); console.log(v.getFloat64(0), f[0], f[0] + 1, typeof f[0], new Set([f[0], NaN]).size); }
//// the wrong receiver
const errorKind = (f) => { try { console.log(f()); } catch (e) { console.log(e.name); } };
errorKind(() => DataView.prototype.getUint8.call(new Uint8Array(1), 0)); errorKind(() => DataView.prototype.byteLength); console.log(DataView.length, DataView.prototype.getInt16.length, DataView.prototype.setInt16.length, DataView.prototype.setInt16.name);
//// a subclass
class Reader extends DataView { at = 0; u16() { return this.getUint16((this.at += 2) - 2); } } const r = new Reader(Uint8Array.of(0, 1, 1, 0).buffer); console.log(r.u16(), r.u16());
