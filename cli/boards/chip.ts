/** What the ESP32-S2 allows of each pin, whatever the board. */
import { type Ability, abilities } from "./types.js";

export const pinCount = 47;

/** The first and the last pin. */
const ranges: Readonly<Record<Ability, readonly [number, number]>> = {
  input: [0, 46],
  output: [0, 45],
  analog: [1, 20],
  wake: [0, 21],
};

export function chipAbilities(pin: number): Ability[] {
  return abilities.filter((ability) => pin >= ranges[ability][0] && pin <= ranges[ability][1]);
}

/** Why no program may have the pin, if none may. */
export function reservation(pin: number, hasPsram: boolean): string | undefined {
  if (pin === 19 || pin === 20) return "belongs to USB";
  if (pin >= 22 && pin <= 25) return "does not exist on the ESP32-S2";
  if (pin === 26 && hasPsram) return "belongs to the PSRAM";
  if (pin >= 27 && pin <= 32) return "belongs to the flash";
  if (pin === 43 || pin === 44) return "belongs to the console's UART";
  return undefined;
}
