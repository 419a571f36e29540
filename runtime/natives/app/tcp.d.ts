// TCP sockets that never block. Each belongs to the VM that opened it, and closes with it. The system program may hold
// 10 and the app 6, so neither can use up the other's. Another VM's socket, or a closed one, throws.
//
// A negative result is an error: -1 not now (watch the socket), -2 the connection is broken, -3 the port is in use,
// -4 too many sockets, -5 anything else.
import type { Int, Uint } from "../types";

/** Gives a socket. In the simulator a port that is in use may show only at the first `tcpAccept`. */
export declare function tcpListen(port: Int): Int;
/** Gives a socket. With -4 the connection stays in the queue. */
export declare function tcpAccept(listener: Int): Int;
/** The number of bytes read into `into` from `start`, or 0 once the peer has sent its last. */
export declare function tcpRead(socket: Int, into: Uint8Array, start: Uint, end: Uint): Int;
/** The number of bytes taken, which may be fewer than offered. */
export declare function tcpWrite(socket: Int, from: Uint8Array, start: Uint, end: Uint): Int;
/** Tells the peer that nothing more will be written. Reading goes on. */
export declare function tcpShutdown(socket: Int): void;
/** What was written is still sent, unless unread input makes the connection reset: shut down and drain first. */
export declare function tcpClose(socket: Int): void;
/**
 * Asks for one event 3, when the socket can be read or accepted from (bit 1), can be written (bit 2), or has failed.
 * It comes at once if that is so already. Each call replaces the last, and 0 cancels it.
 */
export declare function tcpWatch(socket: Int, interest: Int): void;
/** The peer's IPv4 address, with its first number in the top byte. */
export declare function tcpPeer(socket: Int): Uint;
