/** An ESP32-S2 in download mode. */
import { createHash } from "node:crypto";
import { setTimeout as sleep } from "node:timers/promises";
import { ESPError, ESPLoader, type FlashSizeValues, UnexpectedChipIdError, UnexpectedChipMagicError } from "esptool-js";
import { UserError } from "../../compiler/user-error.js";
import { hex } from "../partitions/table.js";
import type { Part } from "./image.js";
import { type LineTransport, PortLost, romBaudRate } from "./transport.js";

export interface ChipFacts {
  readonly chip: string;
  readonly mac: string;
  readonly flashSize: number;
}

// The ESP32-S2's RTC_CNTL registers.
const forceDownloadRegister = 0x3f408128;
const watchdog = { config: 0x3f408094, firstTimeout: 0x3f408098, lock: 0x3f4080ac, key: 0x50d83aa1 };
/** Enabled, and its first stage resets the whole chip. */
const watchdogResets = 0xd0000102;

const writeAttempts = 2;
const quiet = { clean: (): void => {}, write: (): void => {}, writeLine: (): void => {} };

function md5(bytes: Uint8Array): string {
  return createHash("md5").update(bytes).digest("hex");
}

export class Chip {
  /** Through the chip's own USB, and not a bridge to its UART. */
  usesOwnUsb = false;

  private constructor(
    readonly transport: LineTransport,
    private readonly loader: ESPLoader,
  ) {}

  /** Undefined if no loader answers. With `reset`, it first asks for download mode by DTR and RTS. */
  static async greet(transport: LineTransport, { reset }: { readonly reset: boolean }): Promise<Chip | undefined> {
    const loader = new ESPLoader({ transport, baudrate: romBaudRate, terminal: quiet });
    try {
      // The second attempt holds the boot pin for longer.
      await (reset ? loader.connect("default_reset", 2, false) : loader.connect("no_reset", 1, false));
      return new Chip(transport, loader);
    } catch (error) {
      if (error instanceof ESPError || error instanceof PortLost) return undefined;
      throw error;
    }
  }

  /** Checks that this chip can run our firmware, and starts Espressif's flasher in its RAM. Changes no flash. */
  async prepare(baudRate: number): Promise<ChipFacts> {
    const { loader } = this;
    this.transport.leastTimeoutMs = 1000;
    await this.#requireOpenEsp32S2();
    const chip = await loader.chip.getChipDescription(loader);
    const mac = await loader.chip.readMac(loader);
    this.usesOwnUsb = await loader.usesUsbOtg();
    await loader.chip.postConnect?.(loader);
    await loader.runStub();
    if (!this.usesOwnUsb && baudRate !== romBaudRate) {
      // The library has no setter for this, and goes back to the ROM's rate if the new one fails.
      Reflect.set(loader, "baudrate", baudRate);
      await loader.changeBaud();
    }
    const size = await loader.detectFlashSize();
    if (!size) throw new UserError("The board's flash does not answer. Disconnect what is on its pins, and try again.");
    return { chip, mac, flashSize: loader.flashSizeBytes(size as FlashSizeValues) };
  }

  async #requireOpenEsp32S2(): Promise<void> {
    const { loader } = this;
    const name = await loader.connect("no_reset", 3).then(
      () => loader.chip.CHIP_NAME,
      (error: unknown) => {
        if (error instanceof UnexpectedChipIdError || error instanceof UnexpectedChipMagicError) return "unknown chip";
        throw error;
      },
    );
    const { path } = this.transport.port;
    if (name !== "ESP32-S2") throw new UserError(`The board on ${path} has an ${name}. Chipscript needs an ESP32-S2.`);
    const { parsedFlags, flashCryptCnt } = await loader.getSecurityInfo();
    const isEncrypted = [...flashCryptCnt.toString(2)].filter((bit) => bit === "1").length % 2 === 1;
    const lock =
      (parsedFlags.SECURE_BOOT_EN && "secure boot") ||
      (isEncrypted && "flash encryption") ||
      (parsedFlags.SECURE_DOWNLOAD_ENABLE && "secure download mode");
    if (lock) throw new UserError(`The chip on ${path} has ${lock} turned on, so a plain image could not start on it.`);
  }

  async read(offset: number, size: number): Promise<Buffer> {
    const bytes = Buffer.from(await this.loader.readFlash(offset, size));
    // The flasher follows the data with its MD5, which the library leaves unread.
    const digest = Buffer.from(await this.transport.read(this.loader.DEFAULT_TIMEOUT));
    if (digest.toString("hex") !== md5(bytes)) throw new ESPError("what the board sent was damaged");
    return bytes;
  }

  async holds(offset: number, bytes: Uint8Array): Promise<boolean> {
    return (await this.loader.flashMd5sum(offset, bytes.length)) === md5(bytes);
  }

  erase(): Promise<unknown> {
    return this.loader.eraseFlash();
  }

  /** Writes the part and reads back its MD5. */
  async write({ name, offset, bytes }: Part, onProgress: (fraction: number) => void): Promise<void> {
    for (let attempt = 0; attempt < writeAttempts; attempt++) {
      await this.loader.writeFlash({
        fileArray: [{ address: offset, data: bytes }],
        flashMode: "keep",
        flashFreq: "keep",
        flashSize: "keep",
        eraseAll: false,
        compress: true,
        reportProgress: (_file, sent, total) => onProgress(sent / total),
      });
      if (await this.holds(offset, bytes)) return;
    }
    throw new UserError(
      `The ${name} at ${hex(offset)} reads back wrong after ${writeAttempts} writes. The flash may be worn, or short of power.`,
    );
  }

  /** Leaves download mode, and starts what is in the flash. */
  async restart(): Promise<void> {
    const { loader, transport } = this;
    if (!this.usesOwnUsb) {
      await transport.setSignals(false, true);
      await sleep(100);
      return transport.setSignals(false, false);
    }
    // Firmware sets this bit to ask for download mode, and it outlasts a reset.
    await loader.writeReg(forceDownloadRegister, 0, 1);
    // Over the chip's own USB, RTS would not make it look at its boot pin again.
    await loader.writeReg(watchdog.lock, watchdog.key);
    await loader.writeReg(watchdog.firstTimeout, 2000);
    // The reset may come before the answer.
    await loader.writeReg(watchdog.config, watchdogResets).catch(() => {});
  }
}
