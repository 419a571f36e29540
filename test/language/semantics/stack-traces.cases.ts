//// the first line of a stack
class Mine extends Error {} console.log(new TypeError("m").stack.split("\n")[0], new Mine().stack.split("\n")[0]);
//// a stack names the functions that were running
function inner() { return new Error().stack; } const outer = () => inner(); class A { method() { return outer(); } } console.log(new A().method().match(/inner|outer|method/g));
//// a stack is taken where the error is made
function make() { return new Error(); } function raise(e) { throw e; } try { raise(make()); } catch (e) { console.log(/make/.test(e.stack), /raise/.test(e.stack)); }
//// an error of the engine has a stack
function read(o) { return o.x; } try { read(null); } catch (e) { console.log(/at read/.test(e.stack)); }
//// messages of the commonest errors
const o = {}; for (const f of [() => o.a.b, () => { o.a.b = 1; }, () => missing, () => { const c = 1; c = 2; }, () => { let a = a; }]) try { f(); } catch (e) { console.log(e.message); }
//// how the messages of failed calls end
const value = 1, o = { inner: {} }; class A { run() { this.missing(); } } for (const f of [() => value(), () => o.inner.f(), () => new A().run(), () => new value(), () => A()]) try { f(); } catch (e) { console.log(e.message.match(/(\.\w+)? is not a \w+$|^Class.*/)[0]); }
//// what the messages of failed patterns say
const none = undefined, n = 1; for (const f of [() => { const { a } = none; }, () => { const [a] = n; }, () => { for (const x of n); }]) try { f(); } catch (e) { console.log(e.message.match(/destructure property .a.|is not iterable/)[0]); }
