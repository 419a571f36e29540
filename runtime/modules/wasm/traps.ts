// A trap is a RangeError, as it is where the VM raises it.

export function unreachable(): Error {
  return new RangeError("Unreachable code was reached");
}

export function badIndirectCall(entry: unknown): Error {
  if (entry === undefined) return new RangeError("Table index out of bounds");
  return new RangeError(entry === null ? "Indirect call of a null function" : "Indirect call with the wrong signature");
}

/** `start` and `count` are unsigned 32-bit integers that arrive signed. No memory or table has 2^31 items. */
export function checkRange(what: string, start: number, count: number, length: number): void {
  if ((start | count) < 0 || count > length - start) throw new RangeError(`${what} access out of bounds`);
}

/** An import may promise more than the module asks for, but not less. */
export function checkLimits(
  name: string,
  size: number,
  limit: number | undefined,
  initial: number,
  maximum: number | undefined,
): void {
  if (size < initial) throw new TypeError(`The import ${name} has the size ${size}, and needs at least ${initial}`);
  if (maximum !== undefined && (limit === undefined || limit > maximum)) {
    throw new TypeError(`The import ${name} needs a maximum of at most ${maximum}`);
  }
}
