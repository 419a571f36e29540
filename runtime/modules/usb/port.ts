import { usbClaim, usbRead, usbSetWanted, usbWrite } from "native:app/usb";
import { keepAlive, onHostEvent, onOwnerEnd, runUnowned } from "native:builtins";
import { LineAssembler } from "../hardware/lines";
import { Listeners } from "../hardware/listeners";
import { UsbError } from "./error";
import {
  attachment,
  bytesAvailable,
  bytesUnsent,
  type LineCoding,
  type LineState,
  lineCoding,
  lineState,
  wantedCount,
} from "./status";

export interface UsbOptions {
  /** In bytes, for `readLine` and `lines`. The default is 256. */
  readonly maxLineLength?: number;
}

export interface UsbEvents {
  /** While this has a listener, it takes all input. */
  data: [bytes: Uint8Array];
  /** The character given to `setWantedCharacter` has come, once or more. The input is left to be read. */
  wanted: [];
  attach: [];
  detach: [];
  lineState: [state: LineState];
  lineCoding: [coding: LineCoding];
}

const usbEvent = 7;
const defaultTimeoutMs = 5000;

let openPort: UsbPort | undefined;

export function isPortOpen(): boolean {
  return openPort !== undefined;
}

function toBytes(data: string | Uint8Array): Uint8Array {
  if (typeof data === "string") return new TextEncoder().encode(data);
  if (data instanceof Uint8Array) return data;
  throw new TypeError("USB takes a string or a Uint8Array");
}

function differs(a: object, b: object): boolean {
  return Object.values(a).join() !== Object.values(b).join();
}

export class UsbPort {
  readonly #listeners = new Listeners<unknown>();
  #waiters: (() => void)[] = [];
  #seen = { attachment: attachment(), wanted: wantedCount(), state: lineState(), coding: lineCoding() };
  #lines: LineAssembler | undefined;
  #lineAttachment = 0;
  /** Settles when the last `writeAll` has, so that two never mix their bytes. */
  #lastWrite: Promise<unknown> | undefined;
  readonly #maxLineLength: number;
  readonly #cancelCleanup: () => void;

