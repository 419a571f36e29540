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

export interface VirtualNetwork {
  readonly ssid: string;
  /** Without one, the network is open. */
  readonly password?: string;
  /** In dBm. */
  readonly signal?: number;
  readonly channel?: number;
  /** A scan does not show its name. */
  readonly hidden?: boolean;
  /** False lets a device join, and never gives it an address. */
  readonly dhcp?: boolean;
}

export type RadioEvent =
  { readonly type: "networks"; readonly networks?: readonly VirtualNetwork[] } | { readonly type: "drop" };

export interface RunSettings {
  readonly hasRadio: boolean;
  readonly marker: string;
  /** Only tests whose full name contains this are run. */
  readonly filter: string;
  readonly timeout: number;
}
