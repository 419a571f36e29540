import type { SpiSettings } from "./parts";

/** Where chipscript/virtual listens in. In any other program it stays empty. */
export const taps: {
  /** An output or a PWM has been set. */
  pin?(pin: number): void;
  leds?(pin: number, bytes: Uint8Array, bytesEach: number): void;
  /** Gives a result to use in place of the bus's own, if it has a part there. */
  i2c?(sda: number, address: number, from: Uint8Array, into: Uint8Array): number | undefined;
  /** Gives the answer, if a part is selected. */
  spi?(bytes: Uint8Array, settings: SpiSettings): Uint8Array | undefined;
  uart?(bytes: Uint8Array): void;
} = {};
