export type NetworkErrorCode =
  | "ECONNRESET"
  | "EADDRINUSE"
  | "EMFILE"
  | "EIO"
  | "ECONNREFUSED"
  | "ENOTFOUND"
  | "ENETUNREACH"
  | "ETLS"
  | "ENOTSUP"
  | "ETIMEDOUT"
  | "ECLOSED"
  | "EMSGSIZE";

export class NetworkError extends Error {
  readonly code: NetworkErrorCode;

  constructor(code: NetworkErrorCode, message: string) {
    super(message);
    this.name = "NetworkError";
    this.code = code;
  }
}

/** A line for each of the natives' errors, from -2 down. As one string it stays in flash. */
const reasons = `ECONNRESET the connection is broken
EADDRINUSE the port is in use
EMFILE the app already has as many sockets as it may
EIO the network refused the call
ECONNREFUSED the connection was refused
ENOTFOUND no such name is known
ENETUNREACH there is no route to it, or the network is down
ETLS TLS failed
ENOTSUP this port has no TLS`;

/** `action` completes "Cannot …". */
export function errorOf(result: number, action: string, detail = ""): NetworkError {
  const line = reasons.split("\n")[-2 - result] ?? "EIO it failed";
  const space = line.indexOf(" ");
  const message = `Cannot ${action}: ${line.slice(space + 1)}${detail && ` (${detail})`}`;
  return new NetworkError(line.slice(0, space) as NetworkErrorCode, message);
}
