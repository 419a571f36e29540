import { expect, it } from "vitest";
import { Session, sleepSource } from "./support.js";

// Any leak of a word for each reload would fill what this heap has to spare, and a restart would reset the count.
it("leaves the heap flat over 1,000 reloads", { timeout: 120_000 }, async () => {
  const lib = (n: number) => `import { bus, never } from "./shared"; ${sleepSource}
    let runs = 0; runs++;
    export function report() { return runs; }
    export class Shape {}
    setInterval(() => {}, 1000); bus.addEventListener("x", () => ${n}); never.then(() => ${n});
    import.meta.hot.dispose((data) => { data.n = ${n}; });
    (async () => { while (true) await sleep(50); })();`;
  const session = await Session.start(
    {
      "main.ts": `import { report, Shape } from "./lib"; import { never, room } from "./shared"; new Shape();
        if (report() % 100 === 1) setTimeout(() => console.log(report(), room())); await never;`,
      "shared.ts": `export const bus = new EventTarget(), never = new Promise(() => {});
        let list; export function room() { let count = 0; try { for (;; count++) list = { list }; } catch { list = undefined; } return count; }`,
      "lib.ts": lib(0),
    },
    { heap: 16 * 1024, flashSize: 4 << 20 },
  );
  await session.prints(/^1 \d+$/m);
  const room: number[] = [];
  for (let n = 1; n <= 1000; n++) {
    const { outcome, reason } = await session.edit({ "lib.ts": lib(n % 50) });
    expect(outcome, `reload ${n}: ${reason}`).toBe("reloaded");
    if (n % 100 === 0) room.push(Number((await session.prints(new RegExp(`^${n + 1} (\\d+)$`, "m")))[1]));
  }
  expect(Math.min(...room)).toBeGreaterThan(500);
  expect(Math.max(...room) - Math.min(...room)).toBeLessThan(40);
});
