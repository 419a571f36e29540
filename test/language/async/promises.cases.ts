//// the executor runs at once and handlers later
new Promise((r) => { console.log("executor"); r(1); }).then((v) => console.log("then", v));
console.log("after");
//// only the first resolution counts
new Promise((res, rej) => { res(1); res(2); rej(3); throw 4; }).then(console.log, console.log);
//// a throwing executor rejects
new Promise(() => { throw new Error("x"); }).catch((e) => console.log(e.message));
//// resolving with a pending promise locks it in
let later; new Promise((res, rej) => { res(new Promise((r) => (later = r))); rej("no"); }).then(console.log, console.log);
setTimeout(() => later("yes"));
//// handlers run in the order they were added
let go; const p = new Promise((r) => (go = r));
for (let i = 0; i < 5; i++) p.then((v) => console.log(i, v));
go("v");
//// two chains interleave
for (const n of "ab") Promise.resolve().then(() => console.log(n, 1)).then(() => console.log(n, 2)).then(() => console.log(n, 3));
//// returning a promise costs two more ticks
Promise.resolve().then(() => Promise.resolve()).then(() => console.log("adopted"));
let p = Promise.resolve(); for (let i = 0; i < 6; i++) p = p.then(() => console.log(i));
//// a thenable costs one more tick
Promise.resolve({ then(r) { console.log("called"); r(1); } }).then(() => console.log("adopted"));
let p = Promise.resolve(); for (let i = 0; i < 4; i++) p = p.then(() => console.log(i));
//// handlers that are not functions pass the result on
Promise.resolve(1).then(2, 3).then(null).then(console.log);
Promise.reject(4).then(5).catch(undefined).catch(console.log);
//// a promise cannot resolve to itself
const p = Promise.resolve().then(() => p); p.catch((e) => console.log(e.name, e.message));
//// a then getter is read once and may throw
let reads = 0;
Promise.resolve({ get then() { reads++; throw "bad"; } }).catch((e) => console.log(e, reads));
//// a thenable that resolves and then throws
Promise.resolve({ then(r) { r(1); throw 2; } }).then(console.log, () => console.log("rejected"));
//// a thenable that calls both
Promise.resolve({ then(a, b) { b("no"); a("yes"); } }).catch(console.log);
//// nested thenables unwrap
const t = (n) => ({ then: (r) => r(n ? t(n - 1) : "core") }); Promise.resolve(t(5)).then(console.log);
//// a function can be a thenable
Promise.resolve(Object.assign(() => 0, { then: (r) => r(7) })).then(console.log);
//// resolve gives back a promise of the same class
const p = Promise.resolve(1); console.log(Promise.resolve(p) === p); p.constructor = Object; console.log(Promise.resolve(p) === p);
//// reject does not unwrap
const p = Promise.resolve(1); Promise.reject(p).catch((r) => console.log(r === p));
//// finally passes the result on
Promise.resolve(1).finally((...a) => { console.log(a.length); return 2; }).then(console.log);
Promise.reject(3).finally(() => 4).catch(console.log);
//// finally can replace the result with an error
Promise.resolve(1).finally(() => { throw 2; }).catch(console.log);
Promise.reject(3).finally(() => Promise.reject(4)).catch(console.log);
//// the ticks of finally
Promise.resolve().finally(() => console.log("f")).then(() => console.log("after"));
let p = Promise.resolve(); for (let i = 0; i < 6; i++) p = p.then(() => console.log(i));
//// finally waits for its promise
Promise.resolve("v").finally(() => new Promise((r) => setTimeout(() => { console.log("t"); r(); }, 2))).then(console.log);
//// finally without a function
Promise.resolve(1).finally().then(console.log);
//// the constructor's checks
for (const f of [() => Promise(() => {}), () => new Promise(), () => new Promise({}), () => new Promise(5)]) try { f(); } catch (e) { console.log(e.name, e.message); }
//// then checks its receiver
try { Promise.prototype.then.call({}); } catch (e) { console.log(e.name, e.message); }
//// catch and finally go through then
const o = { then: (...a) => console.log(a.map((x) => typeof x)) };
Promise.prototype.catch.call(o, () => {}); Promise.prototype.finally.call(o, () => {});
//// names and lengths
for (const k of ["all", "allSettled", "any", "race", "resolve", "reject"]) console.log(Promise[k].name, Promise[k].length);
for (const k of ["then", "catch", "finally"]) console.log(Promise.prototype[k].name, Promise.prototype[k].length);
console.log(Promise.name, Promise.length, String(Promise.resolve()), Object.keys(Promise), Reflect.ownKeys(Promise.resolve()));
new Promise((a, b) => console.log(JSON.stringify([a.name, b.name, a.length, b.length])));
//// a subclass is kept through then
class P extends Promise { tag = "p"; }
const q = P.resolve(1).then((v) => v + 1).finally(() => {}); console.log(q instanceof P, q.tag); q.then(console.log);
//// a subclass can opt out by species
class P extends Promise { static get [Symbol.species]() { return Promise; } }
console.log(P.resolve().then() instanceof P, P.all([]) instanceof P);
//// a subclass's constructor sees every derived promise
let made = 0; class P extends Promise { constructor(f) { made++; super(f); } }
P.resolve(1).then(() => {}).catch(() => {}); console.log(made);
//// a subclass that drops the executor
class P extends Promise { constructor() { super(() => {}); } }
try { P.resolve(1); } catch (e) { console.log(e.name); }
//// a deferred subclass
class D extends Promise { constructor(f = () => {}) { let r; super((a, b) => { r = a; f(a, b); }); this.go = r; } }
const d = new D(); d.then(console.log); d.go("done");
//// an overridden then is used for adoption but not by await
const p = Promise.resolve(1); p.then = function (a) { console.log("own then"); a(2); };
console.log(await p); console.log(await new Promise((r) => r(p)));
//// a frozen promise still settles
let go; const p = Object.freeze(new Promise((r) => (go = r))); p.then(console.log); go(1);
//// a long chain needs no stack
let p = Promise.resolve(0); for (let i = 0; i < 300; i++) p = p.then((v) => v + 1); p.then(console.log);
//// many handled rejections need no memory
let n = 0; for (let i = 0; i < 20000; i++) try { await Promise.reject(i); } catch { n++; } console.log(n);
//// a handler gets no this
Promise.resolve().then(function () { console.log(this, arguments.length); });
//// an unhandled rejection ends the program after the microtasks
Promise.reject(new Error("x")); Promise.resolve().then(() => 0).then(() => console.log("microtask")); setTimeout(() => console.log("never"));
//// a rejection handled in a later microtask is fine
const p = Promise.reject(1); Promise.resolve().then(() => 0).then(() => p.catch(console.log));
//// a rejection handled in a timer is too late
const p = Promise.reject(1); console.log("start"); setTimeout(() => p.catch(console.log));
//// a derived promise needs its own handler
const p = Promise.reject(1); p.catch(console.log); p.then(() => {});
//// one handled rejection does not cover another
const a = Promise.reject(1), b = Promise.reject(2), c = Promise.reject(3); a.catch(console.log); c.catch(console.log);
//// rejections handled out of order
const all = [1, 2, 3, 4].map((n) => Promise.reject(n)); for (const i of [2, 0, 3, 1]) all[i].catch(console.log);
//// a rejection with undefined is unhandled too
console.log("start"); Promise.reject();
//// queueMicrotask shares the queue
Promise.resolve().then(() => console.log(1)); queueMicrotask(() => { console.log(2); queueMicrotask(() => console.log(4)); }); Promise.resolve().then(() => console.log(3));
//// a microtask that throws ends the program
queueMicrotask(() => { console.log("in"); throw new Error("x"); }); setTimeout(() => console.log("never"), 5);
//// queueMicrotask wants a function
try { queueMicrotask(1); } catch (e) { console.log(e.name, e.code); }
