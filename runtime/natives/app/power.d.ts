// Resets, deep sleep and memory figures, for an app.
import type { Int, Uint } from "../types";

/**
 * These two do not return, unless it is too soon: then they give the milliseconds to wait. It is too soon while a
 * deploy is writing to the store, and until the boot button has had its chance. An app that runs alone just ends.
 */
export declare function powerReboot(): Int;
/** 0 ms is no timer. The pins are one bit each, and only one of the masks may have several. */
export declare function powerSleep(milliseconds: number, lowPins: Uint, highPins: Uint): Int;

/** 0 power on, 1 reboot, 2 fault, 3 deep sleep, 4 watchdog, 5 brown-out. */
export declare function powerResetReason(): Int;
export declare function powerWakePins(): Int;
/** Copies to or from the start of the 1,024 bytes that a deep sleep keeps. */
export declare function sleepMemoryCopy(bytes: Uint8Array, isWrite: boolean): void;

/**
 *   0  the size of this VM's heap      1  its use, garbage included      2  its use after a collection
 *   3  free internal RAM     4  the least that has been     5  its largest block     6  free PSRAM
 *
 * The last four are -1 where there is no chip.
 */
export declare function memoryFigure(field: Int): Int;
