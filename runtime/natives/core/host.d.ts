// What the built-ins need of the device. None of it works while the ROM is being built, except `writeOutput`.
import type { Int, Module, TypedArray, Uint } from "../types";

/** 0: an app that runs alone, from a bundle in memory. 1: an app under the system program. 2: the system program. */
export declare function hostRole(): Int;

/** `stream` is 1 for stdout and 2 for stderr. Adds no newline. On a device it feeds the log, and never blocks. */
export declare function writeOutput(stream: Int, text: string): void;
/** Ends this VM as soon as the call returns. If `main` returns, that counts as exit code 0. */
export declare function exitVm(code: Int): void;

/** Milliseconds since this VM started, to the microsecond. Never goes back. */
export declare function uptime(): number;
/** Whole milliseconds since 1970. */
export declare function wallClock(): number;
/** Fills the array's bytes from the cryptographic source. */
export declare function fillRandom(array: TypedArray): void;
/** In [0, 1), from a fast generator that each VM seeds for itself. */
export declare function randomFraction(): number;

/**
 * Returns once an event is pending or `timeoutMs` has passed; a negative time-out or Infinity has no end.
 * With 0 it only gives the other VM a turn, and lets the device look for events.
 */
export declare function waitForEvent(timeoutMs: number): void;
/**
 * Takes the next pending event, as `source | (handle << 8)`, or gives 0. Equal events merge, so none is ever lost.
 *
 *   1  there are messages to receive
 *   2  the other VM has made room for a message that did not fit
 *   3  the socket `handle` is ready for what `tcpWatch` asked
 *   4  the log has grown since `logWatch` (system only)
 *   5  the app has ended by itself (system only)
 *
 * The sources from 6 to 15 are described with the natives that they belong to.
 */
export declare function nextEvent(): Int;

/**
 * Copies a message to the other VM. Gives false if its mailbox has no room now, or there is no other VM.
 * Throws a RangeError above 4,000 bytes.
 */
export declare function sendMessage(message: string | Uint8Array): boolean;
/** The oldest message, as the kind that was sent. If the heap is full it throws, and the message is dropped. */
export declare function receiveMessage(): string | Uint8Array | undefined;

/** How many units this VM was started with: the bundle's (role 0), none (role 1), or the system program's one. */
export declare function bootUnitCount(): Int;
/** Verifies a unit and makes an instance of it, or throws. The first is the entry. */
export declare function openBootUnit(index: Int): Module;
/** The same for the unit at a 4-aligned offset of the module store. Its own header gives its size. */
export declare function openStoredUnit(offset: Uint): Module;
