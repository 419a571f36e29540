/** Deep sleep, rebooting, the reason for the last reset, and memory figures. */
import {
  memoryFigure,
  powerReboot,
  powerResetReason,
  powerSleep,
  powerWakePins,
  sleepMemoryCopy,
} from "native:app/power";
import { between } from "./hardware/arguments";
import { Ability, checkPin } from "./hardware/board-pins";
import type { Checked, WakePin } from "./hardware/pin-types";

export { pins } from "chipscript/board";

/** "power" includes the reset button. */
export type ResetReason = "power" | "reboot" | "fault" | "sleep" | "watchdog" | "brownout";

export interface SleepOptions<Low extends number = number, High extends number = number> {
  /** Wakes after this long, up to a year. */
  readonly ms?: number;
  /** Wakes when any of these is at that level. Only one of the two lists may have several pins. */
  readonly whenLow?: readonly Checked<Low, WakePin>[];
  readonly whenHigh?: readonly Checked<High, WakePin>[];
  /** A value for `kept()` to give on waking: up to 1,022 bytes as JSON. */
  readonly keep?: unknown;
}

/** In bytes. */
export interface MemoryFigures {
  /** The app's heap, stack included. */
  readonly heap: { readonly size: number; readonly used: number; readonly free: number };
  /** What is free outside the VMs' heaps, for Wi-Fi, TLS and drivers. A simulator has none to report. */
  readonly chip?: {
    readonly free: number;
    readonly leastFree: number;
    readonly largestBlock: number;
    readonly psramFree: number;
  };
}

const reasons: readonly ResetReason[] = ["power", "reboot", "fault", "sleep", "watchdog", "brownout"];
const longestSleepMs = 366 * 86_400_000;
const lastWakePin = 21;
/** The sleep memory holds a 16-bit size, and then that much JSON. */
const sizeBytes = 2;
const sleepMemorySize = 1024;
/** Lets a deploy accept the program, and the log's last lines get out. */
const leaveTakingMs = 50;

/** The timers are the calling module's, so a deploy that replaces that calls the reset off. */
async function resetWhenAllowed(reset: () => number): Promise<never> {
  for (let waitMs = leaveTakingMs; ; waitMs = reset()) await new Promise((resolve) => setTimeout(resolve, waitMs));
}

function maskOf(pins: readonly number[]): number {
  return pins.reduce((mask, pin) => mask | (1 << checkPin(pin, Ability.Wake, "wake the chip")), 0);
}

function encodeKept(value: unknown): Uint8Array {
  const json = new TextEncoder().encode(JSON.stringify(value) ?? "");
  const most = sleepMemorySize - sizeBytes;
  if (json.length > most) throw new RangeError(`A deep sleep keeps up to ${most} bytes of JSON, not ${json.length}`);
  const bytes = new Uint8Array(sizeBytes + json.length);
  bytes.set([json.length, json.length >> 8]);
  bytes.set(json, sizeBytes);
  return bytes;
}

/** Turns all but the chip's clock off. On waking, the program starts from the top. */
export function deepSleep<Low extends number, High extends number>(options: SleepOptions<Low, High>): Promise<never>;
export function deepSleep({ ms, whenLow = [], whenHigh = [], keep }: SleepOptions = {}): Promise<never> {
  const [low, high] = [maskOf(whenLow), maskOf(whenHigh)];
  if (ms !== undefined) between("ms", ms, 1, longestSleepMs);
  else if ((low | high) === 0) throw new RangeError("Nothing would wake the chip. Give ms, whenLow or whenHigh");
  if (low & high) throw new RangeError(`Pin ${31 - Math.clz32(low & high)} is in both whenLow and whenHigh`);
  if (low & (low - 1) && high & (high - 1))
    throw new RangeError("Only one of whenLow and whenHigh may have several pins");
  const bytes = encodeKept(keep);
  return resetWhenAllowed(() => {
    sleepMemoryCopy(bytes, true);
    return powerSleep(ms ?? 0, low, high);
  });
}

export function reboot(): Promise<never> {
  return resetWhenAllowed(powerReboot);
}

export function resetReason(): ResetReason {
  return reasons[powerResetReason()];
}

/** The pins that ended the last deep sleep. None if the timer did, or there was no sleep. */
export function wakePins(): number[] {
  const mask = powerWakePins();
  return Array.from({ length: lastWakePin + 1 }, (_, pin) => pin).filter((pin) => (mask >> pin) & 1);
}

/** What the deep sleep that has just ended was given to `keep`. Undefined after any other reset. */
export function kept<Value = unknown>(): Value | undefined {
  const bytes = new Uint8Array(sleepMemorySize);
  sleepMemoryCopy(bytes, false);
  const size = bytes[0] | (bytes[1] << 8);
  return size === 0 ? undefined : JSON.parse(new TextDecoder().decode(bytes.subarray(sizeBytes, sizeBytes + size)));
}

/** Collects garbage first, unless told not to. */
export function memory({ collect = true }: { readonly collect?: boolean } = {}): MemoryFigures {
  const [used, size, free] = [memoryFigure(collect ? 2 : 1), memoryFigure(0), memoryFigure(3)];
  const heap = { size, used, free: size - used };
  if (free < 0) return { heap };
  return {
    heap,
    chip: { free, leastFree: memoryFigure(4), largestBlock: memoryFigure(5), psramFree: memoryFigure(6) },
  };
}
