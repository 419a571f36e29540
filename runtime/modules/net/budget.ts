import { netHeapSize } from "native:app/net";

/** How many bytes one buffer may hold for a peer: a sixth of the heap, and no more than `most`. */
export function budget(most: number): number {
  return Math.min(most, Math.floor(netHeapSize() / 6));
}
