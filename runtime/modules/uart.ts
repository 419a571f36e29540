/** The UART that the console leaves free. Each direction has a queue of 1,024 bytes. */
import { uartAvailable, uartIsSent, uartOpen, uartRead, uartTakeErrors, uartWrite } from "native:app/peripherals";
import { runUnowned } from "native:builtins";
import { type Bytes, choose, toBytes, whole } from "./hardware/arguments";
import { Ability, optionalBusPin } from "./hardware/board-pins";
import { HardwareError } from "./hardware/error";
import { LineAssembler } from "./hardware/lines";
import { Listeners, onPinsEvent } from "./hardware/listeners";
import { Peripheral } from "./hardware/peripheral";
import type { Checked, InputPin, OutputPin } from "./hardware/pin-types";
import { taps } from "./hardware/taps";

export { pins } from "chipscript/board";
export { HardwareError, type Uart };

export interface UartOptions<Tx extends number = number, Rx extends number = number> {
  /** Each defaults to the board's pin of that name, if it has one. Null leaves that free. */
  readonly tx?: Checked<Tx, OutputPin> | null;
  readonly rx?: Checked<Rx, InputPin> | null;
  /** From 300 to 5,000,000. The default is 115,200. */
  readonly baudRate?: number;
  readonly dataBits?: 5 | 6 | 7 | 8;
  readonly parity?: "none" | "odd" | "even";
  readonly stopBits?: 1 | 2;
  /** In bytes, for `readLine` and `lines`. The default is 256. */
  readonly maxLineLength?: number;
}

export interface UartEvents {
  /** While this has a listener, it takes all input. */
  data: Uint8Array;
  /** After an overrun, input has been lost because it was not read in time. */
  error: "overrun" | "framing" | "parity" | "break";
}

const faults = ["overrun", "framing", "parity", "break"] as const;
const queueSize = 1024;

let poll: (() => void) | undefined;
onPinsEvent(() => poll?.());

function encode(data: string | Bytes): Uint8Array {
  return typeof data === "string" ? new TextEncoder().encode(data) : toBytes(data);
}

class Uart extends Peripheral {
  /** How many `error` events there have been, with a listener or without. */
  errorCount = 0;
  readonly #listeners = new Listeners<unknown>();
  readonly #tx: number;
  readonly #rx: number;
  readonly #msPerByte: number;
  readonly #maxLineLength: number;
  #lines: LineAssembler | undefined;
  /** Settles when the last `writeAll` has, so that two never mix their bytes. */
  #lastWrite: Promise<unknown> | undefined;

  constructor(tx: number, rx: number, options: UartOptions) {
    const { baudRate = 115_200, dataBits = 8, parity = "none", stopBits = 1, maxLineLength = 256 } = options;
    whole("baudRate", baudRate, 300, 5_000_000);
    whole("dataBits", dataBits, 5, 8);
    whole("stopBits", stopBits, 1, 2);
    whole("maxLineLength", maxLineLength, 1, 0xffff);
    const parityCode = choose("parity", parity, ["none", "odd", "even"]);
    const open = (): number => uartOpen(tx, rx, baudRate, dataBits, parityCode, stopBits);
    super({ use: "a UART", pins: [tx, rx], limit: "one UART beside the console's", open });
    this.#tx = tx;
    this.#rx = rx;
    this.#msPerByte = 10_000 / baudRate;
    this.#maxLineLength = maxLineLength;
    poll = () => this.#poll();
  }

  /** The number of bytes waiting to be read. */
  get available(): number {
    this.#require(this.#rx, "rx");
    return uartAvailable();
  }

  /** What has come so far, which may be nothing. */
  read(maxBytes = Infinity): Uint8Array {
    const bytes = new Uint8Array(Math.min(maxBytes, this.available));
    const count = uartRead(bytes, 0, bytes.length);
    return count === bytes.length ? bytes : bytes.slice(0, count);
  }

