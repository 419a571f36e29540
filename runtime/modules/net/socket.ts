import { tcpPeer, tcpRead, tcpShutdown, tcpWrite } from "native:app/tcp";
import { type Data, joinBytes, toBytes } from "./bytes";
import { errorOf, NetworkError } from "./errors";
import { type Failure, type Handle, notNow, readable, writable } from "./handle";
import { addressText } from "./lookup";

interface Write {
  /** Undefined for the end. */
  readonly bytes: Uint8Array | undefined;
  sent: number;
  readonly resolve: () => void;
  readonly reject: (reason: unknown) => void;
}

const lineFeed = 10;
/** Shared: a read copies out of it at once. */
const scratch = new Uint8Array(1024);

/** A TCP or TLS connection. */
export class Socket {
  /** How long a read may wait for data, or a write for room, in milliseconds. With 0 there is no limit. */
  timeout = 0;
  readonly remoteAddress: string;
  readonly #handle: Handle;
  readonly #peer: string;
  #unread: Uint8Array | undefined;
  readonly #writes: Write[] = [];

  constructor(handle: Handle, peer?: string) {
    this.remoteAddress = addressText(tcpPeer(handle.socket));
    this.#handle = handle;
    this.#peer = peer ?? this.remoteAddress;
  }

  get closed(): boolean {
    return !this.#handle.isOpen;
  }

  /** The next bytes to have come, up to 1,024, or undefined once the peer has sent its last. */
  async read(): Promise<Uint8Array | undefined> {
    let bytes = this.#unread;
    this.#unread = undefined;
    if (bytes) return bytes;
    const action = `read from ${this.#peer}`;
    const count = await this.#handle.retry(readable, this.timeout, action, (socket) => {
      const result = tcpRead(socket, scratch, 0, scratch.length);
      if (result > 0) bytes = scratch.slice(0, result);
      return result;
    });
    if (count >= 0) return bytes;
    const reason = errorOf(count, action);
    this.#handle.close({ reason });
    throw reason;
  }

  /** The next line of UTF-8 without its "\n" or "\r\n", or undefined at the end. */
  async readLine(maxBytes = 1024): Promise<string | undefined> {
    let line: Uint8Array = new Uint8Array(0);
    try {
      while (!line.includes(lineFeed) && line.length <= maxBytes) {
        const bytes = await this.read();
        if (!bytes && line.length === 0) return undefined;
        line = joinBytes([line, bytes ?? [lineFeed]]);
      }
      const end = line.indexOf(lineFeed);
      if (end < 0 || end > maxBytes)
        throw new NetworkError("EMSGSIZE", `A line from ${this.#peer} is longer than ${maxBytes} bytes`);
      const text = new TextDecoder().decode(line.subarray(0, line[end - 1] === 13 ? end - 1 : end));
      line = line.subarray(end + 1);
      return text;
    } finally {
      this.unshift(line);
    }
  }

  /** Puts bytes back, for the next read. */
  unshift(bytes: Uint8Array): void {
    if (bytes.length > 0) this.#unread = this.#unread ? joinBytes([bytes, this.#unread]) : bytes;
  }

  /** Resolves once the network has taken all of it. Writes go out whole and in order, and their bytes are not copied. */
  async write(data: Data): Promise<void> {
    await this.#queue(toBytes(data));
  }

  /** After the writes so far, tells the peer that no more will come. Reading goes on. */
  end(): Promise<void> {
    return this.#queue(undefined);
  }

  /** Frees the socket. Reads and writes that are still waiting reject. */
  close(): void {
    this.#handle.close();
  }

  [Symbol.dispose](): void {
    this.close();
  }

  async *[Symbol.asyncIterator](): AsyncGenerator<Uint8Array, void> {
    for (let bytes = await this.read(); bytes; bytes = await this.read()) yield bytes;
  }

  #queue(bytes: Uint8Array | undefined): Promise<void> {
    return new Promise((resolve, reject) => {
      if (this.#writes.push({ bytes, sent: 0, resolve, reject }) === 1) this.#flush(undefined);
    });
  }

  /** Runs on callbacks, so that a reload of the module that wrote cannot stop it half way. */
  #flush(failure: Failure | undefined): void {
    try {
      if (failure) throw failure.reason;
      for (let write = this.#writes[0]; write; write = this.#writes[0]) {
        const { socket } = this.#handle;
        if (!write.bytes) tcpShutdown(socket);
        while (write.bytes && write.sent < write.bytes.length) {
          const count = tcpWrite(socket, write.bytes, write.sent, write.bytes.length);
          if (count < notNow) throw errorOf(count, `write to ${this.#peer}`);
          if (count <= 0) {
            this.#handle.when(writable, this.timeout, `write to ${this.#peer}`, (outcome) => this.#flush(outcome));
            return;
          }
          write.sent += count;
        }
        this.#writes.shift();
        write.resolve();
      }
    } catch (reason) {
      // Part of a write may have gone out, so nothing can follow it.
      this.#handle.close({ reason });
      for (const write of this.#writes.splice(0)) write.reject(reason);
    }
  }
}
