// Digital pins. A pin that the board lacks throws, here and in the other natives that take pins, and so does one that
// has another use. When the app ends, every pin becomes a floating input again.
import type { Int } from "../types";

/** 0 input, 1 with pull-up, 2 with pull-down, 3 output, 4 open drain. The last two start low, or high with 8 added. */
export declare function gpioMode(pin: Int, mode: Int): void;
/** Throws unless the pin is an output. */
export declare function gpioWrite(pin: Int, high: boolean): void;
export declare function gpioRead(pin: Int): boolean;
/** Closes whatever has the pin, and frees all the pins that that has. */
export declare function pinRelease(pin: Int): void;

/** While it is watched, event 9 tells of its edges. The same event tells of the UART's input. */
export declare function gpioWatch(pin: Int, isWatched: boolean): void;
/** Takes the oldest edge, as `pin | high << 6 | followsLoss << 7`, or gives -1. */
export declare function gpioNextEdge(): Int;
/** The microseconds since the edge last taken, up to 2^31 - 1. */
export declare function gpioEdgeAge(): Int;
