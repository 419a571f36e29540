//// %s
for (const v of ["a", -0, null, undefined, Symbol("s"), [1, [2]], { a: { b: 1 } }, { toString: () => "own" }, new (class A { toString() { return "a"; } })(), new (class B { x = 1; })(), new Map([[1, 2]]), Object.create(null), { [Symbol.toPrimitive]: () => "p" }]) console.log("<%s>", v);
//// %s of a date
console.log("%s", new Date(0));
//// %d, %i and %f
for (const v of [1.5, "2.5px", "0x10", "", null, {}, -0, Symbol(), [7]]) console.log("%d %i %f", v, v, v);
//// %j
const c = {}; c.c = c; console.log("%j %j %j %j", { a: [1] }, "s", undefined, c);
//// %o and %O
console.log("%o %O %o", [1, { a: 2 }], { a: { b: { c: { d: 1 } } } }, "s");
//// %c and %%
console.log("%cstyled%c 100%%", "color: red", ""); console.log("100%%"); console.log("100%", 1); console.log("%%s", 1);
//// too few and too many arguments
console.log("%s and %s", "one"); console.log("%s", "one", "two", { three: 3 }); console.log("%x %s", 1);
//// only the first argument is a format
console.log(1, "%s", 2); console.log("%s", "%s", 2);
//// groups
console.group("a", 1); console.log("b\nc"); console.groupCollapsed(); console.log({ k: "x".repeat(70), l: 1 }); console.groupEnd(); console.info("d"); console.groupEnd(); console.groupEnd(); console.debug("e");
//// count
console.count(); console.count(); console.count("x"); console.count(1); console.countReset(); console.count(); console.count("toString");
//// warnings and errors are not on stdout
console.warn("w"); console.error("e"); console.trace("t"); console.assert(false, "a"); console.assert(true); console.log("only");
//// methods can be passed around
const { log } = console; log("a"); [1, 2].forEach(console.log);
//// log can be replaced
const real = console.log; console.log = (...a) => real("wrapped", ...a); console.log(1); console.info(2);
//// a table of records
console.table([{ a: 1, b: "x" }, { a: 22222, c: null }]);
//// a table of arrays
console.table([[1, 2], [3, 4, 5]]);
//// a table of values
console.table(["a", 2, { x: 1 }]); console.table([]); console.table(5); console.table("s");
//// a table of an object
console.table({ first: { n: 1, o: { a: 1 } }, 日本: { n: [1, 2, 3, 4, 5], o: { a: 1, b: 2, c: 3 } } });
//// a table with chosen columns
console.table([{ a: 1, b: 2 }, { b: 3 }, 4], ["b", "z"]);
//// tables of collections
const m = new Map([["k", { a: 1 }]]); console.table(m); console.table(new Set([1, "a"])); console.table(m.keys()); console.table(m.entries()); console.table(new Uint8Array(2));
//// a table in a group
console.group(); console.table([1]);
