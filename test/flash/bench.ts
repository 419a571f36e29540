/** Boards on ports that exist only in memory, and so have the DTR and RTS that a pseudo-terminal lacks. */
import { type FlashOptions, flashImage } from "../../cli/flash/flash.js";
import { readImage } from "../../cli/flash/image.js";
import type { Line, LineListener, PortInfo, Ports, Signals } from "../../cli/flash/ports.js";
import { explainPortError } from "../../cli/serial/port.js";
import { type ChipOptions, forceDownloadRegister, RomLoader } from "./rom-loader.js";

export interface BoardOptions extends ChipOptions {
  readonly mode?: "download" | "running";
  /** What makes its running firmware, or its bridge, go to download mode. */
  readonly resetsBy?: "signals" | "1200 baud" | "buttons";
  readonly maxBaudRate?: number;
}

let portCount = 0;

export class Board {
  readonly rom: RomLoader;
  mode: "download" | "running";
  port: PortInfo | undefined;
  opened = 0;
  /** How many times to refuse to open, as a port does until udev has given it its group. */
  denials = 0;
  #listener: LineListener | undefined;

  constructor(readonly options: BoardOptions = {}) {
    this.rom = new RomLoader(options);
    this.mode = options.mode ?? "download";
    this.rom.send = (bytes) => {
      const listener = this.#listener;
      setImmediate(() => listener?.onData(bytes));
    };
    this.rom.onWatchdog = () => this.boot(this.rom.registers.get(forceDownloadRegister) ? "download" : "running");
    if (options.ownUsb === false) this.port = { path: `bridge${portCount++}`, vendor: 0x10c4, product: 0xea60 };
    this.boot(this.mode);
  }

  get isOpen(): boolean {
    return this.#listener !== undefined;
  }

  boot(mode: "download" | "running"): void {
    this.mode = mode;
    this.rom.reset();
    if (this.options.ownUsb === false) return;
    this.unplug();
    this.port = { path: `usb${portCount++}`, vendor: 0x303a, product: mode === "download" ? 2 : 0x4001 };
  }

  unplug(): void {
    const listener = this.#listener;
    setImmediate(() => listener?.onLost());
    this.port = this.#listener = undefined;
  }

  open(rate: number, listener: LineListener): Line {
    const { resetsBy = "signals", ownUsb = true, maxBaudRate = Number.POSITIVE_INFINITY } = this.options;
    if (this.denials-- > 0) throw explainPortError(this.port?.path ?? "", new Error("Permission denied"));
    this.opened++;
    this.#listener = listener;
    let before: Signals = { dtr: true, rts: true };
    let baudRate = rate;
    const isLive = () => this.#listener === listener;
    const askFirmware = () => {
      this.rom.registers.set(forceDownloadRegister, 1);
      this.boot("download");
    };
    return {
      write: (bytes) => {
        const isUnderstood = ownUsb || (baudRate === this.rom.baudRate && baudRate <= maxBaudRate);
        if (isLive() && this.mode === "download" && isUnderstood) this.rom.receive(bytes);
      },
      setSignals: async (signals) => {
        if (!isLive()) throw new Error("Input/output error");
        const leavesReset = resetsBy === "signals" && before.rts && !before.dtr && !signals.rts;
        const isTouched = resetsBy === "1200 baud" && baudRate === 1200 && before.dtr && !signals.dtr;
        before = signals;
        if (!ownUsb && leavesReset) this.boot(signals.dtr ? "download" : "running");
        else if (ownUsb && this.mode === "running" && (isTouched || (leavesReset && signals.dtr))) askFirmware();
      },
      setBaudRate: async (next) => {
        baudRate = next;
      },
      close: async () => {
        if (isLive()) this.#listener = undefined;
      },
    };
  }
}

export function portsOf(boards: readonly Board[]): Ports {
  return {
    list: async () => boards.flatMap(({ port }) => port ?? []),
    open: async (path, baudRate, listener) => {
      const board = boards.find(({ port }) => port?.path === path);
      if (!board) throw explainPortError(path, new Error("No such file or directory"));
      return board.open(baudRate, listener);
    },
  };
}

export function flash(image: Buffer, boards: Board | Board[], options: Partial<FlashOptions> = {}) {
  return flashImage(readImage(image, "image.bin"), {
    ports: portsOf(Array.isArray(boards) ? boards : [boards]),
    erase: false,
    baudRate: 460_800,
    waitMs: 0,
    say: () => {},
    confirm: async () => false,
    onProgress: () => {},
    ...options,
  });
}
