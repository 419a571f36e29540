import { EventEmitter, once } from "node:events";
import type { Duplex } from "node:stream";
import { setTimeout as sleep } from "node:timers/promises";
import { crc32 } from "../../compiler/bundle/checksums.js";
import {
  Channel,
  Direction,
  type Envelope,
  encodeEnvelope,
  Kind,
  manifestRequestType,
  manifestType,
  visitEnvelopes,
} from "../../runtime/system/serial/wire/envelope.js";
import { encodeFrame, FrameReader } from "../../runtime/system/serial/wire/frames.js";
import { toBytes } from "../../runtime/system/serial/wire/protobuf.js";
import { DeviceError } from "../device/types.js";
import { openPort } from "./port.js";

const maxFrameSize = 8192;
const frameSilenceMs = 500;
const greetingIntervalMs = 500;
const greetingAttempts = 10;

interface Events {
  /** Bytes outside any frame, such as the boot loader's. */
  text: [Uint8Array];
  record: [Envelope];
  manifest: [Uint8Array];
  dropped: [];
}

/** The PC's end of a serial line that carries Wiremux frames among plain text. */
export class SerialLink extends EventEmitter<Events> {
  readonly #lost = new AbortController();
  /** Aborts when the line is closed, from either end. */
  readonly lost = this.#lost.signal;
  readonly #reader = new FrameReader(maxFrameSize, crc32, {
    text: (bytes) => this.emit("text", bytes.slice()),
    frame: (payload) => this.#takeFrame(payload.slice()),
    dropped: () => this.emit("dropped"),
  });
  readonly #silence = setTimeout(() => this.#reader.giveUpWaiting(), frameSilenceMs).unref();
  #sequence = 0;

  constructor(
    readonly path: string,
    private readonly stream: Duplex,
  ) {
    super();
    stream.on("data", (bytes: Buffer) => this.#take(bytes));
    for (const event of ["error", "end", "close"]) stream.on(event, () => this.close());
  }

  static async open(path: string): Promise<SerialLink> {
    return new SerialLink(path, await openPort(path));
  }

  /** Resolves when the port has taken the frame, or has been lost. */
  send(
    channel: number,
    kind: Kind,
    data: string | Uint8Array,
    { type = "", sequence = ++this.#sequence } = {},
  ): Promise<void> {
    const envelope = {
      channel,
      direction: Direction.ToDevice,
      sequence,
      microseconds: 0,
      kind,
      type,
      payload: toBytes(data),
    };
    return new Promise((resolve) => {
      if (this.lost.aborted) resolve();
      else this.stream.write(encodeFrame(encodeEnvelope(envelope), crc32), () => resolve());
    });
  }

  /** Asks for the manifest until it comes. A device that has had a frame answers in frames. */
  async greet(attempts = greetingAttempts): Promise<Uint8Array> {
    const answered = once(this, "manifest", { signal: this.lost }).catch(() => []);
    for (let attempt = 0; attempt < attempts; attempt++) {
      void this.send(Channel.Control, Kind.Control, "", { type: manifestRequestType });
      const [manifest] = await Promise.race([answered, sleep(greetingIntervalMs, [], { ref: false })]);
      if (manifest) return manifest;
      this.lost.throwIfAborted();
    }
    throw new DeviceError(
      "not-a-device",
      `No Chipscript device answers on ${this.path}. Check the port, and that no other program is using it. ` +
        "If the app has opened the USB port itself, use the UART, or press the boot button just after a reset.",
    );
  }

  close(): void {
    clearTimeout(this.#silence);
    this.stream.destroy();
    this.#lost.abort(
      new DeviceError("unreachable", `${this.path} was closed. The device may have reset or been unplugged.`),
    );
  }

  #take(bytes: Uint8Array): void {
    const reader = this.#reader;
    for (let at = 0; at < bytes.length; ) {
      const piece = bytes.subarray(at, at + reader.buffer.length - reader.filled);
      reader.buffer.set(piece, reader.filled);
      reader.took(piece.length);
      at += piece.length;
    }
    this.#silence.refresh();
  }

  #takeFrame(payload: Uint8Array): void {
    const envelopes: Envelope[] = [];
    try {
      visitEnvelopes(payload, maxFrameSize * 8, (envelope) => envelopes.push(envelope));
    } catch {
      this.emit("dropped");
    }
    // A port that echoes would hand us our own frames.
    for (const envelope of envelopes.filter(({ direction }) => direction === Direction.FromDevice)) {
      if (envelope.type !== manifestType) {
        this.emit("record", envelope);
        continue;
      }
      // A device that has just reset sends its manifest unasked, and then plain text until it has had a frame.
      void this.send(Channel.Control, Kind.Control, "");
      this.emit("manifest", envelope.payload);
    }
  }
}
