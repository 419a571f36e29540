import { powerReboot } from "native:app/power";
import { hasVirtualHardware } from "native:app/virtual";
import { formatValues, isSupervised } from "native:builtins";

/** Lets the log's last lines get out. */
const leaveTakingMs = 50;

export function assert(condition: boolean, message = ""): void {
  if (!condition) throw new Error(`Assertion failed: ${message}`);
}

export function isSimulator(): boolean {
  return hasVirtualHardware();
}

/** Resets the device. It spins until that is allowed, because no more of the program may run. */
export function reboot(): never {
  const earliest = isSupervised() ? performance.now() + leaveTakingMs : 0;
  for (;;) if (performance.now() >= earliest) powerReboot();
}

/** DeviceScript needs this to keep a method in the program. Chipscript drops none. */
export function keep(_method: unknown): void {
  // Naming it was the point.
}

export function _id<Value>(value: Value): Value {
  return value;
}

export function _panic(code: number): never {
  throw new Error(`Panic ${code}`);
}

export function _logRepr(value: unknown, label?: string): void {
  console.log((label ? `${label}: ` : "") + formatValues([value]));
}
