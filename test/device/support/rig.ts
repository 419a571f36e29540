import { EventEmitter, once } from "node:events";
import { setTimeout as sleep } from "node:timers/promises";
import { onTestFinished, vi } from "vitest";
import { Device, DeviceError, type DeviceStatus } from "../../../cli/device/index.js";
import { type Simulator, type SimulatorOptions, startSimulator } from "../../../cli/simulator/index.js";

export const key = "a-key-for-tests-0123456789abcdef";
/** A journal of two sectors, and banks of three. */
export const smallFlash = 11 * 4096;

/** A simulated device with a client for it, and all that it has printed. */
export class Rig {
  stdout = "";
  stderr = "";
  simulator!: Simulator;
  device!: Device;
  private readonly printed = new EventEmitter();
  private seen = 0;
  private skippedMs = 0;
  private hasClock = false;

  static async start(options: SimulatorOptions = {}): Promise<Rig> {
    const rig = new Rig();
    rig.simulator = await startSimulator({
      port: 0,
      key,
      ...options,
      onOutput: (stream, text) => {
        rig[stream] += text;
        rig.printed.emit("text");
      },
    });
    rig.device = new Device({ url: rig.simulator.url, key });
    onTestFinished(() => rig.simulator.stop());
    return rig;
  }

  get port(): number {
    return this.simulator.port;
  }

  /** Waits for a match that comes after the one before. */
  async prints(pattern: RegExp): Promise<RegExpExecArray> {
    const signal = AbortSignal.timeout(20_000);
    for (;;) {
      const match = pattern.exec(this.stdout.slice(this.seen));
      if (match) {
        this.seen += match.index + match[0].length;
        return match;
      }
      if (signal.aborted)
        throw new Error(`${pattern} never came:\n${this.stdout.slice(-600)}\n${this.stderr.slice(-1200)}`);
      await once(this.printed, "text", { signal }).catch(() => {});
    }
  }

  private takeClock(read: () => number): void {
    const clock = vi.spyOn(performance, "now").mockImplementation(() => read() + this.skippedMs);
    onTestFinished(() => clock.mockRestore());
    this.hasClock = true;
  }

  /** From now on, time passes for the device only in `skipTime`. Not for a device whose app is busy. */
  freezeTime(): void {
    const frozen = performance.now();
    this.takeClock(() => frozen);
  }

  /** Moves the simulator's clock on, just past what is due by then, and has the device notice. */
  async skipTime(ms: number): Promise<void> {
    if (!this.hasClock) this.takeClock(performance.now.bind(performance));
    this.skippedMs += ms + 1;
    await new Device({ url: this.simulator.url }).status();
  }

  skipOutput(): void {
    this.seen = this.stdout.length;
  }

  async reset(options?: Parameters<Simulator["reset"]>[0]): Promise<void> {
    this.skipOutput();
    await this.simulator.reset(options);
  }

  async reaches(condition: (status: DeviceStatus) => unknown): Promise<DeviceStatus> {
    const signal = AbortSignal.timeout(30_000);
    for (;;) {
      const status = await this.device.status();
      if (condition(status)) return status;
      if (signal.aborted) throw new Error(`${condition} never held: ${JSON.stringify(status)}`);
      await sleep(10);
    }
  }
}

export async function refusal(request: Promise<unknown>): Promise<DeviceError> {
  const outcome = await request.catch((error: unknown) => error);
  if (outcome instanceof DeviceError) return outcome;
  throw new Error(`Expected a DeviceError, and got ${outcome instanceof Error ? outcome : JSON.stringify(outcome)}`);
}
