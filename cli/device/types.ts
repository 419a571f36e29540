import { UserError } from "../../compiler/user-error.js";

export interface HeapUse {
  readonly size: number;
  readonly used: number;
}

/** The answer to `GET /status`. */
export interface DeviceStatus {
  readonly board: string;
  readonly firmware: string;
  /** The bundle and bytecode versions that the firmware runs, as "1.1". */
  readonly format: string;
  readonly uptimeMs: number;
  /** False on a device that has no key yet, and so takes no deploy. */
  readonly provisioned: boolean;
  /** Why the device is in safe mode, if it is. */
  readonly safeMode?: string;
  readonly app: {
    readonly state: "none" | "running" | "stopped" | "crashed";
    /** The id of the program. */
    readonly program?: string;
    readonly modules?: number;
    /** Since the last deploy, or the last minute without one. */
    readonly crashes: number;
    readonly restartInMs?: number;
    /** What last went wrong, in the device's own words. */
    readonly problem?: string;
    /** What the app threw, with its stack. It may hold the app's secrets, so only the key's holder gets it. */
    readonly error?: string;
    readonly heap?: HeapUse;
  };
  readonly store: {
    /** The id of the program that a rollback goes back to. */
    readonly previous?: string;
    /** The id of a program that was uploaded, and waits for a reload. */
    readonly staged?: string;
    readonly maxProgramBytes: number;
    /** What deploys can still add before one needs a restart. */
    readonly freeBytes: number;
  };
  readonly system: { readonly heap: HeapUse };
}

export interface ReloadedModule {
  readonly id: string;
  /** For a module whose own source is unchanged, why it ran again. */
  readonly because?: string;
  /** The top-level `let`s that kept their values. */
  readonly kept?: readonly string[];
}

/** The answer to a reload or a rollback. */
export interface SwitchResult {
  readonly board: string;
  readonly program: string;
  /** "started": nothing was running. "restarted": the app lost its state, for `reason`. */
  readonly outcome: "started" | "reloaded" | "restarted" | "unchanged";
  readonly reason?: string;
  /** The modules that a hot reload evaluated again, in order. */
  readonly reloaded: readonly ReloadedModule[];
  /** Ids of the modules that a hot reload ended, because nothing imports them any more. */
  readonly removed: readonly string[];
  /** How many entries of those two lists were left out. */
  readonly more?: number;
  /** Something that the user should know, though the program was accepted. */
  readonly warning?: string;
}

export interface UploadResult {
  readonly program: string;
  /** Ids of the modules that the device lacked. */
  readonly sent: readonly string[];
  readonly sentBytes: number;
  /** In the whole program. */
  readonly modules: number;
}

export type DeployResult = UploadResult & SwitchResult;

export type DeviceErrorKind =
  /** No connection, one that broke, or no answer in time. Worth trying again. */
  | "unreachable"
  /** A bad URL, or something answered that is not a device. */
  | "not-a-device"
  /** No key, a wrong one, or a device that has none. */
  | "key"
  /** The program threw while starting, and the one before is back. */
  | "failed-to-start"
  | "refused";

/** The message names the cause and the remedy, and is fit to show as it is. */
export class DeviceError extends UserError {
  override name = "DeviceError";

  constructor(
    readonly kind: DeviceErrorKind,
    message: string,
    readonly status?: number,
    /** For "failed-to-start": the app's error with its TypeScript stack. */
    readonly appStack?: string,
  ) {
    super(message);
  }
}

/** Hears how many of an upload's bytes have been sent. */
export type ProgressListener = (sent: number, total: number) => void;
