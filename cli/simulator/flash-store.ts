/** What outlasts a simulated device's resets: the contents of its flash, in memory and perhaps in a folder. */
import {
  closeSync,
  existsSync,
  mkdirSync,
  openSync,
  readFileSync,
  renameSync,
  writeFileSync,
  writeSync,
} from "node:fs";
import { join } from "node:path";
import { defaultFlashSize, isFlashSize, sectorSize } from "./limits.js";
import { SimulatorError, type SimulatorOptions } from "./types.js";

function initialContents({ flashImage, flashSize = defaultFlashSize }: SimulatorOptions): Uint8Array {
  const size = flashImage?.length ?? flashSize;
  if (!isFlashSize(size)) throw new SimulatorError(`A flash is whole 4 KB sectors, up to 16 MB, not ${size} bytes.`);
  return flashImage ? Uint8Array.from(flashImage) : new Uint8Array(size).fill(0xff);
}

function openFlashFile(directory: string, initial: Uint8Array): { contents: Uint8Array; file: number } {
  const path = join(directory, "flash.bin");
  const remedy = "Move it away, or choose another folder with --state.";
  try {
    mkdirSync(directory, { recursive: true });
    if (!existsSync(path)) {
      // Under another name until it is whole, so that an interrupted first start leaves no short flash.
      writeFileSync(`${path}.new`, initial, { mode: 0o600 });
      renameSync(`${path}.new`, path);
    }
    const contents = readFileSync(path);
    if (!isFlashSize(contents.length)) throw new Error(`${path} is not a flash image`);
    return { contents, file: openSync(path, "r+") };
  } catch (error) {
    throw new SimulatorError(`Cannot keep the flash in ${directory}: ${(error as Error).message}. ${remedy}`);
  }
}

export class FlashStore {
  readonly contents: Uint8Array;
  readonly eraseCounts: number[];
  operations = 0;
  #file: number | undefined;

  constructor(options: SimulatorOptions) {
    const initial = initialContents(options);
    const stored = options.stateDirectory === undefined ? undefined : openFlashFile(options.stateDirectory, initial);
    this.contents = stored?.contents ?? initial;
    this.#file = stored?.file;
    this.eraseCounts = Array.from({ length: this.contents.length / sectorSize }, () => 0);
  }

  /** Keeps the result of a write or an erase before the device hears that it is done. */
  record(offset: number, bytes: Uint8Array, isErase: boolean): void {
    this.contents.set(bytes, offset);
    if (this.#file !== undefined) writeSync(this.#file, bytes, 0, bytes.length, offset);
    this.operations++;
    if (isErase) this.eraseCounts[offset / sectorSize] = (this.eraseCounts[offset / sectorSize] ?? 0) + 1;
  }

  close(): void {
    if (this.#file !== undefined) closeSync(this.#file);
    this.#file = undefined;
  }
}
