import { netLocalPort } from "native:app/net";
import { tcpAccept, tcpListen } from "native:app/tcp";
import { checkPort, Handle, readable, writable } from "./handle";
import { Socket } from "./socket";

export interface Server {
  /** The port that it listens on, which the system picks for 0. */
  readonly port: number;
  /** Stops listening. Connections that are being served go on. */
  close(): void;
  [Symbol.dispose](): void;
}

type Handler = (socket: Socket) => unknown;

/** How long to wait when there is no socket to spare. */
const retryMs = 50;

async function serve(socket: Socket, handler: Handler): Promise<void> {
  try {
    await handler(socket);
  } catch (error) {
    console.error(`The connection from ${socket.remoteAddress} failed:`, error);
  } finally {
    socket.close();
  }
}

async function acceptAll(listener: Handle, handler: Handler, maxConnections: number): Promise<void> {
  let served = 0;
  let onRoom: (() => void) | undefined;
  const finished = (): void => {
    served--;
    onRoom?.();
  };
  while (listener.isOpen) {
    const result = await listener.retry(readable, 0, "accept", tcpAccept).catch(() => -1);
    if (result >= 0) {
      void serve(new Socket(new Handle(result, "accept")), handler).then(finished);
      if (++served < maxConnections) continue;
      await new Promise<void>((resolve) => {
        onRoom = resolve;
      });
    } else if (listener.isOpen) {
      await new Promise((resolve) => setTimeout(resolve, retryMs));
    }
  }
}

/**
 * Calls `handler` for each connection, and closes that when the handler has finished. Clients beyond `maxConnections`
 * wait their turn.
 */
export async function listen(
  { port, maxConnections = 3 }: { readonly port: number; readonly maxConnections?: number },
  handler: Handler,
): Promise<Server> {
  if (typeof handler !== "function") throw new TypeError("A server needs a function to handle its connections");
  if (!(maxConnections >= 1)) throw new RangeError(`maxConnections is at least 1, not ${maxConnections}`);
  const action = `listen on port ${port}`;
  const listener = new Handle(tcpListen(checkPort(port, 0)), action);
  await listener.opened(readable | writable, 0, action);
  void acceptAll(listener, handler, maxConnections);
  const close = (): void => listener.close();
  return { port: netLocalPort(listener.socket), close, [Symbol.dispose]: close };
}
