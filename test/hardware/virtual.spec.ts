// Runs in the device's VM, as a user's tests do. suites/virtual.ts starts it.
import * as adc from "chipscript/adc";
import { input, output, pins } from "chipscript/gpio";
import * as i2c from "chipscript/i2c";
import * as leds from "chipscript/leds";
import * as pwm from "chipscript/pwm";
import * as spi from "chipscript/spi";
import { afterEach, expect, test, vi } from "chipscript/test";
import * as uart from "chipscript/uart";
import * as virtual from "chipscript/virtual";

afterEach(() => {
  virtual.reset();
  vi.useRealTimers();
});

test("a bouncing button is one press, once it has been still", () => {
  vi.useFakeTimers();
  using button = input(pins.BOOT, { pull: "up", debounceMs: 20 });
  const levels: boolean[] = [];
  button.on("change", ({ high }) => levels.push(high));
  for (const high of [false, true, false, true, false]) {
    virtual.drive(pins.BOOT, high);
    vi.advanceTimersByTime(15);
  }
  expect(levels).toEqual([]);
  vi.advanceTimersByTime(5);
  expect(levels).toEqual([false]);
  virtual.drive(pins.BOOT, undefined);
  vi.advanceTimersByTime(19);
  virtual.drive(pins.BOOT, false);
  vi.advanceTimersByTime(100);
  expect(levels).toEqual([false]);
});

test("inputs are driven, and outputs are watched", () => {
  using sense = input(4);
  using led = output(pins.LED);
  const levels: boolean[] = [];
  const stop = virtual.watchLevel(pins.LED, (high) => levels.push(high));
  sense.on("change", ({ high }) => led.write(high));
  for (const high of [true, true, false]) virtual.drive(4, high);
  stop();
  virtual.drive(4, true);
  expect(levels).toEqual([true, false]);
  expect(virtual.level(pins.LED)).toBe(true);
  virtual.reset();
  expect(virtual.level(pins.LED)).toBe(false);
});

test("a voltage goes in, and PWM and colours come out", () => {
  using knob = adc.open(3);
  using dimmer = pwm.open(5, { hertz: 10e6 });
  using strip = leds.open(6, 2);
  const seen: unknown[] = [];
  virtual.watchPwm(5, (state) => seen.push(state));
  virtual.watchLeds(6, (colors) => seen.push(colors));
  virtual.setMillivolts(3, 1000);
  dimmer.write(knob.read());
  strip.set(1, 0x123456).show();
  expect(seen).toEqual([{ hertz: 10e6, duty: 3 / 8 }, [0, 0x123456]]);
  expect([virtual.pwmOf(5), virtual.colorsOf(6), virtual.pwmOf(3)]).toEqual([...seen, undefined]);
});

test("an I2C part answers, fails and comes off", () => {
  using bus = i2c.open();
  const part = new virtual.RegisterPart({ 1: [10, 20] });
  const detach = virtual.attachI2c(0x40, part);
  virtual.attachI2c(0x41, {}, { sda: 1 });
  expect(() => virtual.attachI2c(0x40, {}, { sda: 1 })).toThrow("0x40");
  expect(bus.scan()).toEqual([0x40]);
  bus.device(0x40).writeRegister(3, 30);
  expect([...bus.device(0x40).readRegisters(1, 3)]).toEqual([10, 20, 30]);
  part.fault = "timeout";
  expect(() => bus.device(0x40).read(1)).toThrow("timed out");
  detach();
  expect(() => bus.device(0x40).read(1)).toThrow("NACK");
});

test("an SPI part counts from its chip select", () => {
  using bus = spi.open();
  const deselect = vi.fn();
  virtual.attachSpi(12, { exchange: (byte, index) => byte + index, deselect });
  const [part, absent] = [bus.device({ cs: 12 }), bus.device({ cs: 13 })];
  expect(part.transaction(() => [...part.transfer([10, 10]), ...part.read(1, 10)])).toEqual([10, 11, 12]);
  expect([...part.transfer([10]), ...absent.read(1)]).toEqual([10, 255]);
  expect(deselect).toHaveBeenCalledTimes(2);
});

test("a UART part answers what it is sent", async () => {
  using modem = uart.open({ tx: 1, rx: 2 });
  virtual.watchUart((bytes) => virtual.sendToUart(`OK ${bytes.length}\r\n`));
  modem.write("AT\r");
  expect(await modem.readLine()).toBe("OK 3");
});
