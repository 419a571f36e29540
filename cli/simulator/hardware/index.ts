/** What is wired to a simulated device's pins. It outlasts the device's resets. native/ports/emulated/ is the other side. */
import { EventEmitter } from "node:events";
import {
  colorsOnWire,
  type I2cPart,
  type SpiPart,
  SpiSocket,
  transferToI2cPart,
  uartFaults,
} from "../../../runtime/modules/hardware/parts.js";
import { pinCount } from "../../boards/chip.js";
import type { Machine } from "../machine.js";

export { type I2cPart, RegisterPart, type SpiPart } from "../../../runtime/modules/hardware/parts.js";

/** In the order of `CsPinMode`, and then of the functions in hardware.h. */
const pinUses = [
  "floating",
  "pull-up",
  "pull-down",
  "output",
  "open-drain",
  "analog",
  "pwm",
  "leds",
  "i2c",
  "spi",
  "uart",
] as const;

export interface PinState {
  readonly use: (typeof pinUses)[number];
  /** The level on the pad. */
  readonly high: boolean;
  /** The duty is from 0 to 1. */
  readonly pwm?: { readonly hertz: number; readonly duty: number };
  /** What a strip of WS2812s on it last showed, as 0xRRGGBB. */
  readonly colors?: readonly number[];
}

/** Listeners hear of a turn once it is over. A part, which has to answer, is called in the middle of it. */
export interface HardwareEvents {
  pin: [pin: number, state: PinState];
  /** The program has written these bytes. */
  uart: [bytes: Uint8Array];
}

/** How the driver lets the hardware reach the running machine. */
export interface Connection {
  readonly machine: Machine;
  /** Asks for a turn. */
  wake(): void;
  /** Calls `report` after this turn or the next, in order with the program's output. */
  later(report: () => void): void;
}

const floating: PinState = { use: "floating", high: false };
const uartQueueSize = 1024;
const i2cNack = 1;

function checkPin(pin: number): number {
  if (Number.isInteger(pin) && pin >= 0 && pin < pinCount) return pin;
  throw new RangeError(`A pin is a GPIO number from 0 to ${pinCount - 1}, not ${pin}`);
}

export class VirtualHardware extends EventEmitter<HardwareEvents> {
  /** For the simulator, which may be asleep and waiting for a level. */
  onDrive: (() => void) | undefined;
  readonly #states = new Map<number, PinState>();
  readonly #driven = new Map<number, boolean>();
  readonly #millivolts = new Map<number, number>();
  readonly #i2cParts = new Set<{ address: number; sda: number | undefined; part: I2cPart }>();
  readonly #spiSockets = new Map<number, SpiSocket>();
  #connection: Connection | undefined;

  pin(pin: number): PinState {
    return this.#states.get(checkPin(pin)) ?? floating;
  }

  /** Holds a pin high or low. Undefined lets it go. */
  drive(pin: number, high: boolean | undefined): void {
    if (high === undefined) this.#driven.delete(pin);
    else this.#driven.set(checkPin(pin), high);
    this.#connection?.machine.exports.drivePin(pin, high === undefined ? 0 : high ? 2 : 1);
    this.#connection?.wake();
    this.onDrive?.();
  }

  /** The level that `drive` holds it at. */
  driven(pin: number): boolean | undefined {
    return this.#driven.get(pin);
  }

  /** For the ADC. With "busy", the radio has the converter. */
  setMillivolts(pin: number, millivolts: number | "busy"): void {
    const level = millivolts === "busy" ? -1 : Math.round(Math.min(Math.max(0, millivolts), 3600));
    this.#millivolts.set(checkPin(pin), level);
    this.#connection?.machine.exports.setMillivolts(pin, level);
  }

