// What the system program and an app say to each other. Each message is one JSON text.
//
// An app starts from the host's table of units, whose first is the entry module. For a reload, the system puts the
// whole new program in that table and then sends `reload`. Units that have been opened must stay where they are until
// the app's VM ends. The app answers its start, and each `reload`, with exactly one `Outcome`. One that spins or floods
// its microtask queue never answers, so the system needs a time limit, after which it restarts the app.

export interface ReloadRequest {
  type: "reload";
  /** Positions in the table of the units that are new, or differ from those the app has. */
  changed: number[];
}

export type ToApp = ReloadRequest;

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
  /** The same, after a reload. `modules` is in the order they ran; `removed` are no longer imported, and were ended. */
  | { type: "reloaded"; modules: ReloadedModule[]; removed: string[] }
  /** The change cannot be made in a running app. Nothing was touched: restart the app on the new program. */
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
export type ToSystem = Outcome | Crashed;
