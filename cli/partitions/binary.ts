/** The form that the bootloader reads: 32 bytes a row, then a row with their MD5, padded with 0xff to 3 KB. */
import { createHash } from "node:crypto";
import { flagNames, maxNameBytes, type Partition } from "./table.js";

const rowSize = 32;
export const tableSize = 0xc00;
const rowMagic = 0x50aa;
const checksumMagic = 0xebeb;

function encodeRow({ type, subtype, offset, size, name, flags }: Partition): Buffer {
  const row = Buffer.alloc(rowSize);
  row.writeUInt16LE(rowMagic, 0);
  row.writeUInt8(type, 2);
  row.writeUInt8(subtype, 3);
  row.writeUInt32LE(offset, 4);
  row.writeUInt32LE(size, 8);
  Buffer.from(name).copy(row, 12, 0, maxNameBytes);
  const flagBits = flags.reduce((bits, flag) => bits | (1 << flagNames.indexOf(flag)), 0);
  row.writeUInt32LE(flagBits, 28);
  return row;
}

export function encodeTable(partitions: readonly Partition[]): Buffer {
  const rows = Buffer.concat(partitions.map(encodeRow));
  const table = Buffer.alloc(tableSize, 0xff);
  rows.copy(table);
  table.writeUInt16LE(checksumMagic, rows.length);
  const checksum = createHash("md5").update(rows).digest();
  checksum.copy(table, rows.length + rowSize - checksum.length);
  return table;
}

function decodeRow(row: Buffer, place: string): Partition {
  return {
    place,
    name: row.toString("utf8", 12, 12 + maxNameBytes).replace(/\0.*/s, ""),
    type: row.readUInt8(2),
    subtype: row.readUInt8(3),
    offset: row.readUInt32LE(4),
    size: row.readUInt32LE(8),
    flags: flagNames.filter((_, bit) => row.readUInt32LE(28) & (1 << bit)),
  };
}

/** Undefined for bytes that the bootloader would not take as a table. As for it, the row with the MD5 is optional. */
export function decodeTable(table: Buffer): Partition[] | undefined {
  const partitions: Partition[] = [];
  for (let at = 0; at + rowSize <= Math.min(table.length, tableSize); at += rowSize) {
    const row = table.subarray(at, at + rowSize);
    const magic = row.readUInt16LE(0);
    if (magic === rowMagic) {
      partitions.push(decodeRow(row, `row ${partitions.length + 1}`));
      continue;
    }
    const checksum = createHash("md5").update(table.subarray(0, at)).digest();
    const isWhole = magic === checksumMagic ? checksum.equals(row.subarray(-checksum.length)) : magic === 0xffff;
    return isWhole && partitions.length > 0 ? partitions : undefined;
  }
  return undefined;
}
