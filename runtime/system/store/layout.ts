// The partition is a journal and three equal banks. A program lies whole in one bank, so whichever two hold the
// current program and the one before, the third can take the next. docs/device.md has the formats.
import { flashSize } from "native:system/flash";
import { bankCount, bankSizeOf, sectorSize } from "./geometry";

export { bankCount, sectorSize };

export const sectorCount = Math.floor(flashSize() / sectorSize);
export const bankSize = bankSizeOf(flashSize());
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
