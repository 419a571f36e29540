/** One instance of the wasm port, which serves one run or one boot. native/ports/wasm/port.c is its other side. */
import { randomFillSync } from "node:crypto";
import { UserError } from "../../compiler/user-error.js";
import { FlashFiles } from "./flash-files.js";
import { VirtualHardware } from "./hardware/index.js";
import { netImports } from "./net.js";
import { VirtualRadio } from "./radio.js";
import type { Rom } from "./rom.js";
import type { Sockets } from "./sockets.js";
import type { OutputListener } from "./types.js";

/** As `CsDeviceStatus`. */
export const deviceStatus = { running: 0, exited: 1, reboot: 2, fault: 3, sleep: 4 } as const;

interface Exports {
  readonly memory: WebAssembly.Memory;
  allocate(size: number): number;
  loadRom(image: number, size: number): void;
  setAppHeap(heap: number, size: number): void;
  runBundle(bundle: number, size: number): void;
  boot(unit: number, size: number, board: number, key: number, port: number, resetReason: number): void;
  turn(microseconds: number): number;
  idleTime(): number;
  exitCode(): number;
  socketReady(socket: number): void;
  wifiReady(): void;
  attachFlash(bytes: number, size: number): void;
  attachNvs(image: number, size: number): number;
  planCut(operations: number, fraction: number): void;
  offerPins(mask: bigint): void;
  drivePin(pin: number, drive: number): void;
  setMillivolts(pin: number, millivolts: number): void;
  uartBuffer(): number;
  uartSend(size: number, errors: number): void;
  sleepMemory(): number;
  wakeSources(): number;
  setWakePins(mask: number): void;
  buildRom(unit: number, size: number, image: number, capacity: number, relocations: number): number;
}

/** What the machine is plugged into. These are called in the middle of a turn, and must not call back into it. */
export interface Surroundings {
  readonly write: OutputListener;
  readonly hardware?: VirtualHardware;
  readonly nvsChanged?: (image: Uint8Array) => void;
  readonly flashChanged?: (offset: number, size: number, isErase: boolean) => void;
  /** Only a machine that never runs an app can do without. */
  readonly sockets?: Sockets;
  readonly radio?: VirtualRadio;
  readonly files?: FlashFiles;
}

/** Thrown through the wasm stack, so that nothing more of the turn happens. */
export class PowerCut extends Error {}

const decoder = new TextDecoder("utf-8", { ignoreBOM: true });

export class Machine {
  readonly exports: Exports;

  constructor(module: WebAssembly.Module, surroundings: Surroundings) {
    this.exports = new WebAssembly.Instance(module, { env: this.#imports(surroundings) }).exports as Exports;
  }

  /** Valid until the next `allocate`. */
  view(address: number, size: number): Uint8Array {
    return new Uint8Array(this.exports.memory.buffer, address, size);
  }

  allocate(size: number): number {
    const address = this.exports.allocate(size);
    if (address <= 0) throw new UserError(`The simulator cannot get ${size} bytes of memory. Try a smaller heap.`);
    return address;
  }

  /** The copy is followed by a zero byte. */
  copyIn(...parts: readonly Uint8Array[]): number {
    const address = this.allocate(parts.reduce((size, part) => size + part.length, 1));
    let next = address;
    for (const part of parts) {
      this.view(next, part.length).set(part);
      next += part.length;
    }
    return address;
  }

  install({ image, relocations }: Rom, heap: number): void {
    this.exports.loadRom(this.copyIn(image, relocations), image.length);
    this.exports.setAppHeap(this.allocate(heap), heap);
  }

  #imports({
    write,
    radio,
    hardware,
    flashChanged,
    nvsChanged,
    sockets,
    files,
  }: Surroundings): Record<string, unknown> {
    return {
      ...(radio ?? new VirtualRadio()).imports((address, size) => this.view(address, size)),
      ...(files ?? new FlashFiles()).imports((address, size) => this.view(address, size)),
      ...(hardware ?? new VirtualHardware()).imports((address, size) => this.view(address, size)),
      milliseconds: () => performance.now(),
      cs_port_wall_clock: () => Date.now(),
      cs_port_random: (address: number, size: number) => randomFillSync(this.view(address, size)),
      cs_port_write: (stream: number, address: number, size: number) =>
        write(stream === 1 ? "stdout" : "stderr", decoder.decode(this.view(address, size))),
      ...netImports(sockets, (address, size) => this.view(address, size)),
      cs_port_tcp_listen: (socket: number, port: number) => sockets?.listen(socket, port),
      cs_port_tcp_accept: (socket: number, listener: number) => sockets?.accept(socket, listener),
      cs_port_tcp_read: (socket: number, address: number, size: number) =>
        sockets?.read(socket, this.view(address, size)),
      cs_port_tcp_write: (socket: number, address: number, size: number) =>
        sockets?.write(socket, this.view(address, size)),
      cs_port_tcp_shutdown: (socket: number) => sockets?.shutdown(socket),
      cs_port_tcp_close: (socket: number) => sockets?.close(socket),
      cs_port_tcp_watch: (socket: number, interest: number) => sockets?.watch(socket, interest),
      cs_port_tcp_peer: (socket: number) => sockets?.peer(socket),
      cs_emulated_flash_changed: (offset: number, size: number, isErase: number) =>
        flashChanged?.(offset, size, isErase !== 0),
      cs_emulated_nvs_changed: (address: number, size: number) => nvsChanged?.(this.view(address, size)),
      cs_emulated_power_cut: () => {
        throw new PowerCut();
      },
    };
  }
}
