import { expect, test, vi } from "vitest";
import { runBundle } from "../../../cli/simulator/index.js";
import { Rig } from "../../device/support/rig.js";
import { linesOf, program, skipToBedtime } from "../support.js";

const report = "console.log(power.resetReason(), power.wakePins(), power.kept());";
const fallsAsleep = (rig: Rig) =>
  vi.waitFor(() => expect(rig.simulator.sleep).toBeDefined(), { timeout: 20_000, interval: 5 });

test("a deep sleep ends by its timer or by a pin, and keeps its value until another kind of reset", async () => {
  const rig = await Rig.start();
  await rig.device.deploy(
    program(`${report}
      output(pins.LED).write(true);
      const count = (power.kept()?.count ?? 0) + 1;
      if (power.resetReason() === "reboot") await sleep(1e9);
      if (count === 4) await power.reboot();
      await power.deepSleep({ ms: count === 3 ? 5 : 3e9, whenLow: [4, 5], whenHigh: [6], keep: { count } });
      console.log("never");`),
  );
  await skipToBedtime(rig);
  await fallsAsleep(rig);
  expect(rig.simulator.sleep).toEqual({ ms: 3e9, whenLow: [4, 5], whenHigh: [6] });
  expect(rig.simulator.hardware.pin(15).use).toBe("floating");
  await expect(fetch(`${rig.simulator.url}/status`)).rejects.toThrow();

  rig.simulator.drivePin(4, true);
  rig.simulator.drivePin(5, false);
  rig.simulator.drivePin(5, undefined);
  await rig.prints(/count: 1/);
  await fallsAsleep(rig);
  rig.simulator.skipSleep();
  await rig.prints(/reboot.*\n/);
  expect(rig.stdout.trimEnd().split("\n")).toEqual([
    "power [] undefined",
    "sleep [ 5 ] { count: 1 }",
    "sleep [] { count: 2 }",
    "sleep [] { count: 3 }",
    "reboot [] undefined",
  ]);
  await rig.reset({ reason: "watchdog" });
  await rig.prints(/^watchdog/);
});

test("a program that sleeps at once cannot keep out a deploy or the boot button", async () => {
  const rig = await Rig.start();
  rig.freezeTime();
  const sleeper = program('console.log("sleeper"); await power.deepSleep({ ms: 1e9 });');
  await rig.device.deploy(sleeper);
  await rig.reset();
  await rig.prints(/sleeper/);
  await rig.skipTime(1400);
  rig.simulator.drivePin(0, false);
  await rig.skipTime(100);
  expect((await rig.device.status()).safeMode).toMatch(/boot button/);

  await rig.skipTime(5000);
  await rig.device.deploy(sleeper);
  await rig.skipTime(900);
  await rig.device.deploy(program('setTimeout(() => console.log("awake"), 5000);'));
  await rig.skipTime(5000);
  await rig.prints(/awake/);
  expect(rig.simulator.sleep).toBeUndefined();
});

test.each([
  ["power.deepSleep({ ms: 1 })", "deep sleep"],
  ["power.reboot()", "rebooted"],
])("%s ends a run", async (code, note) => {
  expect(await runBundle(program(`setInterval(() => {}, 10); await ${code};`))).toEqual({
    exitCode: 0,
    stdout: "",
    stderr: expect.stringContaining(note),
  });
});

test("the heap's figures follow what the program holds", async () => {
  const [line] = await linesOf(
    `const before = power.memory();
    globalThis.held = new Uint8Array(10_000);
    const holding = power.memory().heap.used;
    globalThis.held = undefined;
    console.log(JSON.stringify([before, holding, power.memory({ collect: false }).heap.used, power.memory().heap.used]));`,
    { heap: 49152 },
  );
  const [before, holding, uncollected, after] = JSON.parse(line);
  expect(before).toEqual({ heap: { size: 49152, used: before.heap.used, free: 49152 - before.heap.used } });
  expect([holding, uncollected, after].map((used) => Math.round((used - before.heap.used) / 10_000))).toEqual([
    1, 1, 0,
  ]);
});
