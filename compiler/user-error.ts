import type { Colors } from "picocolors/types.js";

/** A failure that the user can mend. Its message names the cause and the remedy, and is shown without a stack. */
export class UserError extends Error {
  override name = "UserError";

  /** The error as a terminal shows it. */
  render(paint: Colors): string {
    return `${paint.red("error")}: ${this.message}`;
  }
}
