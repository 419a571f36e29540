//// all keeps the order of its input
const after = (ms, v) => new Promise((r) => setTimeout(r, ms, v));
console.log(await Promise.all([after(6, "a"), "b", after(1, "c"), Promise.resolve("d")]));
//// all rejects with the first rejection
const fail = (ms, v) => new Promise((_, r) => setTimeout(r, ms, v));
await Promise.all([fail(20, "late"), fail(1, "early"), 1]).catch(console.log);
//// empty inputs
console.log(Promise.all([]), Promise.allSettled([]), Promise.race([]));
Promise.any([]).catch((e) => console.log(e.name, e.errors, e.message));
//// any iterable will do
console.log(await Promise.all(new Set([1, 2])), await Promise.all("ab"), await Promise.all((function* () { yield Promise.resolve(1); })()));
//// what is not iterable rejects
for (const k of ["all", "any", "race", "allSettled"]) await Promise[k](5).catch((e) => console.log(k, e.name));
//// an iterator that throws rejects
await Promise.all((function* () { yield 1; throw "mid"; })()).catch(console.log);
//// allSettled reports both
console.log(await Promise.allSettled([1, Promise.reject("no"), { then: (r) => r(3) }]));
//// any takes the first fulfilment
console.log(await Promise.any([Promise.reject(1), new Promise((r) => setTimeout(r, 9, "slow")), new Promise((r) => setTimeout(r, 1, "quick"))]));
//// any collects the errors in order
await Promise.any([new Promise((_, r) => setTimeout(r, 2, "a")), Promise.reject("b")]).catch((e) => console.log(e instanceof AggregateError, e.errors, Object.keys(e)));
//// race takes the first to settle
console.log(await Promise.race([new Promise(() => {}), Promise.resolve(1), 2]));
await Promise.race([Promise.reject(3), 4]).catch(console.log);
//// the loser of a race may reject quietly
console.log(await Promise.race([1, new Promise((_, r) => setTimeout(r, 1, "late"))]));
//// the ticks of each combinator
for (const k of ["all", "any", "race", "allSettled"]) Promise[k]([1, Promise.resolve(2)]).then(() => console.log(k));
let p = Promise.resolve(); for (let i = 0; i < 4; i++) p = p.then(() => console.log(i));
//// resolve is looked up once and called for each
let gets = 0; class P extends Promise { static get resolve() { gets++; return function (v) { console.log("resolve", v); return Promise.resolve(v); }; } }
console.log(await P.all([1, 2]), gets);
//// the iterator is closed when then throws
const items = { [Symbol.iterator]: () => ({ next: () => ({ value: Object.assign(Promise.resolve(), { then() { throw "then"; } }) }), return() { console.log("closed"); return {}; } }) };
await Promise.all(items).catch(console.log);
//// an element is recorded once
const twice = Object.assign(Promise.resolve(), { then(f) { f(1); f(2); } });
console.log(await Promise.all([twice, new Promise((r) => setTimeout(r, 1, 3))]));
//// the receiver must be a constructor
for (const k of ["all", "resolve", "reject"]) try { Promise[k].call(undefined, []); } catch (e) { console.log(e.name); }
//// holes are undefined
console.log(await Promise.all([, 1]));
//// many at once
console.log((await Promise.all(Array.from({ length: 100 }, async (_, i) => i))).reduce((a, b) => a + b));
