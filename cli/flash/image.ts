/** A merged firmware image: the flash from address 0, with 0xff between its parts. */
import { createHash } from "node:crypto";
import { UserError } from "../../compiler/user-error.js";
import { decodeTable, tableSize } from "../partitions/binary.js";
import { bootloaderOffset, dataSubtypes, type Partition, tableOffset, types } from "../partitions/table.js";

/** A stretch of flash to write. */
export interface Part {
  readonly name: string;
  readonly offset: number;
  readonly bytes: Buffer;
}

export interface Image {
  /** The flash that it was built for, in bytes. */
  readonly flashSize: number;
  readonly partitions: readonly Partition[];
  /** Nothing between them is ever written, since the settings lie there. */
  readonly parts: readonly Part[];
}

// From ESP-IDF's esp_app_format.h.
const programMagic = 0xe9;
const programHeaderSize = 24;
const segmentHeaderSize = 8;
const checksumSeed = 0xef;
const esp32s2ChipId = 2;
const firstSlotSubtype = 0x10;

/** The bootloader or the app at the start of `bytes`, checked as the chip checks it, or else what is wrong with it. */
function readProgram(bytes: Buffer): Buffer | string {
  if (bytes.length < programHeaderSize || bytes[0] !== programMagic) return "is missing";
  if (bytes.readUInt16LE(12) !== esp32s2ChipId) return "is for another chip than the ESP32-S2";
  let end = programHeaderSize;
  let checksum = checksumSeed;
  for (let segments = bytes.readUInt8(1); segments > 0; segments--) {
    const start = end + segmentHeaderSize;
    if (start > bytes.length) return "is cut short";
    end = start + bytes.readUInt32LE(start - 4);
    for (const byte of bytes.subarray(start, end)) checksum ^= byte;
  }
  // The checksum is the last byte of the padding to 16.
  end += 16 - (end % 16);
  const hash = bytes[23] === 1 ? createHash("sha256").update(bytes.subarray(0, end)).digest() : Buffer.alloc(0);
  const size = end + hash.length;
  if (size > bytes.length) return "is cut short";
  return bytes[end - 1] === checksum && hash.equals(bytes.subarray(end, size)) ? bytes.subarray(0, size) : "is damaged";
}

export function firstSlot(partitions: readonly Partition[]): Partition | undefined {
  return partitions.find(({ type, subtype }) => type === types.app && subtype === firstSlotSubtype);
}

/** Makes the bootloader choose the first slot. Left blank, it would prefer a factory app, which is what TinyUF2 is. */
export function bootChoice(partitions: readonly Partition[]): Part | undefined {
  const otaData = partitions.find(({ type, subtype }) => type === types.data && subtype === dataSubtypes.ota);
  if (!otaData) return undefined;
  // An esp_ota_select_entry_t: the sequence number 1, and at its end that number's CRC.
  const bytes = Buffer.alloc(0x2000, 0xff);
  bytes.writeUInt32LE(1, 0);
  bytes.writeUInt32LE(0x4743989a, 28);
  return { name: "boot choice", offset: otaData.offset, bytes };
}

/** `name` is the file's, for messages. */
export function readImage(file: Buffer, name: string): Image {
  const refuse = (reason: string): never => {
    throw new UserError(
      `${name} cannot be flashed: ${reason}. It must be a merged .bin, as "devs firmware build" makes.`,
    );
  };
  const program = (part: string, offset: number, end: number): Part => {
    const bytes = readProgram(file.subarray(offset, end));
    return typeof bytes === "string" ? refuse(`its ${part} ${bytes}`) : { name: part, offset, bytes };
  };
  if (file.toString("latin1", 0, 4) === "UF2\n") {
    throw new UserError(`${name} is a UF2 file. Copy it to the board's TinyUF2 drive, or flash the .bin beside it.`);
  }
  if (file[0] === programMagic) refuse("it starts with a program, so it is an app alone or is for another chip");
  const bootloader = program("bootloader", bootloaderOffset, tableOffset);
  const table = file.subarray(tableOffset, tableOffset + tableSize);
  const partitions = decodeTable(table) ?? refuse("its partition table is missing or damaged");
  const slot = firstSlot(partitions) ?? refuse("its partition table has no ota_0");
  const choice = bootChoice(partitions) ?? refuse("its partition table has no otadata");
  const app = program("app", slot.offset, slot.offset + slot.size);
  const builtFor = 2 ** (20 + (bootloader.bytes.readUInt8(3) >> 4));
  return {
    flashSize: Math.max(builtFor, ...partitions.map(({ offset, size }) => offset + size)),
    partitions,
    parts: [bootloader, { name: "partition table", offset: tableOffset, bytes: table }, choice, app],
  };
}
