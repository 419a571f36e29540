/** What a run tells `devs test`: each event is a line of output, as JSON after the run's marker. */

export interface Failure {
  readonly message: string;
  readonly stack?: string;
  /** Both as text of several lines, for a diff. */
  readonly expected?: string;
  readonly actual?: string;
}

export type Outcome = "passed" | "failed" | "skipped";

export type TestEvent =
  /** A test or a hook begins, and may take `timeout` milliseconds. */
  | { readonly type: "begin"; readonly name: string; readonly timeout: number }
  | {
      readonly type: "end";
      readonly name: string;
      readonly outcome: Outcome;
      readonly ms: number;
      readonly failure?: Failure;
    }
  | { readonly type: "done" };

export interface RunSettings {
  readonly marker: string;
  /** Only tests whose full name contains this are run. */
  readonly filter: string;
  readonly timeout: number;
}
