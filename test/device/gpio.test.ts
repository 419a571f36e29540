import { expect, test } from "vitest";
import { runBundle } from "../../cli/simulator/index.js";
import { bundleOf } from "./support/programs.js";
import { Rig, refusal } from "./support/rig.js";

const program = (code: string) => bundleOf(`import { input, output, pins } from "chipscript/gpio"; ${code}`);

test("outputs drive their pin, and inputs follow their pull", async () => {
  const changes = [];
  const { stdout } = await runBundle(
    program(`const led = output(pins.LED); led.write(true); led.toggle(); led.toggle();
      console.log(led.read(), input(4, { pull: "up" }).read(), input(5, { pull: "down" }).read());`),
    { onPin: (pin, high) => changes.push([pin, high]) },
  );
  expect(stdout).toBe("true true false\n");
  expect(changes.slice(0, 3)).toEqual([
    [15, true],
    [15, false],
    [15, true],
  ]);
});

test.each([
  ["output(4); input(4);", /Pin 4 is already in use/],
  ["const pin = output(4); pin.release(); input(4); pin.write(true);", /Pin 4 has been released/],
  ["output(99);", /99/],
  ["output(1.5);", /not 1\.5/],
  ['input(4, { pull: "high" });', /not "high"/],
])("%s is an error that says why", async (code, message) => {
  expect(await runBundle(program(code))).toMatchObject({ exitCode: 1, stderr: expect.stringMatching(message) });
});

test("a reloaded module takes its pin again, at the level it had, and keeps it through a failed reload", async () => {
  const rig = await Rig.start();
  await rig.device.deploy(program("output(pins.LED).write(true);"));
  const reader = program("const led = output(pins.LED); setInterval(() => console.log(led.read()), 5);");
  expect((await rig.device.deploy(reader)).outcome).toBe("reloaded");
  await refusal(rig.device.deploy(program('output(pins.LED); throw new Error("no");')));
  rig.skipOutput();
  await rig.prints(/true\ntrue\n/);
  expect((await rig.device.status()).app.crashes).toBe(0);
});
