// The provisioning page's server. It can name a network and nothing else: it has no way to the key or the program.
import { tcpPeer } from "native:app/tcp";
import { wifiIsClient } from "native:system/wifi";
import { HttpError } from "../../modules/http/error";
import { type Request, readBody } from "../server/request";
import { sendHead, sendJson } from "../server/response";
import { page } from "./page";
import type { ApInfo } from "./radio";
import { connectTo, scanOnce } from "./station";

const maxFormBytes = 700;

export interface Portal {
  result: { state: "waiting" | "connecting" | "connected" | "failed"; address?: string; error?: string };
  /** Visitors share a scan that is under way. */
  scanning: Promise<ApInfo[] | undefined> | undefined;
  readonly onJoined: () => void;
}

async function sendPage({ connection }: Request): Promise<void> {
  const policy = "default-src 'none'; style-src 'unsafe-inline'; script-src 'unsafe-inline'; connect-src 'self'";
  const headers = `Content-Security-Policy: ${policy}; frame-ancestors 'none'\r\nContent-Length: ${page.length}\r\n`;
  await sendHead(connection, 200, "text/html; charset=utf-8", headers);
  await connection.write(page);
}

async function beginJoining(portal: Portal, request: Request): Promise<void> {
  const { headers, bodyLength } = request.head;
  // Another site's page cannot send this type without asking first, and is not answered.
  if (!headers.get("content-type")?.startsWith("application/json") || bodyLength < 0) {
    throw new HttpError(400, "Send JSON, with its length");
  }
  if (bodyLength > maxFormBytes) throw new HttpError(413, "The name or the password is too long");
  const body = new Uint8Array(bodyLength);
  let length = 0;
  const write = (bytes: Uint8Array, start: number, end: number): void => {
    body.set(bytes.subarray(start, end), length);
    length += end - start;
  };
  await readBody(request, { write }, maxFormBytes);
  if (portal.result.state === "connecting") throw new HttpError(409, "The device is connecting already");
  try {
    const { ssid, password = "" } = JSON.parse(new TextDecoder().decode(body));
    if (typeof ssid !== "string" || typeof password !== "string") throw new Error("Send an ssid and a password");
    connectTo(ssid, password).then(
      (address) => {
        portal.result = { state: "connected", address };
        portal.onJoined();
      },
      (error: Error) => {
        portal.result = { state: "failed", error: error.message };
      },
    );
  } catch (error) {
    throw new HttpError(400, (error as Error).message);
  }
  portal.result = { state: "connecting" };
}

export async function routePortal(portal: Portal, request: Request): Promise<void> {
  const { connection, head } = request;
  if (!wifiIsClient(tcpPeer(connection.socket)))
    throw new HttpError(404, "This page is only on the device's own network");
  switch (`${head.method} ${head.target}`) {
    case "GET /":
      return sendPage(request);
    case "GET /networks": {
      portal.scanning ??= scanOnce().finally(() => {
        portal.scanning = undefined;
      });
      const networks = await portal.scanning.catch(() => undefined);
      if (!networks) throw new HttpError(409, "The radio cannot scan now");
      return sendJson(connection, 200, { networks });
    }
    case "POST /connect":
      await beginJoining(portal, request);
      return sendJson(connection, 200, portal.result);
    case "GET /result":
      return sendJson(connection, 200, portal.result);
    default:
      // A phone that probes for the internet and gets this opens the page.
      return sendHead(connection, 302, "text/plain", "Location: /\r\nContent-Length: 0\r\n");
  }
}
