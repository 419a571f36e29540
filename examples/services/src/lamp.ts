import { output, pins } from "chipscript/gpio";
import { defineService, event } from "chipscript/services";

const led = output(pins.LED);

/** The lamp went on or off. */
const switched = event<{ on: boolean }>();

function set(on: boolean): void {
  if (on === led.read()) return;
  led.write(on);
  switched.emit({ on });
}

/** The board's LED. */
export const Lamp = defineService({
  name: "Lamp",
  events: { switched },
  stop: () => set(false),
  functions: {
    set,
    isOn: () => led.read(),
    /**
     * Flashes, and leaves the lamp off.
     * @param times At most 10.
     */
    async flash(times = 3) {
      if (times > 10) throw new RangeError("At most 10 flashes");
      for (let step = 0; step < times * 2; step++) {
        set(step % 2 === 0);
        await new Promise((resolve) => setTimeout(resolve, 100));
      }
    },
  },
});
