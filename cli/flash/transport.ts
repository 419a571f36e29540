/** What esptool-js talks through. Its own transport is for Web Serial, polls, and waits out a port that has gone. */
import { EventEmitter, once } from "node:events";
import { ESPError, Transport } from "esptool-js";
import type { Line, PortInfo, Ports } from "./ports.js";

export const romBaudRate = 115_200;

// SLIP, from RFC 1055.
const frameEnd = 0xc0;
const escapeByte = 0xdb;
const escapedEnd = 0xdc;

export class PortLost extends Error {}

export class LineTransport extends Transport {
  /** The library's shortest time-outs suit a search for the loader, but not a busy PC once it has been found. */
  leastTimeoutMs = 0;
  isLost = false;
  #line: Line | undefined;
  #frames: Uint8Array[] = [];
  #partial: number[] = [];
  #isEscaped = false;
  readonly #activity = new EventEmitter();

  private constructor(readonly port: PortInfo) {
    super({ getInfo: () => ({ usbVendorId: port.vendor, usbProductId: port.product }) });
  }

  static async open(ports: Ports, port: PortInfo): Promise<LineTransport> {
    const transport = new LineTransport(port);
    transport.#line = await ports.open(port.path, romBaudRate, {
      onData: (bytes) => transport.#take(bytes),
      onLost: () => {
        transport.isLost = true;
        transport.#activity.emit("change");
      },
    });
    return transport;
  }

  async close(): Promise<void> {
    await this.#line?.close();
  }

  // The port stays open from `open` to `close`, since opening it again may reset the board.
  override connect(baudRate = romBaudRate): Promise<void> {
    return this.changeBaudrate(baudRate).then(() => {});
  }
  override async disconnect(): Promise<void> {}
  override async readLoop(): Promise<void> {}
  override trace(): void {}

  override async changeBaudrate(baudRate: number): Promise<boolean> {
    await this.#line?.setBaudRate(baudRate).catch((error: unknown) => {
      throw this.isLost ? new PortLost() : new ESPError(`The port cannot run at ${baudRate} baud: ${error}`);
    });
    return false;
  }

  /** A port may have no such lines, or vanish because of them. Either way, what counts is whether the loader answers. */
  override async setSignals(dtr = false, rts = false): Promise<void> {
    await this.#line?.setSignals({ dtr, rts }).catch(() => {});
  }

  override async write(packet: Uint8Array): Promise<void> {
    if (this.isLost) throw new PortLost();
    this.#line?.write(this.slipWriter(packet));
  }

  override async read(timeoutMs: number): Promise<Uint8Array> {
    const expiry = new AbortController();
    // Before it gives up, the event loop has one more look at the port: it may be this process that was held up.
    const timer = setTimeout(() => setImmediate(() => expiry.abort()), Math.max(timeoutMs, this.leastTimeoutMs));
    try {
      for (;;) {
        const frame = this.#frames.shift();
        if (frame) return frame;
        if (this.isLost) throw new PortLost();
        if (expiry.signal.aborted) throw new ESPError("the board stopped answering");
        await once(this.#activity, "change", { signal: expiry.signal }).catch(() => {});
      }
    } finally {
      clearTimeout(timer);
    }
  }

  override flushInput(): void {
    this.#frames = [];
    this.#partial = [];
    this.#isEscaped = false;
  }

  /** Noise between frames, such as the boot log, becomes a frame too, which the library skips as no answer. */
  #take(bytes: Uint8Array): void {
    for (const byte of bytes) {
      if (byte === frameEnd) {
        if (this.#partial.length > 0) this.#frames.push(Uint8Array.from(this.#partial.splice(0)));
      } else if (this.#isEscaped) this.#partial.push(byte === escapedEnd ? frameEnd : escapeByte);
      else if (byte !== escapeByte) this.#partial.push(byte);
      this.#isEscaped = byte === escapeByte;
    }
    this.#activity.emit("change");
  }
}
