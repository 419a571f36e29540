import type { Update } from "../protocol.js";
import { byId, element, span } from "./dom.js";
import { act } from "./server.js";

const supplyMillivolts = 3300;

class Slider {
  readonly row: HTMLElement;
  readonly #input = element("input", { type: "range", min: "0", max: String(supplyMillivolts), step: "10" });
  readonly #volts = span("figure");

  constructor(gpio: number) {
    this.row = element("div", { className: "slider" }, span("", `GPIO ${gpio}`), this.#input, this.#volts);
    this.#input.ariaLabel = `Voltage on GPIO ${gpio}`;
    this.#input.oninput = () => {
      act({ type: "analog", gpio, millivolts: this.#input.valueAsNumber });
      this.#label();
    };
  }

  show(millivolts: number): void {
    // The echo of an earlier move must not pull the knob from under the hand.
    if (document.hasFocus() && document.activeElement === this.#input) return;
    this.#input.valueAsNumber = millivolts;
    this.#label();
  }

  #label(): void {
    this.#volts.textContent = this.#input.ariaValueText = `${(this.#input.valueAsNumber / 1000).toFixed(2)} V`;
  }
}

export function analogPanel(): (update: Update) => void {
  const list = byId("analog");
  const sliders = new Map<number, Slider>();

  return ({ identity, pins = [] }) => {
    if (identity) {
      sliders.clear();
      list.replaceChildren();
    }
    for (const { gpio, use, millivolts } of pins) {
      if (use !== "analog") {
        sliders.get(gpio)?.row.remove();
        sliders.delete(gpio);
        continue;
      }
      const slider = sliders.get(gpio) ?? new Slider(gpio);
      if (!sliders.has(gpio)) {
        const next = Math.min(...[...sliders.keys()].filter((other) => other > gpio));
        list.insertBefore(slider.row, sliders.get(next)?.row ?? null);
        sliders.set(gpio, slider);
      }
      slider.show(millivolts);
    }
  };
}
