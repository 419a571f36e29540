/** The chip's side of Espressif's serial protocol: the ROM's loader, and then the flasher that it is sent. */
import { createHash } from "node:crypto";
import { constants, inflateSync } from "node:zlib";
import { megabyte } from "./images.js";

export const op = {
  ...{ memoryBegin: 0x05, memoryEnd: 0x06, memoryData: 0x07, sync: 0x08, writeRegister: 0x09, readRegister: 0x0a },
  ...{ changeBaud: 0x0f, flashBegin: 0x10, flashData: 0x11, flashEnd: 0x12, md5: 0x13, securityInfo: 0x14 },
  ...{ eraseAll: 0xd0, readFlash: 0xd2 },
};

export const forceDownloadRegister = 0x3f408128;
const spi = { command: 0x3f402000, opcode: 0x3f402020, data: 0x3f402058 };
const watchdog = { config: 0x3f408094, lock: 0x3f4080ac };
const sector = 4096;

/** "refuse" answers with an error, "ignore" loses the request, "mute" loses the answer, "noise" comes before it. */
export type Fault = "refuse" | "ignore" | "mute" | "noise" | undefined;

export interface ChipOptions {
  readonly megabytes?: number;
  readonly model?: "esp32s2" | "esp32" | "esp32s3";
  readonly ownUsb?: boolean;
  readonly securityFlags?: number;
  readonly cryptCount?: number;
  readonly flashId?: number;
}

type Answer = (value?: number, body?: Uint8Array, error?: number) => void;
type Send = (frame: Uint8Array) => void;

function slip(packet: Uint8Array): Buffer {
  const escaped = [...packet].flatMap((byte) => (byte === 0xc0 ? [0xdb, 0xdc] : byte === 0xdb ? [0xdb, 0xdd] : byte));
  return Buffer.from([0xc0, ...escaped, 0xc0]);
}

function unslip(text: string): Buffer {
  return Buffer.from(text.replaceAll("\xdb\xdc", "\xc0").replaceAll("\xdb\xdd", "\xdb"), "latin1");
}

export class RomLoader {
  readonly flash: Buffer;
  readonly registers = new Map<number, number>();
  baudRate = 115_200;
  /** Asked about each request, with how many of its kind came before. */
  fault: (command: number, earlier: number) => Fault = () => undefined;
  afterWrite: () => void = () => {};
  onWatchdog: () => void = () => {};
  send: (bytes: Buffer) => void = () => {};
  #isFlasher = false;
  #input = "";
  #counts = new Map<number, number>();
  #write = { offset: 0, size: 0, blocks: [] as Buffer[] };

  constructor(readonly options: ChipOptions = {}) {
    const { megabytes = 4, model = "esp32s2", ownUsb = true } = options;
    this.flash = Buffer.alloc(megabytes * megabyte, 0xff);
    this.registers.set(0x40001000, { esp32s2: 0x7c6, esp32: 0xf01d83, esp32s3: 9 }[model]);
    this.registers.set(0x3ffffd14, ownUsb ? 2 : 0);
    this.registers.set(0x3f41a044, 0xa1b2c3d4).set(0x3f41a048, 0x7cdf);
  }

  reset(): void {
    this.#isFlasher = false;
    this.#input = "";
    this.baudRate = 115_200;
  }

