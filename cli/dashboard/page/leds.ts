/** The board's own LED, and strips of WS2812s. */
import type { BoardLed } from "../../boards/types.js";
import type { Pin, Update } from "../protocol.js";
import { byId, element, span } from "./dom.js";

/** An LED's channels are amounts of light, which is what CSS calls linear. */
function light(led: HTMLElement, color: number): void {
  const channels = [16, 8, 0].map((shift) => ((color >> shift) & 255) / 255);
  led.style.setProperty("--light", `color(srgb-linear ${channels.join(" ")})`);
  led.classList.toggle("lit", color !== 0);
  led.title = `#${color.toString(16).padStart(6, "0")}`;
}

function showBoardLed({ pin, type, activeLow, power }: BoardLed, pins: ReadonlyMap<number, Pin>): void {
  const { use, high, pwm, colors } = pins.get(pin) ?? {};
  const hasPower = power === undefined || pins.get(power)?.high === true;
  const level = pwm?.duty ?? Number(high);
  const isDriven = use === "output" || use === "pwm" || (use === "open-drain" && activeLow === true);
  const brightness = isDriven && hasPower ? (activeLow ? 1 - level : level) : 0;
  const blue = Math.round(brightness * 255) + (Math.round(brightness * 110) << 8);
  const color = type === "ws2812" ? (hasPower ? (colors?.[0] ?? 0) : 0) : blue;
  const led = byId("led");
  light(led, color);
  const isPlain = type === "plain" && color !== 0;
  if (isPlain) led.title = brightness === 1 ? "on" : `${Math.round(brightness * 100)}%`;
  led.ariaLabel = `The board's LED: ${color === 0 ? "off" : led.title}`;
}

function showStrip(strip: HTMLElement, colors: readonly number[]): void {
  if (strip.childElementCount !== colors.length) strip.replaceChildren(...colors.map(() => span("led")));
  for (const [index, color] of colors.entries()) light(strip.children[index] as HTMLElement, color);
}

export function ledsPanel(): (update: Update) => void {
  const known = new Map<number, Pin>();
  const strips = new Map<number, HTMLElement>();
  let boardLed: BoardLed | undefined;

  function stripAt(gpio: number): HTMLElement {
    const strip = strips.get(gpio) ?? element("div", { className: "strip" });
    if (!strip.isConnected) {
      byId("strips").append(element("figure", {}, element("figcaption", {}, `LEDs on GPIO ${gpio}`), strip));
    }
    strips.set(gpio, strip);
    return strip;
  }

  return ({ identity, pins }) => {
    if (identity) {
      boardLed = identity.board?.led;
      byId("led").hidden = !boardLed;
      byId("strips").replaceChildren();
      strips.clear();
    }
    for (const pin of pins ?? []) {
      known.set(pin.gpio, pin);
      const isBoardLed = pin.gpio === boardLed?.pin && pin.colors?.length === 1;
      if (pin.colors && !isBoardLed) showStrip(stripAt(pin.gpio), pin.colors);
    }
    if (pins && boardLed) showBoardLed(boardLed, known);
  };
}
