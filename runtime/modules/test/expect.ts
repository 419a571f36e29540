import { AssertionError } from "./assertion-error";
import { equals, Pattern } from "./equality";
import { type Class, matchers, matches, type Verdict } from "./matchers";
import { showBriefly } from "./show";

type Table = typeof matchers;
type Matchers<Result> = {
  readonly [Name in keyof Table]: Table[Name] extends (actual: unknown, ...args: infer Args) => Verdict
    ? (...args: Args) => Result
    : never;
} & { readonly not: Matchers<Result> };

export interface Assertion extends Matchers<void> {
  readonly resolves: Matchers<Promise<void>>;
  readonly rejects: Matchers<Promise<void>>;
}

type Judge = (actual: unknown, ...args: unknown[]) => Verdict;

class Expectation {
  constructor(
    readonly actual: unknown,
    readonly note: string | undefined,
    readonly isNegated = false,
    readonly settling?: "resolve" | "reject",
  ) {}

  get not(): Expectation {
    return new Expectation(this.actual, this.note, !this.isNegated, this.settling);
  }

  get resolves(): Expectation {
    return new Expectation(this.actual, this.note, this.isNegated, "resolve");
  }

  get rejects(): Expectation {
    return new Expectation(this.actual, this.note, this.isNegated, "reject");
  }

  check(judge: Judge, actual: unknown, args: unknown[]): void {
    const [holds, claim, sides] = judge(actual, ...args);
    if (holds !== this.isNegated) return;
    const message = `expected ${showBriefly(actual)} ${this.isNegated ? "not to" : "to"} ${claim}`;
    throw new AssertionError(this.note ? `${this.note}: ${message}` : message, this.isNegated ? undefined : sides);
  }

  async checkSettled(judge: Judge, args: unknown[]): Promise<void> {
    // After the wait, the test's own line is no longer on the stack.
    const { stack } = new Error();
    const [outcome] = await Promise.allSettled([typeof this.actual === "function" ? this.actual() : this.actual]);
    const rejected = outcome.status === "rejected";
    const value: unknown = rejected ? outcome.reason : outcome.value;
    const rethrow = (): never => {
      throw value;
    };
    try {
      if (rejected !== (this.settling === "reject")) {
        const what = `${rejected ? "rejected" : "resolved"} with ${showBriefly(value)}`;
        throw new AssertionError(`expected the promise to ${this.settling}, and it ${what}`);
      }
      this.check(judge, rejected && judge === matchers.toThrow ? rethrow : value, args);
    } catch (error) {
      throw Object.assign(error as Error, { stack });
    }
  }
}

for (const [name, judge] of Object.entries(matchers as unknown as Record<string, Judge>)) {
  Object.assign(Expectation.prototype, {
    [name](this: Expectation, ...args: unknown[]): unknown {
      return this.settling ? this.checkSettled(judge, args) : this.check(judge, this.actual, args);
    },
  });
}

const isPresent = (value: unknown): boolean => value !== undefined && value !== null;

const patterns = {
  anything: (): unknown => new Pattern("Anything", isPresent),
  any: (kind: Class): unknown =>
    new Pattern(`Any<${kind.name}>`, (value) => isPresent(value) && Object(value) instanceof kind),
  objectContaining: (expected: object): unknown =>
    new Pattern(
      `ObjectContaining ${showBriefly(expected)}`,
      (value) =>
        isPresent(value) &&
        Object.entries(expected).every(([key, item]) => key in Object(value) && equals(Object(value)[key], item)),
    ),
  arrayContaining: (expected: readonly unknown[]): unknown =>
    new Pattern(
      `ArrayContaining ${showBriefly(expected)}`,
      (value) => Array.isArray(value) && expected.every((wanted) => value.some((item) => equals(item, wanted))),
    ),
  stringContaining: (part: string): unknown =>
    new Pattern(`StringContaining ${showBriefly(part)}`, (value) => typeof value === "string" && value.includes(part)),
  stringMatching: (pattern: string | RegExp): unknown =>
    new Pattern(
      `StringMatching ${showBriefly(pattern)}`,
      (value) => typeof value === "string" && matches(value, new RegExp(pattern)),
    ),
};

export const expect = Object.assign(
  (actual: unknown, message?: string): Assertion => new Expectation(actual, message) as unknown as Assertion,
  patterns,
);
