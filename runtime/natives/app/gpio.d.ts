// Digital pins. When the app ends, each that it set up becomes a floating input again. A pin that the chip lacks throws.
import type { Int } from "../types";

/** 0 input, 1 input with pull-up, 2 input with pull-down, 3 output (low at first). */
export declare function gpioMode(pin: Int, mode: Int): void;
/** Throws unless the pin is an output. */
export declare function gpioWrite(pin: Int, high: boolean): void;
export declare function gpioRead(pin: Int): boolean;
