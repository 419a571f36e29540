// What the world outside does to emulated hardware. On a chip, all but the first do nothing.
import type { Int, Uint } from "../types";

export declare function hasVirtualHardware(): boolean;
/** 0 lets it go, 1 low, 2 high. */
export declare function virtualDrive(pin: Uint, drive: Uint): void;
export declare function virtualMillivolts(pin: Uint, millivolts: Int): void;
/** `errors` are as those of `uartTakeErrors`. */
export declare function virtualUartSend(bytes: Uint8Array, errors: Uint): void;
