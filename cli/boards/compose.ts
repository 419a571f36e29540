/** Makes a board of a file and the board that it extends, and checks what a schema cannot. */
import { existsSync } from "node:fs";
import { basename, dirname, extname, resolve } from "node:path";
import { packagePath } from "../../compiler/package-path.js";
import type { JsonFile, JsonPath } from "../json-file.js";
import { chipAbilities, reservation } from "./chip.js";
import type { Ability, Board, BoardFile, BoardUsb, UsbOverrides } from "./types.js";

type Source = JsonFile<BoardFile>;

/** The identifiers are those that Espressif's driver gives a CDC device. */
const defaultUsb: BoardUsb = {
  vendorId: 0x303a,
  productId: 0x4001,
  version: 0x0100,
  manufacturer: "Chipscript",
  product: "ESP32-S2",
  interface: "Chipscript serial",
};

export function withUsb(usb: BoardUsb, overrides: UsbOverrides = {}): BoardUsb {
  const { vendorId, productId, version, ...texts } = { ...usb, ...overrides };
  return { ...texts, vendorId: Number(vendorId), productId: Number(productId), version: Number(version) };
}

/** A file may have been written on Windows. */
export function resolvePath(directory: string, path: string): string {
  return resolve(directory, path.replaceAll("\\", "/"));
}

function findTable(name: string, file: string, source: Source): string {
  const table = [dirname(file), packagePath("partitions")].map((folder) => resolvePath(folder, name)).find(existsSync);
  if (table) return table;
  const ours = "4mb.csv, 4mb-tinyuf2.csv, 8mb.csv or 16mb.csv";
  throw source.error(["partitions"], `cannot find ${JSON.stringify(name)}. Give a path from this file, or ${ours}.`);
}

function gpiosOf(source: Source, base: Board | undefined, hasPsram: boolean): Board["gpios"] {
  const { gpios: listed, abilities = {} } = source.value;
  const gpios: Record<number, readonly Ability[]> = {};
  for (const [index, pin] of (listed ?? Object.keys(base?.gpios ?? {}).map(Number)).entries()) {
    const reason = reservation(pin, hasPsram);
    if (reason && listed) throw source.error(["gpios", index], `pin ${pin} ${reason}, so no program can have it.`);
    if (!reason) gpios[pin] = base?.gpios[pin] ?? chipAbilities(pin);
  }
  for (const [name, wanted] of Object.entries(abilities)) {
    const pin = Number(name);
    if (!gpios[pin]) throw source.error(["abilities", name], `pin ${pin} is not among the board's "gpios".`);
    const lacking = wanted.find((ability) => !chipAbilities(pin).includes(ability));
    if (lacking) throw source.error(["abilities", name], `the chip does not give pin ${pin} the ability "${lacking}".`);
    gpios[pin] = chipAbilities(pin).filter((ability) => wanted.includes(ability));
  }
  return gpios;
}

function checkPins({ gpios, pins, led, i2cPower }: Board, source: Source): void {
  const check = (at: JsonPath, pin: number | undefined, ability?: Ability): void => {
    if (pin === undefined || (ability ? gpios[pin]?.includes(ability) : gpios[pin])) return;
    const fault = gpios[pin] ? `cannot be an ${ability}` : `is not among the board's "gpios"`;
    throw source.error(at, `"${at.join(".")}" is pin ${pin}, which ${fault}. Change it, or take it away with null.`);
  };
  for (const [name, pin] of Object.entries(pins)) check(["pins", name], pin);
  check(["led", "pin"], led?.pin, "output");
  check(["led", "power"], led?.power, "output");
  check(["i2cPower"], i2cPower, "output");
}

export function composeBoard(file: string, source: Source, base: Board | undefined, isCustom: boolean): Board {
  const own = source.value;
  const id = basename(file, extname(file));
  const required = <Value>(name: keyof BoardFile, value: Value | undefined): Value => {
    if (value !== undefined) return value;
    throw source.error([], `a board needs "${name}", unless it "extends" another.`);
  };
  const merged = { ...base, ...own };
  const flashMegabytes = required("flashMegabytes", merged.flashMegabytes);
  const psramMegabytes = required("psramMegabytes", merged.psramMegabytes);
  required("gpios", merged.gpios);
  const named = Object.entries({ ...base?.pins, ...own.pins });
  const board: Board = {
    id,
    name: own.name ?? id,
    file,
    isCustom,
    flashMegabytes,
    psramMegabytes,
    partitions: findTable(required("partitions", merged.partitions), file, source),
    tinyUf2: merged.tinyUf2 ?? false,
    console: merged.console ?? "usb",
    usb: withUsb(base?.usb ?? defaultUsb, own.usb),
    gpios: gpiosOf(source, base, psramMegabytes > 0),
    pins: Object.fromEntries(named.filter((entry): entry is [string, number] => entry[1] !== null)),
    led: merged.led ?? undefined,
    i2cPower: merged.i2cPower ?? undefined,
  };
  checkPins(board, source);
  return board;
}
