import { netLocalPort, udpOpen, udpReceive, udpSend } from "native:app/net";
import { type Data, toBytes } from "./bytes";
import { errorOf, NetworkError } from "./errors";
import { checkPort, Handle, notNow, readable, writable } from "./handle";
import { addressText, resolveHost } from "./lookup";

export interface Datagram {
  readonly data: Uint8Array;
  readonly address: string;
  readonly port: number;
}

/** What fits in one Ethernet frame. */
const maxDatagramSize = 1472;

export class UdpSocket {
  /** How long `receive` may wait, in milliseconds. With 0 there is no limit. */
  timeout = 0;
  readonly port: number;
  readonly #handle: Handle;

  constructor(handle: Handle) {
    this.#handle = handle;
    this.port = netLocalPort(handle.socket);
  }

  async send(data: Data, port: number, host: string): Promise<void> {
    const bytes = toBytes(data);
    const action = `send to ${host}:${checkPort(port, 1)}`;
    if (bytes.length > maxDatagramSize) {
      throw new NetworkError("EMSGSIZE", `Cannot ${action}: a datagram holds at most ${maxDatagramSize} bytes`);
    }
    const address = await resolveHost(host, {});
    const attempt = (socket: number): number => udpSend(socket, bytes, address, port);
    let result = attempt(this.#handle.socket);
    if (result === notNow) result = await this.#handle.retry(writable, this.timeout, action, attempt);
    if (result < 0) throw errorOf(result, action);
  }

  /** The next datagram. One of more than 1,472 bytes is dropped. */
  async receive(): Promise<Datagram> {
    const action = `receive on port ${this.port}`;
    const sender = new Uint32Array(2);
    let data = new Uint8Array(0);
    const result = await this.#handle.retry(readable, this.timeout, action, (socket) => {
      const buffer = new Uint8Array(maxDatagramSize + 1);
      const size = udpReceive(socket, buffer, sender);
      data = buffer.slice(0, Math.max(size, 0));
      return size > maxDatagramSize ? notNow : size;
    });
    if (result < 0) throw errorOf(result, action);
    return { data, address: addressText(sender[0]), port: sender[1] };
  }

  close(): void {
    this.#handle.close();
  }

  [Symbol.dispose](): void {
    this.close();
  }

  /** Ends when the socket is closed. */
  async *[Symbol.asyncIterator](): AsyncGenerator<Datagram, void> {
    try {
      for (;;) yield await this.receive();
    } catch (error) {
      if (this.#handle.isOpen) throw error;
    }
  }
}

/** Without a port, the system picks one. */
export async function openUdp({ port = 0 }: { readonly port?: number } = {}): Promise<UdpSocket> {
  const action = `open UDP port ${port}`;
  const handle = new Handle(udpOpen(checkPort(port, 0)), action);
  await handle.opened(readable | writable, 0, action);
  return new UdpSocket(handle);
}
