import { setTimeout as sleep } from "node:timers/promises";
import type { Device } from "../device/index.js";
import { DeviceError, type DeviceStatus } from "../device/types.js";
import { describeError } from "../errors.js";
import { describeDeploy } from "../reports.js";
import { paint, print, say } from "../terminal.js";

const retryMilliseconds = 300;
/** A device that loses power closes no connection, so a quiet log proves nothing. */
const heartbeatMilliseconds = 3000;
/** How far apart two estimates of one boot's time may be, given the network's delay and the clocks' drift. */
const bootToleranceMilliseconds = 2000;

function isUnreachable(error: unknown): error is DeviceError {
  return error instanceof DeviceError && error.kind === "unreachable";
}

/** Keeps one device on the newest bundle and shows its log, through reboots and lost connections. */
export class DeviceLink {
  /** The newest bundle that the device has neither accepted nor refused. */
  #waiting: Uint8Array | undefined;
  #accepted: Uint8Array | undefined;
  #deploying = false;
  #connected = true;
  #lastSeen: { readonly at: number; readonly uptimeMs: number } | undefined;

  /** `label` starts each line, to tell devices apart. */
  constructor(
    private readonly device: Device,
    private readonly label: string,
  ) {}

  /** Deploys go one at a time, and a bundle that a newer one overtakes is never sent. */
  offer(bundle: Uint8Array): void {
    this.#waiting = bundle;
    void this.#deployWaiting();
  }

  /** Ends with the signal, or rejects on what waiting cannot mend, such as a wrong key. */
  async follow(signal: AbortSignal): Promise<void> {
    while (!signal.aborted) {
      const connection = new AbortController();
      const ended = AbortSignal.any([signal, connection.signal]);
      try {
        const newBoot = await this.#greet();
        await Promise.race([this.#showLog(newBoot, ended), this.#untilReboot(ended)]);
      } catch (error) {
        if (signal.aborted) return;
        if (!isUnreachable(error)) throw error;
        this.#lose(error);
      } finally {
        connection.abort();
      }
      await sleep(retryMilliseconds);
    }
  }

  /** Whether the device has booted since we last heard from it. */
  #isNewBoot({ uptimeMs }: DeviceStatus): boolean {
    const last = this.#lastSeen;
    if (!last || uptimeMs < last.uptimeMs) return true;
    return uptimeMs - last.uptimeMs < performance.now() - last.at - bootToleranceMilliseconds;
  }

  #note(status: DeviceStatus): void {
    if (!this.#connected) say(`${this.label}${paint.green("connected")} to ${this.device.url}`);
    this.#connected = true;
    this.#lastSeen = { at: performance.now(), uptimeMs: status.uptimeMs };
    void this.#deployWaiting();
  }

  async #greet(): Promise<boolean> {
    const status = await this.device.status();
    const newBoot = this.#isNewBoot(status);
    if (this.#lastSeen && newBoot) say(`${this.label}${paint.yellow("the device has rebooted")}`);
    // A simulator without --state, or a board that was erased, comes back empty.
    if (newBoot && status.app.state === "none") this.#waiting ??= this.#accepted;
    this.#note(status);
    return newBoot;
  }

  async #untilReboot(signal: AbortSignal): Promise<void> {
    for (;;) {
      await sleep(heartbeatMilliseconds, undefined, { signal });
      const status = await this.device.status();
      if (this.#isNewBoot(status)) return;
      this.#note(status);
    }
  }

  async #showLog(recent: boolean, signal: AbortSignal): Promise<void> {
    for await (const line of this.device.logs({ recent, signal })) print(this.label + line);
  }

  #lose(error: DeviceError): void {
    if (this.#connected) say(`${this.label}${paint.yellow("waiting for the device")}: ${error.message}`);
    this.#connected = false;
  }

  async #deployWaiting(): Promise<void> {
    if (this.#deploying) return;
    this.#deploying = true;
    for (let bundle = this.#waiting; bundle; bundle = this.#waiting) {
      this.#waiting = undefined;
      const start = performance.now();
      try {
        const result = await this.device.deploy(bundle);
        this.#accepted = bundle;
        say(this.label + describeDeploy(result, performance.now() - start));
      } catch (error) {
        if (isUnreachable(error)) {
          this.#waiting ??= bundle;
          this.#lose(error);
          break;
        }
        say(this.label + describeError(error, paint));
      }
    }
    this.#deploying = false;
  }
}
