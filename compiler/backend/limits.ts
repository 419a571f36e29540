import type { Signature } from "../ir/graph.js";

/** The source is valid, but the unit format cannot hold it. The message names the limit, and what to do. */
export class LimitError extends Error {
  readonly file: string;
  /** Where the function at fault starts, in UTF-16 units. */
  readonly start: number;

  constructor(signature: Signature, message: string) {
    super(message);
    this.file = signature.file;
    this.start = signature.start ?? 0;
  }
}
