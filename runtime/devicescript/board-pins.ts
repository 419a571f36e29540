// What the modules of @dsboard/… are made of. A name stands for the GPIO number that it had on that board.
import "./core";
import { type AnyPin, gpio } from "./core/pins";

/** A board's own functions all started Jacdac services. */
export const board: Record<never, never> = {};

export function named<Name extends string>(numbers: Record<Name, number>): Record<Name, AnyPin> {
  const entries = Object.entries<number>(numbers).map(([name, number]) => [name, gpio(number)]);
  return Object.fromEntries(entries);
}

/** For names such as P4, which is GPIO 4. */
export function numbered<Prefix extends string, Given extends number>(
  prefix: Prefix,
  numbers: readonly Given[],
): Record<`${Prefix}${Given}`, AnyPin> {
  return named(Object.fromEntries(numbers.map((number) => [prefix + number, number])));
}
