//// yields and ends
async function* g() { yield 1; yield Promise.resolve(2); return 3; } const it = g();
for (let i = 0; i < 4; i++) console.log(await it.next());
//// requests queue up
async function* g() { console.log(yield 1); await new Promise((r) => setTimeout(r, 2)); console.log(yield 2); }
const it = g(); console.log(await Promise.all([it.next("a"), it.next("b"), it.next("c"), it.next("d")]));
//// next starts the body at once
async function* g() { console.log("body"); } const it = g(); console.log("made"); it.next(); console.log("asked");
//// the ticks of yield and return
async function* g() { yield 1; yield Promise.resolve(2); return 3; } const it = g();
for (let i = 0; i < 5; i++) it.next().then((r) => console.log(r));
let p = Promise.resolve(); for (let i = 0; i < 9; i++) p = p.then(() => console.log(i));
//// the ticks of return at each stage
async function* g() { yield 1; } const a = g(), b = g();
a.return("unstarted").then(console.log); b.next(); b.return("at yield").then(console.log); b.return("ended").then(console.log);
let p = Promise.resolve(); for (let i = 0; i < 7; i++) p = p.then(() => console.log(i));
//// return runs finally blocks
async function* g() { try { yield 1; } finally { await 0; console.log("cleanup"); } } const it = g(); await it.next(); console.log(await it.return(Promise.resolve("v")));
//// finally can yield after return
async function* g() { try { yield 1; } finally { yield 2; } } const it = g(); await it.next(); console.log(await it.return(9), await it.next(), await it.next());
//// returning a rejected promise throws inside
async function* g() { try { yield 1; } catch (e) { yield "caught " + e; } } const it = g(); await it.next(); console.log(await it.return(Promise.reject("r")));
//// returning a rejected promise when ended
async function* g() {} await g().return(Promise.reject("r")).catch(console.log);
//// yielding a rejected promise throws inside
async function* g() { try { yield Promise.reject("r"); } catch (e) { yield "caught " + e; } } console.log(await g().next());
//// throw before the start
async function* g() { console.log("never"); } const it = g(); await it.throw("t").catch(console.log); console.log(await it.next());
//// throw at a yield
async function* g() { while (true) try { yield "ready"; } catch (e) { console.log(e); } } const it = g(); await it.next(); console.log(await it.throw("t"));
//// an error ends it
async function* g() { throw "e"; } const it = g(); console.log(await Promise.allSettled([it.next(), it.next()]));
//// next from inside is queued
async function* g() { it.next().then((r) => console.log("inner", r)); yield 1; yield 2; } const it = g(); console.log(await it.next());
//// a wrong receiver rejects
async function* g() {} await g().next.call({}).catch((e) => console.log(e.name));
//// delegating to an async generator
async function* a() { console.log(yield 1); return "r"; } async function* b() { console.log(yield* a()); yield 2; }
const it = b(); console.log(await it.next(), await it.next("sent"), await it.next());
//// delegating to arrays and generators
async function* g() { yield* [1, Promise.resolve(2)]; yield* (function* () { yield 3; })(); yield* "ab"; } for await (const v of g()) console.log(v);
//// the ticks of delegation
async function* a() { yield 1; } async function* b() { yield* a(); yield* [2]; } const it = b();
for (let i = 0; i < 3; i++) it.next().then((r) => console.log(r));
let p = Promise.resolve(); for (let i = 0; i < 12; i++) p = p.then(() => console.log(i));
//// return goes through delegation
async function* a() { try { yield 1; } finally { console.log("inner"); } } async function* b() { try { yield* a(); } finally { console.log("outer"); } }
const it = b(); await it.next(); console.log(await it.return("r"));
//// the ticks of return through delegation
async function* a() { yield 1; } async function* b() { yield* a(); } const it = b(); await it.next(); it.return("r").then(console.log);
let p = Promise.resolve(); for (let i = 0; i < 8; i++) p = p.then(() => console.log(i));
//// throw goes through delegation
async function* a() { try { yield 1; } catch (e) { return "handled " + e; } } async function* b() { yield yield* a(); }
const it = b(); await it.next(); console.log(await it.throw("t"));
//// a delegate without throw is closed
const inner = { [Symbol.asyncIterator]: () => ({ next: () => ({ value: 1 }), return() { console.log("closed"); return {}; } }) };
async function* g() { yield* inner; } const it = g(); await it.next(); await it.throw("t").catch((e) => console.log(e.name));
//// a delegate without return
const inner = { [Symbol.asyncIterator]: () => ({ next: () => ({ value: 1 }) }) };
async function* g() { yield* inner; } const it = g(); await it.next(); console.log(await it.return(5));
//// delegating to what is not iterable
async function* g() { try { yield* 1; } catch (e) { yield e.name; } } console.log(await g().next());
//// for await closes on break
async function* g() { try { yield 1; yield 2; } finally { console.log("closed"); } } for await (const v of g()) { console.log(v); break; }
//// for await over promises
for await (const v of [new Promise((r) => setTimeout(r, 2, "a")), "b"]) console.log(v);
//// for await closes a synchronous iterator
function* g() { try { yield 1; } finally { console.log("closed"); } } for await (const v of g()) break; for await (const v of [1]) break; console.log("end");
//// for await meets a rejection
try { for await (const v of [1, Promise.reject("r")]) console.log(v); } catch (e) { console.log(e); }
//// the ticks of for await
(async () => { for await (const v of [1, 2]) console.log("item", v); console.log("end"); })();
let p = Promise.resolve(); for (let i = 0; i < 8; i++) p = p.then(() => console.log(i));
//// a result that is not an object
try { for await (const v of { [Symbol.asyncIterator]: () => ({ next: async () => 1 }) }); } catch (e) { console.log(e.name, e.message); }
//// a pipeline
async function* count(n) { for (let i = 0; i < n; i++) yield i; } async function* odd(s) { for await (const v of s) if (v % 2) yield v; }
let sum = 0; for await (const v of odd(count(2000))) sum += v; console.log(sum);
//// the prototypes
async function* g() {} const it = g(), shared = Object.getPrototypeOf(g.prototype);
console.log(it instanceof g, String(it), it[Symbol.asyncIterator]() === it, Object.getOwnPropertyNames(shared).sort(), it, it.next.length);
