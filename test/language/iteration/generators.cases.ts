//// values go in and out
function* g() { const a = yield 1; const b = yield a * 2; return a + b; } const it = g(); console.log(it.next("lost"), it.next(5), it.next(6), it.next());
//// return before the start
function* g() { try { yield 1; } finally { console.log("never"); } } const it = g(); console.log(it.return(4), it.next(), it.return(5));
//// throw before the start and after the end
function* g() { yield 1; } const it = g(); for (const e of "ab") try { it.throw(e); } catch (x) { console.log(x, it.next()); }
//// return runs finally
function* g() { try { yield 1; } finally { console.log("cleanup"); } } const it = g(); it.next(); console.log(it.return(2));
//// finally can yield and override
function* g() { try { yield 1; } finally { yield 2; return 3; } } const it = g(); it.next(); console.log(it.return(9), it.next(), it.next());
//// two returns under way
function* g() { try { yield 1; } finally { yield 2; } } const a = g(), b = g(); a.next(); b.next(); a.return("a"); b.return("b"); console.log(a.next(), b.next());
//// throw is caught inside
function* g() { while (true) try { yield "ok"; } catch (e) { console.log(e); } } const it = g(); it.next(); console.log(it.throw("t"));
//// an error ends it
function* g() { throw "e"; } const it = g(); try { it.next(); } catch (e) { console.log(e, it.next()); }
//// it cannot resume itself
function* g() { for (const m of ["next", "return", "throw"]) try { it[m](); } catch (e) { console.log(e.message); } yield 1; } const it = g(); console.log(it.next());
//// nor through a delegate
function* a() { try { it.next(); } catch (e) { console.log(e.message); } yield 1; } function* b() { yield* a(); } const it = b(); console.log(it.next());
//// nor in a loop
function* g() { yield 1; try { for (const v of it); } catch (e) { console.log(e.message); } } const it = g(); console.log([...it]);
//// wrong receivers
function* g() {} for (const r of [{}, 1, undefined, Object.create(g())]) try { g().next.call(r); } catch (e) { console.log(e.name); }
//// the prototypes
function* g() {} const it = g(), shared = Object.getPrototypeOf(g.prototype), root = Object.getPrototypeOf(shared);
console.log(it instanceof g, String(it), Object.getOwnPropertyNames(shared).sort(), root === Object.getPrototypeOf(Object.getPrototypeOf([].keys())), Reflect.ownKeys(it));
//// a replaced prototype
function* g() { yield 1; } g.prototype.extra = 5; console.log(g().extra); g.prototype = null; console.log([...g()]);
//// a patched next is used by loops
function* g() { yield 1; yield 2; } const it = g(), next = it.next; it.next = function () { console.log("patched"); return next.call(this); }; console.log([...it]);
//// delegation passes values both ways
function* a() { console.log(yield 1); return "r"; } function* b() { console.log(yield* a()); yield 2; } const it = b(); console.log(it.next(), it.next("s"), it.next());
//// delegation to every iterable
function* g() { yield* [1]; yield* "ab"; yield* new Set([2]); yield* []; yield* new Map([[3, 4]]); yield* new Uint8Array(1); } console.log([...g()]);
//// delegation hands on the result object
const result = { value: 1, done: false, extra: true }; function* g() { yield* { [Symbol.iterator]: () => ({ next: () => result }) }; } console.log(g().next() === result);
//// delegation of return
function* a() { try { yield 1; } finally { console.log("inner"); } } function* b() { try { yield* a(); } finally { console.log("outer"); } } const it = b(); it.next(); console.log(it.return(2));
//// a delegate refuses to return
function* a() { try { yield 1; } finally { yield "not yet"; } } function* b() { console.log(yield* a()); yield "on"; } const it = b(); it.next(); console.log(it.return(2), it.next(), it.next());
//// delegation of throw
function* a() { try { yield 1; } catch (e) { yield "caught " + e; } } function* b() { yield* a(); yield 2; } const it = b(); it.next(); console.log(it.throw("t"), it.next());
//// a delegate without throw is closed
function* g() { yield* { [Symbol.iterator]: () => ({ next: () => ({}), return() { console.log("closed"); return {}; } }) }; } const it = g(); it.next(); try { it.throw(1); } catch (e) { console.log(e.name); }
//// a delegate without return
function* g() { try { yield* [1, 2]; } finally { console.log("f"); } } const it = g(); it.next(); console.log(it.return(3));
//// a delegate's error is thrown inside
function* a() { throw "e"; } function* b() { try { yield* a(); } catch (e) { yield e; } try { yield* 5; } catch (e) { yield e.name; } } console.log([...b()]);
//// a tree by recursion
function* walk(t) { if (t) { yield* walk(t.l); yield t.v; yield* walk(t.r); } } const tree = (a, b) => (a > b ? null : { v: (a + b) >> 1, l: tree(a, ((a + b) >> 1) - 1), r: tree(((a + b) >> 1) + 1, b) }); console.log([...walk(tree(1, 40))].join());
//// a long run needs no memory
function* g() { for (let i = 0; i < 100000; i++) yield i; } let sum = 0; for (const v of g()) sum += v; console.log(sum);
//// a loop leaves off where it broke
function* g() { try { yield 1; yield 2; } finally { console.log("closed"); } } const it = g(); for (const v of it) break; console.log(it.next());
//// destructuring takes only what it needs
function* g() { try { for (let i = 0; ; i++) { console.log("make", i); yield i; } } finally { console.log("closed"); } } const [a, , b] = g(); console.log(a, b);
//// undefined can be yielded
function* g() { yield; yield undefined; } console.log([...g()]);
//// a frozen generator runs
function* g() { yield* [1, 2]; } console.log([...Object.freeze(g())]);
