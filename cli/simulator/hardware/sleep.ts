/** A simulated device's deep sleep. */
import { longestTimerMs } from "../limits.js";
import type { Machine } from "../machine.js";
import type { VirtualHardware } from "./index.js";

export interface WakeSources {
  /** Undefined if only a pin can wake it. */
  readonly ms: number | undefined;
  readonly whenLow: readonly number[];
  readonly whenHigh: readonly number[];
}

/** What the next boot is to find. */
export interface Waking {
  readonly pins: readonly number[];
  readonly memory: Uint8Array;
}

/** As in port_power.h. */
const sleepMemorySize = 1024;
const wakeSourcesSize = 16;

function pinsIn(mask: number): number[] {
  return Array.from({ length: 32 }, (_, pin) => pin).filter((pin) => (mask >>> pin) & 1);
}

export function restoreAfterSleep(machine: Machine, { pins, memory }: Waking): void {
  machine.view(machine.exports.sleepMemory(), sleepMemorySize).set(memory);
  machine.exports.setWakePins(pins.reduce((mask, pin) => mask | (1 << pin), 0));
}

export class DeepSleep {
  readonly sources: WakeSources;
  readonly #memory: Uint8Array;
  #timer: NodeJS.Timeout | undefined;

  /** `machine` has just asked to sleep. `onWake` is called once, and never before the next round of the event loop. */
  constructor(
    machine: Machine,
    private readonly hardware: VirtualHardware,
    private readonly onWake: (waking: Waking) => void,
  ) {
    const fields = Buffer.from(machine.view(machine.exports.wakeSources(), wakeSourcesSize));
    const ms = Number(fields.readBigUInt64LE(0)) / 1000 || undefined;
    this.sources = { ms, whenLow: pinsIn(fields.readUInt32LE(8)), whenHigh: pinsIn(fields.readUInt32LE(12)) };
    this.#memory = machine.view(machine.exports.sleepMemory(), sleepMemorySize).slice();
    if (ms !== undefined) this.#wakeAfter(ms, []);
    hardware.onDrive = () => this.#lookAtPins();
    this.#lookAtPins();
  }

  /** As if the timer had run out. */
  skip(): void {
    this.#wakeAfter(0, []);
  }

  cancel(): void {
    clearTimeout(this.#timer);
    this.hardware.onDrive = undefined;
  }

  #wakeAfter(ms: number, pins: readonly number[]): void {
    clearTimeout(this.#timer);
    const wake = (): void => {
      if (ms > longestTimerMs) this.#wakeAfter(ms - longestTimerMs, pins);
      else this.onWake({ pins, memory: this.#memory });
    };
    this.#timer = setTimeout(wake, Math.min(ms, longestTimerMs));
  }

  /** A pin that nothing drives is pulled away from the level that would wake it. */
  #lookAtPins(): void {
    const at = (high: boolean) => (pin: number) => this.hardware.driven(pin) === high;
    const pins = [...this.sources.whenLow.filter(at(false)), ...this.sources.whenHigh.filter(at(true))];
    if (pins.length === 0) return;
    this.hardware.onDrive = undefined;
    this.#wakeAfter(0, pins);
  }
}
