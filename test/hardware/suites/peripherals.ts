import { describe, expect, test } from "vitest";
import { RegisterPart, VirtualHardware } from "../../../cli/simulator/index.js";
import { history, linesOf } from "../support.js";

test("the ADC measures within its range, and tells when Wi-Fi has the converter", async () => {
  const hardware = new VirtualHardware();
  for (const [pin, level] of [
    [1, 1250],
    [2, 300],
    [3, 3300],
    [11, "busy"],
  ])
    hardware.setMillivolts(pin, level);
  const lines = await linesOf(
    `const [half, small, over] = [adc.open(1, { samples: 7 }), adc.open(2, { range: 750 }), adc.open(3)];
    console.log(half.readRaw(), half.read().toFixed(3), half.readMillivolts());
    console.log(small.readRaw(), small.readMillivolts(), over.read(), over.readMillivolts());
    attempt(() => adc.open(11).read());`,
    { hardware },
  );
  expect(lines).toEqual(["4096 0.500 1250", "3276 300 1 2500", expect.stringMatching(/^EBUSY Wi-Fi .* pin 11/)]);
});

describe("PWM", () => {
  test("has the chip's steps, and keeps its duty at another frequency", async () => {
    const hardware = new VirtualHardware();
    const states = history(hardware, 5);
    const lines = await linesOf(
      `const out = pwm.open(5, { hertz: 50 });
      out.writeMicroseconds(1500);
      out.write(0.3);
      const steps = [4882, 4883, 20e6].map((hertz) => (out.setFrequency(hertz), out.steps));
      out.write(1);
      console.log(...steps);`,
      { hardware },
    );
    expect(lines).toEqual(["16384 8192 4"]);
    expect(states.flatMap(({ pwm }) => (pwm ? [[pwm.hertz, pwm.duty]] : []))).toEqual([
      [50, 0],
      [50, 1229 / 16384],
      [50, 4915 / 16384],
      [4882, 4915 / 16384],
      [4883, 2458 / 8192],
      [20e6, 0.25],
      [20e6, 1],
    ]);
  });

  test("shares four timers among eight channels, and one channel's change leaves the others alone", async () => {
    const lines = await linesOf(
      `const outs = [100, 100, 200, 300, 1e6].map((hertz, index) => pwm.open(index + 1, { hertz }));
      attempt(() => pwm.open(6, { hertz: 500 }));
      attempt(() => outs[0].setFrequency(500));
      attempt(() => outs[2].setFrequency(300));
      attempt(() => outs[0].setFrequency(2e6));
      console.log(outs[0].steps, outs[1].steps);
      for (const pin of [6, 7, 8, 9]) attempt(() => pwm.open(pin, { hertz: 100 }));
      outs[4].release();
      attempt(() => pwm.open(9, { hertz: 700 }));`,
    );
    const noTimer = (pin) =>
      `EBUSY Pin ${pin} cannot be used as a PWM output: the chip has only 4 PWM timers, each for one frequency`;
    const noChannel = "EBUSY Pin 9 cannot be used as a PWM output: the chip has only 8 PWM channels";
    expect(lines).toEqual([noTimer(6), noTimer(1), "ok", "ok", "32 16384", "ok", "ok", "ok", noChannel, "ok"]);
  });
});

test("LEDs show their colours in the wire's order, dimmed, and only when told", async () => {
  const hardware = new VirtualHardware();
  const lines = await linesOf(
    `const strip = leds.open(4, 5).fill(0x000080).set(0, leds.rgb(300, 127.6, -1)).set(1, leds.hsv(-240)).set(2, leds.hsv(30, 1, 0.5));
    strip.show();
    strip.fill(0);
    const white = leds.open(5, 2, { order: "grbw", brightness: 0.5 }).fill(0xff804002);
    white.show();
    leds.open(6, 1, { order: "rgb" }).set(0, 0x112233).show();
    console.log(white.get(1).toString(16));`,
    { hardware },
  );
  expect(lines).toEqual(["ff804002"]);
  expect([4, 5, 6].map((pin) => hardware.pin(pin).colors)).toEqual([
    [0xff8000, 0x00ff00, 0x804000, 0x80, 0x80],
    [0x80402001, 0x80402001],
    [0x221133],
  ]);
});

