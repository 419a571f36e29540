import { runUnowned } from "native:builtins";
import type { Socket } from "../net/socket";
import { MqttError } from "./error";
import { duplicateFlag, Kind } from "./packets";

interface Entry {
  readonly bytes: Uint8Array;
  /** 0 for a packet that is done once it has been written. */
  readonly id: number;
  readonly resolve: (answer: Uint8Array) => void;
  readonly reject: (error: Error) => void;
}

/** About what an entry and its promises take in the heap. */
const entryCost = 160;

/** What has been accepted and is not done yet, in order. Each new connection sends all of it again. */
export class Outbox {
  readonly #entries: Entry[] = [];
  readonly #limit: number;
  #size = 0;
  #lastId = 0;
  #socket: Socket | undefined;
  #onEmpty: (() => void) | undefined;

  constructor(limit: number) {
    this.#limit = limit;
  }

  get isFull(): boolean {
    return this.#size >= this.#limit;
  }

  newId(): number {
    do this.#lastId = (this.#lastId % 65535) + 1;
    while (this.#entries.some((entry) => entry.id === this.#lastId));
    return this.#lastId;
  }

  checkRoom(): void {
    if (!this.isFull && this.#entries.length < 60_000) return;
    const reason = this.#socket ? "the broker is slow to answer" : "the broker is not connected";
    throw new MqttError("EQUEUEFULL", `The queue is full, with ${this.#entries.length} packets: ${reason}`);
  }

  /** Resolves with the body of the broker's answer. */
  add(bytes: Uint8Array, id: number): Promise<Uint8Array> {
    return new Promise((resolve, reject) => {
      const entry = { bytes, id, resolve, reject };
      this.#entries.push(entry);
      this.#size += bytes.length + entryCost;
      this.#send(entry);
    });
  }

  /** `request` is the kind of packet that this answers. */
  acknowledge(request: Kind, id: number, answer: Uint8Array): void {
    const entry = this.#entries.find((other) => id > 0 && other.id === id && other.bytes[0] >> 4 === request >> 4);
    if (entry) this.#finish(entry, answer);
  }

  attach(socket: Socket): void {
    this.#socket = socket;
    for (const entry of this.#entries) this.#send(entry);
  }

  /** What was sent may have arrived, so it is a duplicate from now on. */
  detach(): void {
    for (const { bytes, id } of this.#socket ? this.#entries : []) {
      if (id && (bytes[0] & 0xf0) === Kind.Publish) bytes[0] |= duplicateFlag;
    }
    this.#socket = undefined;
    this.#onEmpty?.();
  }

  /** Resolves once everything is done, or the connection is lost. */
  drained(): Promise<void> {
    return new Promise((resolve) => {
      if (this.#socket && this.#entries.length > 0) this.#onEmpty = resolve;
      else resolve();
    });
  }

  rejectAll(error: Error): void {
    this.#size = 0;
    for (const entry of this.#entries.splice(0)) entry.reject(error);
  }

  /** A failed write closes the socket, which the client's reader notices. */
  #send(entry: Entry): void {
    const written = (): unknown => entry.id === 0 && this.#finish(entry, entry.bytes);
    runUnowned(() => this.#socket?.write(entry.bytes).then(written, () => undefined));
  }

  #finish(entry: Entry, answer: Uint8Array): void {
    const index = this.#entries.indexOf(entry);
    if (index < 0) return;
    this.#entries.splice(index, 1);
    this.#size -= entry.bytes.length + entryCost;
    entry.resolve(answer);
    if (this.#entries.length === 0) this.#onEmpty?.();
  }
}
