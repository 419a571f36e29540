//// operators on objects
const a = { valueOf: () => 7 }, b = { valueOf: () => 2 };
console.log(a + b, a - b, a * b, a / b, a % b, a ** b, a & b, a | b, a ^ b, a << b, a >> b, a >>> b, a < b, a <= b, a > b, a >= b, -a, ~a, +a);
//// hints
const o = { [Symbol.toPrimitive](h) { console.log(h); return 1; } }; o + 1; o * 1; `${o}`; o == 1; o < 1; ({})[o]; let x = o; x++;
//// the left operand converts first
const t = (n) => ({ valueOf() { console.log(n); return 1; } }); t(1) > t(2); t(3) <= t(4); t(5) + t(6); t(7) ** t(8);
//// a symbol on the left stops the right
try { Symbol() * { valueOf() { console.log("never"); } }; } catch (e) { console.log(e.name); }
//// loose equality with objects
const o = { valueOf() { console.log("asked"); return 1; } }; console.log(o == null, undefined == o, o == {}, o == o, o == true, "1" == o, [] == "", [] == false);
//// no primitive
for (const o of [Object.create(null), { valueOf: () => ({}), toString: () => ({}) }, { [Symbol.toPrimitive]: () => ({}) }]) try { `${o}`; } catch (e) { console.log(e.name, e.message); }
//// objects as keys
const k = { toString: () => "k" }, o = { [k]: 1 }; o[k]++; console.log(o, k in o, delete o[k], o, { [[1, 2]]: 0 });
//// objects stored as numbers
const a = new Uint8Array(1), b = [1, 2, 3]; a[0] = { valueOf: () => 258 }; b.length = { valueOf: () => 1 }; console.log(a, b);
//// instanceof
class Even { static [Symbol.hasInstance](n) { return n % 2 ? 0 : "yes"; } } console.log(2 instanceof Even, 3 instanceof Even, 1 instanceof { [Symbol.hasInstance]: () => true });
//// instanceof needs a function
for (const t of [1, {}, null]) try { ({}) instanceof t; } catch (e) { console.log(e.message); }
//// in needs an object
try { "a" in "abc"; } catch (e) { console.log(e.message); }
//// deleting what cannot be
for (const f of [() => delete Object.freeze({ a: 1 }).a, () => delete [].length, () => delete null.x]) try { f(); } catch (e) { console.log(e.message); }
//// extending what cannot be
for (const p of [1, undefined, {}, () => 0, Object.assign(function () {}, { prototype: 1 })]) try { (class extends p {}); } catch (e) { console.log(e.name); }
//// what a derived constructor returns
for (const r of [1, undefined, { own: 1 }]) try { console.log(new (class extends Object { constructor() { return r; } })()); } catch (e) { console.log(e.name); }
//// computed method names
const s = Symbol("s"), e = Symbol(), o = { [s]() {}, [e]() {}, get [1 + 1]() { return 0; }, set [2](v) {}, ["a" + "b"]: () => {} }, d = Object.getOwnPropertyDescriptor(o, 2);
console.log([o[s].name, o[e].name, d.get.name, d.set.name, o.ab.name]);
//// a static prototype method
try { (class { static ["prototype"]() {} }); } catch (e) { console.log(e.name); }
//// a tagged template is frozen
const s = ((x) => x)`a${1}\n`; console.log(s, s.raw, Object.isFrozen(s), Object.isFrozen(s.raw), Object.keys(s));
//// calling a getter's result
const o = { get f() { return function (...a) { return [this === o, a]; }; }, get n() { return 1; } }; console.log(o.f(1, 2)); try { o.n(); } catch (e) { console.log(e.name); }
//// assigning an undeclared name
try { undeclared = 1; } catch (e) { console.log(e.name, e.message); }
//// destructuring nothing
for (const v of [null, undefined]) try { const { a } = v; } catch (e) { console.log(e.name, e.message.startsWith("Cannot destructure property 'a'")); }
