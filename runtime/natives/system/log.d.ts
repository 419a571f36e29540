// The output of both VMs, as UTF-8 in a ring of 4 KB that drops its oldest lines. A position counts bytes since boot.
// The app may run between any two of these calls, and move the ring on.
import type { Int } from "../types";

/** The position of the oldest byte that is still there. */
export declare function logStart(): number;
/** How many lines end before `logStart`. */
export declare function logDroppedLines(): number;
export declare function logEnd(): number;
/** Copies bytes from `position` to the start of `into`, and gives their number, or -1 if that byte is not in the ring. */
export declare function logRead(position: number, into: Uint8Array): Int;
/**
 * Asks for one event 4, once `logEnd` is past `position`. An app that writes much ends its time slice early, so that
 * a reader which keeps up loses nothing.
 */
export declare function logWatch(position: number): void;
