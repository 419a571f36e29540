//// call
function f(...a) { return [this, a]; } console.log(f.call(), f.call(null, 1), f.call(5, 1, 2), f.call("s"));
//// apply
const attempt = (f) => { try { console.log(f()); } catch (e) { console.log(e.name, e.message); } };
function f(...a) { return [this, a]; } console.log(f.apply(), f.apply(1, null), f.apply(1, [1, , 3]), f.apply(1, { length: 2, 0: "a" }), f.apply(1, new Uint8Array([4])), f.apply(1, {})); attempt(() => f.apply(1, 5)); attempt(() => f.apply(1, "ab"));
//// apply does not share its array
const a = [1]; (function (...rest) { rest.push(2); }).apply(null, a); Array.apply(null, a.concat(5)).push(0); console.log(a, Array.apply(null, Array(2)));
//// apply with many arguments
const a = Array.from({ length: 5000 }, (_, i) => i); console.log(Math.max.apply(null, a), Math.min(...a), String.fromCharCode.apply(null, a.slice(65, 70)));
//// call of call
function f() { return this; } console.log(f.call.call(f, 7), Function.prototype.call.bind([].slice)([1, 2], 1), Function.prototype.apply.call(Math.max, null, [1, 2]));
//// on what is not a function
const attempt = (f) => { try { console.log(f()); } catch (e) { console.log(e.name, e.message); } };
const errorKind = (f) => { try { console.log(f()); } catch (e) { console.log(e.name); } };
errorKind(() => Function.prototype.call.call({})); errorKind(() => Function.prototype.apply.call(1)); attempt(() => Function.prototype.bind.call({})); attempt(() => Function.prototype.toString.call({}));
//// bind
function f(...a) { return [this, a]; } const g = f.bind("t", 1); console.log(g(2), g.call("other", 3), g.bind("again", 4)(5), f.bind()());
//// bind of methods and arrows
class A { n = 1; get() { return this.n; } } console.log(new A().get.bind({ n: 2 })(), ((a, b) => a - b).bind(null, 5)(3), [1, 2].map(Math.pow.bind(null, 2)));
//// a bound function's name and length
function f(a, b, c) {} console.log(f.bind().name, f.bind().bind().name, f.bind(0, 1).length, f.bind(0, 1, 2, 3, 4).length, (() => {}).bind().name, f.bind(), f.bind().prototype);
//// bind with an odd name and length
const f = Object.defineProperties(() => {}, { name: { value: 5 }, length: { value: Infinity } }); console.log(f.bind().name, f.bind(0, 1).length);
//// a bound constructor
function P(x, y) { this.x = x; this.y = y; this.direct = new.target === P; } const B = P.bind({ ignored: 1 }, 1), p = new B(2); console.log(p, p instanceof P, p instanceof B, {} instanceof B);
//// a bound class
const errorKind = (f) => { try { console.log(f()); } catch (e) { console.log(e.name); } };
class A { constructor(...a) { this.a = a; } } const B = A.bind(null, 1); console.log(new B(2), new (Function.prototype.bind.apply(Date, [null, 0]))().getTime()); errorKind(() => B());
//// a bound method is no constructor
const errorKind = (f) => { try { console.log(f()); } catch (e) { console.log(e.name); } };
errorKind(() => new ({ m() {} }.m.bind())()); errorKind(() => new ((() => {}).bind())());
//// bound arguments are not shared between calls
const g = ((...a) => { a.push(0); return a; }).bind(null, 1); console.log(g(), g());
//// bound async functions and generators
function* g(a) { yield this; yield a; } console.log([...g.bind(1, 2)()]); (async function () { return this; }).bind(3)().then(console.log);
//// Function.prototype
console.log(typeof Function.prototype, Function.prototype(1), Function.prototype.name, Function.prototype.length, Function.name, Function.length, (() => {}).constructor === Function, Object instanceof Function, Function instanceof Object);
//// toString of built-ins
console.log(Math.abs.toString(), `${Array}`, `${Map}`, typeof `${() => {}}`, /^class/.test(class A {}), /^class/.test(function f() {}));
//// lengths of the methods
console.log(["call", "apply", "bind", "toString"].map((k) => Function.prototype[k].length));
//// a method added for all functions
Function.prototype.twice = function (x) { return this(this(x)); }; console.log(((x) => x * 3).twice(1), Math.sqrt.twice(16));
//// currying by length
const curry = (f) => (...a) => (a.length >= f.length ? f(...a) : curry(f.bind(null, ...a))); console.log(curry((a, b, c) => a + b + c)(1)(2)(3), curry((a, b, c) => a + b + c)(1, 2)(3));
//// inheritance by hand
function A(n) { this.n = n; } A.prototype.hi = function () { return `A${this.n}`; }; function B(n) { A.call(this, n + 1); } B.prototype = Object.create(A.prototype, { constructor: { value: B } }); B.prototype.hi = function () { return `B${A.prototype.hi.apply(this, arguments)}`; }; console.log(new B(1).hi(), new B(1));
