//// aborting once
const c = new AbortController(); c.signal.addEventListener("abort", (e) => console.log(e.type, e.target === c.signal));
console.log(c.signal.aborted, c.signal.reason); c.abort("why"); c.abort("again"); console.log(c.signal.aborted, c.signal.reason);
//// the default reason
const c = new AbortController(); c.abort(); const r = c.signal.reason; console.log(r.name, r.message, r.code, r instanceof DOMException, r instanceof Error, String(r));
//// null is a reason
const c = new AbortController(); c.abort(null); console.log(c.signal.aborted, c.signal.reason);
//// throwIfAborted
const c = new AbortController(); c.signal.throwIfAborted(); c.abort(7); try { c.signal.throwIfAborted(); } catch (e) { console.log(e); }
//// onabort
const c = new AbortController(); c.signal.onabort = () => console.log("old"); c.signal.onabort = function () { console.log(this === c.signal); }; c.abort();
//// a signal that is aborted already
const s = AbortSignal.abort("r"); s.addEventListener("abort", () => console.log("never")); console.log(s.aborted, s.reason, AbortSignal.abort().reason.name);
//// a time limit
const s = AbortSignal.timeout(2); s.addEventListener("abort", () => console.log(s.reason.name, s.reason.message)); setTimeout(() => {}, 20);
//// a time limit does not hold the program
AbortSignal.timeout(5000).addEventListener("abort", () => console.log("never")); console.log("end");
//// any follows the first
const a = new AbortController(), b = new AbortController(), s = AbortSignal.any([a.signal, b.signal]); b.abort("b"); a.abort("a"); console.log(s.reason, AbortSignal.any([a.signal, b.signal]).reason);
//// a signal cannot be constructed
try { new AbortSignal(); } catch (e) { console.log(e.name, e.message); }
//// how they print
const c = new AbortController(); console.log(c, c.signal, String(c), c.signal instanceof EventTarget);
//// a sleep that can be aborted
const sleep = (ms, signal) => new Promise((res, rej) => { const t = setTimeout(res, ms); signal.addEventListener("abort", () => { clearTimeout(t); rej(signal.reason); }, { once: true }); });
const c = new AbortController(); setTimeout(() => c.abort(), 1); await sleep(5000, c.signal).catch((e) => console.log(e.name));
//// listeners are not added twice
const t = new EventTarget(), f = () => console.log("f"); t.addEventListener("x", f); t.addEventListener("x", f); t.addEventListener("y", f); t.dispatchEvent(new Event("x"));
t.removeEventListener("x", f); t.dispatchEvent(new Event("x")); t.dispatchEvent(new Event("y"));
//// once and signal
const t = new EventTarget(), c = new AbortController(); t.addEventListener("x", () => console.log("once"), { once: true }); t.addEventListener("x", () => console.log("signal"), { signal: c.signal });
t.dispatchEvent(new Event("x")); t.dispatchEvent(new Event("x")); c.abort(); t.dispatchEvent(new Event("x"));
//// removal during a dispatch
const t = new EventTarget(), b = () => console.log("b"); t.addEventListener("x", () => { console.log("a"); t.removeEventListener("x", b); }); t.addEventListener("x", b); t.addEventListener("x", () => console.log("c")); t.dispatchEvent(new Event("x"));
//// handleEvent
const t = new EventTarget(); t.addEventListener("x", { n: 4, handleEvent(e) { console.log(this.n, e.type); } }); t.dispatchEvent(new Event("x"));
//// preventDefault and stopImmediatePropagation
const t = new EventTarget(); t.addEventListener("x", (e) => { e.preventDefault(); e.stopImmediatePropagation(); }); t.addEventListener("x", () => console.log("never"));
console.log(t.dispatchEvent(new Event("x")), t.dispatchEvent(new Event("x", { cancelable: true })));
//// subclasses and details
class Bus extends EventTarget {} class Ping extends Event { n = 1; constructor() { super("ping"); } } const bus = new Bus();
bus.addEventListener("ping", (e) => console.log(e.n, e.detail)); bus.dispatchEvent(new Ping()); bus.dispatchEvent(new CustomEvent("ping", { detail: { a: 1 } }));
//// a listener's error is uncaught
const t = new EventTarget(); t.addEventListener("x", () => { throw new Error("x"); }); t.addEventListener("x", () => console.log("next")); t.dispatchEvent(new Event("x")); console.log("after");
//// only events can be dispatched
try { new EventTarget().dispatchEvent({ type: "x" }); } catch (e) { console.log(e.name); }
//// a DOMException's code is a number whatever its name
for (const name of ["AbortError", "toString", "__proto__", "other"]) console.log(new DOMException("m", name).code);
