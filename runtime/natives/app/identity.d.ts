// What tells one chip from another.
import type { Int } from "../types";

/** The last three bytes of the MAC address. A simulator gives 0. */
export declare function chipSerial(): Int;
