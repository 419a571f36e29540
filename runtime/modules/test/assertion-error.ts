export interface Sides {
  readonly actual: unknown;
  readonly expected: unknown;
}

export class AssertionError extends Error {
  override name = "AssertionError";

  /** `sides` are the two values, where a diff of them helps. */
  constructor(
    message: string,
    readonly sides?: Sides,
  ) {
    super(message);
  }
}
