// The console's serial line. It is the USB port, unless the app has taken that or sent the console to the UART.
import type { Int, Uint } from "../types";

/** On USB: whether a host is there, and has set DTR. A UART cannot tell, so it is always open. */
export declare function lineIsOpen(): boolean;
/** 0 while the line is not open. Any other change means that someone else may be at the other end. */
export declare function lineSession(): Int;
/** The number of bytes read into `into` from `start`: 0 if none has come. */
export declare function lineRead(into: Uint8Array, start: Uint, end: Uint): Int;
/** The number of bytes taken: 0 if there is no room, or the line is not open. */
export declare function lineWrite(from: Uint8Array, start: Uint, end: Uint): Int;
/**
 * Asks for one event 6, when the line can be read (bit 1) or written (bit 2). It comes at once if that is so already.
 * Each call replaces the last. The event also comes unasked whenever `lineSession` changes.
 */
export declare function lineWatch(interest: Int): void;
