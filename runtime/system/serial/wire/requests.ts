// The deploy channel. `devs` sends one request at a time, numbered by its envelope's sequence, and sends it again if no
// answer comes. A request is JSON text, or binary for the next piece of a bundle. An answer is one line of JSON.

/** The most that one envelope may carry, in either direction. */
export const maxPayloadSize = 384;
/** The most that a frame may carry: that, with the fields of an envelope and of a batch. */
export const maxEnvelopeSize = 512;

export type Request =
  /** Gives some of the current program's hashes, and none past the last. */
  | { op: "modules"; from: number }
  | { op: "begin" }
  | { op: "finish"; sha256: string; restart?: boolean }
  /** Joins the network if one is named, and gives a `Network`. */
  | { op: "network"; ssid?: string; password?: string }
  | { op: "key"; key: string };

export interface Network {
  readonly ssid?: string | undefined;
  readonly address?: string | undefined;
  /** The reload server's. */
  readonly port: number;
}

export interface Answer {
  id: number;
  result?: unknown;
  /** The request is still being carried out. */
  busy?: true;
  error?: string;
  /** As the HTTP routes would give. */
  status?: number;
  stack?: string;
}
