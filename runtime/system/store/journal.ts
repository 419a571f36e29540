// The store's state is the journal's newest whole record. Writing a record is the only step that changes it, so
// whatever a power cut interrupts, the state is the one before or the one after.

import { flashErase, flashIsErased, flashReadWord, flashWrite } from "native:system/flash";
import { crc32, crc32Flash } from "native:system/hash";
import { packWords } from "../bytes";
import { journalSize, sectorCount, sectorSize } from "./layout";
import { noProgram, type Program } from "./program";

export interface StoreState {
  /** What runs at boot. */
  current: Program;
  previous: Program;
  /** Uploaded, and not yet accepted. */
  staged: Program;
  /** The staged program is being started. Found at boot, it says that the start did not end. */
  onTrial: boolean;
  unloaded: boolean;
  /** Resets in a row by a fault or the watchdog. */
  faults: number;
}

const recordSize = 32;
const checkedSize = 28;
/** "CHJ", then the version of the whole store's format. */
const recordTag = 0x014a4843;
const onTrialFlag = 1;
const unloadedFlag = 2;
const maxWriteAttempts = 4;

const state: StoreState = {
  current: noProgram,
  previous: noProgram,
  staged: noProgram,
  onTrial: false,
  unloaded: false,
  faults: 0,
};
export const stored: Readonly<StoreState> = state;

let sequence = 0;
let nextSlot = 0;

function isWhole(slot: number): boolean {
  return (
    ((flashReadWord(slot) ^ recordTag) & 0xffffff) === 0 &&
    flashReadWord(slot + checkedSize) === crc32Flash(0, slot, checkedSize)
  );
}

export function readJournal(): void {
  let newest = -1;
  for (let slot = 0; slot < journalSize; slot += recordSize) {
    if (flashReadWord(slot + 4) > sequence && isWhole(slot)) {
      newest = slot;
      sequence = flashReadWord(slot + 4);
    }
  }
  if (newest < 0) return;
  nextSlot = newest + recordSize;
  // A store of another version or size counts as empty, but our records must still come after its own.
  if (flashReadWord(newest) !== recordTag || flashReadWord(newest + 8) !== sectorCount) return;
  state.current = flashReadWord(newest + 12);
  state.previous = flashReadWord(newest + 16);
  state.staged = flashReadWord(newest + 20);
  const flags = flashReadWord(newest + 24);
  state.onTrial = (flags & onTrialFlag) !== 0;
  state.unloaded = (flags & unloadedFlag) !== 0;
  state.faults = flags >>> 8;
}

/** Passes over torn records. A sector is always erased on entry, since one whose erase was cut may look clean. */
function takeSlot(): number {
  while (nextSlot % sectorSize !== 0 && !flashIsErased(nextSlot, recordSize)) nextSlot += recordSize;
  const slot = nextSlot % journalSize;
  if (slot % sectorSize === 0) flashErase(slot);
  nextSlot = slot + recordSize;
  return slot;
}

function differs(next: StoreState): boolean {
  for (const field in next) {
    if (next[field as keyof StoreState] !== state[field as keyof StoreState]) return true;
  }
  return false;
}

/** Once this returns, the change survives a power cut. */
export function commit(change: Partial<StoreState>): void {
  const next = { ...state, ...change };
  if (!differs(next)) return;
  const flags = (next.onTrial ? onTrialFlag : 0) | (next.unloaded ? unloadedFlag : 0) | (next.faults << 8);
  const record = packWords([recordTag, ++sequence, sectorCount, next.current, next.previous, next.staged, flags, 0]);
  record.set(packWords([crc32(0, record, 0, checkedSize)]), checkedSize);
  for (let attempt = 0; attempt < maxWriteAttempts; attempt++) {
    const slot = takeSlot();
    flashWrite(slot, record, 0, recordSize);
    if (isWhole(slot)) {
      Object.assign(state, next);
      return;
    }
  }
  throw new Error("the flash does not keep what is written to it, and may be worn out");
}
