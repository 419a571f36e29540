/** The form that the bootloader reads: 32 bytes a row, then a row with their MD5, padded with 0xff to 3 KB. */
import { createHash } from "node:crypto";
import { flagNames, maxNameBytes, type Partition } from "./table.js";

const rowSize = 32;
const tableSize = 0xc00;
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
