/** Takes a stream, a piece at a time. The bytes are only lent: the caller reuses the array. */
export interface Sink {
  write(bytes: Uint8Array, start: number, end: number): void;
}
