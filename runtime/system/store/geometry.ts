// How a partition divides into the journal and the banks. `devs build` reads this too, so it names no native.

export const sectorSize = 4096;
export const bankCount = 3;

export function bankSizeOf(partitionSize: number): number {
  const sectors = Math.floor(partitionSize / sectorSize);
  // A deploy writes about forty times as much to a bank as to the journal, so this share wears them alike.
  const leastJournalSectors = Math.max(2, Math.floor(sectors / 40));
  return Math.floor((sectors - leastJournalSectors) / bankCount) * sectorSize;
}
