// While the provisioning page is up, every name leads to it. That is what makes a phone open it unasked (RFC 1035).
import { udpOpen, udpReceive, udpSend } from "native:app/net";
import { tcpClose, tcpWatch } from "native:app/tcp";
import { wifiIsClient, wifiPortalPort } from "native:system/wifi";
import { notNow, readable, scratch } from "../server/connection";

const httpPort = 80;
const dnsPort = 53;
const headerSize = 12;
const maxLabelSize = 63;
const maxNameSize = 255;
const addressType = 1;
const internetClass = 1;

let socket: number | undefined;

/** A simulator may not have port 53, so it answers on the UDP port of its page's number. */
export function startAnsweringNames(): void {
  const port = wifiPortalPort();
  const opened = udpOpen(port === httpPort ? dnsPort : port);
  if (opened < 0) return;
  socket = opened;
  tcpWatch(socket, readable);
}

export function stopAnsweringNames(): void {
  if (socket !== undefined) tcpClose(socket);
  socket = undefined;
}

/** Turns the query in `packet` into its answer, and gives that one's size, or 0 if it deserves none. */
function answerInPlace(packet: Uint8Array, size: number, address: number): number {
  const pair = (at: number): number => ((packet[at] as number) << 8) | (packet[at + 1] as number);
  const isOneQuestion = pair(2) >> 11 === 0 && pair(4) === 1;
  let end = headerSize;
  for (let label = 1; label > 0; end += label + 1) {
    label = packet[end] as number;
    if (label > maxLabelSize || end >= headerSize + maxNameSize) return 0;
  }
  end += 4;
  if (!isOneQuestion || end > size) return 0;
  // Any other type gets no record and no error, so that the phone settles for IPv4 at once.
  const hasRecord = pair(end - 4) === addressType && pair(end - 2) === internetClass;
  const authoritativeAnswer = 0x84 | ((packet[2] as number) & 1);
  packet.set([authoritativeAnswer, 0x80, 0, 1, 0, +hasRecord, 0, 0, 0, 0], 2);
  if (!hasRecord) return end;
  // The question's name, and a lifetime of 0: no phone may remember this once it is on a real network.
  const record = [0xc0, headerSize, 0, addressType, 0, internetClass, 0, 0, 0, 0, 0, 4];
  record.push(address >>> 24, address >> 16, address >> 8, address);
  packet.set(record, end);
  return end + record.length;
}

/** Takes one query, if `ready` is our socket. */
export function takeNameQuery(ready: number): boolean {
  if (ready !== socket) return false;
  const sender = new Uint32Array(2);
  const size = udpReceive(socket, scratch, sender);
  // The page works without it.
  if (size < notNow) stopAnsweringNames();
  else tcpWatch(socket, readable);
  const [client = 0, port = 0] = sender;
  if (size < headerSize || !wifiIsClient(client)) return true;
  // An access point has the first address of its clients' network.
  const answerSize = answerInPlace(scratch, size, (client & ~255) | 1);
  if (answerSize > 0) udpSend(ready, scratch.subarray(0, answerSize), client, port);
  return true;
}
