// Outgoing connections, TLS, name lookups and UDP, as sockets of tcp.d.ts: `tcpWatch` and `tcpClose` take them all.
// There are more errors: -6 refused, -7 no such name, -8 no route, -9 TLS failed, -10 this port has no TLS.
import type { Int, TypedArray, Uint } from "../types";

/** These four give a socket that is not open yet. A lookup's answer is its `tcpPeer`. */
export declare function netLookup(host: string): Int;
export declare function netConnect(address: Uint, port: Uint): Int;
/** The three PEM texts may be empty. */
export declare function netConnectTls(
  address: Uint,
  port: Uint,
  serverName: string,
  authorities: string,
  certificate: string,
  key: string,
  verify: boolean,
): Int;
export declare function udpOpen(port: Uint): Int;
/** 0 once such a socket or a listener is open. While it gives -1, watch a lookup for reading, and the others for both. */
export declare function netProgress(socket: Int): Int;
/** Why TLS failed. */
export declare function netFailure(socket: Int): string;
export declare function netLocalPort(socket: Int): Int;

export declare function udpSend(socket: Int, from: Uint8Array, address: Uint, port: Uint): Int;
/** The datagram's size, cut to that of `into`. `sender` is a Uint32Array, for the address and the port. */
export declare function udpReceive(socket: Int, into: Uint8Array, sender: TypedArray): Int;

/** The size of the app's heap, by which the libraries limit what a peer can make them hold. */
export declare function netHeapSize(): Int;
