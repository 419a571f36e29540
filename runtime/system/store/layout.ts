// The partition is a journal and three equal banks. A program lies whole in one bank, so whichever two hold the
// current program and the one before, the third can take the next. docs/device.md has the formats.
import { flashSize } from "native:system/flash";

export const sectorSize = 4096;
export const bankCount = 3;

export const sectorCount = Math.floor(flashSize() / sectorSize);
/** A deploy writes about forty times as much to a bank as to the journal, so this share wears them alike. */
const leastJournalSectors = Math.max(2, Math.floor(sectorCount / 40));
export const bankSize = Math.floor((sectorCount - leastJournalSectors) / bankCount) * sectorSize;
export const journalSize = sectorCount * sectorSize - bankCount * bankSize;

export function bankStart(bank: number): number {
  return journalSize + bank * bankSize;
}

/** -1 for offset 0, which stands for no program. */
export function bankOf(offset: number): number {
  return offset < journalSize ? -1 : Math.floor((offset - journalSize) / bankSize);
}

export function roundUpToSector(offset: number): number {
  return (offset + sectorSize - 1) & -sectorSize;
}
