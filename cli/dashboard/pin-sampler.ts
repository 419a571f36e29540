import type { Board } from "../boards/types.js";
import type { PinState, VirtualHardware } from "../simulator/hardware/index.js";
import type { Pin } from "./protocol.js";

/** The board's pins, a frame at a time. A pulse that begins and ends between two frames is shown for one. */
export class PinSampler {
  readonly #shown = new Map<number, Pin>();
  readonly #pulses = new Map<number, PinState>();

  constructor(
    private readonly hardware: VirtualHardware,
    board: Board,
    ended: AbortSignal,
  ) {
    for (const gpio of Object.keys(board.gpios).map(Number)) this.#shown.set(gpio, this.#describe(gpio));
    const onPin = (gpio: number, state: PinState): void => {
      const shown = this.#shown.get(gpio);
      if (state.use === shown?.use && state.high !== shown.high) this.#pulses.set(gpio, state);
    };
    hardware.on("pin", onPin);
    ended.addEventListener("abort", () => hardware.off("pin", onPin));
  }

  all(): Pin[] {
    return [...this.#shown.values()];
  }

  changes(): Pin[] {
    const changed = [...this.#shown.keys()]
      .map((gpio) => this.#describe(gpio, this.#pulses.get(gpio)))
      .filter((pin) => JSON.stringify(pin) !== JSON.stringify(this.#shown.get(pin.gpio)));
    for (const pin of changed) this.#shown.set(pin.gpio, pin);
    this.#pulses.clear();
    return changed;
  }

  #describe(gpio: number, state = this.hardware.pin(gpio)): Pin {
    const held = this.hardware.driven(gpio);
    // A chip that is asleep or off reports no level, but what holds the pin still does.
    const high = state.use === "floating" ? (held ?? state.high) : state.high;
    return { gpio, ...state, high, isHeld: held !== undefined, millivolts: this.hardware.millivolts(gpio) };
  }
}
