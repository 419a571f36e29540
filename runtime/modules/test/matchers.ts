import type { Sides } from "./assertion-error";
import { equals, type Strictness } from "./equality";
import { callsOf } from "./mocks";
import { showBriefly } from "./show";

/** `claim` completes "expected VALUE to …". */
export type Verdict = [holds: boolean, claim: string, sides?: Sides];
export type Class = abstract new (...args: never[]) => unknown;

function compared(actual: unknown, expected: unknown, strictness: Strictness, verb: string): Verdict {
  return [equals(actual, expected, strictness), `${verb} ${showBriefly(expected)}`, { actual, expected }];
}

function numberOf(actual: unknown): number {
  if (typeof actual !== "number")
    throw new TypeError(`This matcher needs a number, and was given ${showBriefly(actual)}`);
  return actual;
}

export function matches(text: string, pattern: string | RegExp): boolean {
  return typeof pattern === "string" ? text.includes(pattern) : text.search(pattern) >= 0;
}

function thrownBy(action: unknown): { error: unknown } | undefined {
  if (typeof action !== "function")
    throw new TypeError(`toThrow needs a function, and was given ${showBriefly(action)}`);
  try {
    action();
    return undefined;
  } catch (error) {
    return { error };
  }
}

function toThrow(actual: unknown, expected?: string | RegExp | Class | Error): Verdict {
  const thrown = thrownBy(actual);
  const wanted = expected === undefined ? "throw" : `throw ${showBriefly(expected)}`;
  if (!thrown) return [false, wanted];
  const { error } = thrown;
  const claim = `${wanted}, and it threw ${showBriefly(error)}`;
  if (expected === undefined) return [true, claim];
  if (typeof expected === "function") return [error instanceof expected, claim];
  if (expected instanceof Error) return [equals(error, expected), claim];
  return [matches(error instanceof Error ? error.message : String(error), expected), claim];
}

function toHaveProperty(actual: unknown, path: string | readonly PropertyKey[], ...value: [unknown?]): Verdict {
  const claim = `have the property ${showBriefly(path)}`;
  const keys =
    typeof path !== "string" ? path : path in Object(actual) ? [path] : path.split(/[.[\]]+/).filter(Boolean);
  let found = actual;
  for (const key of keys) {
    if (found === undefined || found === null || !(key in Object(found))) return [false, claim];
    found = Object(found)[key];
  }
  return value.length === 0 ? [true, claim] : compared(found, value[0], "equal", `${claim} with`);
}

function toMatch(actual: unknown, pattern: string | RegExp): Verdict {
  if (typeof actual !== "string") throw new TypeError(`toMatch needs a string, and was given ${showBriefly(actual)}`);
  return [matches(actual, pattern), `match ${showBriefly(pattern)}`];
}

export const matchers = {
  toBe: (actual: unknown, expected: unknown): Verdict => [
    Object.is(actual, expected),
    `be ${showBriefly(expected)}`,
    { actual, expected },
  ],
  toEqual: (actual: unknown, expected: unknown): Verdict => compared(actual, expected, "equal", "equal"),
  toStrictEqual: (actual: unknown, expected: unknown): Verdict =>
    compared(actual, expected, "strict", "strictly equal"),
  toMatchObject: (actual: unknown, expected: object): Verdict => compared(actual, expected, "subset", "match"),
  toBeTruthy: (actual: unknown): Verdict => [Boolean(actual), "be truthy"],
  toBeFalsy: (actual: unknown): Verdict => [!actual, "be falsy"],
  toBeNull: (actual: unknown): Verdict => [actual === null, "be null"],
  toBeUndefined: (actual: unknown): Verdict => [actual === undefined, "be undefined"],
  toBeDefined: (actual: unknown): Verdict => [actual !== undefined, "be defined"],
  toBeNaN: (actual: unknown): Verdict => [Number.isNaN(actual), "be NaN"],
  toBeTypeOf: (actual: unknown, type: string): Verdict => [typeof actual === type, `be of the type ${type}`],
  toBeInstanceOf: (actual: unknown, kind: Class): Verdict => [actual instanceof kind, `be an instance of ${kind.name}`],
  toBeGreaterThan: (actual: unknown, limit: number): Verdict => [numberOf(actual) > limit, `be greater than ${limit}`],
  toBeGreaterThanOrEqual: (actual: unknown, limit: number): Verdict => [
    numberOf(actual) >= limit,
    `be at least ${limit}`,
  ],
  toBeLessThan: (actual: unknown, limit: number): Verdict => [numberOf(actual) < limit, `be less than ${limit}`],
  toBeLessThanOrEqual: (actual: unknown, limit: number): Verdict => [numberOf(actual) <= limit, `be at most ${limit}`],
  toBeCloseTo: (actual: unknown, expected: number, digits = 2): Verdict => [
    actual === expected || Math.abs(numberOf(actual) - expected) < 10 ** -digits / 2,
    `be ${expected} to ${digits} decimal places`,
  ],
  toHaveLength: (actual: unknown, length: number): Verdict => [
    (actual as unknown[]).length === length,
    `have the length ${length}`,
  ],
  toContain: (actual: unknown, item: unknown): Verdict => [
    typeof actual === "string" ? actual.includes(String(item)) : [...(actual as Iterable<unknown>)].includes(item),
    `contain ${showBriefly(item)}`,
  ],
  toContainEqual: (actual: unknown, item: unknown): Verdict => [
    [...(actual as Iterable<unknown>)].some((each) => equals(each, item)),
    `contain an item equal to ${showBriefly(item)}`,
  ],
  toHaveProperty,
  toMatch,
  toThrow,
  toThrowError: toThrow,
  toHaveBeenCalled: (actual: unknown): Verdict => [callsOf(actual).length > 0, "have been called"],
  toHaveBeenCalledTimes: (actual: unknown, count: number): Verdict => [
    callsOf(actual).length === count,
    `have been called ${count} times, and it was called ${callsOf(actual).length} times`,
  ],
  toHaveBeenCalledWith: (actual: unknown, ...args: unknown[]): Verdict => [
    callsOf(actual).some((call) => equals(call, args)),
    `have been called with ${showBriefly(args)}`,
    { actual: callsOf(actual), expected: [args] },
  ],
  toHaveBeenLastCalledWith: (actual: unknown, ...args: unknown[]): Verdict =>
    compared(callsOf(actual).at(-1), args, "equal", "have been called last with"),
};
