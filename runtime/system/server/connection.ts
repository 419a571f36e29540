import { tcpClose, tcpRead, tcpShutdown, tcpWatch, tcpWrite } from "native:app/tcp";
import { HttpError } from "../../modules/http/error";
import { now, Signal } from "../async";

export const notNow = -1;
export const readable = 1;
const writable = 2;
const writeTimeoutMs = 10_000;
/** In UTF-16 units, of which each may take three bytes of `scratch`. */
const writePieceLength = 340;
const highSurrogate = 0xd800;
const lingerMs = 2000;
const lingerReadsPerTurn = 32;

/** Shared by all connections: whoever fills it is done with it before the next `await`. */
export const scratch = new Uint8Array(1024);

/** Thrown when there is no one left to answer. */
export const connectionLost = Symbol("connection lost");

export class Connection {
  readonly socket: number;
  readonly signal = new Signal();
  /** Since when a newcomer may take its place, or Infinity while it must not. */
  expendableSince = now();
  isOpen = true;
  hasAnswered = false;

  constructor(socket: number) {
    this.socket = socket;
  }

  /** Gives false at the deadline. Always waits for a turn of the event loop, so that no peer can keep the others out. */
  ready(interest: number, deadline: number): Promise<boolean> {
    if (!this.isOpen) throw connectionLost;
    tcpWatch(this.socket, interest);
    return this.signal.wait(deadline - now());
  }

  /** Fills `scratch` with what has come, up to `limit` bytes. Gives their number, 0 at the end, or `notNow`. */
  read(limit: number): number {
    const count = this.isOpen ? tcpRead(this.socket, scratch, 0, limit) : -2;
    if (count < notNow) throw connectionLost;
    return count;
  }

  /** The same after `ready`, for a request that must come by `deadline`. */
  readRequest(limit: number, deadline: number): number {
    const count = this.read(limit);
    if (count !== 0 && now() >= deadline) throw new HttpError(408, "The request came too slowly.");
    return count;
  }

  /** Gives the number of bytes that the socket took. */
  offer(bytes: Uint8Array, start: number, end: number): number {
    const count = this.isOpen ? tcpWrite(this.socket, bytes, start, end) : -2;
    if (count < notNow) throw connectionLost;
    return Math.max(count, 0);
  }

  async drained(): Promise<void> {
    if (!(await this.ready(writable, now() + writeTimeoutMs))) throw connectionLost;
  }

  /** Goes through `scratch` a piece at a time, so that a long text is never in the heap twice. */
  async write(text: string): Promise<void> {
    for (let at = 0, sent = 0; at < text.length; ) {
      let end = at + writePieceLength;
      if ((text.charCodeAt(end - 1) & 0xfc00) === highSurrogate) end++;
      const { written } = new TextEncoder().encodeInto(text.slice(at, end), scratch);
      sent += this.offer(scratch, sent, written);
      if (sent < written) await this.drained();
      else [at, sent] = [end, 0];
    }
  }

  /** Closing with input unread would reset the connection, and the peer could lose our answer. */
  async linger(): Promise<void> {
    if (!this.isOpen) return;
    tcpShutdown(this.socket);
    this.expendableSince = now();
    const deadline = now() + lingerMs;
    while (now() < deadline) {
      await this.ready(readable, deadline);
      for (let reads = 0, count = 1; count > 0 && reads < lingerReadsPerTurn; reads++) {
        count = this.read(scratch.length);
        if (count === 0) return;
      }
    }
  }

  /** A task that waits on it wakes, and finds it lost. */
  close(): void {
    if (!this.isOpen) return;
    this.isOpen = false;
    tcpClose(this.socket);
    this.signal.announce();
  }
}
