// Opens and closes the access point together with its page.
import { tcpListen } from "native:app/tcp";
import { wifiPortalPort } from "native:system/wifi";
import { note } from "../log";
import { closeDoor, type Door, openDoor } from "../server/doors";
import { softApParams, startAccessPoint, stopAccessPoint } from "./access-point";
import { inTurn, machine } from "./machine";
import { startAnsweringNames, stopAnsweringNames } from "./names";
import { type Portal, routePortal } from "./portal";
import { noteFailure } from "./station";

enum Wait {
  /** For the page to show its success. */
  BeforeClosingMs = 10_000,
}

let door: Door | undefined;
let closing: ReturnType<typeof setTimeout> | undefined;
/** It was opened for want of a network, so it closes once there is one, however that came about. */
let isAutomatic = false;

function closePage(): void {
  clearTimeout(closing);
  closeDoor(door);
  stopAnsweringNames();
  door = closing = undefined;
}

function closeSoon(): void {
  closing ??= setTimeout(() => inTurn(stopProvisioning).catch(noteFailure), Wait.BeforeClosingMs);
}

export function reviewProvisioning(): void {
  if (!machine.isAccessPointUp) closePage();
  else if (door && isAutomatic && machine.joined) closeSoon();
}

/** These two run within a turn. */
export async function startProvisioning(automatic: boolean): Promise<void> {
  isAutomatic = automatic;
  if (door) return;
  await startAccessPoint();
  const socket = tcpListen(wifiPortalPort());
  if (socket < 0) {
    await stopAccessPoint();
    throw new Error(`Cannot serve the provisioning page: port ${wifiPortalPort()} is taken`);
  }
  const portal: Portal = { result: { state: "waiting" }, scanning: undefined, onJoined: closeSoon };
  door = openDoor(socket, (request) => routePortal(portal, request), closePage);
  startAnsweringNames();
  note(`to set up Wi-Fi, join the network ${JSON.stringify(softApParams().ssid)}`);
}

export async function stopProvisioning(): Promise<void> {
  if (!door) return;
  closePage();
  await stopAccessPoint();
}
