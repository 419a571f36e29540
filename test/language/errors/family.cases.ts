//// every constructor
for (const E of [Error, TypeError, RangeError, SyntaxError, ReferenceError, EvalError, URIError]) { const e = new E("m"); console.log(E.name, E.length, e.name, String(e), e instanceof Error, E("x") instanceof E, Object.getPrototypeOf(E) === Error); }
//// the message is own only when given
for (const m of [undefined, "", null, 5, { toString: () => "o" }]) { const e = new Error(m); console.log(Object.hasOwn(e, "message"), JSON.stringify(e.message)); }
//// nothing is enumerable
const e = new Error("m", { cause: 1 }); console.log(Object.keys(e), JSON.stringify(e), { ...e }, Object.getOwnPropertyDescriptor(e, "message"), Object.getOwnPropertyDescriptor(e, "cause"));
//// cause only when present
for (const o of [undefined, {}, { cause: undefined }, Object.create({ cause: 2 }), "text"]) { const e = new Error("m", o); console.log("cause" in e, e.cause); }
//// toString in every combination
for (const o of [{}, { name: "" }, { message: "m" }, { name: "", message: "m" }, { name: 1, message: 2 }, { name: null }]) console.log(JSON.stringify(Error.prototype.toString.call(o)));
//// toString needs an object
try { Error.prototype.toString.call(1); } catch (e) { console.log(e.name); }
//// AggregateError
const e = new AggregateError(new Set([1, 2]), "m", { cause: 3 }); console.log(e.errors, e.message, e.cause, e.name, AggregateError.length, Object.keys(e));
//// AggregateError needs an iterable
try { new AggregateError(); } catch (e) { console.log(e.name); }
//// subclasses
class A extends RangeError { code = 4; } class B extends A { name = "B"; } const e = new B("m"); console.log(e instanceof A, e instanceof RangeError, String(e), Object.keys(e), new A().name);
//// the stack starts with the name and message
class A extends Error { constructor() { super("m"); this.name = "A"; } } for (const e of [new A(), new TypeError("t"), new Error()]) console.log(e.stack.split("\n")[0]);
//// the stack is fixed once read
const e = new Error("one"); e.stack; e.message = "two"; console.log(e.stack.split("\n")[0]);
//// the stack names the function
function inner() { return new Error("m"); } const lines = inner().stack.split("\n"); console.log(/^ {4}at inner \(.*main\.\w+:\d+:\d+\)$/.test(lines[1]));
//// the stack leaves out the error's constructors
class A extends Error { constructor() { super("m"); } } function make() { return new A(); } console.log(make().stack.split("\n")[1].includes("make"));
//// the number of frames can be lowered
const deep = (n) => (n ? [deep(n - 1)][0] : new Error("m")); for (const limit of [10, 2, 0]) { Error.stackTraceLimit = limit; console.log(deep(20).stack.split("\n").length); }
//// the stack can be replaced
const e = new Error("m"); e.stack = "mine"; console.log(e.stack, Object.keys(e), new Error("n").stack.startsWith("Error: n"));
//// the VM's own errors have stacks
try { null.x; } catch (e) { console.log(e.stack.startsWith("TypeError: "), e.stack.includes("    at "), Object.keys(e), e.constructor === TypeError); }
//// captureStackTrace on a plain object
const o = { name: "N", message: "m" }; Error.captureStackTrace(o); console.log(o.stack.split("\n")[0], Object.keys(o), Object.prototype.toString.call(o));
//// captureStackTrace hides a function
function helper() { const e = new Error("m"); Error.captureStackTrace(e, helper); return e; } function caller() { return helper(); } console.log(caller().stack.split("\n")[1].includes("caller"));
//// captureStackTrace in a constructor
class A extends Error { constructor(m) { super(m); Error.captureStackTrace(this, A); this.name = "A"; } } console.log(new A("m").stack.split("\n")[0]);
//// an error in the old style
function Old(m) { this.message = m; Error.captureStackTrace(this, Old); } Old.prototype = Object.create(Error.prototype, { name: { value: "Old" } }); const e = new Old("m"); console.log(String(e), e instanceof Error, e.stack.split("\n")[0]);
//// an error as a prototype
function Old() {} Old.prototype = new Error("shared"); console.log(new Old().message, new Old() instanceof Error);
//// the tag
console.log([new Error(), Error.prototype, Object.create(Error.prototype)].map((e) => Object.prototype.toString.call(e)));
//// a frozen error has a stack
console.log(Object.freeze(new Error("m")).stack.split("\n")[0]);
//// Reflect.construct chooses the prototype
class Other {} const e = Reflect.construct(TypeError, ["m"], Other); console.log(e instanceof Other, e instanceof TypeError, e.message);
//// replacing the global changes nothing
const Real = TypeError; globalThis.TypeError = class {}; try { Symbol() in 1; } catch (e) { console.log(e instanceof Real); }
//// a stack overflow can be caught
const f = () => f() + 1; try { f(); } catch (e) { console.log(e instanceof RangeError); }
//// DOMException
const e = new DOMException("m", "NotFoundError"); console.log(e.name, e.message, e.code, new DOMException().name, new DOMException("m", "Mine").code, Object.prototype.toString.call(e));
//// anything can be thrown
console.log("before"); throw { not: "an error" };
//// an error with a hostile getter
console.log("before"); throw Object.defineProperty(new Error("m"), "name", { get() { throw 1; } });
