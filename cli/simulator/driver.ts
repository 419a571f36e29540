/** Runs a machine in short turns on Node's event loop, and sleeps when it does. */
import { appHeapOf, type Board, pinMask } from "../boards.js";
import { setFileSizes } from "./files.js";
import { loadFirmware } from "./firmware.js";
import type { FlashFiles } from "./flash-files.js";
import type { VirtualHardware } from "./hardware/index.js";
import { checkHeap, longestTimerMs } from "./limits.js";
import { deviceStatus, Machine, type Surroundings } from "./machine.js";
import type { Sockets } from "./sockets.js";
import type { OutputListener, OutputStream } from "./types.js";

export interface DriverOptions {
  readonly board: Board;
  /** In place of the board's. */
  readonly heap?: number;
  readonly sockets: Sockets;
  readonly hardware: VirtualHardware;
  readonly files: FlashFiles;
  readonly filesSize?: number;
  readonly radio?: Surroundings["radio"];
  readonly turnMicroseconds: number;
  readonly onOutput?: OutputListener;
  readonly onNvsChange?: Surroundings["nvsChanged"];
  readonly onFlashChange?: Surroundings["flashChanged"];
  /** Called before and after each turn, to move data to and from the machine. */
  readonly exchange?: () => void;
  /** One of these two is called when the machine stops by itself: with its `deviceStatus`, or with what a turn threw. */
  readonly onEnd: (status: number) => void;
  readonly onError: (error: unknown) => void;
}

type Report = { readonly stream: OutputStream; text: string } | (() => void);

export class Driver {
  readonly machine: Machine;
  readonly #options: DriverOptions;
  /** Listeners hear of a turn once it is over, so that they are free to stop or reset the device. */
  readonly #reports: Report[] = [];
  #immediate: NodeJS.Immediate | undefined;
  #timer: NodeJS.Timeout | undefined;
  #isStopped = false;

  /** The first turn comes on a later round of the event loop. */
  constructor(options: DriverOptions) {
    const { module, rom } = loadFirmware();
    this.#options = options;
    this.machine = new Machine(module, {
      sockets: options.sockets,
      files: options.files,
      radio: options.radio,
      nvsChanged: options.onNvsChange,
      flashChanged: options.onFlashChange,
      write: (stream, text) => this.#reportOutput(stream, text),
      hardware: options.hardware,
    });
    this.machine.install(rom, checkHeap(options.heap ?? appHeapOf(options.board)));
    this.machine.exports.offerPins(pinMask(options.board));
    setFileSizes(this.machine, options.board, options.filesSize);
    options.hardware.connect({
      machine: this.machine,
      wake: () => this.wake(),
      later: (report) => this.#reports.push(report),
    });
    options.sockets.onChange = () => this.wake();
    if (options.radio) options.radio.onEvent = () => this.wake();
    this.wake();
  }

  stop(): void {
    if (this.#isStopped) return;
    this.#isStopped = true;
    this.#options.hardware.disconnect();
    this.#options.files.powerOff();
    clearImmediate(this.#immediate);
    clearTimeout(this.#timer);
  }

  wake(): void {
    if (!this.#isStopped) this.#immediate ??= setImmediate(() => this.#turn());
  }

  #reportOutput(stream: OutputStream, text: string): void {
    const last = this.#reports.at(-1);
    if (last && "stream" in last && last.stream === stream) last.text += text;
    else this.#reports.push({ stream, text });
  }

  #deliverReports(): void {
    for (const report of this.#reports.splice(0)) {
      if ("stream" in report) this.#options.onOutput?.(report.stream, report.text);
      else report();
    }
  }

  #exchange(): void {
    this.#options.exchange?.();
    for (const socket of this.#options.sockets.takeReady()) this.machine.exports.socketReady(socket);
    if (this.#options.radio?.hasEvents) this.machine.exports.wifiReady();
  }

  /** Gives what to do if the machine has stopped. */
  #runMachine(): (() => void) | undefined {
    try {
      this.#exchange();
      const status = this.machine.exports.turn(this.#options.turnMicroseconds);
      return status === deviceStatus.running ? undefined : () => this.#options.onEnd(status);
    } catch (error) {
      return () => this.#options.onError(error);
    }
  }

  #turn(): void {
    this.#immediate = undefined;
    clearTimeout(this.#timer);
    const end = this.#runMachine();
    // Node binds a socket on the next tick. No one may read that a port is open before it is.
    process.nextTick(() => this.#afterTurn(end));
  }

  #afterTurn(end: (() => void) | undefined): void {
    this.#deliverReports();
    if (this.#isStopped) return;
    if (end) {
      this.stop();
      end();
      return;
    }
    this.#exchange();
    const idleMs = this.machine.exports.idleTime();
    if (idleMs === 0) this.wake();
    else
      this.#timer = setTimeout(
        () => this.wake(),
        idleMs < 0 ? longestTimerMs : Math.min(Math.ceil(idleMs), longestTimerMs),
      );
  }
}
