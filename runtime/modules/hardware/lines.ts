const lineFeed = 10;
const carriageReturn = 13;

/** Gathers bytes into lines. A line ends at LF, CR or CR LF, since terminals differ. */
export class LineAssembler {
  readonly #bytes: Uint8Array;
  #size = 0;
  #isTooLong = false;
  #afterCarriageReturn = false;

  constructor(
    maxLength: number,
    private readonly tooLong: (problem: string) => Error,
  ) {
    this.#bytes = new Uint8Array(maxLength);
  }

  /** Gives the line that this byte ends, if any. Throws at the end of one that was too long, having dropped it. */
  add(byte: number): string | undefined {
    const endsPair = this.#afterCarriageReturn && byte === lineFeed;
    this.#afterCarriageReturn = byte === carriageReturn;
    if (endsPair) return undefined;
    if (byte !== lineFeed && byte !== carriageReturn) {
      if (this.#size < this.#bytes.length) this.#bytes[this.#size++] = byte;
      else this.#isTooLong = true;
      return undefined;
    }
    const line = this.#isTooLong ? undefined : new TextDecoder().decode(this.#bytes.subarray(0, this.#size));
    this.dropPartialLine();
    if (line !== undefined) return line;
    throw this.tooLong(`was longer than ${this.#bytes.length} bytes. Raise maxLineLength`);
  }

  dropPartialLine(): void {
    this.#size = 0;
    this.#isTooLong = false;
  }
}
