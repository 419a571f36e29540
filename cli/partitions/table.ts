/** A partition table as ESP-IDF defines it, with the ESP32-S2's offsets. */
import { UserError } from "../../compiler/user-error.js";

export const bootloaderOffset = 0x1000;
export const tableOffset = 0x8000;
export const sectorSize = 0x1000;
export const maxNameBytes = 16;

export const types = { app: 0, data: 1, bootloader: 2, partition_table: 3 } as const;

type Names = Readonly<Record<string, number>>;

function numbered(prefix: string, first: number, count: number): Names {
  return Object.fromEntries(Array.from({ length: count }, (_, index) => [`${prefix}_${index}`, first + index]));
}

export const dataSubtypes = {
  ...{ ota: 0, phy: 1, nvs: 2, coredump: 3, nvs_keys: 4, efuse: 5, undefined: 6 },
  ...{ esphttpd: 0x80, fat: 0x81, spiffs: 0x82, littlefs: 0x83, tee_ota: 0x90 },
} as const;

export const subtypes: Readonly<Record<number, Names>> = {
  [types.app]: { factory: 0, test: 0x20, ...numbered("ota", 0x10, 16), ...numbered("tee", 0x30, 2) },
  [types.data]: dataSubtypes,
  [types.bootloader]: { primary: 0, ota: 1, recovery: 2 },
  [types.partition_table]: { primary: 0, ota: 1 },
};

/** In the order of their bits. */
export const flagNames = ["encrypted", "readonly"] as const;
export type Flag = (typeof flagNames)[number];

export interface Partition {
  /** The file and line, for messages. */
  readonly place: string;
  readonly name: string;
  readonly type: number;
  readonly subtype: number;
  readonly offset: number;
  readonly size: number;
  readonly flags: readonly Flag[];
}

export function hex(number: number): string {
  return `0x${number.toString(16)}`;
}

export function nameOf(number: number, names: Names = {}): string {
  return Object.keys(names).find((name) => names[name] === number) ?? hex(number);
}

export function alignmentOf(type: number): number {
  return type === types.app ? 0x10000 : sectorSize;
}

export function alignUp(offset: number, alignment: number): number {
  return Math.ceil(offset / alignment) * alignment;
}

/** The rows that describe the bootloader and the table itself lie before all the others. */
export function isPrimary({ type, subtype }: Pick<Partition, "type" | "subtype">): boolean {
  return (type === types.bootloader || type === types.partition_table) && subtype === 0;
}

export function rowError({ place, name }: Pick<Partition, "place" | "name">, problem: string): UserError {
  return new UserError(`${place}: partition ${JSON.stringify(name)} ${problem}`);
}
