//// runs up to the first await
async function f() { console.log(1); await 0; console.log(3); } f(); console.log(2);
//// the ticks of each kind of operand
const run = async (name, v) => { await v; console.log(name); };
run("thenable", { then: (r) => r() }); run("promise", Promise.resolve()); run("object", {}); run("null", null); run("number", 1);
let p = Promise.resolve(); for (let i = 0; i < 4; i++) p = p.then(() => console.log(i));
//// the ticks of each kind of return
(async () => Promise.resolve())().then(() => console.log("promise"));
(async () => await Promise.resolve())().then(() => console.log("awaited"));
(async () => 1)().then(() => console.log("value"));
let p = Promise.resolve(); for (let i = 0; i < 5; i++) p = p.then(() => console.log(i));
//// awaiting a subclass takes longer
class P extends Promise {} (async () => { await P.resolve(); console.log("sub"); })();
let p = Promise.resolve(); for (let i = 0; i < 5; i++) p = p.then(() => console.log(i));
//// a throw before the first await rejects
async function f() { throw new Error("x"); } const p = f(); console.log("no throw"); p.catch((e) => console.log(e.message));
//// a throwing default rejects
async function f(a = (() => { throw "default"; })()) {} f().catch(console.log);
//// a rejection is thrown at the await
try { await Promise.reject("r"); } catch (e) { console.log(e); } finally { console.log(await "f"); }
console.log(await 1);
//// a value after a rejection is not thrown
for (const v of [Promise.reject(1), 2, Promise.reject(3), Promise.resolve(4)]) try { console.log("ok", await v); } catch (e) { console.log("bad", e); }
//// a constructor getter that throws
const p = Object.defineProperty(Promise.resolve(), "constructor", { get() { throw "getter"; } });
try { await p; } catch (e) { console.log(e); }
//// several wait for one promise
let go; const gate = new Promise((r) => (go = r));
for (const n of [1, 2, 3]) (async () => console.log(n, await gate))(); go("open");
//// this and arguments survive
const o = { n: 1, async f() { await 0; return [this.n, arguments.length, await (async () => this.n)()]; } }; console.log(await o.f(1, 2));
//// recursion
const sum = async (n) => (n ? n + (await sum(n - 1)) : 0); console.log(await sum(60));
//// a long loop
let total = 0; for (let i = 0; i < 30000; i++) total += await i; console.log(total);
//// loops in two functions interleave
async function f(n) { for (let i = 0; i < 3; i++) { await null; console.log(n, i); } } f("a"); f("b");
//// an error nobody awaits ends the program
(async () => { await 0; console.log("in"); throw new Error("x"); })(); setTimeout(() => console.log("never"), 5);
//// a function that waits for ever does not hold the program
(async () => { await new Promise(() => {}); console.log("never"); })(); console.log("end");
//// the kinds of function
for (const f of [async () => {}, function* () {}, async function* () {}]) console.log(f.constructor.name, f[Symbol.toStringTag], f instanceof Function, "prototype" in f, Object.prototype.toString.call(f));
//// await does not use a patched then
const { then } = Promise.prototype; Promise.prototype.then = () => console.log("patched");
(async () => console.log(await Promise.resolve(1)))(); Promise.prototype.then = then;
//// a mutex
let tail = Promise.resolve(); const lock = (f) => (tail = tail.then(f));
for (const ms of [6, 1, 3]) lock(async () => { await new Promise((r) => setTimeout(r, ms)); console.log(ms); });
//// a symbol and a function can be awaited
console.log(await Symbol("s"), await function f() {}, await undefined, await "");
