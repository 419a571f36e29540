// One connection to a broker: the login, the keep-alive, and the framing of what comes in.
import { runUnowned } from "native:builtins";
import { connect } from "../net/connect";
import type { Socket } from "../net/socket";
import { MqttError, malformed } from "./error";
import type { Settings } from "./options";
import { decodeConnack, encode, Kind, type Packet, wordAt } from "./packets";

/** A longer packet is not worth reading past, and is more likely a stream that has lost its way. */
const maxSkippedBytes = 1 << 20;
/** How long the broker has to close its side, after the goodbye. */
const lingerMs = 1000;

export class Connection {
  readonly #settings: Settings;
  readonly #report: (error: Error) => void;
  readonly #controller = new AbortController();
  #socket: Socket | undefined;
  #timer: Timeout | undefined;
  #isAnswerDue = false;
  #answering: Promise<unknown> | undefined;

  constructor(settings: Settings, report: (error: Error) => void) {
    this.#settings = settings;
    this.#report = report;
  }

  /** Gives whether the broker had kept a session. */
  async open(login: Uint8Array): Promise<boolean> {
    const settings = this.#settings;
    const { host, port, protocol, connectTimeout: timeout, keepalive } = settings;
    const tls = protocol === "mqtts" && settings;
    this.#socket = await connect({ host, port, tls, timeout, signal: this.#controller.signal });
    this.#timer = setTimeout(() => this.#giveUp(`the login within ${timeout} ms`), timeout);
    await this.#socket.write(login);
    const sessionPresent = decodeConnack(await this.read());
    clearTimeout(this.#timer);
    let ticks = 0;
    // A ping goes out once in each period, and has half a period to be answered.
    const tick = (): void => {
      if (++ticks % 2 === 0) {
        this.#isAnswerDue = true;
        void this.write(encode(Kind.Pingreq));
      } else if (this.#isAnswerDue) this.#giveUp(`a ping within ${keepalive / 2} s`);
    };
    if (keepalive) this.#timer = setInterval(tick, keepalive * 500);
    return sessionPresent;
  }

  /** Gives whether it was written. A failure closes the socket, which the reader notices. */
  write(bytes: Uint8Array): Promise<boolean> {
    return (this.#socket as Socket).write(bytes).then(
      () => true,
      () => false,
    );
  }

  /** Nothing more is read until this has gone, so a broker that sends without reading cannot fill the heap. */
  answer(bytes: Uint8Array): void {
    this.#answering = this.write(bytes);
  }

  /** Closing at once, with input unread, would reset the connection, and the broker could miss the goodbye. */
  sayGoodbye(): void {
    clearTimeout(this.#timer);
    runUnowned(() => {
      void this.write(encode(Kind.Disconnect));
      this.#socket?.end().catch(() => undefined);
      this.#timer = setTimeout(() => this.#giveUp("the goodbye"), lingerMs);
    });
  }

  drop(reason: unknown): void {
    clearTimeout(this.#timer);
    this.#controller.abort(reason);
  }

  /** Of a message that is too large, it keeps the start and passes over the rest. */
  async read(): Promise<Packet> {
    if (this.#answering) await this.#answering;
    this.#answering = undefined;
    let bytes = await this.#readMore();
    const first = bytes[0];
    let size = 0;
    let offset = 1;
    for (let shift = 0, more = true; more; shift += 7) {
      if (shift > 21) throw malformed("its length has more than four bytes");
      if (offset === bytes.length) [bytes, offset] = [await this.#readMore(), 0];
      size |= (bytes[offset] & 127) << shift;
      more = bytes[offset++] > 127;
    }
    const body = new Uint8Array(this.#bytesToKeep(first, size, bytes.subarray(offset)));
    for (let done = 0; done < size; ) {
      if (offset === bytes.length) [bytes, offset] = [await this.#readMore(), 0];
      const count = Math.min(size - done, bytes.length - offset);
      if (done < body.length) body.set(bytes.subarray(offset, offset + Math.min(count, body.length - done)), done);
      done += count;
      offset += count;
    }
    this.#socket?.unshift(bytes.subarray(offset));
    return { first, body, size };
  }

  /** `start` is as much of the body as has come. */
  #bytesToKeep(first: number, size: number, start: Uint8Array): number {
    const { maxPacketSize } = this.#settings;
    const isMessage = (first & 0xf0) === Kind.Publish;
    if (!isMessage && size > (first === Kind.Suback ? maxPacketSize : 2)) {
      throw malformed(`one of type ${first >> 4} and ${size} bytes has no place here`);
    }
    if (size <= maxPacketSize) return size;
    const topicEnd = start.length < 2 ? maxPacketSize : 2 + wordAt(start, 0);
    const place = topicEnd <= start.length ? ` on "${new TextDecoder().decode(start.subarray(2, topicEnd))}"` : "";
    const message = `A message${place} is too large, and was dropped: ${size} bytes, and maxPacketSize is ${maxPacketSize}`;
    if (size > maxSkippedBytes) throw new MqttError("EMSGSIZE", message);
    this.#report(new MqttError("EMSGSIZE", message));
    // Its id follows its topic.
    return Math.min(topicEnd + 2, maxPacketSize);
  }

  async #readMore(): Promise<Uint8Array> {
    const bytes = await this.#socket?.read();
    if (!bytes) throw new MqttError("ECONNRESET", "The broker closed the connection");
    this.#isAnswerDue = false;
    return bytes;
  }

  #giveUp(silence: string): void {
    this.drop(new MqttError("ETIMEDOUT", `The broker did not answer ${silence}`));
  }
}
