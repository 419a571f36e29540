//// a hand-written iterator
const it = { [Symbol.iterator]() { let n = 0; return { next: () => ({ value: n, done: n++ >= 3 }) }; } }; for (const x of it) console.log(x); console.log([...it]);
//// next is read once
let n = 0; const it = { [Symbol.iterator]() { return this; }, get next() { console.log("read"); return () => ({ done: n++ > 1 }); } }; for (const x of it) console.log(x);
//// value is not read at the end
const it = { [Symbol.iterator]: () => ({ next: () => ({ done: 1, get value() { console.log("no"); } }) }) }; console.log([...it]);
//// break closes the iterator
const it = { [Symbol.iterator]: () => ({ next: () => ({}), return() { console.log("closed", arguments.length); return {}; } }) }; for (const x of it) break; console.log("after");
//// return closes it after the value is computed
function* g() { try { yield 1; } finally { console.log("closed"); } } function f() { for (const x of g()) return console.log("value"); } f();
//// a throw closes it
function* g() { try { yield 1; } finally { console.log("closed"); } } try { for (const x of g()) throw "body"; } catch (e) { console.log(e); }
//// continue and the natural end do not close it
let n = 0; const it = { [Symbol.iterator]: () => ({ next: () => ({ done: n++ > 1 }), return() { console.log("no"); return {}; } }) }; for (const x of it) continue; console.log(n);
//// continue to an outer loop closes the inner one
function* g(n) { try { yield 1; yield 2; } finally { console.log("closed", n); } } a: for (const x of g("outer")) for (const y of g("inner")) continue a;
//// a labelled break closes both, inner first
function* g(n) { try { yield 1; } finally { console.log("closed", n); } } a: for (const x of g("outer")) for (const y of g("inner")) break a;
//// a break of the loop's own label closes it once
const it = { [Symbol.iterator]: () => ({ next: () => ({}), return() { console.log("closed"); return {}; } }) }; a: for (const x of it) { for (;;) break a; }
//// a break in a switch does not close it
function* g() { try { yield 1; yield 2; } finally { console.log("closed"); } } for (const x of g()) { switch (x) { default: break; } console.log(x); }
//// closing and finally keep their nesting
function* g() { try { yield 1; } finally { console.log("closed"); } } function f() { try { for (const x of g()) try { return; } finally { console.log("inner"); } } finally { console.log("outer"); } } f();
//// an error from return replaces a break
const it = { [Symbol.iterator]: () => ({ next: () => ({}), return() { console.log("once"); throw "return"; } }) }; try { for (const x of it) break; } catch (e) { console.log(e); }
//// an error from return is not caught inside the loop
const it = { [Symbol.iterator]: () => ({ next: () => ({}), return() { throw "return"; } }) }; try { for (const x of it) try { break; } catch { console.log("no"); } } catch (e) { console.log(e); }
//// the body's error wins over return's
const it = { [Symbol.iterator]: () => ({ next: () => ({}), return() { throw "return"; } }) }; try { for (const x of it) throw "body"; } catch (e) { console.log(e); }
//// return must give an object
const it = { [Symbol.iterator]: () => ({ next: () => ({}), return: () => 1 }) }; try { for (const x of it) break; } catch (e) { console.log(e.name); }
//// an error from next does not close it
const it = { [Symbol.iterator]: () => ({ next() { throw "next"; }, return() { console.log("no"); } }) }; try { for (const x of it); } catch (e) { console.log(e); } try { const [a = 1] = it; } catch (e) { console.log(e); }
//// next must give an object
const it = { [Symbol.iterator]: () => ({ next: () => 1 }) }; try { [...it]; } catch (e) { console.log(e.name); }
//// a failing pattern closes it
function* g() { try { yield null; } finally { console.log("closed"); } } try { for (const { a } of g()); } catch (e) { console.log(e.name); }
//// an array with its own iterator
const a = [1, 2]; a[Symbol.iterator] = function* () { yield "own"; }; const [x] = a; for (const y of a) console.log(x, y, [...a]);
//// a subclass of Array with its own iterator
class Backwards extends Array { *[Symbol.iterator]() { for (let i = this.length; i--; ) yield this[i]; } } const b = new Backwards(); b.push(1, 2); console.log([...b]);
//// an array's iterator goes on after a break
const it = [1, 2, 3].values(); for (const x of it) break; console.log([...it]);
//// array literals
console.log([], [,], [1, , 2, ,], [[1], [[2]]], [undefined].length, 0 in [, 1]);
//// spread in array literals
const a = [1, , 2]; console.log([0, ...a, , ..."xy", ...[], ...new Map([[1, 2]]), 9]);
//// spread is read before later items
const a = [1]; console.log([...a, a.push(2), ...a]);
//// a literal is new each time
const f = () => [1, [2]]; f()[1].push(3); console.log(f(), f() === f());
