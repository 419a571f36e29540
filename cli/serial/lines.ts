import { StringDecoder } from "node:string_decoder";

const maxLineLength = 16_384;

/** Turns pieces of UTF-8 into whole lines. */
export class LineSplitter {
  readonly #decoder = new StringDecoder();
  #partial = "";

  push(bytes: Uint8Array): string[] {
    const lines = (this.#partial + this.#decoder.write(bytes)).split(/\r?\n/);
    this.#partial = lines.pop() ?? "";
    return this.#partial.length > maxLineLength ? [...lines, ...this.flush()] : lines;
  }

  /** The line that has been begun, if there is one. */
  flush(): string[] {
    const partial = this.#partial;
    this.#partial = "";
    return partial === "" ? [] : [partial];
  }
}
