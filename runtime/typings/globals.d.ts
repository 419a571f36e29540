// The globals that come from the web rather than from the language.
// biome-ignore-all lint/suspicious/noExplicitAny: programs written for Node or the web expect these to be `any`

interface Console {
  /** Writes a line to the log. Values are shown as in Node, and a first string may hold `%s`, `%d`, `%o` and so on. */
  log(...data: any[]): void;
  info(...data: any[]): void;
  debug(...data: any[]): void;
  /** As `log`, to the error stream. */
  warn(...data: any[]): void;
  /** As `log`, to the error stream. */
  error(...data: any[]): void;
  /** As `error`, followed by the stack. */
  trace(...data: any[]): void;
  /** As `error`, if `condition` is falsy. It does not throw. */
  assert(condition?: unknown, ...data: any[]): void;
  dir(value: unknown, options?: { depth?: number | null }): void;
  table(rows: unknown, columns?: readonly string[]): void;
  /** Indents what follows, until `groupEnd`. */
  group(...data: any[]): void;
  groupCollapsed(...data: any[]): void;
  groupEnd(): void;
  count(label?: string): void;
  countReset(label?: string): void;
  time(label?: string): void;
  timeLog(label?: string, ...data: any[]): void;
  timeEnd(label?: string): void;
  /** Does nothing: the log is not a terminal. */
  clear(): void;
}
declare var console: Console;

/** An object, as in Node, which converts to a number. So it may be kept in a `number`, as on the web. */
type Timeout = number & {
  /** Lets `devs run` end while this timer is pending. */
  unref(): Timeout;
  ref(): Timeout;
  hasRef(): boolean;
  /** Starts the wait afresh. */
  refresh(): Timeout;
  close(): Timeout;
  [Symbol.dispose](): void;
  [Symbol.toPrimitive](): number;
};

/** Calls `callback` once, after at least `milliseconds`. */
declare function setTimeout<Args extends any[]>(
  callback: (...args: Args) => void,
  milliseconds?: number,
  ...args: Args
): Timeout;
// biome-ignore lint/suspicious/noConfusingVoidType: this is what a promise's `resolve` takes
declare function setTimeout(callback: (nothing: void) => void, milliseconds?: number): Timeout;
/** Calls `callback` every `milliseconds`, until `clearInterval`. */
declare function setInterval<Args extends any[]>(
  callback: (...args: Args) => void,
  milliseconds?: number,
  ...args: Args
): Timeout;
/** Calls `callback` in the next turn of the event loop. */
declare function setImmediate<Args extends any[]>(callback: (...args: Args) => void, ...args: Args): Timeout;
// biome-ignore lint/suspicious/noConfusingVoidType: this is what a promise's `resolve` takes
declare function setImmediate(callback: (nothing: void) => void): Timeout;
declare function clearTimeout(timer: number | null | undefined): void;
declare function clearInterval(timer: number | null | undefined): void;
declare function clearImmediate(timer: number | null | undefined): void;
/** Calls `callback` as soon as the running code has finished, before any timer. */
declare function queueMicrotask(callback: () => void): void;

interface Performance {
  /** Milliseconds since the app started, with a fraction. Never goes back. */
  now(): number;
  /** When the app started, in milliseconds since 1970. */
  readonly timeOrigin: number;
}
declare var performance: Performance;

/** A deep copy, which keeps cycles, collections, dates and binary data, and drops prototypes. */
declare function structuredClone<Value>(value: Value): Value;

/** Decodes base64 to a string with one character for each byte. */
declare function atob(data: string): string;
/** Encodes a string whose characters stand for bytes as base64. */
declare function btoa(data: string): string;

type BufferSource = ArrayBufferView | ArrayBuffer;

interface Crypto {
  /** Fills `array`, of at most 65,536 bytes, from the cryptographic source of randomness. */
  getRandomValues<
    Integers extends Uint8Array | Uint8ClampedArray | Int8Array | Uint16Array | Int16Array | Uint32Array | Int32Array,
  >(array: Integers): Integers;
  /** A random UUID of version 4. */
  randomUUID(): `${string}-${string}-${string}-${string}-${string}`;
}
declare var crypto: Crypto;

declare class TextEncoder {
  readonly encoding: string;
  /** The text as UTF-8. */
  encode(text?: string): Uint8Array<ArrayBuffer>;
  /** Writes as many whole characters as fit. */
  encodeInto(text: string, destination: Uint8Array): { read: number; written: number };
}

declare class TextDecoder {
  constructor(encoding?: string, options?: { fatal?: boolean; ignoreBOM?: boolean });
  readonly encoding: string;
  readonly fatal: boolean;
  readonly ignoreBOM: boolean;
  /** With `stream`, an unfinished character at the end waits for the next call. */
  decode(bytes?: BufferSource, options?: { stream?: boolean }): string;
}

interface DOMException extends Error {
  readonly code: number;
}
declare var DOMException: { prototype: DOMException; new (message?: string, name?: string): DOMException };

interface EventInit {
  bubbles?: boolean;
  cancelable?: boolean;
}

declare class Event {
  constructor(type: string, options?: EventInit);
  readonly type: string;
  readonly target: EventTarget | null;
  readonly currentTarget: EventTarget | null;
  readonly bubbles: boolean;
  readonly cancelable: boolean;
  readonly defaultPrevented: boolean;
  readonly timeStamp: number;
  preventDefault(): void;
  stopPropagation(): void;
  stopImmediatePropagation(): void;
}

declare class CustomEvent<Detail = any> extends Event {
  constructor(type: string, options?: EventInit & { detail?: Detail });
  readonly detail: Detail;
}

type EventListener = (event: Event) => void;
type EventListenerOrEventListenerObject = EventListener | { handleEvent(event: Event): void };

interface AddEventListenerOptions {
  capture?: boolean;
  once?: boolean;
  /** Removes the listener when it is aborted. */
  signal?: AbortSignal;
}

declare class EventTarget {
  addEventListener(
    type: string,
    listener: EventListenerOrEventListenerObject | null,
    options?: boolean | AddEventListenerOptions,
  ): void;
  removeEventListener(
    type: string,
    listener: EventListenerOrEventListenerObject | null,
    options?: boolean | { capture?: boolean },
  ): void;
  /** False if a listener called `preventDefault` on an event that can be cancelled. */
  dispatchEvent(event: Event): boolean;
}

declare class AbortSignal extends EventTarget {
  private constructor();
  /** A signal that has already been aborted. */
  static abort(reason?: any): AbortSignal;
  /** A signal that is aborted with a TimeoutError after `milliseconds`. */
  static timeout(milliseconds: number): AbortSignal;
  /** A signal that is aborted as soon as one of `signals` is. */
  static any(signals: AbortSignal[]): AbortSignal;
  readonly aborted: boolean;
  readonly reason: any;
  onabort: EventListener | null;
  throwIfAborted(): void;
}

declare class AbortController {
  readonly signal: AbortSignal;
  abort(reason?: any): void;
}
