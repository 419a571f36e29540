import { once } from "node:events";
import { connect } from "node:net";
import { expect, test, vi } from "vitest";
import { createProject } from "../../../cli/program.js";
import { RegisterPart, VirtualHardware } from "../../../cli/simulator/index.js";
import { packagePath } from "../../../compiler/package-path.js";
import { Rig } from "../../device/support/rig.js";
import { Host } from "../../usb/suite.js";
import { skipToBedtime, units } from "../support.js";

const eventually = (check: () => void) => vi.waitFor(check, { timeout: 20_000, interval: 5 });

/** On the heap of a board without PSRAM. */
async function start(name: string, hardware = new VirtualHardware()) {
  const rig = await Rig.start({ hardware, heap: 48 << 10 });
  const project = await createProject(packagePath("examples", name, "src", "main.ts"), { units });
  await rig.device.deploy(project.build({ check: false }).bundle);
  return { rig, hardware };
}

test("button", async () => {
  const { rig, hardware } = await start("button");
  rig.freezeTime();
  await rig.skipTime(2000);
  for (const [heldMs, isLit] of [
    [100, true],
    [1500, false],
    [1500, false],
    [100, true],
  ]) {
    hardware.drive(0, false);
    await rig.skipTime(heldMs);
    hardware.drive(0, undefined);
    await rig.skipTime(10);
    await rig.skipTime(30);
    await rig.prints(/(on|off)\n/);
    expect(hardware.pin(15).high).toBe(isLit);
  }
});

test("dimmer", async () => {
  const { hardware } = await start("dimmer");
  hardware.setMillivolts(3, 1250);
  await eventually(() => expect(hardware.pin(5).pwm).toEqual({ hertz: 50, duty: expect.closeTo(0.075, 3) }));
  expect(hardware.pin(15).pwm.duty).toBeCloseTo(0.25, 3);
});

test("rainbow", async () => {
  const hardware = new VirtualHardware();
  const frames = [];
  hardware.on("pin", (_, { colors }) => colors && frames.push(colors));
  await start("rainbow", hardware);
  await eventually(() => expect(frames.length).toBeGreaterThan(10));
  expect([0, 4, 8].map((index) => frames[0][index])).toEqual([0x400000, 0x004000, 0x000040]);
  expect(frames[10][0]).toBe(frames[0][1]);
});

test("spi-flash", async () => {
  const hardware = new VirtualHardware();
  let command = 0;
  hardware.attachSpi(12, {
    exchange(byte, index) {
      if (index === 0) command = byte;
      return command === 0x9f ? [0xff, 0xef, 0x40, 0x16][index] : index - 4;
    },
  });
  const { rig } = await start("spi-flash", hardware);
  await rig.prints(/^maker ef, 4096 KB, starts with 00 01 02 03 04 05 06 07\n/);
});

test("gps", async () => {
  const { rig, hardware } = await start("gps");
  const sentence = "$GPGGA,123519,4807.038,N,01131.000,E,1,08,0.9,545.4,M,46.9,M,,*47\r\n";
  hardware.sendToUart(sentence.replace("4807", "4907") + sentence);
  expect((await rig.prints(/\d+\.\d+ .*\n/))[0]).toBe("48.11730 11.51667\n");
});

test("sleepy", async () => {
  const { rig, hardware } = await start("sleepy");
  await rig.prints(/started by power, after 0 sleeps/);
  await skipToBedtime(rig);
  await eventually(() => expect(rig.simulator.sleep?.ms).toBe(600_000));
  hardware.drive(4, false);
  await rig.prints(/started by the switch, after 1 sleeps/);
  hardware.drive(4, undefined);
  await eventually(() => expect(rig.simulator.sleep).toBeDefined());
  rig.simulator.skipSleep();
  await rig.prints(/started by the timer, after 2 sleeps/);
});

test("barometer", async () => {
  const { rig, hardware } = await start("barometer");
  await rig.prints(/0x76 .* did not acknowledge/);
  const trim = new Int16Array([27504, 26435, -1000, 36477, -10685, 3024, 2855, 140, -7, 15500, -14600, 6000]);
  const sensor = new RegisterPart({
    136: new Uint8Array(trim.buffer),
    208: 0x58,
    247: [0x65, 0x5a, 0xc0, 0x7e, 0xed, 0],
  });
  hardware.attachI2c(0x76, sensor);
  await rig.skipTime(1000);
  const log = () => String(Buffer.from(rig.simulator.files.read("/mem/barometer.csv")));
  await eventually(() => expect(log()).toMatch(/^\d+,25\.08,1006\.53\n/));

  const logged = log();
  const socket = connect(Number(new URL(rig.simulator.serialUrl).port), "127.0.0.1");
  const host = new Host(socket, () => socket.destroy());
  await once(socket, "connect");
  await host.receives(`seconds,celsius,hectopascals\n${logged}`);
  sensor.registers[0xfa] = 0x70;
  await rig.skipTime(1000);
  await host.receives(/\n\d+,7\.08,978\.96\n/);
  host.unplug();
});
