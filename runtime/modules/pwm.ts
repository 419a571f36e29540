/** Pulse-width modulation, for dimming, servos and tones. */
import { pwmOpen, pwmSteps, pwmWrite } from "native:app/peripherals";
import { between, whole } from "./hardware/arguments";
import { Ability, checkPin } from "./hardware/board-pins";
import { HardwareError } from "./hardware/error";
import { attempt, Peripheral } from "./hardware/peripheral";
import type { Checked, OutputPin } from "./hardware/pin-types";
import { taps } from "./hardware/taps";

export { pins } from "chipscript/board";
export { HardwareError, type Pwm };

export interface PwmOptions {
  /** From 5 to 20,000,000. The default is 1,000. */
  readonly hertz?: number;
  /** The duty to start at. The default is 0, or what it was before a reload. */
  readonly duty?: number;
}

const use = "a PWM output";
/** By pin, for a reloaded module to carry on from. */
const lastDuties = new Map<number, number>();

function checkHertz(hertz: number): number {
  return whole("A frequency", typeof hertz === "number" ? Math.round(hertz) : hertz, 5, 20_000_000);
}

class Pwm extends Peripheral {
  readonly pin: number;
  #hertz: number;
  #duty = 0;

  constructor(pin: number, hertz: number, duty: number | undefined) {
    let first = duty;
    super({
      use,
      pins: [pin],
      limit: "8 PWM channels",
      setup: "pwm",
      open(isInherited) {
        if (isInherited) first ??= lastDuties.get(pin);
        return pwmOpen(pin, hertz);
      },
    });
    this.pin = pin;
    this.#hertz = hertz;
    this.write(first ?? 0);
  }

  get hertz(): number {
    return this.#hertz;
  }

  get duty(): number {
    return this.#duty;
  }

  /** How many steps a period has: 16,384 up to 4,882 Hz, and half as many at each doubling. */
  get steps(): number {
    return pwmSteps(this.held());
  }

  /** The part of each period that is high, from 0 to 1. */
  write(duty: number): void {
    pwmWrite(this.pin, Math.round(between("A duty", duty, 0, 1) * this.steps));
    this.#duty = duty;
    taps.pin?.(this.pin);
  }

  /** The same as a time, which is how a servo is told its angle. */
  writeMicroseconds(width: number): void {
    const period = 1e6 / this.#hertz;
    this.write(between("A pulse's width", width, 0, period) / period);
  }

  /** Keeps the duty. The frequency is rounded to whole hertz. */
  setFrequency(hertz: number): void {
    const [pin, rounded] = [this.held(), checkHertz(hertz)];
    attempt({ use, pins: [pin] }, () => pwmOpen(pin, rounded));
    this.#hertz = rounded;
    this.write(this.#duty);
  }

  protected override ending(): void {
    lastDuties.set(this.pin, this.#duty);
  }
}

export function open<Given extends number>(
  pin: Checked<Given, OutputPin>,
  { hertz = 1000, duty }: PwmOptions = {},
): Pwm {
  if (duty !== undefined) between("A duty", duty, 0, 1);
  return new Pwm(checkPin(pin, Ability.Output, `be ${use}`), checkHertz(hertz), duty);
}
