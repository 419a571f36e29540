// The USB CDC-ACM port. While the app has claimed it, the console is on the UART and event 7 tells of every change.
// When the app ends, the claim ends and the console goes back to where the board has it.
import type { Int, Uint } from "../types";

export declare function usbClaim(claimed: boolean): void;
/** Where the console is while the port is not claimed. */
export declare function usbSetConsole(onUsb: boolean): void;
export declare function usbHasConsole(): boolean;

/**
 *   0  the attachment: 0 without a host, and otherwise a number that is new each time one comes
 *   1  DTR        2  RTS        3  baud rate        4  data bits
 *   5  parity: none, odd, even, mark, space         6  stop bits: 1, 1.5, 2
 *   7  bytes waiting to be read                     8  bytes not yet sent
 *   9  how often the wanted character has come, modulo 2^16
 */
export declare function usbStatus(field: Int): Int;
/** These three throw unless the port is claimed. The first two give a number of bytes, which may be 0. */
export declare function usbRead(into: Uint8Array, start: Uint, end: Uint): Int;
export declare function usbWrite(from: Uint8Array, start: Uint, end: Uint): Int;
/** A byte, or -1 for none. */
export declare function usbSetWanted(character: Int): void;

/** 0 vendor, 1 product, 2 the device's version in BCD. */
export declare function usbNumber(field: Int): Int;
/** 0 manufacturer, 1 product, 2 serial number, 3 interface. */
export declare function usbString(field: Int): string;
/** Holds until the device resets. A change makes the port leave the bus and come back. */
export declare function usbDescribe(
  vendor: Uint,
  product: Uint,
  version: Uint,
  manufacturerName: string,
  productName: string,
  serialNumber: string,
  interfaceName: string,
): void;
