/** Analog inputs. */
import { adcMillivolts, adcOpen, adcRead } from "native:app/peripherals";
import { choose, whole } from "./hardware/arguments";
import { Ability, checkPin } from "./hardware/board-pins";
import { HardwareError } from "./hardware/error";
import { Peripheral } from "./hardware/peripheral";
import type { AnalogPin, Checked } from "./hardware/pin-types";

export { pins } from "chipscript/board";
export { type AnalogInput, HardwareError };

export interface AnalogOptions {
  /** The highest voltage to measure, in millivolts. A smaller range has finer steps. The default is 2,500. */
  readonly range?: 750 | 1050 | 1300 | 2500;
  /** How many conversions each reading is the mean of. The default is 1. */
  readonly samples?: number;
}

const maxReading = 8191;
const attemptsBesideRadio = 4;

class AnalogInput extends Peripheral {
  readonly pin: number;
  readonly #samples: number;

  constructor(pin: number, attenuation: number, samples: number) {
    super({ use: "an analog input", pins: [pin], open: () => adcOpen(pin, attenuation) });
    this.pin = pin;
    this.#samples = samples;
  }

  /** From 0 to 1. */
  read(): number {
    return this.readRaw() / maxReading;
  }

  /** By the chip's calibration. */
  readMillivolts(): number {
    return adcMillivolts(this.pin, this.readRaw());
  }

  /** From 0 to 8,191. */
  readRaw(): number {
    let sum = this.#samples >> 1;
    for (let count = 0; count < this.#samples; count++) sum += this.#convert();
    return (sum / this.#samples) | 0;
  }

  #convert(): number {
    for (let attempt = 0; attempt < attemptsBesideRadio; attempt++) {
      const reading = adcRead(this.held());
      if (reading >= 0) return reading;
    }
    const remedy = "Try again, or use a pin from 1 to 10";
    throw new HardwareError("EBUSY", `Wi-Fi is using the converter of pin ${this.pin}. ${remedy}`, this.pin);
  }
}

export function open<Given extends number>(
  pin: Checked<Given, AnalogPin>,
  { range = 2500, samples = 1 }: AnalogOptions = {},
): AnalogInput {
  return new AnalogInput(
    checkPin(pin, Ability.Analog, "be an analog input"),
    choose("A range", range, [750, 1050, 1300, 2500]),
    whole("samples", samples, 1, 1024),
  );
}
