import { netLookup } from "native:app/net";
import { tcpPeer } from "native:app/tcp";
import { Handle, readable, type WaitOptions } from "./handle";

export const defaultTimeout = 10_000;

export function addressText(address: number): string {
  return `${address >>> 24}.${(address >>> 16) & 255}.${(address >>> 8) & 255}.${address & 255}`;
}

function parseAddress(host: string): number | undefined {
  const parts = host.split(".");
  const isAddress = parts.length === 4 && parts.every((part) => `${+part & 255}` === part);
  return isAddress ? parts.reduce((address, part) => address * 256 + +part, 0) : undefined;
}

export async function resolveHost(host: string, { timeout = defaultTimeout, signal }: WaitOptions): Promise<number> {
  signal?.throwIfAborted();
  if (typeof host !== "string" || host === "" || host.includes(":")) {
    throw new TypeError(`A host is a name or an IPv4 address, not "${host}"`);
  }
  const address = parseAddress(host);
  if (address !== undefined) return address;
  const action = `look up ${host}`;
  const handle = new Handle(netLookup(host), action, signal);
  await handle.opened(readable, timeout, action);
  const found = tcpPeer(handle.socket);
  handle.close();
  return found;
}

/** A host's IPv4 address. */
export async function lookup(host: string, options: WaitOptions = {}): Promise<string> {
  return addressText(await resolveHost(host, options));
}
