import type { Socket as Connection } from "chipscript/net";
import { Buffer, type Emitter, emitter } from "../core";
import { blockOn, startTimeLimit } from "../core/fibers";

export type SocketProto = "tcp" | "tls";

export interface SocketConnectOptions {
  host: string;
  port: number;
  proto?: SocketProto;
  timeout?: number;
}

/** Reading ahead stops at this many chunks, and the peer then has to wait. */
const mostUnread = 8;
const lineFeed = 10;

export class Socket {
  readonly onopen: Emitter<unknown> = emitter();
  readonly onclose: Emitter<unknown> = emitter();
  readonly onerror: Emitter<Error> = emitter();
  readonly onmessage: Emitter<unknown> = emitter();
  readonly #connection: Connection;
  readonly #unread: Buffer[] = [];
  readonly #waiters = new Set<() => void>();
  #isReading = false;
  #isClosed = false;
  #isHeard = false;
  #error: Error | undefined;

  constructor(
    connection: Connection,
    public name: string,
  ) {
    this.#connection = connection;
    const { subscribe } = this.onmessage;
    this.onmessage.subscribe = (handler) => {
      this.#isHeard = true;
      void this.#readAhead();
      return subscribe(handler);
    };
    void this.#readAhead();
  }

  /** The next bytes. Gives undefined once the time is up, and null once the socket has closed. */
  async recv(timeout?: number): Promise<Buffer> {
    const deadline = performance.now() + (timeout ?? Infinity);
    while (this.#unread.length === 0) {
      if (this.#error) throw this.#error;
      if (this.#isClosed) return null as never;
      if (performance.now() >= deadline) return undefined as never;
      await blockOn(this.#news(deadline - performance.now()));
    }
    const bytes = this.#unread.shift() as Buffer;
    void this.#readAhead();
    return bytes;
  }

  /** Without its "\n" or "\r\n". Once the socket has closed, it gives what is left. */
  async readLine(): Promise<string> {
    const parts: Buffer[] = [];
    for (let bytes = await this.recv(); bytes; bytes = await this.recv()) {
      const end = bytes.indexOf(lineFeed);
      parts.push(end < 0 ? bytes : bytes.slice(0, end));
      if (end < 0) continue;
      if (end + 1 < bytes.length) this.#unread.unshift(bytes.slice(end + 1));
      break;
    }
    const line = Buffer.concat(...parts).toString();
    return line.endsWith("\r") ? line.slice(0, -1) : line;
  }

  send(data: Buffer | string): Promise<void> {
    return blockOn(this.#connection.write(data));
  }

  async close(): Promise<void> {
    if (this.#isClosed) return;
    this.#isClosed = true;
    this.#connection.close();
    this.onclose.emit(undefined);
    this.#wakeReaders();
  }

  #news(timeout: number): Promise<void> {
    return new Promise((resolve) => {
      const wake = (): void => {
        clearTimeout(timer);
        this.#waiters.delete(wake);
        resolve();
      };
      const timer = startTimeLimit(wake, Math.ceil(timeout));
      this.#waiters.add(wake);
    });
  }

  #wakeReaders(): void {
    for (const wake of this.#waiters) wake();
  }

  async #readAhead(): Promise<void> {
    if (this.#isReading) return;
    this.#isReading = true;
    try {
      while (!this.#isClosed && (this.#unread.length < mostUnread || this.#isHeard)) {
        const bytes = await this.#connection.read();
        if (bytes) this.#take(Buffer.from(bytes));
        else await this.close();
      }
    } catch (error) {
      if (this.#isClosed) return;
      this.#error = error as Error;
      this.onerror.emit(this.#error);
      await this.close();
    } finally {
      this.#isReading = false;
    }
  }

  #take(bytes: Buffer): void {
    // A program that only listens never calls `recv`, and must not fill the heap.
    if (this.#unread.push(bytes) > mostUnread && this.#isHeard) this.#unread.shift();
    this.onmessage.emit(bytes);
    this.#wakeReaders();
  }
}

export async function connect({ host, port, proto = "tcp", timeout }: SocketConnectOptions): Promise<Socket> {
  const opening = import("chipscript/net").then((net) => net.connect({ host, port, timeout, tls: proto === "tls" }));
  return new Socket(await blockOn(opening), `${proto}://${host}:${port}`);
}
