// A stored program is a header and a table of units, which may be shared with earlier programs of the same bank.
//
//   header  u32 end of all that it wrote, u32 format, u32 unit count, 8 bytes of id, u32 CRC-32 of those and the table
//   table   for each unit: u32 offset in the store, u32 size, 16 bytes of hash
import { flashRead, flashReadWord, flashWrite } from "native:system/flash";
import { crc32, crc32Flash, sha256Finish, sha256Start, sha256UpdateFlash } from "native:system/hash";
import { hashOffset, hashSize, rowSize } from "../bundle/format";
import { packWords, readWord, toHex } from "../bytes";
import { bankCount, bankOf, bankSize, bankStart } from "./layout";

/** The offset of its header. */
export type Program = number;
export const noProgram: Program = 0;

const idOffset = 12;
const idSize = 8;
const checkedSize = 20;
const headerSize = 24;

export function programEnd(program: Program): number {
  return flashReadWord(program);
}

export function programFormat(program: Program): number {
  return flashReadWord(program + 4);
}

export function unitCount(program: Program): number {
  return program === noProgram ? 0 : flashReadWord(program + 8);
}

/** The offset of a row of the table, or of the table's end. */
export function unitRow(program: Program, index: number): number {
  return program + headerSize + index * rowSize;
}

export function unitOffset(program: Program, index: number): number {
  return flashReadWord(unitRow(program, index));
}

function readHex(offset: number, size: number): string {
  const bytes = new Uint8Array(size);
  flashRead(offset, bytes, 0, size);
  return toHex(bytes);
}

export function unitHash(program: Program, index: number): string {
  return readHex(unitRow(program, index) + hashOffset, hashSize);
}

export function programId(program: Program): string | undefined {
  return program === noProgram ? undefined : readHex(program + idOffset, idSize);
}

/** Whether the unit that a row points at still has the row's hash. */
export function isUnitIntact(row: number): boolean {
  const hash = sha256Start();
  sha256UpdateFlash(hash, flashReadWord(row), flashReadWord(row + 4));
  return hasHash(row, sha256Finish(hash), 0);
}

export function hasHash(row: number, bytes: Uint8Array, start: number): boolean {
  for (let at = 0; at < hashSize; at += 4) {
    if (flashReadWord(row + hashOffset + at) !== readWord(bytes, start + at)) return false;
  }
  return true;
}

function withTable(headerCrc: number, program: Program, count: number): number {
  return crc32Flash(headerCrc, unitRow(program, 0), count * rowSize);
}

export function isProgramIntact(program: Program): boolean {
  const bank = bankOf(program);
  if (bank < 0 || bank >= bankCount) return false;
  const count = unitCount(program);
  if (unitRow(program, count) > bankStart(bank) + bankSize) return false;
  const crc = withTable(crc32Flash(0, program, checkedSize), program, count);
  if (flashReadWord(program + checkedSize) !== crc) return false;
  for (let index = 0; index < count; index++) {
    if (!isUnitIntact(unitRow(program, index))) return false;
  }
  return true;
}

/** Writes the header of a program whose table is complete. */
export function sealProgram(program: Program, end: number, format: number, count: number): void {
  const id = sha256Start();
  for (let index = 0; index < count; index++) sha256UpdateFlash(id, unitRow(program, index) + hashOffset, hashSize);
  const header = packWords([end, format, count, 0, 0, 0]);
  header.set(sha256Finish(id).subarray(0, idSize), idOffset);
  header.set(packWords([withTable(crc32(0, header, 0, checkedSize), program, count)]), checkedSize);
  flashWrite(program, header, 0, headerSize);
}
