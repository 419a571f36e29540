/** What the dashboard's server and its page say to each other. */
import type { ServiceSchema } from "../../runtime/modules/services/schema-types.js";
import type { Board } from "../boards/types.js";
import type { DeviceStatus, SwitchResult } from "../device/types.js";

/** Every `at` is in milliseconds since 1970, by the PC's clock. */
interface Timed {
  readonly at: number;
}

/** One or more lines. */
export interface LogEntry extends Timed {
  readonly text: string;
  readonly isError: boolean;
}

export interface Reload extends Timed {
  /** "switched": all that we saw is that the device has another program. */
  readonly outcome: SwitchResult["outcome"] | "switched" | "failed" | "not built";
  readonly milliseconds?: number;
  readonly buildMilliseconds?: number;
  readonly program?: string;
  readonly modules?: readonly string[];
  /** A reason, a warning or an error. */
  readonly detail?: string;
}

export interface Reading extends Timed {
  readonly values: Readonly<Record<string, unknown>>;
}

export interface Pin {
  readonly gpio: number;
  /** As in the simulator's `PinState`. */
  readonly use: string;
  readonly high: boolean;
  readonly pwm?: { readonly hertz: number; readonly duty: number };
  readonly colors?: readonly number[];
  /** Whether something outside the chip holds it at its level. */
  readonly isHeld: boolean;
  readonly millivolts: number;
}

export interface Wifi {
  readonly state: string;
  readonly ssid?: string;
  readonly address?: string;
  readonly problem?: string;
}

export interface DeviceFile {
  readonly path: string;
  readonly isDirectory: boolean;
  readonly size: number;
  /** For a mount, whose `size` is all its room. */
  readonly free?: number;
}

export interface Identity {
  readonly url: string;
  /** The addresses of all the devices that this dashboard shows. */
  readonly devices: readonly string[];
  /** Only a simulator in the dashboard's own process has one. */
  readonly board?: Pick<Board, "name" | "pins" | "led">;
}

/** Each of these replaces the one before. */
export interface DeviceState {
  /** Null while it does not answer. */
  readonly status: DeviceStatus | null;
  /** Why the last question to the device failed, or empty. */
  readonly problem: string;
  readonly isAsleep: boolean;
  readonly wifi: Wifi | null;
  readonly air: { readonly isJammed: boolean; readonly accessPoint?: { readonly ssid: string; readonly url: string } };
  readonly services: readonly ServiceSchema[];
  readonly files: { readonly entries: readonly DeviceFile[]; readonly isComplete: boolean };
}

/** One event of `GET /events`. The first has the identity and all that is known, and the rest have what is new. */
export interface Update extends Partial<DeviceState> {
  readonly identity?: Identity;
  readonly pins?: readonly Pin[];
  readonly log?: readonly LogEntry[];
  readonly reloads?: readonly Reload[];
  readonly telemetry?: readonly Reading[];
}

/** The body of `POST /actions`. The answer is `{ result }` or `{ error }`. */
export type Action =
  | { readonly type: "drive"; readonly gpio: number; readonly high: boolean | null }
  | { readonly type: "analog"; readonly gpio: number; readonly millivolts: number }
  | { readonly type: "jam"; readonly isJammed: boolean }
  | { readonly type: "reset" | "wake" }
  | { readonly type: "call"; readonly service: string; readonly name: string; readonly params: object };
