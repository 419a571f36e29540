/** The board's pins and its two buttons. */
import type { Pin, Update } from "../protocol.js";
import { byId, element, setText, span } from "./dom.js";
import { briefNumber } from "./format.js";
import { act } from "./server.js";

const inputUses = ["floating", "pull-up", "pull-down", "open-drain"];

function describeUse({ use, pwm, isHeld }: Pin): string {
  if (pwm) return `pwm ${Math.round(pwm.duty * 100)}%`;
  if (isHeld) return "held";
  return use === "floating" ? "" : use;
}

class PinButton {
  readonly button: HTMLButtonElement;
  readonly #level = span("level");
  readonly #use = span("use");

  constructor(
    gpio: number,
    private readonly names: readonly string[],
  ) {
    const parts = [this.#level, span("gpio", String(gpio)), span("names", names.join(" ")), this.#use];
    this.button = element("button", { type: "button", className: "pin", tabIndex: -1 }, ...parts);
  }

  show(pin: Pin): void {
    const { gpio, use, high, pwm, isHeld } = pin;
    const isUsable = isHeld || inputUses.includes(use);
    const level = pwm ? `${Math.round(pwm.duty * 100)}% at ${briefNumber(pwm.hertz)} Hz` : high ? "high" : "low";
    const label = `${["GPIO", gpio, ...this.names].join(" ")}: ${use}, ${level}`;
    Object.assign(this.button, {
      title: label,
      ariaLabel: label,
      ariaPressed: String(isHeld),
      // Not `disabled`, which would keep the keyboard from reading it.
      ariaDisabled: String(!isUsable),
      onclick: () => isUsable && act({ type: "drive", gpio, high: isHeld ? null : !high }),
    });
    this.button.classList.toggle("unused", use === "floating" && !isHeld);
    this.#level.style.setProperty("--level", String(pwm?.duty ?? Number(high)));
    setText(this.#use, describeUse(pin));
  }
}

/** The pins are one tab stop, and the arrow keys move among their two columns. */
function moveByArrows(group: HTMLElement): void {
  const buttons = (): HTMLButtonElement[] => [...group.querySelectorAll("button")];
  group.addEventListener("focusin", ({ target }) => {
    for (const button of buttons()) button.tabIndex = button === target ? 0 : -1;
  });
  group.onkeydown = (event) => {
    const all = buttons();
    const at = all.indexOf(event.target as HTMLButtonElement);
    const rows = Math.ceil(all.length / 2);
    const targets: Readonly<Record<string, number>> = {
      ArrowUp: at - 1,
      ArrowDown: at + 1,
      ArrowLeft: at - rows,
      ArrowRight: at + rows,
      Home: 0,
      End: all.length - 1,
    };
    const target = targets[event.key];
    if (target === undefined) return;
    event.preventDefault();
    all[target]?.focus();
  };
}

function whilePressed(button: HTMLElement, onChange: (isDown: boolean) => void): void {
  let wasDown = false;
  const set = (isDown: boolean): void => {
    if (isDown !== wasDown) onChange(isDown);
    wasDown = isDown;
  };
  button.onpointerdown = ({ pointerId }) => {
    button.setPointerCapture(pointerId);
    set(true);
  };
  button.onkeydown = ({ key }) => {
    if (key === " " || key === "Enter") set(true);
  };
  button.onkeyup = button.onlostpointercapture = button.onblur = () => set(false);
}

export function boardPanel(): (update: Update) => void {
  const group = byId("pins");
  let buttons = new Map<number, PinButton>();
  moveByArrows(group);
  whilePressed(byId("boot"), (isDown) => act({ type: "drive", gpio: 0, high: isDown ? false : null }));
  byId("reset").onclick = () => act({ type: "reset" });

  return ({ identity, pins = [] }) => {
    if (identity) {
      const named = Object.entries(identity.board?.pins ?? {});
      const namesOf = (gpio: number): string[] => named.flatMap(([name, each]) => (each === gpio ? name : []));
      buttons = new Map(pins.map(({ gpio }) => [gpio, new PinButton(gpio, namesOf(gpio))]));
      group.replaceChildren(...[...buttons.values()].map(({ button }) => button));
      group.style.setProperty("--rows", String(Math.ceil(pins.length / 2)));
      group.querySelector("button")?.setAttribute("tabindex", "0");
      byId("boot").hidden = !buttons.has(0);
    }
    for (const pin of pins) buttons.get(pin.gpio)?.show(pin);
  };
}
