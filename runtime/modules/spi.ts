/** SPI, as the controller, most significant bit first. A transfer is over when its call returns. */
import { spiConfigure, spiOpen, spiTransfer } from "native:app/peripherals";
import { type Output, output } from "./gpio";
import { type Bytes, toBytes, whole } from "./hardware/arguments";
import { Ability, busPin, optionalBusPin } from "./hardware/board-pins";
import { HardwareError } from "./hardware/error";
import type { SpiSettings } from "./hardware/parts";
import { Peripheral } from "./hardware/peripheral";
import type { BusArguments, Checked, InputPin, OutputPin } from "./hardware/pin-types";
import { taps } from "./hardware/taps";

export { pins } from "chipscript/board";
export { HardwareError, type SpiBus, type SpiDevice };

export interface SpiOptions<Sck extends number = number, Mosi extends number = number, Miso extends number = number> {
  readonly sck?: Checked<Sck, OutputPin>;
  /** Null leaves the board's pin of that name free. */
  readonly mosi?: Checked<Mosi, OutputPin> | null;
  readonly miso?: Checked<Miso, InputPin> | null;
}

export interface SpiDeviceOptions<Cs extends number = number> {
  /** The chip select, which is low during a transfer. Null for a part that has none. */
  readonly cs: Checked<Cs, OutputPin> | null;
  /** From 10,000 to 40,000,000. The default is 1,000,000. */
  readonly hertz?: number;
  /** Twice the clock's polarity, plus its phase. The default is 0. */
  readonly mode?: 0 | 1 | 2 | 3;
}

/** A long transfer goes in pieces of this length, between which the system program gets its turns. */
const pieceMs = 10;

/** What the devices of one bus share. */
interface Wire {
  /** Throws once the bus has been released. */
  held(): number;
  selected: SpiDevice | undefined;
  chipSelects: Output[];
}

class SpiBus extends Peripheral {
  readonly #wire: Wire = { held: () => this.held(), selected: undefined, chipSelects: [] };

  constructor(sck: number, mosi: number, miso: number) {
    super({ use: "an SPI bus", pins: [sck, mosi, miso], limit: "2 SPI buses", open: () => spiOpen(sck, mosi, miso) });
  }

  device<Cs extends number>(options: SpiDeviceOptions<Cs>): SpiDevice;
  device({ cs, hertz = 1_000_000, mode = 0 }: SpiDeviceOptions): SpiDevice {
    this.held();
    const settings = { hertz: whole("A frequency", hertz, 10_000, 40_000_000), mode: whole("An SPI mode", mode, 0, 3) };
    const chipSelect = cs === null ? undefined : output(cs, { initial: true });
    // It may have kept a low level through a reload.
    chipSelect?.write(true);
    const wire = this.#wire;
    if (chipSelect) wire.chipSelects = [...wire.chipSelects.filter(({ pin }) => pin !== cs), chipSelect];
    return new SpiDevice(wire, chipSelect, settings);
  }

  /** Releases its devices too. */
  override release(): void {
    super.release();
    for (const chipSelect of this.#wire.chipSelects) chipSelect.release();
  }
}

class SpiDevice {
  readonly #wire: Wire;
  readonly #chipSelect: Output | undefined;
  readonly #settings: SpiSettings;

  constructor(wire: Wire, chipSelect: Output | undefined, settings: SpiSettings) {
    this.#wire = wire;
    this.#chipSelect = chipSelect;
    this.#settings = settings;
  }

  /** Gives the bytes that came in while these went out. */
  transfer(data: Bytes): Uint8Array {
    return this.#exchange(new Uint8Array(toBytes(data)), true);
  }

  write(data: Bytes): void {
    this.#exchange(toBytes(data), false);
  }

  /** Sends `fill` meanwhile. */
  read(count: number, fill = 0xff): Uint8Array {
    return this.#exchange(new Uint8Array(whole("A number of bytes", count, 0, 2 ** 24)).fill(fill), true);
  }

  /** Keeps the chip select low through all the transfers that `work` makes. It must not `await`. */
  transaction<Result>(work: () => Result): Result {
    const wire = this.#wire;
    const sck = wire.held();
    if (wire.selected === this) return work();
    if (wire.selected)
      throw new HardwareError("EBUSY", `The SPI bus on SCK ${sck} is in another device's transaction`, sck);
    this.#check(spiConfigure(sck, this.#settings.hertz, this.#settings.mode));
    this.#chipSelect?.write(false);
    wire.selected = this;
    try {
      const result = work();
      if (result instanceof Promise)
        throw new TypeError("An SPI transaction cannot be async: it ends at the first await");
      return result;
    } finally {
      wire.selected = undefined;
      this.#chipSelect?.write(true);
    }
  }

  /** Frees the chip select. */
  release(): void {
    this.#chipSelect?.release();
  }

  [Symbol.dispose](): void {
    this.release();
  }

  #exchange(bytes: Uint8Array, reads: boolean): Uint8Array {
    const pieceSize = ((this.#settings.hertz * pieceMs) / 8000) | 0;
    return this.transaction(() => {
      const virtualAnswer = taps.spi?.(bytes, this.#settings);
      for (let start = 0; start < bytes.length; start += pieceSize) {
        this.#check(spiTransfer(this.#wire.held(), bytes, start, Math.min(start + pieceSize, bytes.length), reads));
      }
      return virtualAnswer ?? bytes;
    });
  }

  #check(isDone: boolean): void {
    const sck = this.#wire.held();
    if (!isDone) throw new HardwareError("EIO", `The driver of the SPI bus on SCK ${sck} failed`, sck);
  }
}

/** The pins default to the board's SCK, MOSI and MISO. */
export function open<Sck extends number, Mosi extends number, Miso extends number>(
  ...options: BusArguments<"SCK", SpiOptions<Sck, Mosi, Miso>>
): SpiBus;
export function open({ sck, mosi, miso }: SpiOptions = {}): SpiBus {
  return new SpiBus(
    busPin("SCK", sck, Ability.Output),
    optionalBusPin("MOSI", mosi, Ability.Output),
    optionalBusPin("MISO", miso, Ability.Input),
  );
}
