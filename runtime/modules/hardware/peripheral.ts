/** Who has each pin. It is held until it is released, the app stops, or a reload ends the module that took it. */
import { pinRelease } from "native:app/gpio";
import { onOwnerEnd, runUnowned } from "native:builtins";
import { HardwareError } from "./error";

/** What a native that opens something gives. */
export enum Opening {
  Done,
  NoneLeft,
  Failed,
  NoTimerLeft,
}

export interface Claim {
  /** As in "in use as an output". */
  readonly use: string;
  /** The natives know it by the first. -1 is no pin. */
  readonly pins: readonly number[];
  /** What the chip has, as in "2 I2C buses". */
  readonly limit?: string;
  /** For one that carries on through a reload, if the next module takes the pin with the same `setup`. */
  readonly setup?: string;
  open(isInherited: boolean): Opening;
}

// A new instance of this module, as after an upgrade of Chipscript, would not know which pins are taken.
import.meta.hot.decline();

const users = new Map<number, Peripheral>();
/** The setups that ended modules have left on their pins. */
const leftOver = new Map<number, string>();

function releaseLeftOvers(): void {
  for (const pin of leftOver.keys()) pinRelease(pin);
  leftOver.clear();
}

export function userOf(pin: number): Peripheral | undefined {
  return users.get(pin);
}

/** Throws unless `open` succeeds. */
export function attempt({ use, pins: [pin], limit }: Omit<Claim, "open">, open: () => Opening): void {
  let result = open();
  if (result !== Opening.Done && leftOver.size > 0) {
    releaseLeftOvers();
    result = open();
  }
  if (result === Opening.Done) return;
  const start = `Pin ${pin} cannot be used as ${use}`;
  if (result === Opening.Failed)
    throw new HardwareError("EIO", `${start}: the driver failed, perhaps for lack of memory`, pin);
  const lacking = result === Opening.NoneLeft ? limit : "4 PWM timers, each for one frequency";
  throw new HardwareError("EBUSY", `${start}: the chip has only ${lacking}`, pin);
}

export class Peripheral {
  readonly #use: string;
  readonly #pins: readonly number[];
  readonly #cancelCleanup: () => void;

  constructor({ use, pins: given, limit, setup, open }: Claim) {
    const pins = given.filter((pin) => pin >= 0);
    for (const [index, pin] of pins.entries()) {
      const user = users.get(pin);
      if (user) {
        const remedy = "Share that object, or release it first";
        throw new HardwareError("EBUSY", `Pin ${pin} is already in use as ${user.#use}. ${remedy}`, pin);
      }
      if (pins.indexOf(pin) < index) throw new HardwareError("EBUSY", `Pin ${pin} is given twice for ${use}`, pin);
    }
    const isInherited = setup !== undefined && leftOver.get(pins[0]) === setup;
    for (const pin of pins) if (leftOver.delete(pin) && !isInherited) pinRelease(pin);
    try {
      attempt({ use, pins, limit }, () => open(isInherited));
    } catch (error) {
      if (isInherited) pinRelease(pins[0]);
      throw error;
    }
    this.#use = use;
    this.#pins = pins;
    for (const pin of pins) users.set(pin, this);
    this.#cancelCleanup = onOwnerEnd(() => this.#end(setup));
  }

  get isReleased(): boolean {
    return users.get(this.#pins[0]) !== this;
  }

  /** Leaves its pins floating, and free for another use. */
  release(): void {
    this.#cancelCleanup();
    this.#end(undefined);
  }

  [Symbol.dispose](): void {
    this.release();
  }

  /** The first pin, for the natives. */
  protected held(): number {
    const pin = this.#pins[0];
    if (users.get(pin) === this) return pin;
    throw new HardwareError("EBADF", `Pin ${pin} has been released, and is no longer ${this.#use}`, pin);
  }

  /** Called once, while the natives still have it. */
  protected ending(): void {
    // Most have nothing of their own to stop.
  }

  #end(setupToLeave: string | undefined): void {
    if (this.isReleased) return;
    this.ending();
    for (const pin of this.#pins) users.delete(pin);
    if (setupToLeave === undefined) {
      pinRelease(this.#pins[0]);
      return;
    }
    if (leftOver.size === 0) runUnowned(() => setTimeout(releaseLeftOvers));
    leftOver.set(this.#pins[0], setupToLeave);
  }
}
