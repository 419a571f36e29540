/** TCP, TLS, UDP and name lookups, over IPv4. docs/net.md describes them. */
export { type ConnectOptions, connect, type TlsOptions } from "./connect";
export { NetworkError, type NetworkErrorCode } from "./errors";
export type { WaitOptions } from "./handle";
export { lookup } from "./lookup";
export { listen, type Server } from "./server";
export type { Socket } from "./socket";
export { type Datagram, openUdp, type UdpSocket } from "./udp";
