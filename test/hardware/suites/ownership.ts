import { expect, test, vi } from "vitest";
import { boardModule } from "../../../cli/boards/module.js";
import { defaultBoard } from "../../../cli/boards.js";
import { bundleOf } from "../../device/support/programs.js";
import { Rig, refusal } from "../../device/support/rig.js";
import { history, linesOf, program, withImports } from "../support.js";

const mistakes: [code: string, message: string][] = [
  ["use(output(4)); input(4);", "EBUSY Pin 4 is already in use as an output"],
  ["use(i2c.open()); pwm.open(pins.SCL);", "EBUSY Pin 35 is already in use as an I2C bus"],
  ["use(adc.open(9)); spi.open();", "EBUSY Pin 9 is already in use as an analog input"],
  ["use(spi.open()).device({ cs: 7 });", "EBUSY Pin 7 is already in use as an SPI bus"],
  ["i2c.open({ sda: 1, scl: 1 });", "EBUSY Pin 1 is given twice"],
  [
    "for (const sda of [1, 3, 5]) use(i2c.open({ sda, scl: sda + 1 }));",
    "Pin 5 cannot be used as an I2C bus: the chip has only 2",
  ],
  ["for (const sck of [1, 2, 3]) use(spi.open({ sck, mosi: null, miso: null }));", "only 2 SPI buses"],
  ["for (const pin of [1, 2, 3, 4, 5]) use(leds.open(pin, 1));", "only 4 LED strips"],
  ["use(uart.open({ tx: 1 })); uart.open({ rx: 2 });", "Pin 2 cannot be used as a UART: the chip has only one"],
  ["const pin = output(4); pin.release(); use(input(4)); pin.write(true);", "EBADF Pin 4 has been released"],
  ["output(99);", "The Lolin S2 Mini has no pin 99"],
  ["output(-1);", "has no pin -1"],
  ["output(1.5);", "not 1.5"],
  ["output(pins.NEOPIXEL);", "not undefined"],
  ["output(0);", "Pin 0 of the Lolin S2 Mini cannot be an output"],
  ["adc.open(33);", "Pin 33 of the Lolin S2 Mini cannot be an analog input"],
  ['input(4, { pull: "high" });', 'not "high"'],
  ["input(4, { debounceMs: NaN });", "not NaN"],
  ['use(input(4)).on("rising", () => {});', 'not "rising"'],
  ["adc.open(1, { range: 3300 });", "750, 1050, 1300 or 2500, not 3300"],
  ["pwm.open(1, { hertz: 1 });", "from 5 to 20000000, not 1"],
  ["pwm.open(1, { duty: 50 });", "A duty is a number from 0 to 1, not 50"],
  ["use(i2c.open()).device(0xec);", "For a data sheet's 0xec, give 0x76"],
  ["use(i2c.open()).device(1).write([256]);", "not 256"],
  ['use(i2c.open()).device(1).write("text");', "a Uint8Array, or an array"],
  ["use(spi.open()).device({});", "not undefined"],
  ["uart.open();", "needs a tx pin or an rx pin"],
  ["use(uart.open({ rx: 1 })).write([1]);", "The UART on pin 1 was opened without tx"],
  ["leds.open(1, 1025);", "from 1 to 1024, not 1025"],
  ["use(leds.open(1, 2)).set(2, 0);", "from 0 to 1, not 2"],
  ["power.deepSleep({});", "Nothing would wake"],
  ["power.deepSleep({ whenLow: [33] });", "Pin 33 of the Lolin S2 Mini cannot wake the chip"],
  ["power.deepSleep({ whenLow: [1, 2], whenHigh: [3, 4] });", "Only one of"],
  ["power.deepSleep({ whenLow: [2], whenHigh: [2] });", "Pin 2 is in both"],
  ['power.deepSleep({ ms: 1, keep: "é".repeat(511) });', "up to 1022 bytes of JSON, not 1024"],
  ["for (const pin of [1, 2, 3, 4, 5, 6, 7, 9, 11, 33, 35]) use(output(pin));", "ok"],
];

test("each mistake is an error that says why, and leaves no pin taken", async () => {
  const attempts = mistakes.map(
    ([code]) => `attempt(() => { ${code} }); for (const each of held.splice(0)) each.release();`,
  );
  const lines = await linesOf(`const held = [], use = (thing) => (held.push(thing), thing); ${attempts.join("\n")}`);
  expect(lines).toEqual(mistakes.map(([, message]) => expect.stringContaining(message)));
});

