// The pins' natives on the ports that have nothing wired to them.
import { expect, onTestFinished, test } from "vitest";
import { Device } from "../../cli/device/index.js";
import { packagePath } from "../../compiler/package-path.js";
import { key } from "../device/support/rig.js";
import { program } from "../hardware/support.js";
import { buildTarget } from "../support/build.js";
import { TestProcess } from "../support/process.js";
import { StressVm } from "../support/stress.js";

test("every peripheral works under the sanitizers and the moving collector", async () => {
  const vm = await StressVm.start();
  onTestFinished(() => vm.stop());
  const result = await vm.runMoving(
    program(`import * as virtual from "chipscript/virtual";
      const line = input(1), port = uart.open({ tx: 16, rx: 17 });
      line.on("rise", () => console.log("rise"));
      virtual.drive(1, true);
      line.release();
      virtual.setMillivolts(2, 500);
      pwm.open(3, { duty: 1 }).setFrequency(5);
      leds.open(4, 3, { brightness: 0.5 }).fill(1).show();
      virtual.sendToUart("line\\n");
      await port.writeAll(new Uint8Array(1500));
      await port.flush();
      console.log(adc.open(2).readMillivolts(), spi.open().device({ cs: 5 }).read(2).join(), await port.readLine());
      try { i2c.open().device(9).readRegister(0); } catch (error) { console.log(error.code, power.kept()); }`),
  );
  expect(result).toMatchObject({ exitCode: 0, stderr: "", stdout: "rise\n500 255,255 line\nENXIO undefined\n" });
});

test("the posix port sleeps, wakes with what was kept, and forgets that at a reboot", async () => {
  const vm = new TestProcess(packagePath(await buildTarget("native")), ["--device", "--port", "0"], {
    env: { DEVS_KEY: key },
  });
  onTestFinished(async () => void (await vm.stop()));
  const [, url] = await vm.waitFor(/^listening on (\S+)\n/);
  await new Device({ url, key }).deploy(
    program(`console.log(power.resetReason(), power.kept());
      if (power.resetReason() === "power") power.deepSleep({ ms: 20, keep: "this" });
      if (power.resetReason() === "sleep") power.reboot();`),
  );
  await vm.waitFor(/power undefined\nsleep this\nreboot undefined\n/);
});
