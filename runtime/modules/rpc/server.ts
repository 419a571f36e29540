import { isSupervised, onOwnerEnd, runUnowned } from "native:builtins";
import { listen, NetworkError, type Server, type Socket } from "../net";
import { ServiceError } from "../services/error";
import { askSystem } from "../services/system";
import type { Service } from "../services/types";
import { errorLine, Peer } from "./peer";
import { defaultPort, errorNumbers, maxRequestBytes } from "./protocol";

export interface ServeOptions {
  /** Only these can be reached. The system's own, such as "Settings", may be among them. */
  readonly services: readonly (Service | string)[];
  /** The default is 65500, and 0 picks a free one. */
  readonly port?: number;
  /** How many clients can be logged in at once, from 1 to 3. The default is 2. */
  readonly maxConnections?: number;
}

export interface RemoteServer extends Disposable {
  readonly port: number;
  /** Stops listening, and ends the connections. */
  close(): void;
}

/** With the listener and the most clients, these are all of an app's six sockets. */
const placesForStrangers = 2;
const mostClients = 3;
const maxStrangerBytes = 256;
const loginMs = 5000;
/** What a stranger has left when others are waiting for its place. */
const crowdedLoginMs = 500;
const wrongKeyPauseMs = 250;
const pingMs = 30_000;
const lingerMs = 500;
/** How long a server outlives its module, for the next instance to take it over with its clients. */
const handOverMs = 1000;

function ignore(): void {}

class Host {
  server: Server | undefined;
  listening: Promise<unknown> | undefined;
  /** Set while no module has it. */
  abandoned: ReturnType<typeof setTimeout> | undefined;
  readonly services: string[] = [];
  readonly maxClients: number;
  readonly #peers = new Map<Socket, Peer>();
  #attempts: Promise<unknown> = Promise.resolve();

  constructor(maxClients: number) {
    this.maxClients = maxClients;
  }

  offer(services: string[]): void {
    if (this.services.some((name) => !services.includes(name))) this.#endConnections();
    this.services.splice(0, Infinity, ...services);
  }

  #endConnections(): void {
    for (const socket of this.#peers.keys()) socket.close();
  }

  close(): void {
    clearTimeout(this.abandoned);
    this.server?.close();
    this.#endConnections();
    for (const [port, host] of hosts) if (host === this) hosts.delete(port);
  }

  /** Keys are tried one at a time, with a pause after each wrong one, so more connections gain a guesser nothing. */
  async #admit(socket: Socket, challenge: string, proof: string): Promise<void> {
    const verdict = this.#attempts.then(() => (socket.closed ? "false" : askSystem("proof", challenge, proof)));
    const pause = (isRight: string): unknown =>
      isRight === "true" || new Promise((resolve) => setTimeout(resolve, wrongKeyPauseMs));
    this.#attempts = verdict.then(pause, ignore);
    if ((await verdict) !== "true") throw new ServiceError("unauthorized", "The key is wrong, or the device has none");
    if ([...this.#peers.values()].filter((peer) => peer.isLoggedIn).length >= this.maxClients) {
      throw new ServiceError("busy", `The server takes ${this.maxClients} clients at once, and has them`);
    }
  }

  #hurryOldestStranger(): void {
    for (const [socket, peer] of this.#peers) {
      if (peer.isLoggedIn) continue;
      setTimeout(() => peer.isLoggedIn || socket.close(), crowdedLoginMs);
      return;
    }
  }

  /** A request is read only when the one before has been answered, so a client cannot pile them up in the heap. */
  async #converse(socket: Socket, peer: Peer): Promise<void> {
    while (!peer.isRefused) {
      const limit = peer.isLoggedIn ? maxRequestBytes : maxStrangerBytes;
      const line = await socket.readLine(limit).catch(async (error) => {
        if (error.code !== "EMSGSIZE") throw error;
        await peer.send(errorLine(null, errorNumbers["too-large"], `A request is longer than ${limit} bytes`));
      });
      if (line === undefined) return;
      if (line.trim() !== "") await peer.take(line);
    }
  }

  async handle(socket: Socket): Promise<void> {
    const admit = (challenge: string, proof: string): Promise<void> => this.#admit(socket, challenge, proof);
    const peer = new Peer({ write: (text) => socket.write(text), admit }, this.services);
    this.#peers.set(socket, peer);
    if (this.#peers.size >= this.maxClients + placesForStrangers) this.#hurryOldestStranger();
    let timer = setTimeout(() => peer.isLoggedIn || socket.close(), loginMs);
    const pings = setInterval(() => peer.ping(), pingMs);
    try {
      await this.#converse(socket, peer).finally(() => {
        peer.end();
        this.#peers.delete(socket);
        clearInterval(pings);
        clearTimeout(timer);
      });
      // Closing with input unread would reset the connection, and the client could lose our last words.
      timer = setTimeout(() => socket.close(), lingerMs);
      await socket.end();
      while (await socket.read());
    } catch (error) {
      if (!(error instanceof NetworkError)) throw error;
    } finally {
      clearTimeout(timer);
    }
  }
}

const hosts = new Map<number, Host>();

function hostFor(port: number, maxClients: number): Host {
  const former = hosts.get(port);
  if (former?.abandoned && former.maxClients === maxClients) {
    clearTimeout(former.abandoned);
    former.abandoned = undefined;
    return former;
  }
  if (former?.abandoned) former.close();
  const host = new Host(maxClients);
  if (!hosts.has(port)) hosts.set(port, host);
  host.listening = runUnowned(async () => {
    host.server = await listen({ port, maxConnections: maxClients + placesForStrangers }, (socket) =>
      host.handle(socket),
    );
  });
  return host;
}

/** Lets clients that have the device's key use the named services. Clients stay connected across a reload. */
export async function serve({ services, port = defaultPort, maxConnections = 2 }: ServeOptions): Promise<RemoteServer> {
  if (!isSupervised())
    throw new Error("Serving needs the device's key, and `devs run` runs an app alone. Use `devs sim`");
  if (!(Number.isInteger(maxConnections) && maxConnections >= 1 && maxConnections <= mostClients)) {
    throw new RangeError(`maxConnections is from 1 to ${mostClients}, not ${maxConnections}`);
  }
  const names = services.map((service) => (typeof service === "string" ? service : service.name));
  const host = hostFor(port, maxConnections);
  host.offer(names);
  const forget = onOwnerEnd(() => {
    host.abandoned = setTimeout(() => host.close(), handOverMs);
  });
  const close = (): void => {
    forget();
    host.close();
  };
  try {
    await host.listening;
  } catch (error) {
    close();
    throw error;
  }
  return { port: (host.server as Server).port, close, [Symbol.dispose]: close };
}
