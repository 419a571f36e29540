import { netConnect, netConnectTls } from "native:app/net";
import { checkPort, Handle, readable, type WaitOptions, writable } from "./handle";
import { defaultTimeout, resolveHost } from "./lookup";
import { Socket } from "./socket";

export interface TlsOptions {
  /** The authorities to trust, as PEM, in place of the device's bundle. */
  readonly ca?: string | readonly string[];
  /** A client certificate and its key, as PEM. */
  readonly cert?: string;
  readonly key?: string;
  /** The name that the server's certificate must have, if that is not the host. */
  readonly servername?: string;
  /** False accepts any certificate, so that anyone on the path can read and change the traffic. */
  readonly rejectUnauthorized?: boolean;
}

/** `timeout` limits the lookup and then the connection, and is 10 s by default. `signal` closes the socket at any time. */
export interface ConnectOptions extends WaitOptions {
  readonly host: string;
  readonly port: number;
  readonly tls?: boolean | TlsOptions;
}

function isPem(text: unknown): text is string {
  return typeof text === "string" && (text === "" || text.includes("-----BEGIN "));
}

function dial(address: number, { host, port, tls }: ConnectOptions): number {
  if (!tls) return netConnect(address, port);
  const {
    servername = host,
    ca = "",
    cert = "",
    key = "",
    rejectUnauthorized,
  } = tls === true ? ({} as TlsOptions) : tls;
  const authorities = Array.isArray(ca) ? ca.join("\n") : ca;
  if (!isPem(authorities) || !isPem(cert) || !isPem(key))
    throw new TypeError("ca, cert and key are text in PEM format");
  if (!cert !== !key) throw new TypeError("A client certificate needs both cert and key");
  return netConnectTls(address, port, servername || host, authorities, cert, key, rejectUnauthorized !== false);
}

export async function connect(options: ConnectOptions): Promise<Socket> {
  const peer = `${options.host}:${checkPort(options.port, 1)}`;
  const address = await resolveHost(options.host, options);
  options.signal?.throwIfAborted();
  const handle = new Handle(dial(address, options), `connect to ${peer}`, options.signal);
  await handle.opened(readable | writable, options.timeout ?? defaultTimeout, `connect to ${peer}`);
  return new Socket(handle, peer);
}