  /** What `setMillivolts` has put on it. */
  millivolts(pin: number): number {
    return Math.max(0, this.#millivolts.get(pin) ?? 0);
  }

  /** The part is on every bus, or on the one whose data line is `sda`. Gives a function that takes it off. */
  attachI2c(address: number, part: I2cPart, { sda }: { readonly sda?: number } = {}): () => void {
    const entry = { address, sda, part };
    this.#i2cParts.add(entry);
    return () => void this.#i2cParts.delete(entry);
  }

  attachSpi(cs: number, part: SpiPart): () => void {
    const socket = new SpiSocket(part);
    this.#spiSockets.set(checkPin(cs), socket);
    return () => void (this.#spiSockets.get(cs) === socket && this.#spiSockets.delete(cs));
  }

  /** It all arrives at once, so what does not fit the queue is an overrun. Without an open UART it is lost. */
  sendToUart(data: string | Uint8Array, fault?: (typeof uartFaults)[number]): void {
    if (!this.#connection) return;
    const { machine, wake } = this.#connection;
    const all = Buffer.from(data);
    const bytes = all.subarray(0, uartQueueSize);
    const faults = uartFaults.map((each) => each === fault || (each === "overrun" && all.length > bytes.length));
    machine.view(machine.exports.uartBuffer(), bytes.length).set(bytes);
    machine.exports.uartSend(
      bytes.length,
      faults.reduce((bits, isSet, bit) => bits | (Number(isSet) << bit), 0),
    );
    wake();
  }

  /** For the driver, before the machine starts. */
  connect(connection: Connection): void {
    this.#connection = connection;
    for (const [pin, high] of this.#driven) connection.machine.exports.drivePin(pin, high ? 2 : 1);
    for (const [pin, level] of this.#millivolts) connection.machine.exports.setMillivolts(pin, level);
  }

  /** For the driver: the power is off, and every pin floats. */
  disconnect(): void {
    this.#connection = undefined;
    for (const [pin, { use, high }] of this.#states) {
      if (use !== "floating" || high) this.#change(pin, { ...this.#colorsAt(pin), ...floating });
    }
  }

  /** For the machine: the wiring's functions of hardware.h. */
  imports(view: (address: number, size: number) => Uint8Array): Record<string, unknown> {
    return {
      cs_emulated_pin_changed: (pin: number, use: number, high: number) =>
        this.#change(pin, { ...this.#colorsAt(pin), use: pinUses[use] ?? "floating", high: high !== 0 }),
      cs_emulated_pwm_changed: (pin: number, hertz: number, duty: number, steps: number) =>
        this.#change(pin, { use: "pwm", high: duty === steps, pwm: { hertz, duty: duty / steps } }),
      cs_emulated_leds_written: (pin: number, bytes: number, count: number, bytesEach: number) =>
        this.#change(pin, {
          use: "leds",
          high: false,
          colors: colorsOnWire(view(bytes, count * bytesEach), bytesEach),
        }),
      cs_emulated_i2c_transfer: (
        sda: number,
        address: number,
        from: number,
        size: number,
        into: number,
        count: number,
      ) => {
        const found = [...this.#i2cParts].findLast((each) => each.address === address && (each.sda ?? sda) === sda);
        return found ? transferToI2cPart(found.part, view(from, size), view(into, count)) : i2cNack;
      },
      cs_emulated_spi_transfer: (hertz: number, mode: number, from: number, into: number, size: number) => {
        const [, socket] = [...this.#spiSockets].find(([cs]) => this.#isSelected(cs)) ?? [];
        const answer = socket?.transfer(view(from, size), { hertz, mode }) ?? new Uint8Array(size).fill(0xff);
        if (into !== 0) view(into, size).set(answer);
      },
      cs_emulated_uart_written: (address: number, size: number) => {
        const bytes = view(address, size).slice();
        this.#connection?.later(() => this.emit("uart", bytes));
      },
    };
  }

  #isSelected(cs: number): boolean {
    const { use, high } = this.pin(cs);
    return (use === "output" || use === "open-drain") && !high;
  }

  /** LEDs keep their colours when their pin is let go. */
  #colorsAt(pin: number): Pick<PinState, "colors"> {
    const { colors } = this.pin(pin);
    return colors ? { colors } : {};
  }

  #change(pin: number, state: PinState): void {
    this.#states.set(pin, state);
    if (!this.#isSelected(pin)) this.#spiSockets.get(pin)?.deselect();
    if (this.listenerCount("pin") === 0) return;
    const report = (): void => void this.emit("pin", pin, state);
    if (this.#connection) this.#connection.later(report);
    else report();
  }
}

/** Tells `listener` whenever a pin begins or ceases to be driven high by the program. */
export function watchOutputs(hardware: VirtualHardware, listener: (pin: number, high: boolean) => void): void {
  const drivenHigh = new Set<number>();
  hardware.on("pin", (pin, { use, high }) => {
    const isDrivenHigh = high && (use === "output" || use === "open-drain");
    if (isDrivenHigh === drivenHigh.has(pin)) return;
    if (isDrivenHigh) drivenHigh.add(pin);
    else drivenHigh.delete(pin);
    listener(pin, isDrivenHigh);
  });
}
