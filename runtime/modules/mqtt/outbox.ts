import { runUnowned } from "native:builtins";
import type { Connection } from "./connection";
import { MqttError } from "./error";
import { duplicateFlag, Kind, wordAt } from "./packets";

interface Entry {
  readonly bytes: Uint8Array;
  /** 0 for a packet that is done once it has been written. */
  readonly id: number;
  readonly resolve: (answer: Uint8Array) => void;
  readonly reject: (error: Error) => void;
}

/** About what an entry and its promises take in the heap. */
const entryCost = 256;
/** Well short of the ids that there are. */
const maxEntries = 60_000;

/** What has been accepted and is not done yet, in order. Each new connection sends all of it again. */
export class Outbox {
  readonly #entries: Entry[] = [];
  readonly #limit: number;
  #size = 0;
  #lastId = 0;
  #connection: Connection | undefined;
  /** How many of the entries this connection has been given. */
  #sent = 0;
  #isWriting = false;
  #onEmpty: (() => void) | undefined;

  constructor(limit: number) {
    this.#limit = limit;
  }

  get isFull(): boolean {
    return this.#size >= this.#limit || this.#entries.length >= maxEntries;
  }

  newId(): number {
    do this.#lastId = (this.#lastId % 65535) + 1;
    while (this.#entries.some((entry) => entry.id === this.#lastId));
    return this.#lastId;
  }

  /** Resolves with the body of the broker's answer. */
  add(bytes: Uint8Array, id: number): Promise<Uint8Array> {
    if (this.isFull) {
      const reason = this.#connection ? "the broker has yet to answer" : "the broker is not connected";
      throw new MqttError("EQUEUEFULL", `The queue is full, with ${this.#entries.length} packets: ${reason}`);
    }
    return new Promise((resolve, reject) => {
      this.#entries.push({ bytes, id, resolve, reject });
      this.#size += bytes.length + entryCost;
      this.#sendNext();
    });
  }

  /** `request` is the kind of packet that this answers. */
  acknowledge(request: Kind, answer: Uint8Array): void {
    const id = wordAt(answer, 0);
    const index = this.#entries.findIndex((entry) => entry.id === id && entry.bytes[0] >> 4 === request >> 4);
    if (id > 0 && index >= 0 && index < this.#sent) this.#finish(index, answer);
  }

  /** What the last connection was given may have arrived, so it is a duplicate from now on. */
  attach(connection: Connection | undefined): void {
    for (const { bytes, id } of this.#entries.slice(0, this.#sent)) {
      if (id && (bytes[0] & 0xf0) === Kind.Publish) bytes[0] |= duplicateFlag;
    }
    this.#connection = connection;
    this.#sent = 0;
    this.#isWriting = false;
    this.#sendNext();
  }

  whenEmpty(callback: () => void): void {
    if (this.#entries.length === 0) callback();
    else this.#onEmpty = callback;
  }

  close(reason: Error): void {
    this.#size = 0;
    for (const entry of this.#entries.splice(0)) entry.reject(reason);
    this.attach(undefined);
  }

  /** One at a time, so that a ping need not wait for the whole queue. */
  #sendNext(): void {
    const connection = this.#connection;
    const entry = this.#entries[this.#sent];
    if (!connection || !entry || this.#isWriting) return;
    this.#isWriting = true;
    this.#sent++;
    const goOn = (isWritten: boolean): void => {
      if (!isWritten || connection !== this.#connection) return;
      this.#isWriting = false;
      if (entry.id === 0) this.#finish(this.#sent - 1, entry.bytes);
      this.#sendNext();
    };
    runUnowned(() => connection.write(entry.bytes).then(goOn));
  }

  #finish(index: number, answer: Uint8Array): void {
    const [entry] = this.#entries.splice(index, 1);
    this.#sent--;
    this.#size -= entry.bytes.length + entryCost;
    entry.resolve(answer);
    if (this.#entries.length === 0) this.#onEmpty?.();
  }
}
