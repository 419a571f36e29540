import { crc32 } from "native:system/hash";
import { logDroppedLines, logStart } from "native:system/log";
import type { Envelope } from "./wire/envelope";

/** What is kept for one host, from when it opens the line. With none, the serial line takes almost no memory. */
export interface Session {
  /** Whether the host speaks Wiremux. Otherwise it is a person at a terminal. */
  framed: boolean;
  /** Nothing is sent before then, so that a tool's first frame can come before any plain text goes. */
  quietUntil: number;
  readonly queue: Envelope[];
  queuedBytes: number;
  /** The rest of the frame or text that is being written. */
  writing: Uint8Array | undefined;
  readonly waitingForRoom: (() => void)[];
  logPosition: number;
  /** How many lines of the log it has been sent, or told that it missed. */
  logLines: number;
  sequence: number;
  turns: number;
}

/** Since boot. "Raw" is what the frames would have taken without batching and compression. */
export const counters = { rawBytes: 0, sentBytes: 0, droppedFrames: 0, droppedMessages: 0, lostLogLines: 0 };

export const line: {
  session: Session | undefined;
  /** The furthest that any host has got in the log. Lines that were dropped beyond it reached no one. */
  logLines: number;
} = { session: undefined, logLines: 0 };

export function newSession(quietUntil: number): Session {
  return {
    framed: false,
    quietUntil,
    queue: [],
    queuedBytes: 0,
    writing: undefined,
    waitingForRoom: [],
    logPosition: logStart(),
    logLines: Math.min(line.logLines, logDroppedLines()),
    sequence: 0,
    turns: 0,
  };
}

export function checksum(bytes: Uint8Array): number {
  return crc32(0, bytes, 0, bytes.length);
}
