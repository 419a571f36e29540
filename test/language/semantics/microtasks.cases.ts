//// two chains interleave
for (const name of "ab") Promise.resolve().then(() => console.log(name, 1)).then(() => console.log(name, 2));
//// a thenable takes an extra turn
(async () => { await { then: (ok) => ok() }; console.log("thenable"); })(); (async () => { await Promise.resolve(); console.log("promise"); })(); Promise.resolve().then(() => console.log(1)).then(() => console.log(2));
//// nested async calls unwind a turn at a time
const inner = async () => {}; const middle = async () => { await inner(); console.log("middle"); }; (async () => { await middle(); console.log("outer"); })(); Promise.resolve().then(() => console.log(1)).then(() => console.log(2)).then(() => console.log(3));
//// a throw after an await rejects in the same turn as a return
(async () => { await 0; throw 0; })().catch(() => console.log("rejected")); (async () => { await 0; })().then(() => console.log("resolved"));
//// finally in an async function adds no turn
(async () => { try { return 1; } finally {} })().then(() => console.log("finally")); (async () => 1)().then(() => console.log("plain"));
//// awaiting a promise does not call its then
const p = Promise.resolve(1); p.then = () => console.log("no"); console.log(await p);
//// awaiting a subclass's promise does
class P extends Promise { then(a, b) { console.log("then"); return super.then(a, b); } } console.log(await P.resolve(1));
//// two functions wait on one promise
let go; const gate = new Promise((ok) => (go = ok)); for (const n of [1, 2]) (async () => { await gate; console.log(n); await 0; console.log(n, "again"); })(); gate.then(() => console.log("then")); go();
//// microtasks drain between timers
for (const n of [1, 2]) setTimeout(async () => { console.log("timer", n); await 0; console.log("after", n); }, 1);
//// a rejection that is handled a turn later
const p = (async () => { throw "late"; })(); await 0; await p.catch(console.log);
//// return without a value in an async generator does not wait
async function* a() { return; } async function* b() { return undefined; } b().next().then(() => console.log("value")); a().next().then(() => console.log("none"));
//// yield* in an async generator against a counter
async function* inner() { yield 1; } async function* g() { yield* inner(); } const it = g(); it.next().then(() => console.log("item")); it.next().then(() => console.log("end")); let p = Promise.resolve(); for (let i = 0; i < 8; i++) p = p.then(() => console.log(i));
//// a break from for await against a counter
async function* g() { yield 1; } (async () => { for await (const x of g()) break; console.log("left"); })(); let p = Promise.resolve(); for (let i = 0; i < 8; i++) p = p.then(() => console.log(i));
//// an async function returns itself a thenable with a getter
(async () => ({ get then() { console.log("read"); return undefined; } }))().then(() => console.log("done")); console.log("sync");
