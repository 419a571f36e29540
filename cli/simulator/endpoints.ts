/** Node's servers and connections, made to behave as BSD sockets that never block. */
import { createServer, type Server, type Socket } from "node:net";

/** As `CsTcpError`. */
export const tcpErrors = { wouldBlock: -1, broken: -2, portInUse: -3, failed: -5 } as const;
export const readable = 1;
export const writable = 2;

const backlog = 128;
/** How much a connection takes before its peer has to read. */
const sendBufferSize = 16 << 10;
/** How long a closed connection may go on sending what was written to it. */
const lingerMs = 5000;

export function addressNumber(text: string): number {
  return text.split(".").reduce((word, part) => word * 256 + Number(part), 0);
}

export class Connection {
  onChange = (): void => {};
  readonly address: number;
  readonly #socket: Socket;
  #unread: Buffer = Buffer.alloc(0);
  #hasEnded = false;
  #isBroken = false;

  constructor(socket: Socket) {
    this.#socket = socket;
    this.address = addressNumber(socket.remoteAddress ?? "");
    socket.on("data", (chunk: Buffer) => {
      this.#unread = Buffer.concat([this.#unread, chunk]);
      socket.pause();
      this.onChange();
    });
    socket.on("end", () => {
      this.#hasEnded = true;
      this.onChange();
    });
    socket.on("error", () => {
      this.#isBroken = true;
      this.onChange();
    });
  }

  get readiness(): number {
    if (this.#isBroken) return readable | writable;
    const canRead = this.#unread.length > 0 || this.#hasEnded;
    return (canRead ? readable : 0) | (this.#socket.writableLength < sendBufferSize ? writable : 0);
  }

  read(into: Uint8Array): number {
    if (this.#unread.length === 0) return this.#isBroken ? tcpErrors.broken : this.#hasEnded ? 0 : tcpErrors.wouldBlock;
    const count = this.#unread.copy(into);
    this.#unread = this.#unread.subarray(count);
    if (this.#unread.length === 0) this.#socket.resume();
    return count;
  }

  write(bytes: Uint8Array): number {
    if (this.#isBroken || !this.#socket.writable) return tcpErrors.broken;
    const count = Math.min(bytes.length, sendBufferSize - this.#socket.writableLength);
    if (count <= 0) return tcpErrors.wouldBlock;
    this.#socket.write(bytes.slice(0, count), () => this.onChange());
    return count;
  }

  shutdown(): void {
    this.#socket.end();
  }

  close(): void {
    this.#socket.setTimeout(lingerMs, () => this.abort()).unref();
    this.#socket.destroySoon();
  }

  /** As when the link is lost: nothing more gets through, in either direction. */
  sever(): void {
    this.#isBroken = true;
    this.#unread = Buffer.alloc(0);
    this.abort();
    this.onChange();
  }

  abort(): void {
    this.#socket.destroy();
  }
}

/** Listens on the loopback address alone. */
export class Listener {
  onChange = (): void => {};
  /** While the device is off, its port is held but every connection is dropped. */
  isRefusing = false;
  /** Gives the port, or the reason why it could not be had. */
  readonly bound: Promise<number | NodeJS.ErrnoException>;
  readonly #server: Server;
  readonly #queue: Connection[] = [];
  #error = 0;

  constructor(port: number) {
    this.#server = createServer({ allowHalfOpen: true, noDelay: true }, (socket) => {
      if (!this.isRefusing && this.#queue.length < backlog) this.#queue.push(new Connection(socket));
      else socket.destroy();
      this.onChange();
    });
    this.bound = new Promise((resolve) => {
      this.#server.on("error", (error: NodeJS.ErrnoException) => {
        if (this.#server.listening) return;
        this.#error = error.code === "EADDRINUSE" ? tcpErrors.portInUse : tcpErrors.failed;
        resolve(error);
        this.onChange();
      });
      this.#server.listen({ port, host: "127.0.0.1" }, () => {
        resolve(this.port);
        this.onChange();
      });
    });
  }

  get readiness(): number {
    return (this.#queue.length > 0 || this.#error !== 0 ? readable : 0) | (this.#server.listening ? writable : 0);
  }

  /** For cs_port_net_progress. */
  get progress(): number {
    return this.#server.listening ? 0 : this.#error || tcpErrors.wouldBlock;
  }

  get port(): number {
    return (this.#server.address() as { port: number } | null)?.port ?? 0;
  }

  accept(): Connection | number {
    return this.#queue.shift() ?? (this.#error || tcpErrors.wouldBlock);
  }

  refuse(): void {
    this.isRefusing = true;
    for (const connection of this.#queue.splice(0)) connection.abort();
  }

  close(): void {
    this.refuse();
    if (this.#server.listening) this.#server.close();
    else void this.bound.then(() => this.#server.close());
  }
}
