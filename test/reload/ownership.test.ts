import { describe, expect, it } from "vitest";
import { Session, sleepSource } from "./support.js";

const shared = `${sleepSource} export { sleep };
  export const bus = new EventTarget();
  setInterval(() => bus.dispatchEvent(new Event("tick")), 3);
  export function every(work: () => void) { setInterval(() => work(), 3); }
  export function nextTick() { return new Promise((resolve) => bus.addEventListener("tick", resolve, { once: true })); }
  export const stream = (async function* () { while (true) yield await sleep(3); })();`;

const kindsOfWork: Record<string, string> = {
  "an interval": "setInterval(say, 3);",
  "a chain of timeouts": "(function again() { say(); setTimeout(again, 3); })();",
  "a top-level loop": "while (true) { say(); await sleep(3); }",
  "a loop in a function": "(async () => { while (true) { say(); await sleep(3); } })();",
  "a chain of promises": "(function again() { say(); sleep(3).then(again); })();",
  "a timer started after an await": "await sleep(1); setInterval(say, 3);",
  "a timer that another module's function started": "every(say);",
  "a listener": `bus.addEventListener("tick", say);`,
  "a timer that a listener started": `bus.addEventListener("tick", () => setInterval(say, 3), { once: true });`,
  "a loop that waits for another module's event": "while (true) { await nextTick(); say(); }",
  "a loop over another module's generator": "for await (const _ of stream) say();",
  "a loop with a finally block": "while (true) try { await sleep(3); } finally { say(); }",
};

describe("what an old instance started", () => {
  it.each(Object.entries(kindsOfWork))("ends with it: %s", async (_, work) => {
    const main = (text: string) => `import { sleep, bus, every, nextTick, stream } from "./shared";
      console.log("start ${text}"); const say = () => console.log("${text}"); ${work}`;
    const session = await Session.start({ "main.ts": main("old"), "shared.ts": shared });
    await session.prints(/^old\nold\n/m);
    expect((await session.edit({ "main.ts": main("new") })).ran).toEqual(["main.ts"]);
    expect(await session.linesAfter("start new", 6)).toEqual(Array(6).fill("new"));
  });

  it("is not resumed by a promise that settles later", async () => {
    const main = (text: string, more: string) => `import { gate, open } from "./gate";
      gate.then(() => console.log("then ${text}")); ${more} await gate; console.log("await ${text}");`;
    const session = await Session.start({
      "main.ts": main("old", ""),
      "gate.ts": "export let open; export const gate = new Promise((resolve) => (open = resolve));",
    });
    await session.edit({ "main.ts": main("new", "open();") });
    await session.prints(/await new/);
    expect(session.rig.stdout).toBe("then new\nawait new\n");
  });
});

describe("what other modules started", () => {
  it("goes on, with its count", async () => {
    const session = await Session.start({
      "main.ts": `import "./counter";`,
      "counter.ts": `${sleepSource} (async () => { for (let n = 1; ; n++) { console.log(n); await sleep(2); } })();`,
    });
    await session.prints(/^3$/m);
    await session.edit({ "main.ts": `import "./counter"; console.log("marker");` });
    const [next] = await session.linesAfter("marker", 1);
    expect(session.rig.stdout).toContain(`${Number(next) - 1}\nmarker\n${next}\n`);
  });

  it("includes what they claim with own()", async () => {
    const session = await Session.start({
      "main.ts": `import { connect } from "./pool"; connect();`,
      "pool.ts": `let timer; export function connect() { timer ??= import.meta.hot.own(() => setInterval(() => console.log("alive"), 3)); }`,
    });
    await session.edit({ "main.ts": `import { connect } from "./pool"; connect(); console.log("marker");` });
    expect(await session.linesAfter("marker", 2)).toEqual(["alive", "alive"]);
  });

  it("may finish a call that is under way in old code", async () => {
    const lib = (text: string) =>
      `export async function read() { await new Promise((r) => setTimeout(() => r(0), 20)); return "${text}"; }`;
    const session = await Session.start({
      "main.ts": `import { read } from "./lib"; while (true) console.log(await read());`,
      "lib.ts": lib("one"),
    });
    await session.prints(/one/);
    expect((await session.edit({ "lib.ts": lib("two") })).ran).toEqual(["lib.ts"]);
    await session.prints(/two/);
  });
});

describe("lasting work that runs a changed module's code for another", () => {
  const bodies: Record<string, string> = {
    "a loop": "while (true) { say(); await sleep(3); }",
    "an interval": "setInterval(say, 3);",
    "a chain of timeouts": "(function again() { say(); setTimeout(again, 3); })();",
    "a listener": `bus.addEventListener("tick", say);`,
  };
  it.each(Object.entries(bodies))("is started again: %s", async (_, body) => {
    const blink = (text: string) => `import { sleep, bus } from "./shared";
      export async function start() { console.log("start ${text}"); const say = () => console.log("${text}"); ${body} }`;
    const session = await Session.start({
      "main.ts": `import { start } from "./blink"; start();`,
      "blink.ts": blink("old"),
      "shared.ts": shared,
    });
    await session.prints(/^old\nold\nold\n/m);
    const { reloaded } = await session.edit({ "blink.ts": blink("new") });
    expect(reloaded).toEqual([{ id: "blink.ts" }, { id: "main.ts", because: "keeps running code from blink.ts" }]);
    expect(await session.linesAfter("start new", 5)).toEqual(Array(5).fill("new"));
  });
});