  constructor({ maxLineLength = 256 }: UsbOptions) {
    if (openPort) throw new Error("The USB port is already open. Share that object, or close it first");
    if (!Number.isInteger(maxLineLength) || maxLineLength < 1) {
      throw new RangeError(`maxLineLength is a number of bytes, not ${maxLineLength}`);
    }
    this.#maxLineLength = maxLineLength;
    openPort = this;
    usbClaim(true);
    usbSetWanted(-1);
    onHostEvent(usbEvent, () => this.#update());
    this.#cancelCleanup = onOwnerEnd(() => {
      this.#end();
      // The reloaded module is likely to open it again, and the console must not get at the host meanwhile.
      runUnowned(() => setTimeout(() => openPort || usbClaim(false)));
    });
  }

  /** Whether a host is there. It may not have opened the port: `lineState.dtr` tells that. */
  get isAttached(): boolean {
    return attachment() !== 0;
  }

  get lineState(): LineState {
    return lineState();
  }

  get lineCoding(): LineCoding {
    return lineCoding();
  }

  /** The number of bytes waiting to be read. */
  get available(): number {
    return bytesAvailable();
  }

  /** What has come so far, which may be nothing. */
  read(maxBytes = Infinity): Uint8Array {
    this.#requireOpen();
    const bytes = new Uint8Array(Math.min(maxBytes, bytesAvailable()));
    usbRead(bytes, 0, bytes.length);
    return bytes;
  }

  /** The next line, without its end, or undefined once the port is closed. */
  async readLine(): Promise<string | undefined> {
    const byte = new Uint8Array(1);
    while (openPort === this) {
      this.#lines ??= new LineAssembler(
        this.#maxLineLength,
        (problem) => new UsbError("EMSGSIZE", `A line from USB ${problem}`),
      );
      // Half a line from a host that has gone is not the start of the next host's.
      const host = attachment();
      if (host !== 0 && host !== this.#lineAttachment) this.#lines.dropPartialLine();
      this.#lineAttachment = host;
      // Byte by byte, so that what follows the line is left for whoever reads next.
      while (usbRead(byte, 0, 1) > 0) {
        const line = this.#lines.add(byte[0] as number);
        if (line !== undefined) return line;
      }
      await this.#change();
    }
    return undefined;
  }

  /** Both iterations go on from one host to the next, and end when the port is closed. */
  async *lines(): AsyncGenerator<string, void> {
    for (let line = await this.readLine(); line !== undefined; line = await this.readLine()) yield line;
  }

  async *[Symbol.asyncIterator](): AsyncGenerator<Uint8Array, void> {
    while (openPort === this) {
      if (bytesAvailable() > 0) yield this.read();
      else await this.#change();
    }
  }

  /** Queues as much as fits, and gives the number of bytes. Throws if there is no host. */
  write(data: string | Uint8Array): number {
    const bytes = toBytes(data);
    this.#requireHost(attachment());
    return usbWrite(bytes, 0, bytes.length);
  }

  /** Queues all of it, after earlier calls. Fails if the host goes, or takes nothing for `timeoutMs`. */
  async writeAll(data: string | Uint8Array, timeoutMs = defaultTimeoutMs): Promise<void> {
    const [bytes, host] = [toBytes(data), attachment()];
    const earlier = this.#lastWrite;
    // No reload may end this half-way, or every later write would wait for it.
    const write = runUnowned(async () => {
      if (earlier) await earlier;
      for (let sent = 0; sent < bytes.length; ) {
        await this.#until(host, timeoutMs, () => {
          const count = usbWrite(bytes, sent, bytes.length);
          sent += count;
          return count > 0;
        });
      }
    });
    this.#lastWrite = runUnowned(() => write.catch(() => {}));
    await write;
  }

  /** Waits until the host has taken all that was written. Fails if it goes, or after `timeoutMs`. */
  async flush(timeoutMs = defaultTimeoutMs): Promise<void> {
    const lastWrite = this.#lastWrite;
    let isQueued = lastWrite === undefined;
    void lastWrite?.then(() => {
      isQueued = true;
      this.#wakeWaiters();
    });
    await this.#until(attachment(), timeoutMs, () => isQueued && bytesUnsent() === 0);
  }

  /** One ASCII character to raise the event "wanted" as it arrives, or undefined for none. */
  setWantedCharacter(character: string | undefined): void {
    this.#requireOpen();
    if (character !== undefined && (character.length !== 1 || character > "\x7f")) {
      throw new RangeError(`The wanted character is one ASCII character, not "${character}"`);
    }
    usbSetWanted(character?.charCodeAt(0) ?? -1);
  }

  /** Gives a function that removes the listener. */
  on<Event extends keyof UsbEvents>(event: Event, listener: (...args: UsbEvents[Event]) => unknown): () => void {
    this.#requireOpen();
    if (!["data", "wanted", "attach", "detach", "lineState", "lineCoding"].includes(event)) {
      throw new RangeError(`The USB port has no event "${event}"`);
    }
    const remove = this.#listeners.add(event, listener as (value: unknown) => unknown);
    if (event === "data") runUnowned(() => queueMicrotask(() => this.#update()));
    return remove;
  }

  /** Gives the port back to the console. Flush first: what is still queued may mix with the log. */
  close(): void {
    if (openPort !== this) return;
    this.#cancelCleanup();
    this.#end();
    usbClaim(false);
  }

  [Symbol.dispose](): void {
    this.close();
  }

  #end(): void {
    openPort = undefined;
    this.#listeners.close();
    this.#wakeWaiters();
  }

  #emit<Event extends keyof UsbEvents>(event: Event, ...args: UsbEvents[Event]): void {
    this.#listeners.call(event, this, args);
  }

  #update(): void {
    if (openPort !== this) return;
    const before = this.#seen;
    const now = { attachment: attachment(), wanted: wantedCount(), state: lineState(), coding: lineCoding() };
    this.#seen = now;
    this.#wakeWaiters();
    const isNewHost = now.attachment !== before.attachment;
    if (isNewHost && before.attachment !== 0) this.#emit("detach");
    if (isNewHost && now.attachment !== 0) this.#emit("attach");
    if (differs(now.coding, before.coding)) this.#emit("lineCoding", now.coding);
    if (differs(now.state, before.state)) this.#emit("lineState", now.state);
    if (now.wanted !== before.wanted) this.#emit("wanted");
    if (bytesAvailable() > 0 && this.#listeners.has("data")) this.#emit("data", this.read());
  }

  #wakeWaiters(): void {
    keepAlive(-this.#waiters.length);
    for (const wake of this.#waiters.splice(0)) wake();
  }

  /** Resolves when anything about the port may have changed. */
  #change(): Promise<void> {
    keepAlive(1);
    return new Promise((resolve) => this.#waiters.push(resolve));
  }

  async #until(host: number, timeoutMs: number, isDone: () => boolean): Promise<void> {
    let timer: ReturnType<typeof setTimeout> | undefined;
    let isLate = false;
    try {
      for (this.#requireHost(host); !isDone(); this.#requireHost(host)) {
        if (isLate) throw new UsbError("ETIMEDOUT", `The USB host did not take the data within ${timeoutMs} ms`);
        // A timer that is set for longer fires at once.
        if (timeoutMs < 2 ** 31) {
          timer ??= setTimeout(() => {
            isLate = true;
            this.#wakeWaiters();
          }, timeoutMs);
        }
        await this.#change();
      }
    } finally {
      clearTimeout(timer);
    }
  }

  #requireOpen(): void {
    if (openPort !== this) throw new UsbError("EBADF", "The USB port has been closed");
  }

  #requireHost(host: number): void {
    this.#requireOpen();
    if (host === 0) throw new UsbError("ENOTCONN", "No USB host is attached");
    if (host !== attachment()) throw new UsbError("ENOTCONN", "The USB host was unplugged");
  }
}
