/** Digital pins. A pin has one user at a time, until it is released or a reload ends the module that took it. */
import { gpioMode, gpioRead, gpioWrite } from "native:app/gpio";
import { between, choose } from "./hardware/arguments";
import { Ability, checkPin } from "./hardware/board-pins";
import { type Edge, EdgeWatcher } from "./hardware/edges";
import { HardwareError } from "./hardware/error";
import { Opening, Peripheral } from "./hardware/peripheral";
import type { Checked, InputPin, OutputPin } from "./hardware/pin-types";
import { taps } from "./hardware/taps";

export { pins } from "chipscript/board";
export type { HardwareErrorCode } from "./hardware/error";
export { type Edge, HardwareError };

export type EdgeEvent = "rise" | "fall" | "change";

export interface InputOptions {
  readonly pull?: "up" | "down" | "none";
  /** A new level counts as an edge only once it has lasted this long. `read` is not affected. */
  readonly debounceMs?: number;
}

export interface OutputOptions {
  /** The level that it starts at, with no glitch. The default is low, or high for an open drain. */
  readonly initial?: boolean;
  /** Drives only low, and leaves high to a pull-up. */
  readonly openDrain?: boolean;
}

export interface Input extends Disposable {
  readonly pin: number;
  read(): boolean;
  /** Gives a function that removes the listener. */
  on(event: EdgeEvent, listener: (edge: Edge) => unknown): () => void;
  /** The next such edge. */
  waitFor(event: EdgeEvent, timeoutMs?: number): Promise<Edge>;
  /** Leaves the pin floating, and free for another use. */
  release(): void;
}

export interface Output extends Input {
  write(high: boolean): void;
  toggle(): void;
}

/** As `gpioMode` takes them, after the three pulls. */
enum Mode {
  Output = 3,
  OpenDrain,
  StartsHigh = 8,
}

class Pin extends Peripheral implements Output {
  readonly pin: number;
  readonly #debounceMs: number;
  #isSetHigh: boolean;
  #watcher: EdgeWatcher | undefined;

  constructor(pin: number, mode: number, startsHigh: boolean, debounceMs: number) {
    let isSetHigh = startsHigh;
    super({
      use: mode >= Mode.Output ? "an output" : "an input",
      pins: [pin],
      setup: `gpio ${mode}`,
      open(isInherited) {
        if (isInherited) isSetHigh = gpioRead(pin);
        else gpioMode(pin, startsHigh ? mode | Mode.StartsHigh : mode);
        return Opening.Done;
      },
    });
    this.pin = pin;
    this.#isSetHigh = isSetHigh;
    this.#debounceMs = debounceMs;
    taps.pin?.(pin);
  }

  read(): boolean {
    return gpioRead(this.held());
  }

  write(high: boolean): void {
    gpioWrite(this.held(), high);
    this.#isSetHigh = high;
    taps.pin?.(this.pin);
  }

  toggle(): void {
    this.write(!this.#isSetHigh);
  }

  on(event: EdgeEvent, listener: (edge: Edge) => unknown): () => void {
    return this.#watch(event).listeners().add(event, listener);
  }

  async waitFor(event: EdgeEvent, timeoutMs = Infinity): Promise<Edge> {
    const { pin } = this;
    const late = (): Error => new HardwareError("ETIMEDOUT", `Pin ${pin} did not ${event} within ${timeoutMs} ms`, pin);
    const edge = await this.#watch(event)
      .listeners()
      .until(event, (edge) => edge, timeoutMs, late);
    if (edge) return edge;
    throw new HardwareError("EBADF", `Pin ${pin} has been released`, pin);
  }

  protected override ending(): void {
    this.#watcher?.close();
  }

  #watch(event: EdgeEvent): EdgeWatcher {
    choose("An edge", event, ["rise", "fall", "change"]);
    this.held();
    this.#watcher ??= new EdgeWatcher(this.pin, this.#debounceMs);
    return this.#watcher;
  }
}

/** An output that a reloaded module takes again keeps its level. */
export function output<Given extends number>(
  pin: Checked<Given, OutputPin>,
  { openDrain = false, initial = openDrain }: OutputOptions = {},
): Output {
  return new Pin(checkPin(pin, Ability.Output, "be an output"), openDrain ? Mode.OpenDrain : Mode.Output, initial, 0);
}

export function input<Given extends number>(
  pin: Checked<Given, InputPin>,
  { pull = "none", debounceMs = 0 }: InputOptions = {},
): Input {
  const mode = choose("A pull", pull, ["none", "up", "down"]);
  return new Pin(
    checkPin(pin, Ability.Input, "be an input"),
    mode,
    false,
    between("debounceMs", debounceMs, 0, 60_000),
  );
}
