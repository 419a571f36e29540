export type Bytes = Uint8Array | readonly number[];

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
