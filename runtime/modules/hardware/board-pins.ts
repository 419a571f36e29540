// Checks pins against the board.
import { board, pins } from "chipscript/board";

/** As the bits of `board.abilities`. */
export enum Ability {
  Input = 1,
  Output = 2,
  Analog = 4,
  Wake = 8,
}

export function checkPin(pin: number, ability: Ability, job: string): number {
  if (!Number.isInteger(pin)) throw new RangeError(`A pin is a GPIO number, not ${pin}`);
  const able = Number.parseInt(board.abilities[pin] ?? "0", 16);
  if (able === 0) throw new RangeError(`The ${board.name} has no pin ${pin}`);
  if (!(able & ability)) throw new RangeError(`Pin ${pin} of the ${board.name} cannot ${job}`);
  return pin;
}

export function namedPin(name: string): number | undefined {
  return (pins as Readonly<Record<string, number>>)[name];
}

/** The pin given, or else the board's of that name. */
export function busPin(name: string, given: number | undefined, ability: Ability): number {
  const pin = given ?? namedPin(name);
  if (pin === undefined)
    throw new TypeError(`The ${board.name} has no pin named ${name}, so give ${name.toLowerCase()}`);
  return checkPin(pin, ability, `be ${name}`);
}

/** The same, where null is for doing without. */
export function optionalBusPin(name: string, given: number | null | undefined, ability: Ability): number {
  return given === null || (given ?? namedPin(name)) === undefined ? -1 : busPin(name, given, ability);
}
