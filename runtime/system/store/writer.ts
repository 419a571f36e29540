import { flashCopy, flashReadWord, flashWrite, verifyStoredUnit } from "native:system/flash";
import { HttpError } from "../../modules/http/error";
import { damaged, hashOffset, rowSize } from "../bundle/format";
import { packWords, readWord } from "../bytes";
import { emptyBank, keep, type Space, spaceBesideCurrent } from "./banks";
import { stored } from "./journal";
import { bankOf, bankSize } from "./layout";
import { hasHash, isUnitIntact, type Program, programId, sealProgram, unitCount, unitOffset, unitRow } from "./program";

export function tooLarge(size: number): HttpError {
  return new HttpError(413, `The program has ${size} bytes, and this device takes at most ${bankSize}.`);
}

/**
 * Writes a program to unused flash: first its rows, then its units. Those that the current program has too are shared
 * with it, or copied from it when the bank is full. Nothing refers to the result until the journal does.
 */
export class ProgramWriter {
  private space: Space;
  /** For each unit, where the current program has it, or 0. */
  private readonly held: Int32Array;
  private rows = 0;
  private searchFrom = 0;
  private newBytes = 0;
  private heldBytes = 0;
  private end = 0;

  constructor(count: number) {
    if (unitRow(0, count) > bankSize) throw tooLarge(unitRow(0, count));
    const beside = spaceBesideCurrent();
    this.space = beside && unitRow(beside.start, count) <= beside.limit ? beside : emptyBank();
    this.held = new Int32Array(count);
  }

  /** Takes a row of a bundle's table, and says whether the device has that unit already. */
  addRow(row: Uint8Array): boolean {
    const at = unitRow(this.space.start, this.rows);
    const size = readWord(row, 4);
    const offset = this.find(row, size);
    this.held[this.rows++] = offset;
    if (offset === 0) this.newBytes += size;
    else this.heldBytes += size;
    this.space.prepare(at + rowSize);
    // The unit's offset stays erased until `place` knows it.
    flashWrite(at + 4, row, 4, rowSize);
    return offset !== 0;
  }

  /** After the last row: chooses the bank, and each unit's place in it. */
  place(): void {
    const tableSize = unitRow(0, this.rows);
    const wholeSize = tableSize + this.newBytes + this.heldBytes;
    if (wholeSize > bankSize) throw tooLarge(wholeSize);
    const first = this.space;
    if (first.start + tableSize + this.newBytes > first.limit) {
      this.space = emptyBank();
      this.space.prepare(this.space.start + tableSize);
      flashCopy(this.space.start, first.start, tableSize);
    }
    const program = this.space.start;
    const shares = bankOf(program) === bankOf(stored.current);
    this.end = program + tableSize;
    for (let index = 0; index < this.rows; index++) {
      let offset = shares ? (this.held[index] as number) : 0;
      if (offset === 0) {
        offset = this.end;
        this.end += this.unitSize(index);
      }
      flashWrite(unitRow(program, index), packWords([offset]), 0, 4);
    }
  }

  unitSize(index: number): number {
    return flashReadWord(unitRow(this.space.start, index) + 4);
  }

  /** Takes a piece of a unit, `position` bytes into it. */
  writeUnit(index: number, position: number, bytes: Uint8Array, start: number, end: number): void {
    if (this.held[index] !== 0) return;
    const at = unitOffset(this.space.start, index) + position;
    this.space.prepare(at + end - start);
    flashWrite(at, bytes, start, end);
  }

  /** Checks all that was written by reading it back. Gives the current program, if this one is the same. */
  finish(format: number): Program {
    const program = this.space.start;
    for (let index = 0; index < this.rows; index++) {
      const held = this.held[index] as number;
      const offset = unitOffset(program, index);
      const size = this.unitSize(index);
      if (offset === held) continue;
      this.space.prepare(offset + size);
      if (held !== 0) flashCopy(offset, held, size);
      const fault = isUnitIntact(unitRow(program, index)) ? verifyStoredUnit(offset, size) : "its hash is wrong";
      if (fault !== undefined) throw damaged(`module ${index + 1} is not valid (${fault})`);
    }
    sealProgram(program, this.end, format, this.rows);
    keep(program);
    return this.newBytes === 0 && programId(program) === programId(stored.current) ? stored.current : program;
  }

  /** Tables are mostly in the same order, so each search begins where the last ended. */
  private find(row: Uint8Array, size: number): number {
    const count = unitCount(stored.current);
    for (let step = 0; step < count; step++) {
      const index = (this.searchFrom + step) % count;
      const candidate = unitRow(stored.current, index);
      if (flashReadWord(candidate + 4) === size && hasHash(candidate, row, hashOffset) && isUnitIntact(candidate)) {
        this.searchFrom = index + 1;
        return flashReadWord(candidate);
      }
    }
    return 0;
  }
}
