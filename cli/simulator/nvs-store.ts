/** A simulated device's NVS between boots, in memory and perhaps in a folder. native/ports/emulated/nvs.h has its format. */
import { existsSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import type { Machine } from "./machine.js";
import { SimulatorError } from "./types.js";

const imageSize = 16000;

export class NvsStore {
  readonly #path: string | undefined;
  #image: Uint8Array = new Uint8Array();

  constructor(directory: string | undefined) {
    this.#path = directory === undefined ? undefined : join(directory, "nvs.bin");
    try {
      if (this.#path && existsSync(this.#path)) this.#image = readFileSync(this.#path);
    } catch (error) {
      throw new SimulatorError(`Cannot read the settings in ${this.#path}: ${(error as Error).message}.`);
    }
  }

  attachTo(machine: Machine): void {
    const address = machine.copyIn(this.#image, new Uint8Array(imageSize));
    if (machine.exports.attachNvs(address, this.#image.length)) return;
    throw new SimulatorError(
      `${this.#path} does not hold settings. Move it away, or choose another folder with --state.`,
    );
  }

  record(image: Uint8Array): void {
    this.#image = image.slice();
    if (this.#path === undefined) return;
    writeFileSync(`${this.#path}.new`, image, { mode: 0o600 });
    renameSync(`${this.#path}.new`, this.#path);
  }
}
