// What the system program and an app say to each other about starting and reloading.
//
// To the app goes a Uint8Array: a command in byte 0, three zeros, and then the store offset of every unit of the
// program as a little-endian u32, the entry first. A unit that keeps its offset is unchanged. Units that an app has
// been told of stay where they are until its VM ends. Any other message goes to the app's `onMessage` handler.
//
// To the system go JSON texts of at most `maxReportLength` bytes. An app acknowledges a reload at once, and
// answers each command with exactly one `Outcome`, unless it spins or floods its microtask queue.

export const startCommand = 1;
export const reloadCommand = 2;
export const maxReportLength = 1200;

export interface ReloadedModule {
  id: string;
  /** For a module whose own source is unchanged, why it ran again: "imports Limit from src/limits.ts". */
  because?: string;
  /** The top-level `let`s that kept their values. */
  kept?: string[];
}

export type Outcome =
  /** Top-level code has run up to its first wait. */
  | { type: "started" }
  /**
   * The same, after a reload. `modules` is in the order they ran; `removed` are no longer imported, and were ended.
   * `more` counts the entries of both that did not fit.
   */
  | { type: "reloaded"; modules: ReloadedModule[]; removed: string[]; more: number }
  /** The change cannot be made in a running app: restart it on the new program. */
  | { type: "restart"; reason: string }
  /**
   * The new code did not link, or threw before its first wait; `error` has the TypeScript stack. With `restored`, the
   * app is running the program before, with its state. Otherwise its VM now exits with 1.
   */
  | { type: "failed"; error: string; restored: boolean };

/** An uncaught error after the start. It has been written to stderr too, and the VM now exits with 1. */
export interface Crashed {
  type: "crashed";
  error: string;
}

// With a full heap, `failed` and `crashed` may not be sent: take any exit with a code other than 0 as one of them.
// An app with nothing left to do keeps waiting, for a reload.
export type ToSystem = { type: "reloading" } | Outcome | Crashed;
