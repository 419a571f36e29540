//// the body runs up to the first await
async function f() { console.log(1); await null; console.log(3); } f(); console.log(2);
//// the result is a promise
async function f() { return 1; } const g = async () => {}; console.log(f() instanceof Promise); f().then(console.log); g().then(console.log);
//// a throw rejects
async function f() { throw "early"; } async function g() { await 0; throw "late"; } g().catch(console.log); f().catch(console.log);
//// a rejection is thrown at the await
(async () => { try { await Promise.reject("no"); } catch (e) { console.log(e); } finally { console.log("finally"); } })();
//// await of a thenable
(async () => { console.log(await { then(ok) { ok(1); } }); try { await { then() { throw 2; } }; } catch (e) { console.log(e); } })();
//// two functions take turns
async function f(n) { for (let i = 0; i < 3; i++) { console.log(n, i); await 0; } } f("a"); f("b");
//// the ticks of await and return
const log = (s) => () => console.log(s); (async () => 1)().then(log("value")); (async () => Promise.resolve(1))().then(log("promise")); (async () => await Promise.resolve(1))().then(log("awaited")); Promise.resolve().then(log(1)).then(log(2)).then(log(3)).then(log(4));
//// microtasks come before timers
setTimeout(() => console.log("timer"), 0); (async () => { await 0; await 0; console.log("async"); })(); queueMicrotask(() => console.log("microtask"));
//// await inside expressions
(async () => { let a = 1; const r = [a + (await 2), `${await "s"}`, { k: await 3 }, (await 0) || (await 4), (await Math).max(await 5, a), ...(await [6]), -(await 7)]; console.log(r); })();
//// a variable is read before the await
let a = 1; (async () => { a += await 10; console.log(a); })(); a = 100;
//// return and return await in a try
const fail = () => Promise.reject("x"); async function a() { try { return fail(); } catch { return "caught"; } } async function b() { try { return await fail(); } catch { return "caught"; } } a().catch((e) => console.log("a", e)); b().then((v) => console.log("b", v));
//// await in catch and finally
async function f() { try { throw 1; } catch (e) { await 0; return e + 1; } finally { await 0; console.log("finally"); } } f().then(console.log);
//// await in the parts of loops
(async () => { for (let i = await 0; await (i < 2); i += await 1) console.log(i); for (const x of await [7]) console.log(await x); let n = 2; do console.log(n); while (await --n); })();
//// this in async arrows and methods
class A { v = 1; async m() { await 0; return (async () => { await 0; return this.v; })(); } } new A().m().then(console.log);
//// async recursion
async function sum(n) { return n ? n + (await sum(n - 1)) : 0; } sum(20).then(console.log);
//// sleeping in sequence and together
const sleep = (ms, v) => new Promise((ok) => setTimeout(ok, ms, v)); (async () => { console.log(await sleep(2, "a"), await Promise.all([sleep(3, "b"), sleep(1, "c")])); })();
//// top-level await
console.log(await Promise.resolve(1)); for (const x of [2, 3]) console.log(await x); try { await Promise.reject(4); } catch (e) { console.log(e); }
//// top-level await before a parenthesis
let n = 0; const get = () => n; n = await (Promise.resolve(2)); console.log(get());
//// a top-level rejection ends the program
console.log("before"); await Promise.reject(new Error("end")); console.log("no");
//// an unhandled rejection ends the program
(async () => { throw new Error("lost"); })(); setTimeout(() => console.log("no"), 5); console.log("before");
//// async is also a name
const async = (x) => x; const f = async async => async; console.log(async(1)); f(2).then(console.log);
//// an async generator
async function* g() { yield 1; await 0; yield Promise.resolve(2); return 3; } const it = g(); for (let i = 0; i < 4; i++) console.log(await it.next());
//// requests queue up
async function* g() { console.log(yield 1); console.log(yield 2); } const it = g(); console.log(await Promise.all([it.next("a"), it.next("b"), it.next("c"), it.next()]));
//// an async generator awaits what it returns
async function* g() { try { return Promise.reject("x"); } catch (e) { yield "caught " + e; } return Promise.resolve(1); } const it = g(); console.log(await it.next(), await it.next());
//// a yielded rejection is thrown inside
async function* g() { try { yield Promise.reject("x"); } catch (e) { yield "caught " + e; } } console.log(await g().next());
//// return on an async generator
async function* g() { try { yield 1; } finally { await 0; console.log("finally"); } } const it = g(); await it.next(); console.log(await it.return(Promise.resolve(2)), await it.next());
//// throw on an async generator
async function* g() { try { yield 1; } catch (e) { yield e; } } const it = g(); await it.next(); console.log(await it.throw("x")); await it.throw("y").catch(console.log);
//// yield* in an async generator
async function* inner() { yield 1; return "r"; } async function* g() { yield yield* inner(); yield* [Promise.resolve(2), 3]; } for await (const x of g()) console.log(x);
//// the ticks of an async generator
async function* g() { yield 1; return 2; } const it = g(); it.next().then(() => console.log("first")); it.next().then(() => console.log("second")); let p = Promise.resolve(); for (let i = 0; i < 5; i++) p = p.then(() => console.log(i));
//// for await over plain iterables
for await (const x of [Promise.resolve(1), 2]) console.log(x); for await (const c of "ab") console.log(c);
//// for await over a hand-written iterator
let n = 0; const it = { [Symbol.asyncIterator]: () => ({ next: async () => ({ value: n, done: n++ > 1 }) }), [Symbol.iterator]() { console.log("no"); } }; for await (const x of it) console.log(x);
//// break waits for the close
async function* g() { try { yield 1; } finally { await new Promise((ok) => setTimeout(ok, 1)); console.log("closed"); } } for await (const x of g()) break; console.log("after");
//// return and throw close it
async function* g() { try { yield 1; } finally { console.log("closed"); } } console.log(await (async () => { for await (const x of g()) return x; })()); try { for await (const x of g()) throw "body"; } catch (e) { console.log(e); }
//// the body's error wins over the close's
const it = { [Symbol.asyncIterator]: () => ({ next: async () => ({}), return: () => Promise.reject("close") }) }; try { for await (const x of it) throw "body"; } catch (e) { console.log(e); } try { for await (const x of it) break; } catch (e) { console.log(e); }
//// a rejected next does not close it
const it = { [Symbol.asyncIterator]: () => ({ next: () => Promise.reject("next"), return() { console.log("no"); } }) }; try { for await (const x of it); } catch (e) { console.log(e); }
//// an iterator without return
const it = { [Symbol.asyncIterator]: () => ({ next: () => ({ value: 1 }) }) }; for await (const x of it) { console.log(x); break; }
//// for await closes a plain generator
function* g() { try { yield 1; } finally { console.log("closed"); } } for await (const x of g()) break;
//// labels and patterns in for await
async function* g(n) { try { yield [1, 2]; yield [3, 4]; } finally { console.log("closed", n); } } a: for await (const [x] of g("outer")) for await (const { 1: y } of g("inner")) { console.log(x, y); continue a; }
//// closures in for await
const all = []; for await (let x of [1, 2]) all.push(() => x++); console.log(all.map((f) => f()));
//// for await needs an iterable
try { for await (const x of 1); } catch (e) { console.log(e.name); }
//// the ticks of for await
(async () => { for await (const x of [1]) console.log("item"); console.log("end"); })(); let p = Promise.resolve(); for (let i = 0; i < 6; i++) p = p.then(() => console.log(i));
//// for await inside an async generator that is returned
async function* inner() { try { yield 1; } finally { console.log("inner"); } } async function* g() { for await (const x of inner()) yield x; } const it = g(); await it.next(); console.log(await it.return(2));
