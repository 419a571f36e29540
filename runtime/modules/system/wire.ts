// Calls from an app to the system program, as JSON texts. Bundles carry the app's side, so firmware must go on
// answering every name that a release has used.

export interface Call {
  type: "call";
  id: number;
  name: string;
  args: unknown[];
}

export interface Reply {
  type: "reply";
  id: number;
  result?: unknown;
  error?: string;
  stack?: string;
}

/** Bytes go as a message of their own, just before their call. */
export const maxAttachmentSize = 1024;

/** The system refuses more, so an app keeps the rest waiting in its own heap. */
export const maxCallsUnderWay = 4;
