// Bosch's BMP280, by its data sheet: the memory map of section 4, and the compensation in floating point.
import type { I2cDevice } from "chipscript/i2c";

export interface Reading {
  readonly celsius: number;
  readonly pascals: number;
}

enum Register {
  Calibration = 0x88,
  Id = 0xd0,
  Status = 0xf3,
  Control = 0xf4,
  Data = 0xf7,
}

const chipId = 0x58;
const isMeasuring = 0x08;
/** One measurement ("forced mode"), with the temperature sampled once and the pressure four times. */
const measureOnce = (0b001 << 5) | (0b011 << 2) | 0b01;
const measurementMs = 14;
const maxWaits = 5;

export class Bmp280 {
  /** dig_T1 to dig_T3, then dig_P1 to dig_P9. */
  readonly #trim: number[];

  constructor(private readonly device: I2cDevice) {
    const id = device.readRegister(Register.Id);
    if (id !== chipId) throw new Error(`The part's id is 0x${id.toString(16)}, and a BMP280's is 0x58`);
    const words = new DataView(device.readRegisters(Register.Calibration, 24).buffer);
    this.#trim = Array.from({ length: 12 }, (_, index) =>
      index === 0 || index === 3 ? words.getUint16(2 * index, true) : words.getInt16(2 * index, true),
    );
  }

  async measure(): Promise<Reading> {
    this.device.writeRegister(Register.Control, measureOnce);
    for (let waits = 0; waits < maxWaits; waits++) {
      await new Promise((resolve) => setTimeout(resolve, measurementMs));
      if (this.device.readRegister(Register.Status) & isMeasuring) continue;
      // In one burst, so that all six bytes are of one measurement.
      const data = this.device.readRegisters(Register.Data, 6);
      const twentyBits = (at: number): number => (data[at] << 12) | (data[at + 1] << 4) | (data[at + 2] >> 4);
      return this.#compensate(twentyBits(3), twentyBits(0));
    }
    throw new Error("The BMP280 did not finish its measurement");
  }

  #compensate(rawTemperature: number, rawPressure: number): Reading {
    const [t1, t2, t3, p1, p2, p3, p4, p5, p6, p7, p8, p9] = this.#trim;
    const heat = rawTemperature / 2 ** 17 - t1 / 2 ** 13;
    const fine = heat * (8 * t2 + heat * t3);
    const drift = fine / 2 - 64000;
    const offset = p4 * 2 ** 4 + (drift * (2 * p5 + (drift * p6) / 2 ** 15)) / 2 ** 14;
    const gain = p1 * (1 + (drift * (p2 + (drift * p3) / 2 ** 19)) / 2 ** 34);
    const rough = ((2 ** 20 - rawPressure - offset) * 6250) / gain;
    return { celsius: fine / 5120, pascals: rough + (p7 + rough * (p8 / 2 ** 15 + (rough * p9) / 2 ** 31)) / 16 };
  }
}
