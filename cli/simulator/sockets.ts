/** The TCP functions of port.h. */
import { Connection, Listener, tcpErrors } from "./endpoints.js";
import type { Opening } from "./net.js";

type Endpoint = Connection | Listener | Opening;

/** As FIRST_APP_SOCKET. */
const firstAppSocket = 10;

export class Sockets {
  /** Called when a watched socket may have become ready. */
  onChange = (): void => {};
  readonly #open = new Map<number, Endpoint>();
  readonly #interests = new Map<number, number>();
  #isLinkUp = true;
  #reserved: { readonly port: number; readonly listener: Listener } | undefined;

  /** Listens before the device asks to, and keeps the port through resets. Gives the port, or why it cannot. */
  async reserve(wanted: number): Promise<number | NodeJS.ErrnoException> {
    if (this.#reserved) {
      this.#reserved.listener.isRefusing = false;
      return this.#reserved.port;
    }
    const listener = new Listener(wanted);
    const port = await listener.bound;
    if (typeof port === "number") this.#reserved = { port, listener };
    return port;
  }

  listen(socket: number, port: number): number {
    const reserved = port === this.#reserved?.port ? this.#reserved.listener : undefined;
    if (reserved && [...this.#open.values()].includes(reserved)) return tcpErrors.portInUse;
    return this.add(socket, reserved ?? new Listener(port));
  }

  accept(socket: number, listener: number): number {
    const endpoint = this.#open.get(listener);
    const accepted = endpoint instanceof Listener ? endpoint.accept() : tcpErrors.failed;
    return typeof accepted === "number" ? accepted : this.add(socket, accepted);
  }

  read(socket: number, into: Uint8Array): number {
    return this.#connection(socket)?.read(into) ?? tcpErrors.broken;
  }

  write(socket: number, bytes: Uint8Array): number {
    return this.#connection(socket)?.write(bytes) ?? tcpErrors.broken;
  }

  shutdown(socket: number): void {
    this.#connection(socket)?.shutdown();
  }

  peer(socket: number): number {
    const endpoint = this.#open.get(socket);
    return endpoint instanceof Listener ? 0 : (endpoint?.address ?? 0);
  }

  close(socket: number): void {
    const endpoint = this.#open.get(socket);
    if (endpoint === this.#reserved?.listener) this.#reserved = undefined;
    endpoint?.close();
    this.#open.delete(socket);
    this.#interests.delete(socket);
  }

  watch(socket: number, interest: number): void {
    this.#interests.set(socket, interest);
  }

  /** The sockets that are ready for what was asked. Each is given once for each `watch`. */
  takeReady(): number[] {
    const ready = [...this.#interests]
      .filter(([socket, interest]) => ((this.#open.get(socket)?.readiness ?? 0) & interest) !== 0)
      .map(([socket]) => socket);
    for (const socket of ready) this.#interests.delete(socket);
    return ready;
  }

  /** Breaks every connection, as a loss of power does, and refuses new ones until `reserve`. */
  reset(): void {
    for (const endpoint of this.#open.values()) {
      if (endpoint instanceof Connection) endpoint.abort();
      else if (endpoint !== this.#reserved?.listener) endpoint.close();
    }
    this.#reserved?.listener.refuse();
    this.#open.clear();
    this.#interests.clear();
  }

  /** Frees the reserved port as well. */
  release(): void {
    this.reset();
    this.#reserved?.listener.close();
    this.#reserved = undefined;
  }

  endpoint(socket: number): Endpoint | undefined {
    return this.#open.get(socket);
  }

  /** The system program is reached over loopback whatever the radio does, so only the app's sockets feel the link. */
  isReachable(socket: number): boolean {
    return this.#isLinkUp || socket < firstAppSocket;
  }

  /** Losing the link breaks the app's connections, and it can make no new ones until the link is back. */
  setLinkUp(isUp: boolean): void {
    this.#isLinkUp = isUp;
    for (const [socket, endpoint] of this.#open) {
      if (endpoint instanceof Connection && !this.isReachable(socket)) endpoint.sever();
    }
  }

  add(socket: number, endpoint: Endpoint): number {
    endpoint.onChange = () => this.onChange();
    if (endpoint instanceof Connection && !this.isReachable(socket)) endpoint.sever();
    this.#open.set(socket, endpoint);
    return 0;
  }

  #connection(socket: number): Connection | undefined {
    const endpoint = this.#open.get(socket);
    return endpoint instanceof Connection ? endpoint : undefined;
  }
}
