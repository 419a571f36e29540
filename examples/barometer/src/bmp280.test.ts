// Run it with `devs test`. The calibration and the raw values are those of the data sheet's worked example.
import * as i2c from "chipscript/i2c";
import { expect, test } from "chipscript/test";
import { attachI2c, RegisterPart } from "chipscript/virtual";
import { Bmp280 } from "./bmp280";

const trim = new Int16Array([27504, 26435, -1000, 36477, -10685, 3024, 2855, 140, -7, 15500, -14600, 6000]);
const part = new RegisterPart({ 136: new Uint8Array(trim.buffer), 208: 0x58 });
part.onWrite = (register, value) => {
  if (register === 0xf4 && (value & 3) === 1) part.registers.set([0x65, 0x5a, 0xc0, 0x7e, 0xed, 0x00], 0xf7);
};
attachI2c(0x76, part);
const device = i2c.open().device(0x76);

test("it works out the data sheet's example", async () => {
  const { celsius, pascals } = await new Bmp280(device).measure();
  expect(celsius).toBeCloseTo(25.08, 2);
  expect(pascals).toBeCloseTo(100653.27, 1);
});

test("it refuses another chip", () => {
  part.registers[0xd0] = 0x60;
  expect(() => new Bmp280(device)).toThrow("0x60");
});
