// Listening sockets. They share one pool of connections, since it is the heap that they compete for.
import { tcpAccept, tcpClose, tcpWatch } from "native:app/tcp";
import { systemHeapSize, systemHeapUsed } from "native:system/device";
import { now } from "../async";
import { Connection, notNow, readable } from "./connection";
import { turnAway } from "./response";
import { type Route, serve } from "./serve";

export interface Door {
  readonly socket: number;
  readonly route: Route;
  /** Called when the socket has failed, and the door is closed. */
  readonly onBroken: () => void;
}

const maxConnections = 6;
/** What strangers must leave of the heap: enough for a deploy that fails with a long stack. */
const reservedBytes = 9 * 1024;
/** How long a new connection is safe from those behind it: enough for its head to arrive. */
const graceMs = 100;
const crowdedRetryMs = 20;
const tooManySockets = -4;

let doors: Door[] = [];
let connections: Connection[] = [];

function watch(door: Door): void {
  if (doors.includes(door)) tcpWatch(door.socket, readable);
}

export function openDoor(socket: number, route: Route, onBroken: () => void): Door {
  const door = { socket, route, onBroken };
  doors.push(door);
  watch(door);
  return door;
}

/** Its open connections go on. */
export function closeDoor(door: Door | undefined): void {
  if (!door || !doors.includes(door)) return;
  doors = doors.filter((other) => other !== door);
  tcpClose(door.socket);
}

function forgetClosed(): void {
  connections = connections.filter((connection) => connection.isOpen);
}

export function adopt(socket: number, route: Route): void {
  try {
    const connection = new Connection(socket);
    connections.push(connection);
    serve(connection, route).then(forgetClosed);
  } catch {
    // Out of memory. The connections that hold it will end by themselves.
    connections = connections.filter((connection) => connection.socket !== socket);
    tcpClose(socket);
  }
}

function isCrowded(): boolean {
  if (connections.length >= maxConnections) return true;
  const strangers = connections.filter(({ expendableSince }) => expendableSince !== Infinity).length;
  return strangers > 1 && systemHeapSize() - systemHeapUsed(true) < reservedBytes;
}

/** Turns away the oldest stranger, if one has had its chance. */
function makeRoom(): boolean {
  let oldest: Connection | undefined;
  for (const connection of connections) {
    if (connection.expendableSince <= (oldest?.expendableSince ?? now() - graceMs)) oldest = connection;
  }
  if (!oldest) return false;
  turnAway(oldest);
  forgetClosed();
  return true;
}

/** If no room can be made, the newcomer waits in the backlog. */
function admit(door: Door): void {
  forgetClosed();
  const socket = !isCrowded() || makeRoom() ? tcpAccept(door.socket) : tooManySockets;
  if (socket === tooManySockets) {
    setTimeout(watch, makeRoom() ? 0 : crowdedRetryMs, door);
  } else if (socket < notNow) {
    closeDoor(door);
    door.onBroken();
  } else {
    watch(door);
    if (socket !== notNow) adopt(socket, door.route);
  }
}

export function onSocketReady(socket: number): void {
  const door = doors.find((each) => each.socket === socket);
  if (door) admit(door);
  else connections.find((connection) => connection.isOpen && connection.socket === socket)?.signal.announce();
}
