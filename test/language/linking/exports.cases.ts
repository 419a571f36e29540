//// an ambiguous name is left out of a namespace
import * as all from "./both"; console.log(Object.keys(all));
// @file both.ts
export * from "./a"; export * from "./b";
// @file a.ts
export const same = 1, onlyA = 2;
// @file b.ts
export const same = 3, onlyB = 4;
//// stars in a cycle
import * as all from "./a"; import { b } from "./a"; console.log(Object.keys(all), b);
// @file a.ts
export * from "./b"; export const a = 1;
// @file b.ts
export * from "./a"; export const b = 2;
//// a namespace that holds itself
import * as all from "./a"; console.log(all.self.self === all, all);
// @file a.ts
export * as self from "./a"; export const n = 1;
//// a long chain of re-exports stays live
import { z, bump } from "./c"; bump(); console.log(z);
// @file c.ts
export { y as z } from "./b"; export * from "./b";
// @file b.ts
export { x as y, bump } from "./a";
// @file a.ts
export let x = 1; export function bump() { x++; }
//// a namespace cannot be changed
import * as all from "./a"; const o: any = all; for (const f of [() => (o.n = 2), () => (o.other = 1), () => delete o.n]) try { f(); } catch (e) { console.log(e.name); } console.log({ ...all }, JSON.stringify(all), "n" in all);
// @file a.ts
export const n = 1;
//// a namespace in its dead zone
import "./a";
// @file a.ts
import "./b"; export const late = 1;
// @file b.ts
import * as a from "./a"; try { a.late; } catch (e) { console.log(e.name); } console.log(a);
//// one namespace for every importer
import * as mine from "./a"; import { theirs } from "./b"; console.log(mine === theirs, mine === (await import("./a")));
// @file a.ts
export const n = 1;
// @file b.ts
export * as theirs from "./a";
//// import() of CommonJS
const m = await import("./c.cjs"); console.log(m.default, m.a);
// @file c.cjs
exports.a = 1;
//// a namespace of CommonJS
import * as all from "./c.cjs"; console.log(all.a, all.default.b);
// @file c.cjs
exports.a = 1; exports.b = 2;
//// a star over CommonJS
import { a, own } from "./barrel"; import * as all from "./barrel"; console.log(a, own, all.a);
// @file barrel.ts
export * from "./c.cjs"; export const own = 2;
// @file c.cjs
exports.a = 1;
//// named imports of CommonJS are copies
import c, { n } from "./c.cjs"; c.bump(); console.log(n, c.n);
// @file c.cjs
exports.n = 1; exports.bump = () => exports.n++;
//// import and require share one instance
import a from "./a.cjs"; import b from "./b.cjs"; console.log(a === b);
// @file a.cjs
module.exports = require("./b.cjs");
// @file b.cjs
console.log("once"); module.exports = {};
//// require from a timer
import later from "./a.cjs"; setTimeout(() => console.log(later()));
// @file a.cjs
module.exports = () => require("./b.cjs").v;
// @file b.cjs
exports.v = "late";
