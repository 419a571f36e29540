import { UserError } from "../../compiler/user-error.js";
import type { Board } from "../boards/types.js";
import type { SimulatedFiles } from "./files.js";
import type { VirtualHardware } from "./hardware/index.js";
import type { WakeSources } from "./hardware/sleep.js";
import type { VirtualRadio, WifiOptions } from "./radio.js";
import type { SwitchListener } from "./requests.js";
import type { SimulatedUsb, UsbDescriptors } from "./serial.js";

export type OutputStream = "stdout" | "stderr";
export type OutputListener = (stream: OutputStream, text: string) => void;
export type PinListener = (pin: number, high: boolean) => void;

export interface RunOptions {
  /** Gives the pins, the USB descriptors and the size of the heap. */
  readonly board?: Board;
  /** In bytes, stack included. */
  readonly heap?: number;
  /** The folder that keeps /flash. Without one, /flash lasts as long as the run. */
  readonly stateDirectory?: string;
  /** Of /flash, in bytes. The default is 512 KB. */
  readonly filesSize?: number;
  readonly timeoutMs?: number;
  /** Takes the output as it comes. The result then holds none of it. */
  readonly onOutput?: OutputListener;
  /** What is wired to the pins. */
  readonly hardware?: VirtualHardware;
  /** Told when an output pin changes. */
  readonly onPin?: PinListener;
  /** Stops the program, with exit code 130. */
  readonly signal?: AbortSignal;
}

export interface RunResult {
  /** 1 for an uncaught error or a damaged bundle, and 124 for a time-out. The reason is on stderr. */
  readonly exitCode: number;
  readonly stdout: string;
  readonly stderr: string;
}

export interface SimulatorOptions {
  /** On 127.0.0.1. The default is 8080, and 0 picks a free one. */
  readonly port?: number;
  /** The TCP ports of the USB line and of the UART. By default each is a free one. */
  readonly serialPort?: number;
  readonly uartPort?: number;
  /** USB descriptors, and the line that the console is on. */
  readonly usb?: Partial<UsbDescriptors>;
  readonly console?: "usb" | "uart";
  /** The folder that keeps the flash. Without one, the flash lasts as long as this simulator. */
  readonly stateDirectory?: string;
  /** What a flash without a folder holds at first: the result of `flash.image()`. */
  readonly flashImage?: Uint8Array;
  /** Of a new flash, in bytes: a multiple of 4,096. The default is 960 KB. */
  readonly flashSize?: number;
  /** Of /flash, in bytes. The default is 512 KB. */
  readonly filesSize?: number;
  /** The app's heap, in bytes. */
  readonly heap?: number;
  /** Without a key, the device takes no writes from the network. */
  readonly key?: string;
  /** Gives the pins, and the defaults for `usb`, `console` and `heap`. */
  readonly board?: Board;
  readonly bootButtonHeld?: boolean;
  readonly wifi?: WifiOptions;
  /** What is wired to the pins from the start. */
  readonly hardware?: VirtualHardware;
  /** A merged unit to run in place of the system program. */
  readonly systemProgram?: Uint8Array;
  /** The app's output, and the system program's as stderr. Never called before `startSimulator` has resolved. */
  readonly onOutput?: OutputListener;
  readonly onPin?: PinListener;
  /** The device has gone into deep sleep, and answers nothing until it wakes. */
  readonly onSleep?: (sources: WakeSources) => void;
  /** The device has answered a deploy, a reload or a rollback on its port. Called in the middle of a turn. */
  readonly onSwitch?: SwitchListener;
}

export interface SimulatedFlash {
  /** The writes and erases since the simulator started. */
  readonly operations: number;
  /** For each sector, since the simulator started. */
  eraseCounts(): number[];
  image(): Uint8Array;
  /**
   * Lets `operations` more writes and erases complete, and cuts the power when `fraction` of the next is done (0 is just
   * before it, 1 just after). Resolves at the cut; the device then stays off until `reset`.
   */
  cutPowerAfter(operations: number, fraction: number): Promise<void>;
}

export interface ResetOptions {
  readonly bootButtonHeld?: boolean;
  /** What the device is to take for the cause. The default is "power". */
  readonly reason?: "power" | "reboot" | "fault" | "sleep" | "watchdog" | "brownout";
}

export interface Simulator {
  readonly url: string;
  readonly port: number;
  /** The USB line, as tcp://127.0.0.1:PORT. Connecting plugs a host in and opens the port; leaving unplugs it. */
  readonly serialUrl: string;
  readonly uartUrl: string;
  readonly usb: SimulatedUsb;
  readonly flash: SimulatedFlash;
  readonly radio: VirtualRadio;
  readonly hardware: VirtualHardware;
  /** Undefined unless the device is in deep sleep. */
  readonly sleep: WakeSources | undefined;
  /** Ends a deep sleep as its timer would. */
  skipSleep(): void;
  readonly files: SimulatedFiles;
  /** Turns the power off and on again: connections break, the flash and the port stay, and a planned cut is dropped. */
  reset(options?: ResetOptions): Promise<void>;
  /** Short for `hardware.drive`, and for the level of `hardware.pin`. */
  drivePin(pin: number, high: boolean | undefined): void;
  readPin(pin: number): boolean;
  /** Turns the power off, and frees the port. */
  stop(): Promise<void>;
}

/** A fault that the user can put right. Its message says how. */
export class SimulatorError extends UserError {}
