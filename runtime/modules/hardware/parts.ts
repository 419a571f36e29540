/** Virtual parts. chipscript/virtual and the simulator's host both use this, so it imports nothing. */

export interface I2cPart {
  /** While this is set, the part does not acknowledge its address, or holds the clock low. */
  fault?: "nack" | "timeout";
  write?(bytes: Uint8Array): void;
  /** Bytes that it does not give read as 0xff. */
  read?(count: number): ArrayLike<number>;
}

export interface SpiSettings {
  readonly hertz: number;
  readonly mode: number;
}

export interface SpiPart {
  /** Gives the byte that goes out while `byte` comes in. `index` counts from the fall of the chip select. */
  exchange(byte: number, index: number, settings: SpiSettings): number;
  /** The chip select has risen. */
  deselect?(): void;
}

/** The usual I2C part: a write's first byte chooses a register, and each byte after moves on to the next. */
export class RegisterPart implements I2cPart {
  readonly registers: Uint8Array = new Uint8Array(256);
  fault: I2cPart["fault"];
  /** Called when the program has written a register. */
  onWrite: ((register: number, value: number) => void) | undefined;
  #next = 0;

  /** `contents` has a byte, or a run of bytes, for each register at which one starts. */
  constructor(contents: Readonly<Record<number, number | ArrayLike<number>>> = {}) {
    for (const [register, bytes] of Object.entries(contents)) {
      this.registers.set(typeof bytes === "number" ? [bytes] : bytes, Number(register));
    }
  }

  write(bytes: Uint8Array): void {
    this.#next = bytes[0] ?? this.#next;
    for (const value of bytes.subarray(1)) {
      const register = this.#next++ & 0xff;
      this.registers[register] = value;
      this.onWrite?.(register, value);
    }
  }

  read(count: number): ArrayLike<number> {
    return new Uint8Array(count).map(() => this.registers[this.#next++ & 0xff] ?? 0);
  }
}

/** As `CsI2cResult`. */
export function transferToI2cPart(part: I2cPart, from: Uint8Array, into: Uint8Array): number {
  if (part.fault) return part.fault === "nack" ? 1 : 2;
  if (from.length > 0) part.write?.(from.slice());
  if (into.length === 0) return 0;
  const answer = part.read?.(into.length) ?? [];
  for (let index = 0; index < into.length; index++) into[index] = answer[index] ?? 0xff;
  return 0;
}

/** A part on its chip select. */
export class SpiSocket {
  #index = 0;

  constructor(private readonly part: SpiPart) {}

  transfer(bytes: Uint8Array, settings: SpiSettings): Uint8Array {
    return bytes.map((byte) => this.part.exchange(byte, this.#index++, settings));
  }

  deselect(): void {
    if (this.#index === 0) return;
    this.#index = 0;
    this.part.deselect?.();
  }
}

/** As 0xRRGGBB or 0xWWRRGGBB, for LEDs that take green first, as a WS2812 does. */
export function colorsOnWire(bytes: Uint8Array, bytesEach: number): number[] {
  return Array.from({ length: bytes.length / bytesEach }, (_, index) => {
    const [green = 0, red = 0, blue = 0, white = 0] = bytes.subarray(index * bytesEach, (index + 1) * bytesEach);
    return ((white << 24) | (red << 16) | (green << 8) | blue) >>> 0;
  });
}

/** In the order of their bits in the port. */
export const uartFaults = ["overrun", "framing", "parity", "break"] as const;
