/** The functions of port_net.h: lookups, outgoing connections with TLS, and UDP. */
import { createSocket, type Socket as UdpSocket } from "node:dgram";
import dns from "node:dns";
import { connect, isIP, type Socket } from "node:net";
import { addressNumber, Connection, Listener, readable, tcpErrors, writable } from "./endpoints.js";
import type { Sockets } from "./sockets.js";

/** As `CsNetError`. */
const netErrors = { refused: -6, notFound: -7, unreachable: -8, tlsFailed: -9 } as const;
/** As many as lwIP keeps for a socket. */
const maxWaitingDatagrams = 6;

interface TlsOptions {
  readonly name: string;
  readonly ca: string | undefined;
  readonly cert: string | undefined;
  readonly key: string | undefined;
  readonly rejectUnauthorized: boolean;
}

const addressText = (address: number): string => [24, 16, 8, 0].map((shift) => (address >>> shift) & 255).join(".");

function errorNumber({ code }: NodeJS.ErrnoException): number {
  if (code === "ECONNREFUSED") return netErrors.refused;
  if (code === "EADDRINUSE") return tcpErrors.portInUse;
  return code === "ENETUNREACH" || code === "EHOSTUNREACH" ? netErrors.unreachable : tcpErrors.failed;
}

/** A socket that takes a while to open. */
export abstract class Opening {
  onChange = (): void => {};
  progress: number = tcpErrors.wouldBlock;
  address = 0;

  get readiness(): number {
    return this.progress === tcpErrors.wouldBlock ? 0 : readable | writable;
  }

  close(): void {}

  protected settle(progress: number): void {
    if (this.progress === tcpErrors.wouldBlock) this.progress = progress;
    this.onChange();
  }
}

class Lookup extends Opening {
  constructor(host: string) {
    super();
    dns.lookup(host, { family: 4 }, (error, address) => {
      if (address) this.address = addressNumber(address);
      this.settle(error || !address ? netErrors.notFound : 0);
    });
  }
}

/** Gives way to a Connection once it is open. */
class Dialling extends Opening {
  failure = "";
  #socket: Socket;
  #isClosed = false;

  constructor(host: string, port: number, tls: TlsOptions | undefined, opened: (connection: Connection) => void) {
    super();
    const open = (): void => {
      opened(new Connection(this.#socket));
      this.onChange();
    };
    this.#socket = connect({ host, port, allowHalfOpen: true, noDelay: true });
    this.#socket.on("error", (error) => this.settle(errorNumber(error)));
    this.#socket.on("connect", () => (tls ? this.#secure(tls, open).catch((error) => this.#failTls(error)) : open()));
  }

  override close(): void {
    this.#isClosed = true;
    this.#socket.destroy();
  }

  async #secure({ name, ...credentials }: TlsOptions, open: () => void): Promise<void> {
    // Loading TLS would slow the start of every program.
    const tls = await import("node:tls");
    if (this.#isClosed) return;
    this.#socket = tls.connect({
      socket: this.#socket,
      host: name,
      servername: isIP(name) ? "" : name,
      ...credentials,
    });
    this.#socket.on("error", (error) => this.#failTls(error)).on("secureConnect", open);
  }

  #failTls(error: Error & { reason?: string }): void {
    this.failure ||= error.reason ?? error.message;
    this.settle(netErrors.tlsFailed);
  }
}

/** Bound to the loopback address, as every listener of the simulator is. */
class Datagrams extends Opening {
  readonly waiting: { readonly bytes: Buffer; readonly address: number; readonly port: number }[] = [];
  readonly socket: UdpSocket = createSocket("udp4");

  constructor(port: number) {
    super();
    this.socket.on("error", (error) => this.settle(errorNumber(error)));
    this.socket.on("message", (bytes, from) => {
      if (this.waiting.length < maxWaitingDatagrams) {
        this.waiting.push({ bytes, address: addressNumber(from.address), port: from.port });
      }
      this.onChange();
    });
    this.socket.bind(port, "127.0.0.1", () => this.settle(0));
  }

  override get readiness(): number {
    return this.progress === 0 && this.waiting.length === 0 ? writable : super.readiness;
  }

  override close(): void {
    // What was sent in this turn has not left yet.
    setImmediate(() => this.socket.close());
  }
}

type View = (address: number, size: number) => Uint8Array;

function readTlsOptions(view: View, pointer: number): TlsOptions {
  const words = new Uint32Array(view(pointer, 36).slice().buffer);
  const text = (field: number): string | undefined =>
    Buffer.from(view(words[field * 2] ?? 0, words[field * 2 + 1] ?? 0)).toString() || undefined;
  return { name: text(0) ?? "", ca: text(1), cert: text(2), key: text(3), rejectUnauthorized: words[8] !== 0 };
}

export function netImports(sockets: Sockets | undefined, view: View): Record<string, (...args: number[]) => unknown> {
  const openDatagrams = (socket: number): Datagrams | undefined => {
    const endpoint = sockets?.endpoint(socket);
    return endpoint instanceof Datagrams && endpoint.progress === 0 ? endpoint : undefined;
  };
  const reach = (socket: number, open: () => Opening): number =>
    sockets?.isReachable(socket) ? sockets.add(socket, open()) : netErrors.unreachable;
  return {
    cs_port_net_lookup: (socket, host, size) =>
      reach(socket, () => new Lookup(Buffer.from(view(host, size)).toString())),
    cs_port_net_connect: (socket, address, port, tls) =>
      reach(socket, () => {
        const options = tls ? readTlsOptions(view, tls) : undefined;
        return new Dialling(addressText(address), port, options, (connection) => sockets?.add(socket, connection));
      }),
    cs_port_udp_open: (socket, port) => sockets?.add(socket, new Datagrams(port)),
    cs_port_net_progress: (socket) => {
      const endpoint = sockets?.endpoint(socket);
      return endpoint instanceof Connection ? 0 : (endpoint?.progress ?? tcpErrors.failed);
    },
    cs_port_net_failure: (socket, text, capacity) => {
      const endpoint = sockets?.endpoint(socket);
      return endpoint instanceof Dialling ? Buffer.from(endpoint.failure).copy(view(text, capacity)) : 0;
    },
    cs_port_net_local_port: (socket) => {
      const endpoint = sockets?.endpoint(socket);
      return endpoint instanceof Listener ? endpoint.port : (openDatagrams(socket)?.socket.address().port ?? 0);
    },
    cs_port_udp_send: (socket, bytes, size, address, port) => {
      const endpoint = openDatagrams(socket);
      if (!endpoint || port === 0) return tcpErrors.failed;
      if (address >>> 24 !== 127 || !sockets?.isReachable(socket)) return netErrors.unreachable;
      endpoint.socket.send(view(bytes, size).slice(), port, addressText(address));
      return 0;
    },
    cs_port_udp_receive: (socket, bytes, capacity, sender) => {
      const next = openDatagrams(socket)?.waiting.shift();
      if (!next) return tcpErrors.wouldBlock;
      view(sender, 8).set(new Uint8Array(Uint32Array.of(next.address, next.port).buffer));
      return next.bytes.copy(view(bytes, capacity));
    },
  };
}
