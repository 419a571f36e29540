/** For tests: plays the world outside a simulated device. Whatever attaches or watches gives a function that undoes it. */
import { gpioRead } from "native:app/gpio";
import { hasVirtualHardware, virtualDrive, virtualMillivolts, virtualUartSend } from "native:app/virtual";
import { onOwnerEnd } from "native:builtins";
import { type Bytes, between, choose, toBytes, whole } from "./hardware/arguments";
import { Ability, checkPin } from "./hardware/board-pins";
import { deliverEdges } from "./hardware/edges";
import { HardwareError } from "./hardware/error";
import { colorsOnWire, type I2cPart, type SpiPart, SpiSocket, transferToI2cPart, uartFaults } from "./hardware/parts";
import { userOf } from "./hardware/peripheral";
import { taps } from "./hardware/taps";
import type { Pwm } from "./pwm";

export { pins } from "chipscript/board";
export { type I2cPart, RegisterPart, type SpiPart, type SpiSettings } from "./hardware/parts";

export interface PwmState {
  readonly hertz: number;
  /** From 0 to 1, in the chip's steps. */
  readonly duty: number;
}

/** Each is the list of what is attached or watching. */
const wiring = {
  pins: [] as { pin: number; look(): void }[],
  leds: [] as { pin: number; listener(colors: number[]): void }[],
  i2c: [] as { address: number; sda: number | undefined; part: I2cPart }[],
  spi: [] as { cs: number; socket: SpiSocket }[],
  uart: [] as ((bytes: Uint8Array) => void)[],
};
const shownColors = new Map<number, number[]>();
const touchedPins = new Set<number>();

/** False on a real chip, where all else here throws. */
export const isVirtual: boolean = hasVirtualHardware();

function requireVirtual(): void {
  if (isVirtual) return;
  const remedy = "Run this in the simulator, or skip it unless isVirtual";
  throw new HardwareError("ENOTSUP", `chipscript/virtual cannot reach the pins of a real chip. ${remedy}`);
}

function boardPin(pin: number): number {
  requireVirtual();
  return checkPin(pin, Ability.Input | Ability.Output | Ability.Analog | Ability.Wake, "be used");
}

function wire<Item>(list: Item[], item: Item): () => void {
  requireVirtual();
  list.push(item);
  const remove = (): void => {
    cancelCleanup();
    if (list.includes(item)) list.splice(list.indexOf(item), 1);
  };
  const cancelCleanup = onOwnerEnd(remove);
  return remove;
}

taps.pin = (pin) => {
  if (gpioRead(pin)) wiring.spi.find(({ cs }) => cs === pin)?.socket.deselect();
  for (const watcher of [...wiring.pins]) if (watcher.pin === pin) watcher.look();
};
taps.leds = (pin, bytes, bytesEach) => {
  if (!isVirtual) return;
  const colors = colorsOnWire(bytes, bytesEach);
  shownColors.set(pin, colors);
  for (const watcher of [...wiring.leds]) if (watcher.pin === pin) watcher.listener(colors);
};
taps.i2c = (sda, address, from, into) => {
  const found = wiring.i2c.find((each) => each.address === address && (each.sda ?? sda) === sda);
  return found && transferToI2cPart(found.part, from, into);
};
taps.spi = (bytes, settings) =>
  wiring.spi.find(({ cs }) => userOf(cs) && !gpioRead(cs))?.socket.transfer(bytes, settings);
taps.uart = (bytes) => {
  for (const listener of [...wiring.uart]) listener(bytes);
};

/** Holds a pin high or low, or with undefined lets it go. Its listeners have run by the time this returns. */
export function drive(pin: number, high: boolean | undefined): void {
  virtualDrive(boardPin(pin), high === undefined ? 0 : high ? 2 : 1);
  touchedPins.add(pin);
  deliverEdges(true);
}

/** For the ADC. */
export function setMillivolts(pin: number, millivolts: number): void {
  virtualMillivolts(boardPin(pin), Math.round(between("A voltage in millivolts", millivolts, 0, 3600)));
  touchedPins.add(pin);
}

export function level(pin: number): boolean {
  return gpioRead(boardPin(pin));
}

/** Undefined unless the pin is a PWM output. */
export function pwmOf(pin: number): PwmState | undefined {
  const pwm = userOf(boardPin(pin)) as Pwm | undefined;
  return pwm?.steps === undefined
    ? undefined
    : { hertz: pwm.hertz, duty: Math.round(pwm.duty * pwm.steps) / pwm.steps };
}

/** What a strip of WS2812s on the pin last showed. */
export function colorsOf(pin: number): number[] | undefined {
  return shownColors.get(boardPin(pin));
}

/** `listener` is called at once, each time that the program changes the pin's level. */
export function watchLevel(pin: number, listener: (high: boolean) => void): () => void {
  let last = level(pin);
  const look = (): void => {
    if (gpioRead(pin) === last) return;
    last = !last;
    listener(last);
  };
  return wire(wiring.pins, { pin, look });
}

export function watchPwm(pin: number, listener: (state: PwmState) => void): () => void {
  const look = (): void => {
    const state = pwmOf(pin);
    if (state) listener(state);
  };
  return wire(wiring.pins, { pin: boardPin(pin), look });
}

export function watchLeds(pin: number, listener: (colors: number[]) => void): () => void {
  return wire(wiring.leds, { pin: boardPin(pin), listener });
}

/** The part is on every bus, or on the one whose data line is `sda`. */
export function attachI2c(address: number, part: I2cPart, { sda }: { readonly sda?: number } = {}): () => void {
  whole("An I2C address", address, 0, 0x7f);
  if (wiring.i2c.some((each) => each.address === address && (each.sda ?? sda) === (sda ?? each.sda))) {
    throw new HardwareError(
      "EBUSY",
      `A part is already attached at I2C address 0x${address.toString(16)}`,
      sda,
      address,
    );
  }
  return wire(wiring.i2c, { address, sda, part });
}

export function attachSpi(cs: number, part: SpiPart): () => void {
  if (wiring.spi.some((each) => each.cs === cs)) {
    throw new HardwareError("EBUSY", `A part is already attached to the chip select on pin ${cs}`, cs);
  }
  return wire(wiring.spi, { cs: boardPin(cs), socket: new SpiSocket(part) });
}

/** `listener` gets what the program writes. */
export function watchUart(listener: (bytes: Uint8Array) => void): () => void {
  return wire(wiring.uart, listener);
}

/** It all arrives at once, so what does not fit the queue is an overrun. Without an open UART it is lost. */
export function sendToUart(data: string | Bytes, fault?: (typeof uartFaults)[number]): void {
  requireVirtual();
  const bytes = typeof data === "string" ? new TextEncoder().encode(data) : toBytes(data);
  virtualUartSend(bytes, fault === undefined ? 0 : 1 << choose("A fault", fault, uartFaults));
}

/** Undoes all of the above, as between two tests. The program keeps its pins. */
export function reset(): void {
  for (const list of Object.values(wiring)) list.length = 0;
  shownColors.clear();
  for (const pin of touchedPins) {
    virtualDrive(pin, 0);
    virtualMillivolts(pin, 0);
  }
  touchedPins.clear();
  deliverEdges(true);
}
