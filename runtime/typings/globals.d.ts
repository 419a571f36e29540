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
}
declare var console: Console;

/** Calls `callback` once, after at least `milliseconds`. */
declare function setTimeout<Args extends any[]>(
  callback: (...args: Args) => void,
  milliseconds?: number,
  ...args: Args
): number;
// biome-ignore lint/suspicious/noConfusingVoidType: this is what a promise's `resolve` takes
declare function setTimeout(callback: (nothing: void) => void, milliseconds?: number): number;
/** Calls `callback` every `milliseconds`, until `clearInterval`. */
declare function setInterval<Args extends any[]>(
  callback: (...args: Args) => void,
  milliseconds?: number,
  ...args: Args
): number;
declare function clearTimeout(timer: number | undefined): void;
declare function clearInterval(timer: number | undefined): void;
/** Calls `callback` as soon as the running code has finished, before any timer. */
declare function queueMicrotask(callback: () => void): void;

interface Performance {
  /** Milliseconds since the app started, with a fraction. Never goes back. */
  now(): number;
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

declare class DOMException extends Error {
  constructor(message?: string, name?: string);
  readonly code: number;
}

interface AbortEvent {
  readonly type: "abort";
  readonly target: AbortSignal;
}

declare class AbortSignal {
  private constructor();
  /** A signal that has already been aborted. */
  static abort(reason?: any): AbortSignal;
  /** A signal that is aborted with a TimeoutError after `milliseconds`. */
  static timeout(milliseconds: number): AbortSignal;
  /** A signal that is aborted as soon as one of `signals` is. */
  static any(signals: AbortSignal[]): AbortSignal;
  readonly aborted: boolean;
  readonly reason: any;
  onabort: ((event: AbortEvent) => void) | null;
  throwIfAborted(): void;
  addEventListener(type: "abort", listener: (event: AbortEvent) => void, options?: boolean | { once?: boolean }): void;
  removeEventListener(type: "abort", listener: (event: AbortEvent) => void): void;
}

declare class AbortController {
  readonly signal: AbortSignal;
  abort(reason?: any): void;
}

interface ErrorConstructor {
  /** Gives `target` a `stack`, leaving out the frames from `above` inwards. */
  captureStackTrace(target: object, above?: CallableFunction | NewableFunction): void;
  stackTraceLimit: number;
}
