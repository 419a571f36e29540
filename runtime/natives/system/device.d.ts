// Facts about the device.
import type { Int } from "../types";

export declare function boardId(): string;
export declare function firmwareVersion(): string;
/** The version of the units that this VM runs. */
export declare function bytecodeVersion(): Int;
/** Undefined until the device has been given one. */
export declare function deviceKey(): string | undefined;
/** Where the reload server listens unless the app says otherwise: 8080, or the port that a simulator was given. */
export declare function serverPort(): Int;
export declare function bootButtonHeld(): boolean;
/** 0 power on, 1 `reboot`, 2 a fault or the watchdog, 3 the end of a deep sleep, 5 a brown-out. */
export declare function resetReason(): Int;
/** Resets the device as soon as the call returns. */
export declare function reboot(): void;

/** With `collect`, garbage is collected first; otherwise it counts as used. */
export declare function systemHeapUsed(collect: boolean): Int;
export declare function systemHeapSize(): Int;