test("the natives keep the port's rules by themselves", async () => {
  const calls = [
    ["gpioMode(27, 3)", "has no pin 27"],
    ["gpioMode(1, 5)", "from 0 to 4"],
    ["gpioWrite(1, true)", "Pin 1 is not an output"],
    ["gpioWatch(1, true)", "cannot be watched"],
    ["adcOpen(33, 0)", "from 1 to 20"],
    ["pwmWrite(-1, 0)", "not set up"],
    ["i2cOpen(1, 2, 1e5), gpioMode(2, 3)", "Pin 2 is already in use"],
    ["i2cTransfer(1, 128, bytes, bytes)", "from 0 to 127"],
    ["spiOpen(3, 3, -1)", "Pin 3 is already in use"],
    ["spiOpen(3, -1, -1), spiConfigure(3, 1e4, 0), spiTransfer(3, bytes, 0, 200, true)", "at most 125 bytes"],
    ["ledsOpen(4, 100, 3), ledsWrite(4, bytes)", "from 300 to 300"],
    ["uartOpen(-1, -1, 9600, 8, 0, 1)", "has no pin -1"],
    ["uartRead(bytes, 0, 1)", "not open"],
    ["powerSleep(NaN, 0, 0)", "cannot wake"],
    ["powerSleep(1, 1 << 22, 0)", "cannot wake"],
    ["sleepMemoryCopy(new Uint8Array(1025), true)", "from 0 to 1024"],
  ];
  const lines = await linesOf(
    bundleOf(`import { gpioMode, gpioWatch, gpioWrite } from "native:app/gpio";
      import { adcOpen, i2cOpen, i2cTransfer, ledsOpen, ledsWrite, pwmWrite, spiConfigure, spiOpen, spiTransfer, uartOpen, uartRead } from "native:app/peripherals";
      import { powerSleep, sleepMemoryCopy } from "native:app/power";
      const bytes = new Uint8Array(200);
      ${calls.map(([call]) => `try { ${call}; } catch (error) { console.log(error.message); }`).join("\n")}`),
  );
  expect(lines).toEqual(calls.map(([, message]) => expect.stringContaining(message)));
});

const everything = `input(1, { pull: "up" }).on("change", () => {}); adc.open(2); pwm.open(3); leds.open(4, 1); i2c.open();
  spi.open().device({ cs: 5 }); uart.open({ tx: 16, rx: 17 });`;
const usesOf = (rig: Rig) => [1, 2, 3, 4, 5, 7, 16, 33].map((pin) => rig.simulator.hardware.pin(pin).use);
const inUse = ["pull-up", "analog", "pwm", "leds", "output", "spi", "uart", "i2c"];
const allFloat = (rig: Rig) =>
  vi.waitFor(() => expect(new Set(usesOf(rig))).toEqual(new Set(["floating"])), { timeout: 20_000 });

test("everything is released by a reload of its module, and by the app's end", async () => {
  const rig = await Rig.start();
  const deploy = (code: string) =>
    rig.device.deploy(
      bundleOf({
        "main.ts": 'import "./kept"; import "./parts";',
        "kept.ts": withImports("output(6).write(true);"),
        "parts.ts": withImports(code),
      }),
    );
  await deploy(everything);
  for (let round = 0; round < 3; round++) {
    expect((await deploy(`${everything} console.log(${round});`)).outcome).toBe("reloaded");
    expect(usesOf(rig)).toEqual(inUse);
  }
  expect((await deploy("")).outcome).toBe("reloaded");
  await allFloat(rig);
  expect(rig.simulator.readPin(6)).toBe(true);

  await deploy(`${everything} setTimeout(() => { for (;;); });`);
  expect(usesOf(rig)).toEqual(inUse);
  await rig.device.unload();
  await allFloat(rig);
  expect(rig.simulator.hardware.pin(6).use).toBe("floating");
  expect((await deploy(everything)).outcome).toBe("started");
  expect(usesOf(rig)).toEqual(inUse);
});

test("outputs and PWM carry on through a reload and a failed one, and the old listeners are gone", async () => {
  const rig = await Rig.start();
  const listening = (name: string) => `input(4).on("rise", () => console.log("${name}", led.read(), dim.duty));`;
  await rig.device.deploy(
    program(`const led = output(pins.LED), dim = pwm.open(5); led.write(true); dim.write(0.25); ${listening("old")}`),
  );
  const [led, dim] = [15, 5].map((pin) => history(rig.simulator.hardware, pin));
  const taking = "const led = output(pins.LED), dim = pwm.open(5);";
  expect((await rig.device.deploy(program(taking + listening("new")))).outcome).toBe("reloaded");
  await refusal(rig.device.deploy(program(`${taking} ${listening("failed")} throw new Error("no");`)));
  rig.simulator.drivePin(4, true);
  await rig.prints(/\n/);
  expect((await rig.device.status()).app.crashes).toBe(0);
  expect(rig.stdout).toBe("new true 0.25\n");
  expect(led).toEqual([]);
  expect(new Set(dim.map(({ pwm }) => pwm?.duty))).toEqual(new Set([0.25]));
});

test("a reloaded module may use other pins and other frequencies, up to the chip's limits", async () => {
  const rig = await Rig.start();
  const using = (first: number) =>
    program(`for (let n = 0; n < 8; n++) pwm.open(${first} + n, { hertz: ${first * 100} + (n >> 1) });`);
  for (const first of [1, 9, 8]) await rig.device.deploy(using(first));
  expect(rig.simulator.hardware.pin(15).pwm.hertz).toBe(803);
  expect((await rig.device.status()).app.crashes).toBe(0);
});

test("a name that the board's file moves to another pin moves its output, in a reload", async () => {
  const rig = await Rig.start();
  const withPumpOn = (pin: number) =>
    bundleOf({
      "main.ts": withImports("output(pins.PUMP).write(true);"),
      "runtime/modules/board.ts": boardModule({ ...defaultBoard, pins: { PUMP: pin } }),
    });
  await rig.device.deploy(withPumpOn(4));
  expect((await rig.device.deploy(withPumpOn(6))).outcome).toBe("reloaded");
  await allFloat(rig);
  expect(rig.simulator.readPin(6)).toBe(true);
});
