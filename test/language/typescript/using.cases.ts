//// disposal in reverse order
const open = (n: string) => ({ [Symbol.dispose]() { console.log("close", n); } }); { using a = open("a"), b = open("b"); using c = open("c"); console.log("body"); } console.log("after");
//// on return and on throw
const open = () => ({ [Symbol.dispose]() { console.log("close"); } }); function f(fail: boolean) { using r = open(); if (fail) throw "bad"; return console.log("value"); } f(false); try { f(true); } catch (e) { console.log(e); }
//// null and undefined are allowed
{ using a = null, b = undefined; console.log(a, b); }
//// what cannot be disposed
for (const v of [{}, 1]) try { using a = v as any; console.log("no"); } catch (e: any) { console.log(e.name); }
//// in each iteration
const open = (n: number) => ({ n, [Symbol.dispose]() { console.log("close", this.n); } }); for (using r of [open(1), open(2), open(3)]) { if (r.n === 2) break; console.log(r.n); }
//// an error in disposal suppresses the body's
try { using a = { [Symbol.dispose]() { throw "dispose"; } }; throw "body"; } catch (e: any) { console.log(e.name, e.error, e.suppressed); }
//// await using
async function f() { await using a = { async [Symbol.asyncDispose]() { await 0; console.log("async close"); } }; await using b = { [Symbol.dispose]() { console.log("close"); } }; console.log("body"); } await f(); console.log("after");
//// at the top level
class R { [Symbol.dispose]() { console.log("close"); } } using r = new R(); export const v = 1; console.log("end", v);
//// in a generator
function* g() { using r = { [Symbol.dispose]() { console.log("close"); } }; yield 1; yield 2; } for (const x of g()) { console.log(x); break; }
//// using is also a name
const using = [1]; const accessor = 2; console.log(using[0], accessor, "@");
