import { setTimeout as sleep } from "node:timers/promises";
import type { History } from "../dashboard/history.js";
import type { Device } from "../device/index.js";
import { DeviceError } from "../device/types.js";
import { describeError } from "../errors.js";
import { describeDeploy } from "../reports.js";
import { paint, print, say } from "../terminal.js";

const retryMilliseconds = 300;
/** A device that loses power closes no connection, so a quiet log proves nothing. */
const heartbeatMilliseconds = 3000;
/** How far the device's clock may lag ours: a fixed part, and a part of the time that has passed. */
const clockSlack = { milliseconds: 100, fraction: 0.001 };

export interface Build {
  readonly bundle: Uint8Array;
  /** How long it took. */
  readonly milliseconds: number;
}

function isUnreachable(error: unknown): error is DeviceError {
  return error instanceof DeviceError && error.kind === "unreachable";
}

/** Keeps one device on the newest bundle and shows its log, through reboots and lost connections. */
export class DeviceLink {
  /** The newest bundle that the device has neither accepted nor refused. */
  #waiting: Build | undefined;
  #accepted: Build | undefined;
  #deploying = false;
  #connected = true;
  #isFollowed = false;
  /** Whether the device's recent log is one that we have not shown. */
  #logIsNew = true;
  #lastSeen: { readonly at: number; readonly uptimeMs: number } | undefined;

  /** `label` starts each line, to tell devices apart. */
  constructor(
    private readonly device: Device,
    private readonly history: History,
    private readonly label: string,
  ) {}

  /** Deploys go one at a time, and a bundle that a newer one overtakes is never sent. */
  offer(build: Build): void {
    this.#waiting = build;
    void this.#deployWaiting();
  }

  /** Ends with the signal, or rejects on what waiting cannot mend, such as a wrong key. */
  async follow(signal: AbortSignal): Promise<void> {
    this.#isFollowed = true;
    while (!signal.aborted) {
      const connection = new AbortController();
      const ended = AbortSignal.any([signal, connection.signal]);
      try {
        await this.#poll();
        await Promise.race([this.#showLog(ended), this.#untilReboot(ended)]);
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

  /** Asks for the status, and says whether this is a boot of the device that we have not seen. */
  async #poll(): Promise<boolean> {
    const askedAt = performance.now();
    const { uptimeMs, app } = await this.device.status();
    const last = this.#lastSeen;
    const elapsed = askedAt - (last?.at ?? 0);
    const newBoot = !last || uptimeMs - last.uptimeMs < elapsed * (1 - clockSlack.fraction) - clockSlack.milliseconds;
    this.#lastSeen = { at: performance.now(), uptimeMs };
    if (!this.#connected) say(`${this.label}${paint.green("connected")} to ${this.device.url}`);
    this.#connected = true;
    this.#logIsNew ||= newBoot;
    if (last && newBoot) say(`${this.label}${paint.yellow("the device has rebooted")}`);
    // A simulator without --state, or a board that was erased, comes back empty.
    if (newBoot && app.state === "none") this.#waiting ??= this.#accepted;
    void this.#deployWaiting();
    return newBoot;
  }

  async #untilReboot(signal: AbortSignal): Promise<void> {
    do await sleep(heartbeatMilliseconds, undefined, { signal });
    while (!(await this.#poll()));
  }

  async #showLog(signal: AbortSignal): Promise<void> {
    const onOpen = (): void => {
      this.#logIsNew = false;
    };
    for await (const line of this.device.logs({ recent: this.#logIsNew, signal, onOpen })) {
      print(this.label + line);
      this.history.addOutput(`${line}\n`);
    }
  }

  #lose(error: DeviceError): void {
    if (this.#connected) say(`${this.label}${paint.yellow("waiting for the device")}: ${error.message}`);
    this.#connected = false;
  }

  async #deployWaiting(): Promise<void> {
    if (this.#deploying) return;
    this.#deploying = true;
    for (let build = this.#waiting; build; build = this.#waiting) {
      this.#waiting = undefined;
      const start = performance.now();
      const buildMilliseconds = build.milliseconds;
      try {
        const result = await this.device.deploy(build.bundle);
        const milliseconds = performance.now() - start;
        this.#accepted = build;
        if (!this.#isFollowed) this.#connected = true;
        say(this.label + describeDeploy(result, milliseconds));
        this.history.addSwitch(result, { milliseconds, buildMilliseconds });
      } catch (error) {
        if (isUnreachable(error)) {
          this.#waiting ??= build;
          this.#lose(error);
          // Nothing else would notice that our own simulator has woken from a deep sleep.
          if (!this.#isFollowed) setTimeout(() => void this.#deployWaiting(), retryMilliseconds).unref();
          break;
        }
        say(this.label + describeError(error, paint));
        this.history.addFailure("failed", error, { milliseconds: performance.now() - start, buildMilliseconds });
      }
    }
    this.#deploying = false;
  }
}
