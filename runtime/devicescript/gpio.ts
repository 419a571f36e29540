/** DeviceScript's pins, over chipscript/gpio and chipscript/adc. */
import { onOwnerEnd, runUnowned } from "native:builtins";
import { type AnalogInput, open as openAnalog } from "chipscript/adc";
import { type Input, input, type Output, output } from "chipscript/gpio";
import { userOf } from "../modules/hardware/peripheral";
import { emitter, GPIOMode, type Handler, type Subscriber, type Unsubscribe } from "./core";
import { type DigitalValue, GpioPin, type InputPin, type OutputPin, type PinBase } from "./core/pins";

declare module "./core/pins" {
  interface PinBase {
    mode: GPIOMode;
    setMode(mode: GPIOMode): void;
  }
  interface InputPin extends Subscriber<DigitalValue> {
    /** 0 or 1, or from 0 to 1 in the mode AnalogIn. */
    value: number;
  }
  interface OutputPin {
    write(value: number | boolean): void;
  }
}

class PinState {
  readonly #changes = emitter<DigitalValue>();
  #mode = GPIOMode.Off;
  #opened: Input | Output | AnalogInput | undefined;
  #subscribers = 0;
  #stopWatching: (() => void) | undefined;

  constructor(private readonly pin: number) {}

  /** A reload of the module that set the mode frees the pin. */
  get mode(): GPIOMode {
    return this.#opened && (userOf(this.pin) as unknown) === this.#opened ? this.#mode : GPIOMode.Off;
  }

  setMode(mode: GPIOMode): void {
    if (GPIOMode[mode] === undefined || (mode & GPIOMode.BaseModeMask) > GPIOMode.AnalogIn) {
      throw new RangeError(`Pin ${this.pin} cannot take the mode ${GPIOMode[mode] ?? mode}`);
    }
    // Letting go of an output to take it again would make a glitch.
    if (baseOf(mode) !== GPIOMode.Output || baseOf(this.mode) !== GPIOMode.Output) {
      this.#opened?.release();
      this.#opened = this.#open(mode);
    }
    this.#mode = mode;
    if (mode === GPIOMode.OutputHigh || mode === GPIOMode.OutputLow) this.write(mode === GPIOMode.OutputHigh);
    this.#watch();
  }

  read(): number {
    if (baseOf(this.mode) === GPIOMode.Off) throw new RangeError(`Pin ${this.pin} is off. Set its mode first`);
    return Number(this.#opened?.read());
  }

  write(value: number | boolean): void {
    if (baseOf(this.mode) !== GPIOMode.Output) throw new RangeError(`Pin ${this.pin} is not in an output mode`);
    (this.#opened as Output).write(Boolean(value));
  }

  subscribe(handler: Handler<DigitalValue>): Unsubscribe {
    const unsubscribe = this.#changes.subscribe(handler);
    let hasEnded = false;
    const end = (): void => {
      if (hasEnded) return;
      hasEnded = true;
      unsubscribe();
      if (--this.#subscribers === 0) this.#watch();
    };
    const cancelCleanup = onOwnerEnd(end);
    if (++this.#subscribers === 1) this.#watch();
    return () => {
      cancelCleanup();
      end();
    };
  }

  #open(mode: GPIOMode): Input | AnalogInput | undefined {
    if (mode === GPIOMode.Off) return undefined;
    if (mode === GPIOMode.AnalogIn) return openAnalog(this.pin);
    if (baseOf(mode) === GPIOMode.Output) return output(this.pin, { initial: mode === GPIOMode.OutputHigh });
    return input(this.pin, { pull: mode & GPIOMode.OffPullUp ? "up" : mode & GPIOMode.OffPullDown ? "down" : "none" });
  }

  /** Subscriptions outlast a change of mode. */
  #watch(): void {
    this.#stopWatching?.();
    this.#stopWatching = undefined;
    const base = baseOf(this.mode);
    if (this.#subscribers === 0 || (base !== GPIOMode.Input && base !== GPIOMode.Output)) return;
    const opened = this.#opened as Input;
    this.#stopWatching = runUnowned(() => opened.on("change", ({ high }) => this.#changes.emit(high ? 1 : 0)));
  }
}

const states: PinState[] = [];

function baseOf(mode: GPIOMode): GPIOMode {
  return mode & GPIOMode.BaseModeMask;
}

function stateOf({ gpio }: { readonly gpio: number }): PinState {
  states[gpio] ??= new PinState(gpio);
  return states[gpio];
}

export function pinMode(pin: PinBase, mode: GPIOMode): void {
  stateOf(pin).setMode(mode);
}

export function digitalWrite(pin: OutputPin, value: number | boolean): void {
  stateOf(pin).write(value);
}

export function digitalRead(pin: InputPin): DigitalValue {
  return stateOf(pin).read() >= 0.5 ? 1 : 0;
}

export function subscribeDigital(pin: InputPin, handler: Handler<DigitalValue>): Unsubscribe {
  return stateOf(pin).subscribe(handler);
}

const members: ThisType<InputPin & OutputPin> = {
  get mode(): GPIOMode {
    return stateOf(this).mode;
  },
  get value(): number {
    return stateOf(this).read();
  },
  setMode(mode: GPIOMode): void {
    pinMode(this, mode);
  },
  write(value: number | boolean): void {
    digitalWrite(this, value);
  },
  subscribe(handler: Handler<DigitalValue>): Unsubscribe {
    return subscribeDigital(this, handler);
  },
};
Object.defineProperties(GpioPin.prototype, Object.getOwnPropertyDescriptors(members));
