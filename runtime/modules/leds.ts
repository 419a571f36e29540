/** Strips of WS2812 and SK6812 LEDs, and the board's own LED. A colour is 0xRRGGBB, or 0xWWRRGGBB with a white LED. */
import { ledsOpen, ledsWrite } from "native:app/peripherals";
import { board } from "chipscript/board";
import { type Output, output } from "./gpio";
import { between, choose, whole } from "./hardware/arguments";
import { Ability, checkPin, namedPin } from "./hardware/board-pins";
import { HardwareError } from "./hardware/error";
import { Peripheral, userOf } from "./hardware/peripheral";
import type { Checked, OutputPin } from "./hardware/pin-types";
import { taps } from "./hardware/taps";

export { pins } from "chipscript/board";
export { HardwareError, type LedStrip };

export interface LedOptions {
  /** The order in which an LED takes its colours. The default is "grb", a WS2812's. */
  readonly order?: "grb" | "rgb" | "grbw" | "rgbw";
  /** From 0 to 1, which is the default. */
  readonly brightness?: number;
}

export interface BoardLed extends Disposable {
  /** Whether it is lit. */
  read(): boolean;
  write(isLit: boolean): void;
  toggle(): void;
  release(): void;
}

/** A WS2812 at full white is dazzling. */
const boardLedColor = 0x101010;

/** Some boards power their LED from a pin. */
function switchPowerOn(pin: number): Output | undefined {
  const named = pin === namedPin("NEOPIXEL") ? namedPin("NEOPIXEL_POWER") : undefined;
  const power = (pin === board.led?.pin ? board.led.power : undefined) ?? named;
  return power === undefined || userOf(power) ? undefined : output(power, { initial: true });
}

class LedStrip extends Peripheral {
  readonly pin: number;
  readonly length: number;
  /** In the wire's order. */
  readonly #bytes: Uint8Array;
  /** For each of an LED's bytes, where it stands in a colour. */
  readonly #shifts: readonly number[];
  readonly #power: Output | undefined;
  #dimmed: Uint8Array | undefined;
  #brightness: number;

  constructor(pin: number, length: number, order: string, brightness: number) {
    const bytes = new Uint8Array(length * order.length);
    super({ use: "an LED strip", pins: [pin], limit: "4 LED strips", open: () => ledsOpen(pin, length, order.length) });
    this.pin = pin;
    this.length = length;
    this.#bytes = bytes;
    this.#shifts = [...order].map((letter) => 8 * "bgrw".indexOf(letter));
    this.#brightness = brightness;
    this.#power = switchPowerOn(pin);
  }

  /** From 0 to 1. It scales what `show` sends, and leaves the colours as they are. */
  get brightness(): number {
    return this.#brightness;
  }

  set brightness(brightness: number) {
    this.#brightness = between("A brightness", brightness, 0, 1);
  }

  get(index: number): number {
    const start = this.#startOf(index);
    return this.#shifts.reduce((color, shift, place) => color | (this.#bytes[start + place] << shift), 0) >>> 0;
  }

  /** Nothing shows until `show`. */
  set(index: number, color: number): this {
    const shifts = this.#shifts;
    const start = this.#startOf(index);
    whole("A colour", color, 0, shifts.length === 3 ? 0xffffff : 0xffffffff);
    for (let place = 0; place < shifts.length; place++) this.#bytes[start + place] = color >>> shifts[place];
    return this;
  }

  fill(color: number): this {
    this.set(0, color);
    for (let size = this.#shifts.length; size < this.#bytes.length; size *= 2) this.#bytes.copyWithin(size, 0, size);
    return this;
  }

  /** Sends the colours, which takes 30 µs an LED. */
  show(): void {
    const bytes = this.#brightness === 1 ? this.#bytes : this.#dim();
    if (!ledsWrite(this.held(), bytes)) {
      throw new HardwareError("EIO", `The driver of the LEDs on pin ${this.pin} failed`, this.pin);
    }
    taps.leds?.(this.pin, bytes, this.#shifts.length);
  }

  override release(): void {
    super.release();
    this.#power?.release();
  }

  #startOf(index: number): number {
    return whole("An LED's index", index, 0, this.length - 1) * this.#shifts.length;
  }

  #dim(): Uint8Array {
    const [bytes, scale] = [this.#bytes, Math.round(this.#brightness * 256)];
    this.#dimmed ??= new Uint8Array(bytes.length);
    const dimmed = this.#dimmed;
    for (let index = 0; index < bytes.length; index++) dimmed[index] = (bytes[index] * scale + 128) >> 8;
    return dimmed;
  }
}

/** A strip of up to 1,024 LEDs, all black at first. */
export function open<Given extends number>(
  pin: Checked<Given, OutputPin>,
  length: number,
  { order = "grb", brightness = 1 }: LedOptions = {},
): LedStrip {
  choose("An order", order, ["grb", "rgb", "grbw", "rgbw"]);
  return new LedStrip(
    checkPin(pin, Ability.Output, "drive LEDs"),
    whole("A number of LEDs", length, 1, 1024),
    order,
    between("A brightness", brightness, 0, 1),
  );
}

/** Each is from 0 to 255, and is rounded and held to that. */
export function rgb(red: number, green: number, blue: number): number {
  const byte = (value: number): number => Math.max(0, Math.min(255, Math.round(value)));
  return (byte(red) << 16) | (byte(green) << 8) | byte(blue);
}

/** The hue is in degrees, and the others are from 0 to 1. */
export function hsv(hue: number, saturation = 1, value = 1): number {
  const sector = (((hue % 360) + 360) % 360) / 60;
  const channel = (start: number): number => {
    const place = (sector + start) % 6;
    return 255 * value * (1 - saturation * Math.max(0, Math.min(place, 4 - place, 1)));
  };
  return rgb(channel(5), channel(3), channel(1));
}

function plainLed(pin: number, activeLow: boolean): Omit<BoardLed, "toggle" | typeof Symbol.dispose> {
  const [line, power] = [output(pin, { initial: activeLow }), switchPowerOn(pin)];
  return {
    read: () => line.read() !== activeLow,
    write: (isLit) => line.write(!isLit === activeLow),
    release() {
      line.release();
      power?.release();
    },
  };
}

function ws2812Led(pin: number): ReturnType<typeof plainLed> {
  const strip = open(pin, 1);
  strip.show();
  return {
    read: () => strip.get(0) !== 0,
    write: (isLit) => strip.set(0, isLit ? boardLedColor : 0).show(),
    release: () => strip.release(),
  };
}

/** The board's LED as something to turn on and off, whether it is a plain one or a WS2812. */
export function boardLed(): BoardLed {
  if (!board.led) throw new HardwareError("ENOTSUP", `The ${board.name} has no LED`);
  const { pin, type, activeLow = false } = board.led;
  const led = type === "plain" ? plainLed(pin, activeLow) : ws2812Led(pin);
  return { ...led, toggle: () => led.write(!led.read()), [Symbol.dispose]: led.release };
}
