/** Digital pins. A pin has one user at a time, until it is released or a reload ends the module that took it. */
import { gpioMode, gpioRead, gpioWrite } from "native:app/gpio";
import { onOwnerEnd } from "native:builtins";
import type { Checked, InputPin, OutputPin } from "./hardware/pin-types";

export { pins } from "chipscript/board";

export interface InputOptions {
  readonly pull?: "up" | "down" | "none";
}

export interface Input {
  readonly pin: number;
  read(): boolean;
  /** Leaves the pin floating, and free for another use. */
  release(): void;
}

export interface Output extends Input {
  write(high: boolean): void;
  toggle(): void;
}

enum Mode {
  Floating,
  PullUp,
  PullDown,
  Output,
}

const users: (Pin | undefined)[] = [];
const modes: Mode[] = [];

/** An output that a reloaded module takes again keeps its level. */
function setMode(pin: number, mode: Mode): void {
  if (modes[pin] !== mode) gpioMode(pin, mode);
  modes[pin] = mode;
}

class Pin implements Output {
  readonly pin: number;
  readonly #cancelCleanup: () => void;

  constructor(pin: number, mode: Mode) {
    if (!Number.isInteger(pin)) throw new RangeError(`A pin is a GPIO number, not ${pin}`);
    if (users[pin]) throw new Error(`Pin ${pin} is already in use. Share that object, or release it first`);
    setMode(pin, mode);
    this.pin = pin;
    users[pin] = this;
    this.#cancelCleanup = onOwnerEnd(() => {
      users[pin] = undefined;
    });
  }

  read(): boolean {
    return gpioRead(this.#held());
  }

  write(high: boolean): void {
    gpioWrite(this.#held(), high);
  }

  toggle(): void {
    this.write(!this.read());
  }

  release(): void {
    if (users[this.pin] !== this) return;
    this.#cancelCleanup();
    users[this.pin] = undefined;
    setMode(this.pin, Mode.Floating);
  }

  #held(): number {
    if (users[this.pin] !== this) throw new Error(`Pin ${this.pin} has been released`);
    return this.pin;
  }
}

/** Takes a pin as an output, low at first. */
export function output<Given extends number>(pin: Checked<Given, OutputPin>): Output {
  return new Pin(pin, Mode.Output);
}

export function input<Given extends number>(
  pin: Checked<Given, InputPin>,
  { pull = "none" }: InputOptions = {},
): Input {
  const mode = ["none", "up", "down"].indexOf(pull);
  if (mode < 0) throw new RangeError(`A pull is "up", "down" or "none", not "${pull}"`);
  return new Pin(pin, mode);
}