  receive(bytes: Uint8Array): void {
    const frames = (this.#input + Buffer.from(bytes).toString("latin1")).split("\xc0");
    this.#input = frames.pop() ?? "";
    // The short ones acknowledge what was read.
    for (const packet of frames.map(unslip)) if (packet.length >= 8 && packet[0] === 0) this.#request(packet);
  }

  #request(packet: Buffer): void {
    const [command, data] = [packet[1], packet.subarray(8)];
    const earlier = this.#counts.get(command) ?? 0;
    this.#counts.set(command, earlier + 1);
    const fault = this.fault(command, earlier);
    if (fault === "ignore") return;
    if (fault === "noise") this.send(Buffer.from("rst:0x1 (POWERON)\xdb\r\n", "latin1"));
    const send: Send = (frame) => fault === "mute" || this.send(slip(frame));
    const answer: Answer = (value = 0, body = Buffer.alloc(0), error = 0) => {
      const status = [error ? 1 : 0, error, ...(this.#isFlasher ? [] : [0, 0])];
      const header = Buffer.from([1, command, body.length + status.length, 0, 0, 0, 0, 0]);
      header.writeUInt32LE(value, 4);
      send(Buffer.concat([header, body, Buffer.from(status)]));
    };
    const isBlock = command === op.memoryData || command === op.flashData;
    const isDamaged = isBlock && data.subarray(16).reduce((sum, byte) => sum ^ byte, 0xef) !== packet[4];
    // A block that comes by the chip's own USB has 2 KB at most.
    const isTooLong = isBlock && this.options.ownUsb !== false && data.length > 16 + 0x800;
    if (fault === "refuse" || isDamaged || isTooLong) answer(0, undefined, 7);
    else if (!this.#inRom(command, data, answer, send) && !this.#inFlasher(command, data, answer, send)) {
      answer(0, undefined, 5);
    }
  }

  #inRom(command: number, data: Buffer, answer: Answer, send: Send): boolean {
    const { model = "esp32s2", securityFlags = 0, cryptCount = 0 } = this.options;
    if (command === op.sync) for (let copy = 0; copy < 8; copy++) answer(this.#isFlasher ? 0 : 0x20120707);
    else if (command === op.readRegister) answer(this.registers.get(data.readUInt32LE()) ?? 0);
    else if (command === op.writeRegister) {
      answer();
      this.#writeRegister(data.readUInt32LE(0), data.readUInt32LE(4), data.readUInt32LE(8));
    } else if (command === op.securityInfo && model !== "esp32") {
      const info = Buffer.alloc(model === "esp32s2" ? 12 : 20);
      info.set([securityFlags, 0, 0, 0, cryptCount]);
      if (model === "esp32s3") info[12] = 9;
      answer(0, info);
    } else if (command === op.memoryBegin || command === op.memoryData) answer();
    else if (command === op.memoryEnd) {
      answer();
      this.#isFlasher = true;
      send(Buffer.from("OHAI"));
    } else if (command === op.changeBaud) {
      answer();
      this.baudRate = data.readUInt32LE();
    } else return false;
    return true;
  }

  #inFlasher(command: number, data: Buffer, answer: Answer, send: Send): boolean {
    if (!this.#isFlasher) return false;
    const range = () => this.flash.subarray(data.readUInt32LE(0), data.readUInt32LE(0) + data.readUInt32LE(4));
    const md5 = () => createHash("md5").update(range()).digest();
    if (command === op.md5) answer(0, md5());
    else if (command === op.readFlash) {
      answer();
      for (let at = 0; at < range().length; at += sector) send(range().subarray(at, at + sector));
      send(md5());
    } else if (command === op.eraseAll) {
      this.flash.fill(0xff);
      answer();
    } else if (command === op.flashBegin) {
      const [size, offset] = [data.readUInt32LE(0), data.readUInt32LE(12)];
      this.#write = { offset, size, blocks: [] };
      this.flash.fill(0xff, offset, offset + Math.ceil(size / sector) * sector);
      answer();
    } else if (command === op.flashData) {
      this.#writeBlock(data.subarray(16));
      answer();
    } else if (command === op.flashEnd) {
      this.afterWrite();
      answer();
    } else return false;
    return true;
  }

  /** It does not look at a block's number, so one that is sent twice spoils the rest. */
  #writeBlock(block: Buffer): void {
    const { offset, size, blocks } = this.#write;
    blocks.push(block);
    try {
      const bytes = inflateSync(Buffer.concat(blocks), { finishFlush: constants.Z_SYNC_FLUSH });
      this.flash.set(bytes.subarray(0, size), offset);
    } catch {
      // What was written before stays.
    }
  }

  #writeRegister(address: number, value: number, mask: number): void {
    const { registers, options, flash } = this;
    if (address === spi.command) {
      const asksForId = ((registers.get(spi.opcode) ?? 0) & 0xff) === 0x9f;
      if (asksForId) registers.set(spi.data, options.flashId ?? (Math.log2(flash.length) << 16) | 0x40ef);
    } else if (address === watchdog.config) {
      if (registers.get(watchdog.lock) === 0x50d83aa1 && value >>> 31) this.onWatchdog();
    } else registers.set(address, (((registers.get(address) ?? 0) & ~mask) | (value & mask)) >>> 0);
  }
}
