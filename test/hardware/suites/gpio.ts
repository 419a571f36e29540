import { expect, onTestFinished, test, vi } from "vitest";
import { runBundle, VirtualHardware } from "../../../cli/simulator/index.js";
import { history, linesOf, program } from "../support.js";

test("outputs drive their pin, and inputs follow their pull", async () => {
  const changes = [];
  const { stdout } = await runBundle(
    program(`const led = output(pins.LED); led.write(true); led.toggle(); led.toggle();
      console.log(led.read(), input(4, { pull: "up" }).read(), input(5, { pull: "down" }).read());`),
    { onPin: (pin, high) => changes.push([pin, high]) },
  );
  expect(stdout).toBe("true true false\n");
  expect(changes).toEqual([true, false, true, false].map((high) => [15, high]));
});

test("an output can start high without a glitch, and an open drain lets others pull it low", async () => {
  const hardware = new VirtualHardware();
  const states = history(hardware, 4);
  hardware.drive(5, false);
  const lines = await linesOf(
    `{ using relay = output(4, { initial: true }); }
    const held = output(5, { openDrain: true }), free = output(6, { openDrain: true });
    console.log(held.read(), free.read());
    free.toggle();
    console.log(free.read());`,
    { hardware },
  );
  expect(lines).toEqual(["false true", "false"]);
  expect(states).toEqual([
    { use: "output", high: true },
    { use: "floating", high: false },
  ]);
});

test("every edge comes in order, and a signal that is too fast says that edges were lost", async () => {
  const pulses = (count) => (hardware) => {
    for (let edge = 0; edge < count; edge++) hardware.drive(4, edge % 2 === 0);
  };
  const lines = await linesOf(
    `const line = input(4), seen = [];
    let rises = 0;
    line.on("rise", () => rises++);
    line.on("change", ({ high, afterLoss }) => {
      seen.push(afterLoss ? "?" : +high);
      if (seen.length === 4) console.log("storm");
      if (afterLoss) { console.log(seen.join(""), rises, line.read()); line.release(); }
    });
    console.log("few");`,
    { cues: { few: pulses(4), storm: pulses(1001) } },
  );
  expect(lines).toEqual([`${"10".repeat(34)}? 35 true`]);
});

test("a program that was busy still gets each debounced press, with the time that it came", async () => {
  let now = 1000;
  const clock = vi.spyOn(performance, "now").mockImplementation(() => now);
  onTestFinished(() => clock.mockRestore());
  const press = (hardware) => {
    for (const [high, ms] of [
      [false, 1],
      [true, 1],
      [false, 100],
      [true, 2],
      [false, 1],
      [true, 50],
      [false, 5],
      [true, 50],
      [false, 30],
      [true, 0],
    ]) {
      hardware.drive(0, high);
      now += ms;
    }
  };
  const lines = await linesOf(
    `const button = input(pins.BOOT, { pull: "up", debounceMs: 20 });
    let count = 0;
    button.on("change", ({ high, time }) => { console.log(high, Math.round(time)); if (++count === 3) button.release(); });
    console.log("press");`,
    { cues: { press } },
  );
  expect(lines).toEqual(["false 2", "true 105", "false 210"]);
});

test("waitFor gives the edge, or says why there will be none", async () => {
  const lines = await linesOf(
    `const line = input(4);
    await line.waitFor("fall", 1).catch(show);
    const rise = line.waitFor("rise");
    console.log("raise");
    console.log((await rise).high);
    setTimeout(() => line.release());
    await line.waitFor("change").catch(show);`,
    { cues: { raise: (hardware) => hardware.drive(4, true) } },
  );
  expect(lines).toEqual(["ETIMEDOUT Pin 4 did not fall within 1 ms", "true", "EBADF Pin 4 has been released"]);
});
