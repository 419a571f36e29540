/** Stands for any value that passes its test, wherever values are compared. */
export class Pattern {
  constructor(
    readonly description: string,
    readonly accepts: (value: unknown) => boolean,
  ) {}
}

/**
 * "equal" ignores classes, holes and undefined properties, and "strict" does not.
 * "subset" ignores the properties that the expected object lacks.
 */
export type Strictness = "equal" | "strict" | "subset";

type Properties = Record<PropertyKey, unknown>;
type Same = (actual: unknown, expected: unknown) => boolean;

const tagOf = (value: object): string => Object.prototype.toString.call(value);

function keysOf(value: Properties, strictness: Strictness): PropertyKey[] {
  const keys = Reflect.ownKeys(value).filter((key) => Object.prototype.propertyIsEnumerable.call(value, key));
  return strictness === "equal" ? keys.filter((key) => value[key] !== undefined) : keys;
}

function sameProperties(actual: Properties, expected: Properties, strictness: Strictness, same: Same): boolean {
  const keys = keysOf(expected, strictness);
  if (strictness === "subset") return keys.every((key) => key in actual && same(actual[key], expected[key]));
  return (
    keysOf(actual, strictness).length === keys.length &&
    keys.every((key) => Object.hasOwn(actual, key) && same(actual[key], expected[key]))
  );
}

function sameInAnyOrder(actual: unknown[], expected: unknown[], same: Same): boolean {
  const take = (wanted: unknown): boolean => {
    const index = actual.findIndex((item) => same(item, wanted));
    return index >= 0 && actual.splice(index, 1).length === 1;
  };
  return actual.length === expected.length && expected.every(take);
}

function bytesOf(value: ArrayBuffer | ArrayBufferView): Uint8Array {
  return value instanceof ArrayBuffer
    ? new Uint8Array(value)
    : new Uint8Array(value.buffer, value.byteOffset, value.byteLength);
}

/** By name, since naming the class would add it to every test's program. */
const isUrl = (value: object): boolean => value.constructor?.name === "URL" && "searchParams" in value;

const isIterable = (value: object): value is Iterable<unknown> => Symbol.iterator in value;

function sameContents(actual: object, expected: object, strictness: Strictness, same: Same): boolean {
  if (expected instanceof Map || expected instanceof Set)
    return sameInAnyOrder([...(actual as Set<unknown>)], [...expected], same);
  if (expected instanceof ArrayBuffer || ArrayBuffer.isView(expected)) {
    const [left, right] = [bytesOf(actual as ArrayBuffer), bytesOf(expected)];
    return left.length === right.length && left.every((byte, index) => byte === right[index]);
  }
  if (expected instanceof RegExp || isUrl(expected)) return String(actual) === String(expected);
  if ([Date, Number, String, Boolean].some((kind) => expected instanceof kind))
    return Object.is(actual.valueOf(), expected.valueOf());
  if (
    expected instanceof Error &&
    ((actual as Error).name !== expected.name || (actual as Error).message !== expected.message)
  )
    return false;
  if (Array.isArray(expected) && (actual as unknown[]).length !== expected.length) return false;
  // Headers and their like keep their contents in no property.
  if (!Array.isArray(expected) && isIterable(expected) && !(isIterable(actual) && same([...actual], [...expected])))
    return false;
  return sameProperties(actual as Properties, expected as Properties, strictness, same);
}

/** `open` has the pairs that are being compared further up, so that a cycle ends. */
export function equals(
  actual: unknown,
  expected: unknown,
  strictness: Strictness = "equal",
  open: readonly object[][] = [],
): boolean {
  if (expected instanceof Pattern) return expected.accepts(actual);
  if (Object.is(actual, expected)) return true;
  if (typeof actual !== "object" || typeof expected !== "object" || actual === null || expected === null) return false;
  const isPartial = strictness === "subset" && tagOf(expected) === "[object Object]";
  if (!isPartial && tagOf(actual) !== tagOf(expected)) return false;
  if (strictness === "strict" && Object.getPrototypeOf(actual) !== Object.getPrototypeOf(expected)) return false;
  if (open.some((pair) => pair[0] === actual && pair[1] === expected)) return true;
  const deeper = [...open, [actual, expected]];
  return sameContents(actual, expected, strictness, (left, right) => equals(left, right, strictness, deeper));
}
