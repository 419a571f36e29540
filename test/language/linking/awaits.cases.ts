//// a diamond below an await
import "./left"; import "./right"; console.log("main");
// @file left.ts
import "./base"; console.log("left");
// @file right.ts
import "./base"; console.log("right");
// @file base.ts
console.log("base"); await 0; console.log("base end");
//// two awaits run side by side
import "./slow"; import "./quick"; import "./plain"; console.log("main");
// @file slow.ts
console.log("slow"); await new Promise((r) => setTimeout(r, 10)); console.log("slow end");
// @file quick.ts
console.log("quick"); await 0; console.log("quick end");
// @file plain.ts
console.log("plain");
//// importers run in the tick in which the await ends
import "./middle"; console.log("main");
// @file middle.ts
import "./base"; console.log("middle"); queueMicrotask(() => console.log("microtask"));
// @file base.ts
let p = Promise.resolve(); for (let i = 0; i < 4; i++) p = p.then(() => console.log(i)); await 0; console.log("base");
//// a chain of awaits
import { b } from "./b"; console.log(b);
// @file b.ts
import { a } from "./a"; export const b = await Promise.resolve(a + 1);
// @file a.ts
export const a = await Promise.resolve(1);
//// a rejection stops the importers and not the siblings
import "./bad"; import "./good"; console.log("never");
// @file bad.ts
await 0; throw new Error("bad");
// @file good.ts
console.log("good");
//// an await inside a cycle
import "./a"; console.log("main");
// @file a.ts
import "./b"; console.log("a");
// @file b.ts
import "./a"; console.log("b"); await 0; console.log("b end");
//// an outsider waits for the root of a cycle
import "./root"; import "./outsider"; console.log("main");
// @file root.ts
import "./member"; console.log("root"); await 0; console.log("root end");
// @file member.ts
import "./root"; console.log("member");
// @file outsider.ts
import "./member"; console.log("outsider");
//// a member of a cycle does not wait for the root's other imports
import "./root"; console.log("main");
// @file root.ts
import "./slow"; import "./member"; console.log("root");
// @file slow.ts
await 0; console.log("slow");
// @file member.ts
import "./root"; console.log("member");
//// import() waits for an await
const { v } = await import("./slow"); console.log(v);
// @file slow.ts
export const v = await new Promise((r) => setTimeout(r, 2, "ready"));
//// two import() calls share one evaluation
const [a, b] = await Promise.all([import("./slow"), import("./slow")]); console.log(a === b);
// @file slow.ts
console.log("once"); await 0; export {};
//// import() rejects with the same error each time
const a = await import("./bad").catch((e) => e), b = await import("./bad").catch((e) => e); console.log(a === b, a.message);
await import("./user").catch(() => console.log("its importer fails too"));
// @file bad.ts
await 0; throw new Error("bad"); export {};
// @file user.ts
import "./bad"; console.log("never");
//// import() of a module whose import throws
await import("./user").catch((e) => console.log(e)); await import("./user").catch((e) => console.log(e));
// @file user.ts
import "./bad"; console.log("never");
// @file bad.ts
console.log("runs once"); throw "bad"; export {};
//// a module that exports then is a thenable
console.log(await import("./t"));
// @file t.ts
export function then(r) { r("unwrapped"); }
