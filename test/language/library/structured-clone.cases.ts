//// primitives
const errorKind = (f) => { try { console.log(f()); } catch (e) { console.log(e.name); } };
console.log([1, -0, "a", null, undefined, true, NaN].map((v) => structuredClone(v))); errorKind(() => structuredClone());
//// nested data is copied
const a = { list: [1, { b: 2 }], n: null }, c = structuredClone(a); c.list[1].b = 3; console.log(a, c);
//// cycles and shared parts
const part = {}, a = { x: part, y: part }; a.self = a; const c = structuredClone(a); console.log(c.self === c, c.x === c.y, c.x === part);
//// holes and extra properties
console.log(structuredClone(Object.assign([1, , 3, ,], { tag: "t" })));
//// prototypes, accessors and hidden properties are dropped
class P { x = 1; #p = 2; get y() { return 2; } } console.log(structuredClone(new P()), structuredClone({ get a() { return 1; }, [Symbol()]: 1 }), structuredClone(Object.defineProperty(Object.create(null), "h", { value: 1 })), Object.isFrozen(structuredClone(Object.freeze({}))));
//// collections
const k = {}, m = new Map([[k, new Set([k])]]); m.set("self", m); const c = structuredClone(m), [k2] = c.keys(); console.log(c, k2 === k, c.get(k2).has(k2));
//// dates, patterns and wrappers
const r = /a/gi; r.lastIndex = 2; const c = structuredClone([new Date(5), r, Object(1), Object("s"), Object(false)]); console.log(c, c[1].lastIndex);
//// binary data
const b = Uint8Array.of(1, 2, 3, 4).buffer, c = structuredClone({ b, w: new Uint16Array(b, 2), v: new DataView(b, 1) }); c.w[0] = 0; console.log(b, c.b, c.w.buffer === c.b, c.v.buffer === c.b, c.v.byteOffset);
//// errors
class Mine extends Error {} for (const e of [new RangeError("r"), new Mine("m"), Object.assign(new Error("x", { cause: { a: 1 } }), { code: 1 })]) { const c = structuredClone(e); console.log(c.constructor.name, c.message, c.cause, c.code, c.stack === e.stack); }
//// what cannot be cloned
const errorKind = (f) => { try { console.log(f()); } catch (e) { console.log(e.name); } };
for (const v of [() => {}, Symbol(), { f() {} }, new WeakMap(), Promise.resolve(), [new Map().keys()]]) errorKind(() => structuredClone(v));
