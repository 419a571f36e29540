// A response's body, which holds one of the app's few sockets until it has been read.
import { onOwnerEnd, runUnowned } from "native:builtins";
import { budget } from "../net/budget";
import { type Failure, isTimeLimit } from "../net/handle";
import type { Socket } from "../net/socket";
import type { Source } from "./body";
import { explained, failed } from "./errors";
import { bodyReader } from "./wire";

/** A body this small is read whether or not the program asks, so that ignoring it leaves no socket open. */
const readAheadBytes = 2048;
/** How long a body that is too large to keep may stay unread, once its socket is needed. */
const graceMs = 1000;

/** The bodies that no one has begun to read, oldest first. */
const unread = new Set<ResponseSource>();

/** Has the oldest unread body give its socket up. */
export function reclaimSocket(): void {
  const [oldest] = unread;
  oldest?.hurry();
}

export class ResponseSource implements Source {
  readonly #socket: Socket;
  readonly #signal: AbortSignal;
  readonly #read: () => Promise<Uint8Array | undefined>;
  readonly #early: Uint8Array[] = [];
  readonly #cancelCleanup = onOwnerEnd(() => unread.delete(this));
  #readingAhead: Promise<void>;
  #failure: Failure | undefined;
  #hasEnded = false;
  #isWanted = false;
  #isHurried = false;
  #abandonTimer: Timeout | undefined;

  constructor(socket: Socket, length: number | undefined, signal: AbortSignal) {
    this.#socket = socket;
    this.#signal = signal;
    this.#read = bodyReader(socket, length);
    this.#readingAhead = this.#readAhead(readAheadBytes, socket.timeout, `for ${socket.timeout} ms`);
  }

  async next(): Promise<Uint8Array | undefined> {
    this.#isWanted = true;
    this.#stopWaiting();
    if (this.#early.length === 0) await this.#readingAhead;
    this.#signal.throwIfAborted();
    const piece = this.#early.shift() ?? (await this.#pull());
    if (!piece && this.#failure) throw this.#failure.reason;
    return piece;
  }

  cancel(): void {
    this.#early.length = 0;
    this.#finish(undefined);
  }

  hurry(): void {
    if (this.#isHurried) return;
    this.#isHurried = true;
    clearTimeout(this.#abandonTimer);
    this.#readingAhead = runUnowned(() =>
      this.#readAhead(budget(65536), graceMs, "while another fetch needed its socket"),
    );
  }

  async #readAhead(bytes: number, patienceMs: number, circumstance: string): Promise<void> {
    let size = this.#early.reduce((sum, piece) => sum + piece.length, 0);
    while (size <= bytes && !this.#isWanted) {
      const piece = await this.#pull();
      if (!piece) return;
      this.#early.push(piece);
      size += piece.length;
    }
    if (this.#isWanted || this.#hasEnded) return;
    unread.add(this);
    const abandon = (): void => {
      this.#early.length = 0;
      this.#finish({ reason: failed(`the body was left unread ${circumstance}`) });
    };
    if (isTimeLimit(patienceMs)) this.#abandonTimer = setTimeout(abandon, patienceMs).unref();
  }

  async #pull(): Promise<Uint8Array | undefined> {
    try {
      const piece = this.#hasEnded ? undefined : await this.#read();
      if (piece) return piece;
      this.#finish(undefined);
    } catch (error) {
      this.#finish({ reason: explained(error) });
    }
    return undefined;
  }

  #stopWaiting(): void {
    unread.delete(this);
    this.#cancelCleanup();
    clearTimeout(this.#abandonTimer);
  }

  #finish(failure: Failure | undefined): void {
    if (this.#hasEnded) return;
    this.#hasEnded = true;
    this.#failure = failure;
    this.#stopWaiting();
    this.#socket.close();
  }
}
