/** A whole simulated device: its power, and what it keeps from one boot to the next. */
import { defaultBoard } from "../boards.js";
import { Driver } from "./driver.js";
import { filesOf } from "./files.js";
import { loadFirmware, loadSystemProgram } from "./firmware.js";
import { FlashFiles } from "./flash-files.js";
import { FlashStore } from "./flash-store.js";
import { VirtualHardware, watchOutputs } from "./hardware/index.js";
import { DeepSleep, restoreAfterSleep, type WakeSources, type Waking } from "./hardware/sleep.js";
import { checkHeap } from "./limits.js";
import { deviceStatus, type Machine, PowerCut } from "./machine.js";
import { NvsStore } from "./nvs-store.js";
import { describePortError } from "./port-error.js";
import { VirtualRadio } from "./radio.js";
import { WatchedSockets } from "./requests.js";
import { SerialPorts, type SimulatedUsb, startSerial } from "./serial.js";
import { Sockets } from "./sockets.js";
import {
  type ResetOptions,
  type SimulatedFlash,
  type Simulator,
  SimulatorError,
  type SimulatorOptions,
} from "./types.js";

const turnMicroseconds = 2000;
const faultDelayMs = 1000;
const bootButtonPin = 0;
/** In the order of `CsResetReason`. */
const resetReasons = ["power", "reboot", "fault", "sleep", "watchdog", "brownout"] as const;

class SimulatedDevice implements Simulator {
  readonly url: string;
  readonly serialUrl: string;
  readonly uartUrl: string;
  readonly usb: SimulatedUsb;
  readonly flash: SimulatedFlash;
  readonly radio: VirtualRadio;
  readonly hardware: VirtualHardware;
  readonly files = filesOf(() => this.#driver?.machine);
  readonly #flashFiles: FlashFiles;
  readonly #nvs: NvsStore;
  /** Undefined while the power is off. */
  #driver: Driver | undefined;
  #plannedCut: { readonly atOperation: number; readonly fraction: number; readonly happen: () => void } | undefined;
  #rebootTimer: NodeJS.Timeout | undefined;
  #sleep: DeepSleep | undefined;
  #isStopped = false;

  constructor(
    readonly port: number,
    private readonly options: SimulatorOptions,
    private readonly sockets: Sockets,
    private readonly store: FlashStore,
    private readonly serial: SerialPorts,
  ) {
    this.url = `http://127.0.0.1:${port}`;
    this.#flashFiles = new FlashFiles(options.stateDirectory);
    this.#nvs = new NvsStore(options.stateDirectory);
    this.serialUrl = serial.usb.url;
    this.uartUrl = serial.uart.url;
    this.usb = serial;
    this.hardware = options.hardware ?? new VirtualHardware();
    if (options.onPin) watchOutputs(this.hardware, options.onPin);
    this.radio = new VirtualRadio(options.wifi);
    this.radio.onLink = (isUp) => sockets.setLinkUp(isUp);
    this.flash = {
      get operations() {
        return store.operations;
      },
      eraseCounts: () => [...store.eraseCounts],
      image: () => Uint8Array.from(store.contents),
      cutPowerAfter: (operations, fraction) =>
        new Promise((happen) => {
          this.#plannedCut = { atOperation: store.operations + operations, fraction, happen };
          this.#driver?.machine.exports.planCut(operations, fraction);
        }),
    };
  }

  async reset({ bootButtonHeld = false, reason = "power" }: ResetOptions = {}): Promise<void> {
    this.#plannedCut = undefined;
    this.drivePin(bootButtonPin, bootButtonHeld ? false : undefined);
    await this.#boot(reason);
  }

  drivePin(pin: number, high: boolean | undefined): void {
    this.hardware.drive(pin, high);
  }

  readPin(pin: number): boolean {
    return this.hardware.pin(pin).high;
  }

  get sleep(): WakeSources | undefined {
    return this.#sleep?.sources;
  }

  skipSleep(): void {
    this.#sleep?.skip();
  }

  async stop(): Promise<void> {
    this.#isStopped = true;
    this.#powerOff();
    this.sockets.release();
    this.store.close();
    this.#flashFiles.close();
    this.serial.close();
  }

  #powerOff(): void {
    clearTimeout(this.#rebootTimer);
    this.#sleep?.cancel();
    this.#sleep = undefined;
    this.radio.powerOff();
    this.#driver?.stop();
    this.#driver = undefined;
    this.serial.powerOff();
  }

  async #boot(reason: NonNullable<ResetOptions["reason"]>, waking?: Waking): Promise<void> {
    this.#powerOff();
    this.sockets.reset();
    // If the app had given the port up and it is taken now, the system program finds that out for itself.
    if (!this.#isStopped) await this.sockets.reserve(this.port);
    if (this.#isStopped) return this.sockets.release();
    this.#powerOff();

    const { options, store } = this;
    const { board = defaultBoard } = options;
    this.#driver = new Driver({
      board,
      heap: options.heap,
      sockets: this.sockets,
      files: this.#flashFiles,
      filesSize: options.filesSize,
      radio: this.radio,
      hardware: this.hardware,
      turnMicroseconds,
      onOutput: options.onOutput,
      onNvsChange: (image) => this.#nvs.record(image),
      onFlashChange: (offset, size, isErase) => store.record(offset, machine.view(flash + offset, size), isErase),
      exchange: () => this.serial.exchange(),
      onEnd: (status) => this.#handleEnd(status, machine),
      onError: (error) => this.#handleError(error),
    });
    const machine: Machine = this.#driver.machine;
    const { exports } = machine;
    const flash: number = machine.copyIn(store.contents);
    exports.attachFlash(flash, store.contents.length);
    this.#nvs.attachTo(machine);
    if (this.#plannedCut) exports.planCut(this.#plannedCut.atOperation - store.operations, this.#plannedCut.fraction);
    if (waking) restoreAfterSleep(machine, waking);
    startSerial(machine, { usb: { ...board.usb, ...options.usb }, console: options.console ?? board.console });
    this.serial.powerOn(machine, () => this.#driver?.wake());

    const program = options.systemProgram ?? loadSystemProgram();
    const boardId = machine.copyIn(Buffer.from(board.id));
    const key = machine.copyIn(Buffer.from(options.key ?? ""));
    exports.boot(machine.copyIn(program), program.length, boardId, key, this.port, resetReasons.indexOf(reason));
  }

  #handleEnd(status: number, machine: Machine): void {
    if (status === deviceStatus.reboot) void this.#boot("reboot");
    else if (status === deviceStatus.sleep) this.#fallAsleep(machine);
    else this.#recoverFromFault();
  }

  #fallAsleep(machine: Machine): void {
    this.#powerOff();
    this.sockets.reset();
    this.#sleep = new DeepSleep(machine, this.hardware, (waking) => void this.#boot("sleep", waking));
    this.options.onSleep?.(this.#sleep.sources);
  }

  #recoverFromFault(): void {
    this.#powerOff();
    this.sockets.reset();
    this.#rebootTimer = setTimeout(() => void this.#boot("fault"), faultDelayMs);
  }