  /** Waits for that many bytes, up to 1,024. If they do not come in time, those that did are left to be read. */
  async readExactly(count: number, timeoutMs = Infinity): Promise<Uint8Array> {
    whole("A number of bytes", count, 0, queueSize);
    const bytes = await this.#until(() => (this.available >= count ? this.read(count) : undefined), timeoutMs);
    if (bytes) return bytes;
    throw new HardwareError("EBADF", `The UART on pin ${this.#rx} has been released`, this.#rx);
  }

  /** The next line, which ends at LF, CR or CR LF, or undefined once the UART is released. */
  async readLine(timeoutMs = Infinity): Promise<string | undefined> {
    return this.isReleased ? undefined : this.#until(() => this.#takeLine(), timeoutMs);
  }

  /** Both iterations end when the UART is released. */
  async *lines(): AsyncGenerator<string, void> {
    for (let line = await this.readLine(); line !== undefined; line = await this.readLine()) yield line;
  }

  async *[Symbol.asyncIterator](): AsyncGenerator<Uint8Array, void> {
    while (!this.isReleased) {
      const bytes = await this.#until(() => (this.available > 0 ? this.read() : undefined), Infinity);
      if (bytes) yield bytes;
    }
  }

  /** Queues as much as fits, and gives the number of bytes. Strings are UTF-8. */
  write(data: string | Bytes): number {
    const bytes = encode(data);
    this.#require(this.#tx, "tx");
    const count = uartWrite(bytes, 0, bytes.length);
    if (count > 0) taps.uart?.(bytes.slice(0, count));
    return count;
  }

  /** Queues all of it, after earlier calls. */
  async writeAll(data: string | Bytes): Promise<void> {
    const [bytes, earlier] = [encode(data), this.#lastWrite];
    // No reload may end this half-way, or every later write would wait for it.
    const write = runUnowned(async () => {
      if (earlier) await earlier;
      for (let sent = this.write(bytes); sent < bytes.length; sent += this.write(bytes.subarray(sent))) {
        await this.#whileSending(Math.min(bytes.length - sent, queueSize / 4));
      }
    });
    this.#lastWrite = runUnowned(() => write.catch(() => {}));
    await write;
  }

  /** Waits until the last bit of all that was written has left. */
  async flush(): Promise<void> {
    await this.#lastWrite;
    for (this.held(); !uartIsSent(); this.held()) await this.#whileSending(1);
  }

  /** Gives a function that removes the listener. */
  on<Event extends keyof UartEvents>(event: Event, listener: (value: UartEvents[Event]) => unknown): () => void {
    choose("A UART's event", event, ["data", "error"]);
    this.#require(this.#rx, "rx");
    const remove = this.#listeners.add(event, listener as (value: unknown) => unknown);
    runUnowned(() => queueMicrotask(() => poll?.()));
    return remove;
  }

  protected override ending(): void {
    poll = undefined;
    this.#listeners.close();
  }

  #require(pin: number, name: string): void {
    const first = this.held();
    if (pin < 0) throw new TypeError(`The UART on pin ${first} was opened without ${name}`);
  }

  #whileSending(count: number): Promise<void> {
    return new Promise((resolve) => setTimeout(resolve, Math.ceil(count * this.#msPerByte)));
  }

  #until<Result>(take: () => Result | undefined, timeoutMs: number): Result | Promise<Result | undefined> {
    const late = (): Error =>
      new HardwareError("ETIMEDOUT", `The input on pin ${this.#rx} did not come within ${timeoutMs} ms`, this.#rx);
    return take() ?? this.#listeners.until("input", take, timeoutMs, late);
  }

  /** Byte by byte, so that what follows the line is left for whoever reads next. */
  #takeLine(): string | undefined {
    this.#require(this.#rx, "rx");
    this.#lines ??= new LineAssembler(
      this.#maxLineLength,
      (problem) => new HardwareError("EMSGSIZE", `A line on pin ${this.#rx} ${problem}`, this.#rx),
    );
    for (const byte = new Uint8Array(1); uartRead(byte, 0, 1) > 0; ) {
      const line = this.#lines.add(byte[0]);
      if (line !== undefined) return line;
    }
    return undefined;
  }

  #poll(): void {
    const errors = uartTakeErrors();
    for (let bit = 0; errors >> bit !== 0; bit++) {
      if (!((errors >> bit) & 1)) continue;
      this.errorCount++;
      this.#listeners.emit("error", faults[bit]);
    }
    if (this.#listeners.has("data") && uartAvailable() > 0) this.#listeners.emit("data", this.read());
    this.#listeners.emit("input", undefined);
  }
}

export function open<Tx extends number, Rx extends number>(options?: UartOptions<Tx, Rx>): Uart;
export function open(options: UartOptions = {}): Uart {
  const tx = optionalBusPin("TX", options.tx, Ability.Output);
  const rx = optionalBusPin("RX", options.rx, Ability.Input);
  if (tx < 0 && rx < 0) throw new TypeError("A UART needs a tx pin or an rx pin");
  return new Uart(tx, rx, options);
}
