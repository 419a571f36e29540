import { board, pins } from "chipscript/board";

/** As the bits of `board.abilities`. */
export enum Ability {
  Input = 1,
  Output = 2,
  Analog = 4,
  Wake = 8,
}

export type Bytes = Uint8Array | readonly number[];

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

export function whole(name: string, value: number, least: number, most: number): number {
  if (Number.isInteger(value) && value >= least && value <= most) return value;
  throw new RangeError(`${name} is a whole number from ${least} to ${most}, not ${value}`);
}

export function between(name: string, value: number, least: number, most: number): number {
  if (typeof value === "number" && value >= least && value <= most) return value;
  throw new RangeError(`${name} is a number from ${least} to ${most}, not ${value}`);
}

/** The place of `value` among the choices. */
export function choose<Value>(name: string, value: Value, choices: readonly Value[]): number {
  if (choices.includes(value)) return choices.indexOf(value);
  const shown = choices.map((choice) => JSON.stringify(choice));
  throw new RangeError(`${name} is ${shown.slice(0, -1).join(", ")} or ${shown.at(-1)}, not ${JSON.stringify(value)}`);
}

/** A Uint8Array is not copied. */
export function toBytes(data: Bytes): Uint8Array {
  if (data instanceof Uint8Array) return data;
  if (!Array.isArray(data)) throw new TypeError("Bytes are a Uint8Array, or an array of numbers");
  for (const byte of data) whole("A byte", byte, 0, 255);
  return new Uint8Array(data);
}
