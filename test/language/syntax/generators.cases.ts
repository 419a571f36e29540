//// values, then the result, then nothing
function* g() { yield 1; yield; return 3; } const it = g(); console.log(it.next(), it.next(), it.next(), it.next());
//// the body waits for the first next
function* g(a = console.log("default")) { console.log("body"); } const it = g(); console.log("made"); it.next();
//// next sends a value
function* g() { const a = yield 1; const b = yield a * 2; return a + b; } const it = g(); console.log(it.next("lost"), it.next(5), it.next(1));
//// yield inside expressions
function* g() { return [(yield 1) + (yield 2), `${yield 3}!`, { k: yield 4 }, Math.max(yield 5, yield 6), yield yield 7]; } const it = g(); let r, n = 0; while (!(r = it.next(n++)).done); console.log(r.value);
//// a target is evaluated before a yield
let o = { v: 1 }; const first = o; function* g() { o.v += yield; } const it = g(); it.next(); first.v = 100; o = {}; it.next(2); console.log(first, o);
//// locals of every kind survive
function* g() { let i = 0, x = 0.5, h = 1 << 30; const s = "s"; while (i < 3) { x *= 3; h = (h * 3) | 0; yield [i++, x, h, s]; } } console.log([...g()]);
//// instances are apart
function* g() { let n = 0; for (;;) yield n++; } const a = g(), b = g(); a.next(); console.log(a.next().value, b.next().value);
//// this in a generator
const o = { v: 1, *g() { yield this.v; yield (() => this.v + 1)(); } }; console.log([...o.g()]);
//// return ends it
function* g() { yield 1; yield 2; } const it = g(); it.next(); console.log(it.return(9), it.next(), it.return(8));
//// return and throw before the start
function* g() { try { yield 1; } finally { console.log("no"); } } console.log(g().return(1)); try { g().throw("x"); } catch (e) { console.log(e); }
//// return runs finally and not catch
function* g() { try { yield 1; } catch { console.log("no"); } finally { console.log("finally"); } } const it = g(); it.next(); console.log(it.return(2));
//// finally yields during a return
function* g() { try { yield 1; } finally { yield "cleanup"; } } const it = g(); it.next(); console.log(it.return(2), it.next(), it.next());
//// finally overrides a return
function* g() { try { yield 1; } finally { return "mine"; } } function* h() { for (;;) try { yield 1; } finally { continue; } } const a = g(), b = h(); a.next(); b.next(); console.log(a.return(2), b.return(2));
//// two generators return at once
function* g(inner) { try { yield; } finally { if (inner) console.log(inner.return("inner")); } } const a = g(); a.next(); const b = g(a); b.next(); console.log(b.return("outer"));
//// throw is caught inside
function* g() { for (;;) try { yield "waiting"; } catch (e) { yield "caught " + e; } } const it = g(); it.next(); console.log(it.throw("x"), it.next());
//// an error ends it
function* g() { yield 1; throw "bad"; } const it = g(); it.next(); try { it.next(); } catch (e) { console.log(e); } console.log(it.next());
//// it cannot resume itself
function* g() { it.next(); } const it = g(); try { it.next(); } catch (e) { console.log(e.name); }
//// return closes a loop inside
function* inner() { try { yield 1; } finally { console.log("inner closed"); } } function* g() { for (const x of inner()) yield x; } const it = g(); it.next(); console.log(it.return(0));
//// yield* over iterables
function* g() { yield* [1, 2]; yield* "ab"; yield* new Set([3]); yield* []; } console.log([...g()]);
//// yield* gives the inner result
function* inner() { return (yield 1) * 2; } function* g() { console.log(yield* inner()); } const it = g(); it.next(); it.next(4);
//// yield* passes on throw
function* inner() { try { yield 1; } catch (e) { return "handled " + e; } } function* g() { yield yield* inner(); } const it = g(); it.next(); console.log(it.throw("x"));
//// yield* passes on return
function* inner() { try { yield 1; } finally { console.log("inner"); } } function* g() { try { yield* inner(); console.log("no"); } finally { console.log("outer"); } } const it = g(); it.next(); console.log(it.return(5));
//// yield* closes an iterator that has no throw
const inner = { [Symbol.iterator]: () => ({ next: () => ({}), return() { console.log("closed"); return {}; } }) }; function* g() { yield* inner; } const it = g(); it.next(); try { it.throw(1); } catch (e) { console.log(e.name); }
//// an error of yield* is caught around it
function* bad() { throw "inner"; } function* g() { try { yield* bad(); } catch (e) { yield e; } try { yield* 1; } catch (e) { yield e.name; } } console.log([...g()]);
//// a recursive walk
function* walk(t) { if (!t) return; yield* walk(t.l); yield t.v; yield* walk(t.r); } console.log([...walk({ v: 2, l: { v: 1 }, r: { v: 4, l: { v: 3 } } })]);
//// a lazy pipeline
function* count() { for (let n = 1; ; n++) yield n; } function* map(it, f) { for (const x of it) yield f(x); } function* take(it, n) { for (const x of it) { yield x; if (!--n) return; } } console.log([...take(map(count(), (x) => x * x), 4)]);
//// yield in a switch and in for-in
function* g(o) { for (const k in o) switch (yield k) { case yield "case": yield "matched"; } } console.log([...g({ a: 1 })]);
//// closures over a generator's loop
function* g() { for (let i = 0; i < 2; i++) yield () => i; } console.log([...g()].map((f) => f()));
//// a generator is its own iterator
function* g() {} const it = g(); console.log(it[Symbol.iterator]() === it, it instanceof g, String(it), Object.getPrototypeOf(it) === g.prototype);
//// yield before a line break
function* g() { yield
  1; } console.log([...g()]);
//// a named generator expression recurses
const down = function* self(n) { if (n) { yield n; yield* self(n - 1); } }; console.log([...down(3)]);
//// hoisted functions in a generator
function* g(a) { yield f(); a++; yield f(); function f() { return a; } } console.log([...g(1)]);