  #handleError(error: unknown): void {
    if (error instanceof PowerCut) {
      this.#powerOff();
      this.sockets.reset();
      this.#plannedCut?.happen();
      this.#plannedCut = undefined;
      return;
    }
    this.#recoverFromFault();
    this.options.onOutput?.("stderr", `The device has faulted, and will reset: ${(error as Error).message}\n`);
  }
}

export async function startSimulator(options: SimulatorOptions = {}): Promise<Simulator> {
  const { port: wanted = 8080, key = "" } = options;
  if (!Number.isInteger(wanted) || wanted < 0 || wanted > 65535) {
    throw new SimulatorError(`A port is a number from 0 to 65535, not ${wanted}.`);
  }
  if (!/^[ -~]*$/.test(key)) throw new SimulatorError("A device's key may hold only printable ASCII characters.");
  checkHeap(options.heap);
  loadFirmware();

  const sockets = options.onSwitch ? new WatchedSockets(options.onSwitch) : new Sockets();
  const port = await sockets.reserve(wanted);
  if (typeof port !== "number") throw new SimulatorError(describePortError(wanted, port));
  let device: SimulatedDevice | undefined;
  let serial: SerialPorts | undefined;
  try {
    serial = await SerialPorts.offer(options);
    device = new SimulatedDevice(port, options, sockets, new FlashStore(options), serial);
    await device.reset({ bootButtonHeld: options.bootButtonHeld });
    return device;
  } catch (error) {
    await device?.stop();
    serial?.close();
    sockets.release();
    throw error;
  }
}
