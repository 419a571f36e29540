// What DeviceScript adds to the global object and the built-ins.
import { defineGlobals } from "../../modules/url/globals";
import { Buffer as BufferClass, hex as hexTag } from "./buffer";
import { type Fiber, startFiber } from "./fibers";
import { show } from "./text";
import { millis, updateInterval as updatePeriod } from "./timers";

declare global {
  type Buffer = BufferClass;
  var Buffer: typeof BufferClass;
  var hex: typeof hexTag;
  var updateInterval: typeof updatePeriod;

  interface Function {
    /** Calls this in a new fiber, once the running one waits. */
    start(...args: unknown[]): Fiber;
  }

  interface Array<T> {
    /** Opens a gap of `count` undefined items at `index`. A negative count removes items. */
    insert(index: number, count: number): void;
    /** Gives the new length. */
    pushRange(items: readonly T[]): number;
  }

  interface Math {
    /** Divides as 32-bit integers. */
    idiv(dividend: number, divisor: number): number;
    /** From 0 to `most`, both included. */
    randomInt(most: number): number;
    /** Carries `value` from one scale to another, without holding it within either. */
    map(value: number, fromLow: number, fromHigh: number, toLow: number, toHigh: number): number;
    constrain(value: number, least: number, most: number): number;
  }

  interface String {
    /** As UTF-8. */
    readonly byteLength: number;
    /** Finds only what starts before `end`. With a negative `end`, it searches down from `-end`. */
    indexOf(text: string, start: number | undefined, end: number | undefined): number;
  }

  interface Error {
    /** Logs the message and the stack. */
    print(): void;
  }

  interface Console {
    /** Logs a record of readings, after the time. */
    data(record: NonNullable<unknown>): void;
  }
}

function extend<Target extends object>(target: Target, members: object & ThisType<Target>): void {
  for (const [name, member] of Object.entries(Object.getOwnPropertyDescriptors(members))) {
    Object.defineProperty(target, name, { ...member, enumerable: false });
  }
}

const { sort } = Array.prototype;
const { indexOf } = String.prototype;
const { fromCharCode } = String;

defineGlobals({ Buffer: BufferClass, hex: hexTag, updateInterval: updatePeriod });

extend(Function.prototype, {
  start(...args: unknown[]): Fiber {
    return startFiber(() => this(...args));
  },
});

extend(Array.prototype as unknown[], {
  insert(index: number, count: number): void {
    const { length } = this;
    const at = index < 0 || index > length ? length : index;
    if (count < 0) {
      this.splice(at, -count);
      return;
    }
    this.length += count;
    this.copyWithin(at + count, at, length).fill(undefined, at, at + count);
  },
  pushRange(items: readonly unknown[]): number {
    for (let index = 0, count = items.length; index < count; index++) this.push(items[index]);
    return this.length;
  },
  // DeviceScript sorts numbers by their size, where JavaScript sorts them as text.
  sort(compare?: (a: unknown, b: unknown) => number): unknown[] {
    const areNumbers = !compare && Array.isArray(this) && this.every((item) => typeof item === "number");
    return sort.call(this, areNumbers ? (a, b) => Number(a) - Number(b) : compare);
  },
});

extend(Math, {
  idiv: (dividend: number, divisor: number) => ((dividend | 0) / (divisor | 0)) | 0,
  randomInt: (most: number) => Math.floor(Math.random() * (Math.trunc(most) + 1)),
  map: (value: number, fromLow: number, fromHigh: number, toLow: number, toHigh: number) =>
    ((value - fromLow) * (toHigh - toLow)) / (fromHigh - fromLow) + toLow,
  constrain: (value: number, least: number, most: number) => (value < least ? least : value > most ? most : value),
});

extend(String.prototype, {
  get byteLength(): number {
    return new TextEncoder().encode(`${this}`).length;
  },
  indexOf(text: string, start = 0, end = Infinity): number {
    const index = end < 0 ? this.lastIndexOf(text, -end - 1) : Reflect.apply(indexOf, this, [text, start]);
    return (end < 0 ? index >= start : index < end) ? index : -1;
  },
});

extend(String, {
  fromCharCode: (...codes: number[]) =>
    codes.some((code) => code > 0xffff && code <= 0x10ffff) ? String.fromCodePoint(...codes) : fromCharCode(...codes),
});

extend(Error.prototype, {
  print(): void {
    const frames = this.stack?.split("\n    at ").slice(1) ?? [];
    console.log([`Exception: ${this.name}\n message: ${this.message}`, ...frames].join("\n at "));
  },
});

extend(console, {
  data: (record: unknown) => console.log(`${millis()}ms ${show(record)}`),
});
