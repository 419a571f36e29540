import { UserError } from "../../compiler/user-error.js";

/** What an app has on the default board, which has PSRAM. */
export const defaultHeap = 1 << 20;
export const defaultFlashSize = 960 << 10;
export const sectorSize = 4096;
export const maxFlashSize = 16 << 20;
/** Node fires a longer timer at once. */
export const longestTimerMs = 2 ** 31 - 1;

const minHeap = 2 << 10;
const maxHeap = 256 << 20;

export function checkHeap(heap = defaultHeap): number {
  if (heap >= minHeap && heap <= maxHeap) return heap - (heap % 8);
  throw new UserError(`A heap of ${heap} bytes is out of range. Choose one from 2k to 256m.`);
}

export function isFlashSize(size: number): boolean {
  return size > 0 && size <= maxFlashSize && size % sectorSize === 0;
}
