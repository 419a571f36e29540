import { setImmediate as turn } from "node:timers/promises";
import { expect, onTestFinished, test, vi } from "vitest";
import { Rig } from "../../device/support/rig.js";
import { compileExample, smallHeap } from "../support/apps.js";
import { Broker } from "../support/broker.js";

const [reed, led] = [5, 15];
/** Half the keep-alive, so that the clock passes over no ping and no time limit for its answer. */
const stepMs = 30_000;
const stepsInAnHour = 3_600_000 / stepMs;

test("the door example runs for a day in a 48 KB heap, which does not grow", async () => {
  const broker = await Broker.start();
  let blinks = 0;
  const rig = await Rig.start({ heap: smallHeap, onPin: (pin, high) => pin === led && high && blinks++ });
  await rig.device.deploy(compileExample("door", broker.url));
  const isOnline = () => broker.receives("chipscript/front-door/availability", "online");
  await isOnline();

  const now = performance.now.bind(performance);
  let skippedMs = 0;
  const clock = vi.spyOn(performance, "now").mockImplementation(() => now() + skippedMs);
  onTestFinished(() => clock.mockRestore());

  const used: number[] = [];
  for (let hour = 0; hour < 24; hour++) {
    // Every half minute the door moves, and the button is pressed.
    for (let step = 0; step < stepsInAnHour; step++) {
      const isOpen = step % 2 === 1;
      rig.simulator.drivePin(reed, isOpen);
      skippedMs += stepMs;
      // The example may have set the timer that ends its last blink only after that skip.
      while (rig.simulator.readPin(led)) await turn();
      const before = blinks;
      await broker.publish("chipscript/front-door/identify/set", "PRESS");
      await broker.receives("chipscript/front-door/door/state", isOpen ? "ON" : "OFF");
      while (blinks === before) await turn();
      clock.mockClear();
    }
    if (hour % 6 === 1) await broker.publish("homeassistant/status", "online");
    if (hour % 12 === 3) await broker.kill().then(() => broker.restart());
    if (hour % 12 === 5) rig.simulator.radio.drop();
    if (hour % 6 === 1 || hour % 12 === 3 || hour % 12 === 5) await isOnline();
    used.push((await rig.device.status()).app.heap.used);
  }
  expect((await rig.device.status()).app).toMatchObject({ state: "running", crashes: 0 });
  expect([blinks, broker.logins]).toEqual([24 * stepsInAnHour, 5]);
  // Samples differ by a timer or two. A leak of one word for each message would be 23 KB.
  expect(Math.min(...used.slice(-6)) - Math.min(...used.slice(0, 6))).toBeLessThan(128);
});
