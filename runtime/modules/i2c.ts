/** I2C, as the controller. A transfer is over when its call returns. */
import { i2cOpen, i2cTransfer } from "native:app/peripherals";
import { board } from "chipscript/board";
import { input, type Output, output } from "./gpio";
import { type Bytes, toBytes, whole } from "./hardware/arguments";
import { Ability, busPin, namedPin } from "./hardware/board-pins";
import { HardwareError } from "./hardware/error";
import { Peripheral, userOf } from "./hardware/peripheral";
import type { BusArguments, Checked, OutputPin } from "./hardware/pin-types";
import { taps } from "./hardware/taps";

export { pins } from "chipscript/board";
export { HardwareError, type I2cBus, type I2cDevice };

export interface I2cOptions<Sda extends number = number, Scl extends number = number> {
  readonly sda?: Checked<Sda, OutputPin>;
  readonly scl?: Checked<Scl, OutputPin>;
  /** From 10,000 to 800,000. The default is 100,000. */
  readonly hertz?: number;
}

/** As `i2cTransfer` gives them. */
enum Result {
  Done,
  Nack,
  Timeout,
}

const nothing = new Uint8Array(0);
/** The addresses outside these are reserved. */
const firstAddress = 0x08;
const lastAddress = 0x77;

let powerRestsHigh: boolean | undefined;

/** The switch's polarity differs between revisions of a board, and on all of them it rests off. */
function switchPowerOn(pin: number): Output {
  if (powerRestsHigh === undefined) {
    const resting = input(pin);
    powerRestsHigh = resting.read();
    resting.release();
  }
  return output(pin, { initial: !powerRestsHigh });
}

function checkAddress(address: number): number {
  if (address > 0x7f && address <= 0xff) {
    throw new RangeError(`An I2C address has 7 bits. For a data sheet's ${hex(address)}, give ${hex(address >> 1)}`);
  }
  return whole("An I2C address", address, 0, 0x7f);
}

function hex(address: number): string {
  return `0x${address.toString(16).padStart(2, "0")}`;
}

class I2cBus extends Peripheral {
  readonly sda: number;
  readonly scl: number;
  readonly #power: Output | undefined;

  constructor(sda: number, scl: number, hertz: number) {
    super({ use: "an I2C bus", pins: [sda, scl], limit: "2 I2C buses", open: () => i2cOpen(sda, scl, hertz) });
    this.sda = sda;
    this.scl = scl;
    const power = sda === namedPin("SDA") ? board.i2cPower : undefined;
    if (power !== undefined && !userOf(power)) this.#power = switchPowerOn(power);
  }

  /** The part at a 7-bit address. Nothing is sent yet. */
  device(address: number): I2cDevice {
    return new I2cDevice(this, checkAddress(address));
  }

  /** Whether a part answers there. */
  probe(address: number): boolean {
    return this.#exchange(address, nothing, nothing);
  }

  /** The addresses that answer. */
  scan(): number[] {
    const found: number[] = [];
    for (let address = firstAddress; address <= lastAddress; address++) if (this.probe(address)) found.push(address);
    return found;
  }

  /** Writes, and then reads `count` bytes after a repeated start. */
  transfer(address: number, data: Bytes, count: number): Uint8Array {
    const answer = new Uint8Array(whole("A number of bytes", count, 0, 0xffff));
    if (this.#exchange(address, toBytes(data), answer)) return answer;
    throw this.#error("ENXIO", address, "did not acknowledge (NACK). Check its address, its wiring and its power");
  }

  override release(): void {
    super.release();
    this.#power?.release();
  }

  /** False for a NACK. */
  #exchange(address: number, from: Uint8Array, into: Uint8Array): boolean {
    const onBus = i2cTransfer(this.held(), checkAddress(address), from, into);
    const result = taps.i2c?.(this.sda, address, from, into) ?? onBus;
    if (result === Result.Done || result === Result.Nack) return result === Result.Done;
    if (result !== Result.Timeout) throw this.#error("EIO", address, "could not be reached: the driver failed");
    throw this.#error("ETIMEDOUT", address, "timed out. A line is held low, or has no pull-up");
  }

  #error(code: HardwareError["code"], address: number, problem: string): HardwareError {
    const message = `I2C address ${hex(address)} on SDA ${this.sda} and SCL ${this.scl} ${problem}`;
    return new HardwareError(code, message, this.sda, address);
  }
}

class I2cDevice {
  constructor(
    readonly bus: I2cBus,
    readonly address: number,
  ) {}

  write(data: Bytes): void {
    this.transfer(data, 0);
  }

  read(count: number): Uint8Array {
    return this.transfer(nothing, count);
  }

  /** Writes, and then reads after a repeated start. */
  transfer(data: Bytes, count: number): Uint8Array {
    return this.bus.transfer(this.address, data, count);
  }

  readRegister(register: number): number {
    return this.readRegisters(register, 1)[0];
  }

  readRegisters(first: number, count: number): Uint8Array {
    return this.transfer([first], count);
  }

  writeRegister(register: number, value: number | Bytes): void {
    this.write(typeof value === "number" ? [register, value] : [register, ...value]);
  }
}

/** The pins default to the board's SDA and SCL. */
export function open<Sda extends number, Scl extends number>(
  ...options: BusArguments<"SDA" | "SCL", I2cOptions<Sda, Scl>>
): I2cBus;
export function open({ sda, scl, hertz = 100_000 }: I2cOptions = {}): I2cBus {
  const frequency = whole("A frequency", hertz, 10_000, 800_000);
  return new I2cBus(busPin("SDA", sda, Ability.Output), busPin("SCL", scl, Ability.Output), frequency);
}
