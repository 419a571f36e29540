// Where the reload server listens.
import { tcpAccept, tcpClose, tcpListen } from "native:app/tcp";
import { serverPort } from "native:system/device";
import { sleep } from "../async";
import { note } from "../log";
import { notNow } from "./connection";
import { adopt, closeDoor, type Door, openDoor } from "./doors";
import { route } from "./routes";

const listenRetryMs = 1000;
/** A simulator learns only a moment later that a port is in use. */
const bindSettleMs = 30;
const portInUse = -3;

let door: Door | undefined;
/** 0 while the app wants no server. */
let wantedPort = 0;
let moves = 0;

function listenLater(): void {
  door = undefined;
  setTimeout(listen, listenRetryMs);
}

function listen(): void {
  if (door || wantedPort === 0) return;
  const socket = tcpListen(wantedPort);
  if (socket < 0) listenLater();
  else door = openDoor(socket, route, listenLater);
}

function leaveFor(port: number): void {
  closeDoor(door);
  door = undefined;
  wantedPort = port;
}

/** Undoes whatever an app did to the server. Open connections go on. */
export function restoreServer(): void {
  moves++;
  if (wantedPort === serverPort()) return;
  leaveFor(serverPort());
  listen();
}

export function stopServer(): void {
  moves++;
  if (wantedPort !== 0) note("the app stopped the reload server");
  leaveFor(0);
}

/** Gives the port. If that cannot be had, the server stays as it was. */
export async function startServer(port = serverPort()): Promise<number> {
  const move = ++moves;
  if (port === wantedPort) return port;
  const socket = tcpListen(port);
  if (socket >= 0) await sleep(bindSettleMs);
  const first = socket < 0 ? socket : tcpAccept(socket);
  if (first >= 0) adopt(first, route);
  if (first < notNow || socket < 0 || move !== moves) {
    if (socket >= 0) tcpClose(socket);
    const reason =
      move !== moves ? "a later call overtook this one" : first === portInUse ? "it is in use" : "it is not allowed";
    throw new Error(`The reload server cannot listen on port ${port}: ${reason}`);
  }
  leaveFor(port);
  door = openDoor(socket, route, listenLater);
  note(`the reload server is on port ${port}`);
  return port;
}
