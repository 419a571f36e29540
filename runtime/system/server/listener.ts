import { tcpAccept, tcpClose, tcpListen, tcpWatch } from "native:app/tcp";
import { serverPort } from "native:system/device";
import { now, sleep } from "../async";
import { note } from "../log";
import { Connection, notNow, readable } from "./connection";
import { turnAway } from "./response";
import { serve } from "./serve";

const maxConnections = 6;
/** How long a new connection is safe from those behind it: enough for its head to arrive. */
const graceMs = 100;
const crowdedRetryMs = 20;
const listenRetryMs = 1000;
/** A simulator learns only a moment later that a port is in use. */
const bindSettleMs = 30;
const portInUse = -3;
const tooManySockets = -4;
const noSocket = -1;

let connections: Connection[] = [];
let listener = noSocket;
/** 0 while the app wants no server. */
let wantedPort = 0;
let moves = 0;

function oldestExpendable(): Connection | undefined {
  let oldest: Connection | undefined;
  for (const connection of connections) {
    if (connection.expendableSince <= (oldest?.expendableSince ?? now() - graceMs)) oldest = connection;
  }
  return oldest;
}

function watchListener(): void {
  if (listener !== noSocket) tcpWatch(listener, readable);
}

function closeListener(): void {
  if (listener !== noSocket) tcpClose(listener);
  listener = noSocket;
}

function listen(): void {
  if (listener !== noSocket || wantedPort === 0) return;
  listener = Math.max(noSocket, tcpListen(wantedPort));
  if (listener === noSocket) setTimeout(listen, listenRetryMs);
  watchListener();
}

/** When all places are taken, the oldest stranger makes room. If there is none, the newcomer waits in the backlog. */
function admit(): void {
  const isFull = connections.length >= maxConnections;
  const displaced = isFull ? oldestExpendable() : undefined;
  const socket = isFull && !displaced ? tooManySockets : tcpAccept(listener);
  if (socket === tooManySockets) {
    setTimeout(watchListener, crowdedRetryMs);
  } else if (socket < notNow) {
    closeListener();
    setTimeout(listen, listenRetryMs);
  } else {
    watchListener();
    if (socket === notNow) return;
    if (displaced) turnAway(displaced);
    adopt(socket);
  }
}

function forgetClosed(): void {
  connections = connections.filter((connection) => connection.isOpen);
}

function adopt(socket: number): void {
  try {
    const connection = new Connection(socket);
    forgetClosed();
    connections.push(connection);
    serve(connection).then(forgetClosed);
  } catch {
    // Out of memory. The connections that hold it will end by themselves.
    tcpClose(socket);
  }
}

export function onSocketReady(socket: number): void {
  if (socket === listener) admit();
  else connections.find((connection) => connection.isOpen && connection.socket === socket)?.signal.announce();
}

/** Undoes whatever an app did to the server. Open connections go on. */
export function restoreServer(): void {
  moves++;
  if (wantedPort === serverPort()) return;
  closeListener();
  wantedPort = serverPort();
  listen();
}

export function stopServer(): void {
  moves++;
  if (wantedPort !== 0) note("the app stopped the reload server");
  closeListener();
  wantedPort = 0;
}

/** Gives the port. If that cannot be had, the server stays as it was. */
export async function startServer(port = serverPort()): Promise<number> {
  const move = ++moves;
  if (port === wantedPort) return port;
  const socket = tcpListen(port);
  if (socket >= 0) await sleep(bindSettleMs);
  const first = socket < 0 ? socket : tcpAccept(socket);
  if (first >= 0) adopt(first);
  if (first < notNow || socket < 0 || move !== moves) {
    if (socket >= 0) tcpClose(socket);
    const reason =
      move !== moves ? "a later call overtook this one" : first === portInUse ? "it is in use" : "it is not allowed";
    throw new Error(`The reload server cannot listen on port ${port}: ${reason}`);
  }
  closeListener();
  listener = socket;
  wantedPort = port;
  watchListener();
  note(`the reload server is on port ${port}`);
  return port;
}
