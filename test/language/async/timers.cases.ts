//// shorter delays first
for (const ms of [30, 10, 20, 0]) setTimeout(() => console.log(ms), ms);
//// equal delays in order
for (let i = 0; i < 6; i++) setTimeout(console.log, 3, i);
//// odd delays count as one
for (const ms of [1, 0, -5, NaN, undefined, "1", 0.5, null]) setTimeout(() => console.log(ms), ms);
//// a delay may be a string
setTimeout(console.log, "20", "b"); setTimeout(console.log, 2, "a");
//// microtasks run between timers
setTimeout(() => { console.log(1); Promise.resolve().then(() => console.log(2)); }); setTimeout(() => console.log(3));
//// microtasks run before timers
setTimeout(() => console.log("timer")); Promise.resolve().then(() => console.log("microtask")); console.log("sync");
//// a nested timer waits for its siblings
setTimeout(() => { console.log(1); setTimeout(() => console.log(3)); }); setTimeout(() => console.log(2));
//// delays add up
setTimeout(() => setTimeout(console.log, 10, "nested"), 10); setTimeout(console.log, 12, "middle"); setTimeout(console.log, 120, "last");
//// arguments and this
const t = globalThis.setTimeout(function (...args) { console.log(args, this === t); }, 1, "a", 2);
//// clearing
const t = setTimeout(console.log, 1, "never"); clearTimeout(t); clearTimeout(t); clearTimeout(undefined); clearTimeout(null); clearTimeout(12345); clearTimeout({}); console.log("ok");
//// clearing a sibling that is due
setTimeout(() => { clearTimeout(b); console.log("a"); }, 1); const b = setTimeout(console.log, 1, "b"); setTimeout(console.log, 1, "c");
//// clearing the first, the middle and the last
const all = [1, 2, 3, 4, 5].map((n) => setTimeout(console.log, n, n)); for (const i of [4, 0, 2]) clearTimeout(all[i]); setTimeout(console.log, 9, 9);
//// clearing by number
const t = setTimeout(console.log, 1, "never"); console.log(typeof +t, +t === +t); clearTimeout(+t);
//// an interval clears itself
let n = 0; const t = setInterval(() => { console.log(++n); if (n === 3) clearInterval(t); }, 1);
//// an interval clears itself by number
let n = 0; const id = +setInterval(() => { console.log(++n); if (n === 2) clearInterval(id); }, 1);
//// an interval is cleared from a microtask
let n = 0; const t = setInterval(async () => { console.log(++n); await 0; clearInterval(t); }, 1);
//// either function clears either kind
clearTimeout(setInterval(console.log, 1, "a")); clearInterval(setTimeout(console.log, 1, "b")); console.log("none");
//// an interval keeps its arguments
let n = 0; const t = setInterval((a, b) => { console.log(a, b); if (++n > 1) clearInterval(t); }, 1, "x", "y");
//// a timer never fires early
for (const ms of [3, 12]) { const start = performance.now(); await new Promise((r) => setTimeout(r, ms)); console.log(performance.now() - start >= ms - 1.5); }
//// a delay counts from the call, after long work
setTimeout(console.log, 10, "first"); const end = Date.now() + 60; while (Date.now() < end); setTimeout(console.log, 5, "second");
//// an unreferenced timer does not hold the program
const t = globalThis.setTimeout(console.log, 5000, "never"); console.log(t.hasRef(), t.unref() === t, t.hasRef());
//// an unreferenced timer fires while another holds it
setTimeout(console.log, 1, "fires").unref(); setTimeout(console.log, 10, "holder");
//// ref undoes unref
setTimeout(console.log, 2, "fires").unref().ref();
//// refresh starts the delay again
let n = 0; const t = globalThis.setTimeout(() => { console.log(++n); if (n < 3) t.refresh(); }, 1);
//// refresh does not revive a cleared timer
const t = setTimeout(console.log, 1, "never"); clearTimeout(t); t.refresh(); setTimeout(console.log, 8, "end");
//// an immediate comes before a new timer
setTimeout(() => { setTimeout(console.log, 0, "timeout"); setImmediate(console.log, "immediate"); clearImmediate(setImmediate(console.log, "never")); });
//// a throwing timer ends the program
setTimeout(() => { console.log("in"); throw new Error("x"); }); setTimeout(console.log, 5, "never");
//// a callback must be a function
for (const f of [globalThis.setTimeout, setInterval]) try { f("code", 1); } catch (e) { console.log(e.name, e.code); }
//// debouncing
let t; for (const v of "abc") { clearTimeout(t); t = setTimeout(console.log, 3, v); }
//// many timers
const seen = []; for (let i = 0; i < 60; i++) setTimeout(() => seen.push(i), 1 + (i % 3) * 40); setTimeout(() => console.log(seen.join()), 160);
//// the clock goes forward
const a = performance.now(), b = performance.now(); console.log(typeof a, b >= a, Math.abs(performance.timeOrigin + b - Date.now()) < 1000);
//// the global object
globalThis.mine = 1; console.log(mine, globalThis.globalThis === globalThis, globalThis.Promise === Promise, typeof missing); mine = 2; console.log(globalThis.mine);
//// the global constants
for (const k of ["undefined", "NaN", "Infinity"]) console.log(Object.getOwnPropertyDescriptor(globalThis, k));