describe("I2C", () => {
  test("reads and writes registers, and finds the parts of each bus", async () => {
    const hardware = new VirtualHardware();
    const part = new RegisterPart({ 16: [1, 2, 3], 255: 9 });
    const written = [];
    hardware.attachI2c(0x48, part, { sda: 33 });
    hardware.attachI2c(0x3c, { write: (bytes) => written.push(bytes.length) }, { sda: 1 });
    const lines = await linesOf(
      `const [main, other] = [i2c.open(), i2c.open({ sda: 1, scl: 2 })];
      const part = main.device(0x48);
      part.writeRegister(0x20, 7);
      part.writeRegister(0x21, new Uint8Array([8, 9]));
      console.log(main.scan(), other.scan(), part.readRegisters(0x10, 2).join(), part.read(1).join(), part.readRegisters(0xff, 2).join());
      other.device(0x3c).write(new Uint8Array(1025));
      attempt(() => other.device(0x3c).write(new Uint8Array(1112)));`,
      { hardware },
    );
    expect(lines).toEqual([
      "[ 72 ] [ 60 ] 1,2 3 9,0",
      "RangeError A transfer at 100000 Hz is at most 1111 bytes, not 1112",
    ]);
    expect([...part.registers.subarray(0x20, 0x23), ...written]).toEqual([7, 8, 9, 1025]);
  });

  test("a NACK and a time-out name the address and the pins, and the bus goes on", async () => {
    const hardware = new VirtualHardware();
    hardware.attachI2c(0x50, { fault: "timeout" });
    hardware.attachI2c(0x51, { read: () => [5] });
    const lines = await linesOf(
      `const bus = i2c.open();
      attempt(() => bus.device(0x08).read(1));
      attempt(() => bus.scan());
      try { bus.device(0x50).write([1]); } catch (error) { console.log(error instanceof i2c.HardwareError, error.address, error.pin); }
      console.log(bus.device(0x51).read(2).join());`,
      { hardware },
    );
    expect(lines).toEqual([
      expect.stringMatching(/^ENXIO I2C address 0x08 on SDA 33 and SCL 35 did not acknowledge \(NACK\)/),
      expect.stringMatching(/^ETIMEDOUT I2C address 0x50 on SDA 33 and SCL 35 timed out/),
      "true 80 33",
      "5,255",
    ]);
  });
});

test("each SPI device has its own chip select and settings, and a long transfer is one selection", async () => {
  const hardware = new VirtualHardware();
  const selections = [];
  for (const cs of [1, 2]) {
    let last = "";
    hardware.attachSpi(cs, {
      exchange(byte, index, { hertz, mode }) {
        last = `${cs} ${hertz} ${mode} ${index + 1}`;
        return byte + cs;
      },
      deselect: () => selections.push(last),
    });
  }
  const lines = await linesOf(
    `const bus = spi.open();
    const [fast, slow] = [bus.device({ cs: 1, hertz: 40e6, mode: 3 }), bus.device({ cs: 2, hertz: 10_000 })];
    const sent = new Uint8Array([1, 2]);
    console.log(fast.transfer(sent).join(), sent.join(), bus.device({ cs: 3 }).read(1).join());
    console.log(slow.read(1000, 5).every((byte) => byte === 7));
    console.log(fast.transaction(() => (fast.write(sent), fast.read(1, 0))).join(), sent.join());
    attempt(() => fast.transaction(() => slow.write([0])));
    attempt(() => fast.transaction(async () => {}));
    bus.release();
    attempt(() => fast.write([0]));
    attempt(() => [1, 2, 3, 7, 9, 11].map((pin) => output(pin)));`,
    { hardware },
  );
  expect(lines).toEqual([
    "2,3 1,2 255",
    "true",
    "1 1,2",
    "EBUSY The SPI bus on SCK 7 is in another device's transaction",
    expect.stringMatching(/^TypeError .* cannot be async/),
    "EBADF Pin 7 has been released, and is no longer an SPI bus",
    "ok",
  ]);
  expect(selections).toEqual(["1 40000000 3 2", "2 10000 0 1000", "1 40000000 3 3"]);
});

describe("the UART", () => {
  const send = (data, fault?) => (hardware) => hardware.sendToUart(data, fault);

  test("reads lines and frames, and a time-out loses nothing", async () => {
    const lines = await linesOf(
      `const port = uart.open({ tx: 1, rx: 2, maxLineLength: 8 });
      console.log("first");
      console.log(await port.readLine());
      await port.readLine().catch(show);
      await port.readExactly(4, 1).catch(show);
      console.log("second");
      console.log((await port.readExactly(4)).join());
      setTimeout(() => port.release());
      for await (const line of port.lines()) console.log(line);
      for await (const bytes of port) console.log(bytes);`,
      { cues: { first: send("grün\r\nfar too long a line\n\x01\x02"), second: send("\x03\x04last\nhalf") } },
    );
    expect(lines).toEqual([
      "grün",
      "EMSGSIZE A line on pin 2 was longer than 8 bytes. Raise maxLineLength",
      "ETIMEDOUT The input on pin 2 did not come within 1 ms",
      "1,2,3,4",
      "last",
    ]);
  });

  test("tells of input that was lost or damaged", async () => {
    const lines = await linesOf(
      `const port = uart.open({ rx: 2 });
      port.on("error", (fault) => console.log(fault));
      port.on("data", (bytes) => { console.log(bytes.length, port.errorCount); port.release(); });
      console.log("flood");`,
      { cues: { flood: send(new Uint8Array(2000), "parity") } },
    );
    expect(lines).toEqual(["overrun", "parity", "1024 2"]);
  });

  test("takes what fits, and sends long writes whole, in order and at its baud rate", async () => {
    const hardware = new VirtualHardware();
    let received = "";
    hardware.on("uart", (bytes) => (received += Buffer.from(bytes)));
    const lines = await linesOf(
      `const port = uart.open({ tx: 1, baudRate: 1e6 }), start = performance.now();
      console.log(port.write("a".repeat(2000)));
      port.writeAll("b".repeat(3000));
      port.writeAll("c".repeat(976));
      await port.flush();
      console.log(performance.now() - start >= 50);`,
      { hardware },
    );
    expect(lines).toEqual(["1024", "true"]);
    expect(received).toBe("a".repeat(1024) + "b".repeat(3000) + "c".repeat(976));
  });
});
