//// any value can be thrown
for (const v of [1, "s", null, undefined, { a: 1 }, [2]]) try { throw v; } catch (e) { console.log(e); }
//// a throw passes through calls
function a() { throw new Error("deep"); } function b() { a(); console.log("no"); } try { b(); } catch (e) { console.log(e.message); }
//// a throw passes through built-ins
try { [1, 2].map((x) => [x].forEach(() => { throw x; })); } catch (e) { console.log(e); }
//// a throw from a getter or a conversion
const o = { get a() { throw "getter"; }, valueOf() { throw "valueOf"; } }; try { o.a; } catch (e) { console.log(e); } try { o * 2; } catch (e) { console.log(e); }
//// catch without a variable
try { throw 1; } catch { console.log("caught"); }
//// catch with a pattern
try { throw { code: 1, rest: [2] }; } catch ({ code, rest: [r], none = 3 }) { console.log(code, r, none); }
//// a catch pattern that fails
try { try { throw null; } catch ({ a }) { console.log("no"); } finally { console.log("finally"); } } catch (e) { console.log(e.name); }
//// a rethrow
try { try { throw 1; } catch (e) { throw e + 1; } } catch (e) { console.log(e); }
//// an uncaught error ends the program
console.log("before"); throw new Error("end");
//// finally runs on every path
function f(k) { try { if (k === 1) return "returned"; if (k === 2) throw "thrown"; } catch (e) { return e; } finally { console.log("finally", k); } return "ended"; } console.log(f(0), f(1), f(2));
//// finally without catch passes the error on
try { try { throw 1; } finally { console.log("finally"); } } catch (e) { console.log(e); }
//// a return in finally wins
function a() { try { return 1; } finally { return 2; } } function b() { try { throw 1; } finally { return 2; } } console.log(a(), b());
//// a throw in finally wins
function f() { try { return 1; } finally { throw 2; } } try { f(); } catch (e) { console.log(e); } try { try { throw 1; } finally { throw 3; } } catch (e) { console.log(e); }
//// the returned value is fixed before finally
function f() { let a = 1; try { return a; } finally { a = 2; } } console.log(f());
//// break in finally drops a return and a throw
function f() { for (;;) try { return 1; } finally { break; } for (;;) try { throw 1; } finally { break; } return 2; } console.log(f());
//// continue in finally
for (let i = 0; i < 2; i++) try { throw i; } finally { console.log(i); continue; }
//// break and continue pass through finally
for (let i = 0; i < 4; i++) { try { if (i === 0) continue; if (i === 2) break; console.log("body", i); } finally { console.log("finally", i); } console.log("after", i); }
//// a return passes through three finally blocks
function f() { try { try { try { return "r"; } finally { console.log(1); } } finally { console.log(2); } } finally { console.log(3); } } console.log(f());
//// a labelled jump passes through two finally blocks
a: for (let i = 0; i < 2; i++) try { for (;;) try { if (i) break a; continue a; } finally { console.log("inner", i); } } finally { console.log("outer", i); }
//// a break within the try does not run finally
try { for (;;) break; a: { break a; } console.log("body"); } finally { console.log("finally"); }
//// a try inside finally keeps the pending return
function f() { try { return 1; } finally { try { throw 2; } catch (e) { console.log(e); } finally { console.log(3); } } } console.log(f());
//// a return inside finally is dropped by its own finally
function f() { try { return 1; } finally { a: try { return 2; } finally { break a; } } } console.log(f());
//// a try inside finally keeps the pending error
try { try { throw "outer"; } finally { try { throw "inner"; } catch {} } } catch (e) { console.log(e); }
//// a throw in finally is not caught by its own catch
try { try { console.log("body"); } catch { console.log("no"); } finally { throw "finally"; } } catch (e) { console.log(e); }
//// a throw in catch runs finally
try { try { throw 1; } catch { throw 2; } finally { console.log("finally"); } } catch (e) { console.log(e); }
//// a throw in finally on a break reaches the outer catch
for (;;) { try { try { break; } finally { throw "x"; } } catch (e) { console.log(e); } console.log("still in the loop"); break; }
//// after a break the handler is gone
function f() { for (;;) { try { break; } catch { console.log("no"); } } throw "outside"; } try { f(); } catch (e) { console.log(e); }
//// catch sees the latest values
function f(fail) { let a = 0; try { a = 1; fail(1); a = 2.5; fail(2); a = "s"; fail(3); } catch {} return a; } console.log([1, 2, 3].map((n) => f((k) => { if (k === n) throw k; })));
//// a failed assignment leaves the variable alone
let a = 1; try { a = JSON.parse("{"); } catch { console.log(a); } try { a += null.x; } catch { console.log(a); }
//// counters survive throws in a loop
let ok = 0, bad = 0; for (let i = 0; i < 10; i++) try { if (i % 3 === 0) throw i; ok += i; } catch (e) { bad += e; } console.log(ok, bad);
//// a loop inside a try
function f() { let i = 0, s = 0.5; try { for (;; i++) { s += i; if (i === 4) throw 0; } } catch { return [i, s]; } } console.log(f());
//// a retry loop
let tries = 0; while (true) { try { if (++tries < 3) throw new Error("again"); break; } catch (e) { console.log(e.message); } finally { console.log(tries); } }
//// finally in recursion
function f(n) { try { if (!n) throw "bottom"; f(n - 1); } finally { console.log(n); } } try { f(2); } catch (e) { console.log(e); }
//// a return from catch in a switch
function f(k) { switch (k) { case 1: try { throw k; } catch { break; } finally { console.log("f"); } case 2: return "two"; } return "end"; } console.log(f(1), f(2));
//// empty parts
try {} catch {} try {} finally {} try {} catch (e) { console.log("no"); } finally { console.log("yes"); }
//// a closure made in finally
function f() { const all = []; for (let i = 0; i < 2; i++) try { continue; } finally { let k = i; all.push(() => k++); } return all.map((g) => g()); } console.log(f());
//// a throw in the middle of an expression
const t = (n) => { console.log(n); if (n === 2) throw "stop"; return n; }; try { [t(1), { a: t(2) }, t(3)]; } catch (e) { console.log(e); }
//// errors are told apart by class
class Mine extends Error {} for (const f of [() => null.a, () => missing, () => new Array(-1), () => JSON.parse("x"), () => { throw new Mine(); }]) try { f(); } catch (e) { console.log(e.constructor.name, e instanceof Error); }
//// finally runs during a stack overflow
let entered = 0, left = 0; function f() { entered++; try { f(); } finally { left++; } } try { f(); } catch (e) { console.log(e.name, entered === left); }
