import type { MessagePort } from "node:worker_threads";
import type { Description } from "../../interface.js";

export interface WorkerData {
  readonly port: MessagePort;
  /** Counts the worker's messages, for the build to wait on. */
  readonly sent: Int32Array;
  readonly ascUrl: string;
}

/** The worker answers with any number of reads, each of which is sent the text or null, and then with one outcome. */
export interface Job {
  readonly args: string[];
  /** The entry's file, as the arguments name it. */
  readonly entry: string;
}

export interface Complaint {
  readonly message: string;
  readonly code?: number;
  /** `file` is relative to the entry's folder, or starts with "~lib/". */
  readonly place?: { readonly file: string; readonly start: number; readonly length: number };
}

export interface Output {
  readonly bytes: Uint8Array;
  readonly sourceMap: string;
  readonly description: Description;
}

export type Outcome = { readonly output: Output } | { readonly complaints: readonly Complaint[] };

export type Answer = Outcome | { readonly read: string; readonly folder: string } | { readonly crash: string };
