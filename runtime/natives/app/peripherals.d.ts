// The chip's peripherals. Each is known by its first pin, and closed by `pinRelease`.
// What opens one gives 0, or 1 if the chip has no more of its kind, or 2 if the driver failed.
import type { Int, Uint } from "../types";

/** `attenuation` is 0 to 3. */
export declare function adcOpen(pin: Int, attenuation: Uint): Int;
/** 0 to 8191, or -1 if the radio has the converter. */
export declare function adcRead(pin: Int): Int;
export declare function adcMillivolts(pin: Int, reading: Uint): Int;

/** Also changes the frequency of one that is open, whose duty must be written next. 3 is for no more timers. */
export declare function pwmOpen(pin: Int, hertz: Uint): Int;
/** The duty that is always high. */
export declare function pwmSteps(pin: Int): Int;
export declare function pwmWrite(pin: Int, duty: Uint): void;

export declare function ledsOpen(pin: Int, count: Uint, bytesEach: Uint): Int;
/** All the strip's bytes, in the wire's order. */
export declare function ledsWrite(pin: Int, bytes: Uint8Array): boolean;

export declare function i2cOpen(sda: Int, scl: Int, hertz: Uint): Int;
/** Writes one array and fills the other. Gives 0, 1 for a NACK, 2 for a time-out, or 3. Throws if it would be too long. */
export declare function i2cTransfer(sda: Int, address: Uint, from: Uint8Array, into: Uint8Array): Int;

/** -1 is no pin. */
export declare function spiOpen(sck: Int, mosi: Int, miso: Int): Int;
export declare function spiConfigure(sck: Int, hertz: Uint, mode: Uint): boolean;
/** With `reads`, what comes in replaces what went out. Throws if it would be too long. */
export declare function spiTransfer(sck: Int, bytes: Uint8Array, start: Uint, end: Uint, reads: boolean): boolean;

/** -1 is no pin. `parity` is 0 none, 1 odd or 2 even. */
export declare function uartOpen(tx: Int, rx: Int, baudRate: Uint, dataBits: Uint, parity: Uint, stopBits: Uint): Int;
/** These two give a number of bytes, which may be 0. */
export declare function uartRead(into: Uint8Array, start: Uint, end: Uint): Int;
export declare function uartWrite(from: Uint8Array, start: Uint, end: Uint): Int;
export declare function uartAvailable(): Int;
export declare function uartIsSent(): boolean;
/** Since the last call: 1 overrun, 2 framing, 4 parity, 8 break. */
export declare function uartTakeErrors(): Int;
