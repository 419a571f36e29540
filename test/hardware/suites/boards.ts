import { expect, test } from "vitest";
import { defaultBoard, findBoard } from "../../../cli/boards.js";
import { createProject } from "../../../cli/program.js";
import { runBundle, VirtualHardware } from "../../../cli/simulator/index.js";
import { errorsOf } from "../../project/support.js";
import { Workspace } from "../../support/workspace.js";
import { history, linesOf, units, withImports } from "../support.js";

const projectFor = (board: string, text: string) =>
  createProject(new Workspace({ "main.ts": text }).path("main.ts"), { board, units });

test("a pin that the board lacks, or that cannot do the job, is a compile error", async () => {
  const right = [
    "output(45); input(46); adc.open(18); pwm.open(26); leds.open(pins.NEOPIXEL, 1);",
    "i2c.open({ sda: 1, scl: 2 }); spi.open({ sck: 1, miso: 46 }).device({ cs: 2 }); uart.open({ tx: null, rx: 46 });",
    "power.deepSleep({ whenLow: [0, 21] }); power.deepSleep({ ms: 1 });",
    "for (const pin of [1, 2]) output(pin);",
  ];
  const wrong = [
    "output(pins.LED);",
    "output(46);",
    "input(27);",
    "input(19);",
    "adc.open(21);",
    "pwm.open(46);",
    "leds.open(46, 1);",
    "i2c.open();",
    "i2c.open({ sda: 1 });",
    "i2c.open({ sda: 1, scl: 46 });",
    "spi.open({ sck: 1, mosi: 46 });",
    "spi.open({ sck: 1 }).device({ cs: 46 });",
    "uart.open({ tx: 46 });",
    "power.deepSleep({ whenHigh: [1, 33] });",
    "for (const pin of [1, 46] as const) output(pin);",
  ];
  const imports = withImports([...right, ...wrong].join("")).split("\n")[0];
  const errors = errorsOf(await projectFor("espressif-saola-1-wroom", [imports, ...right, ...wrong].join("\n")));
  expect(errors.map((error) => [imports, ...right, ...wrong][Number(error.split(":")[1]) - 1])).toEqual(wrong);
  expect(errors[1]).toMatch(/'46' is not assignable to parameter of type 'OutputPin'/);
});

async function runOn(id: string, code: string, hardware: VirtualHardware) {
  const { bundle } = (await projectFor(id, withImports(code))).build({ check: false });
  await linesOf(bundle, { board: await findBoard(".", id), hardware });
  return bundle;
}

test("the board's LED lights whatever its kind, and a program for another board is told so", async () => {
  const code = "const led = leds.boardLed(); led.toggle(); led.toggle(); led.write(true);";
  const hardware = new VirtualHardware();
  const [plain, pixel, pixelPower] = [15, 39, 38].map((pin) => history(hardware, pin));
  await runOn("lolin-s2-mini", code, hardware);
  expect(plain.map(({ high }) => high)).toEqual([false, true, false, true, false]);
  const bundle = await runOn("adafruit-qt-py-s2", `${code} input(41);`, hardware);
  expect(pixel.filter(({ use }) => use === "leds").flatMap(({ colors = [] }) => colors)).toEqual([
    0, 0x101010, 0, 0x101010,
  ]);
  expect(pixelPower[0]).toEqual({ use: "output", high: true });
  expect((await runBundle(bundle, { board: defaultBoard })).stderr).toMatch(
    /has no pin 41. Was the program built for another/,
  );
});

test.each([true, false])("the Feather's I2C power is driven against a resting level of %s", async (rest) => {
  const hardware = new VirtualHardware();
  hardware.drive(7, rest);
  const states = history(hardware, 7);
  await runOn("adafruit-feather-s2", "i2c.open().release(); i2c.open();", hardware);
  expect(states.filter(({ use }) => use === "output").map(({ high }) => high)).toEqual([!rest, !rest]);
});
