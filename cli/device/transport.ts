import { type ClientRequest, type IncomingMessage, request } from "node:http";
import { DeviceError, type ProgressListener } from "./types.js";

const devicePort = 8080;
const connectTimeoutMs = 5000;
const pieceSize = 8192;
const maxAnswerBytes = 256 * 1024;
/** An open log is silent for as long as the app is, so only TCP's own probes can tell that the device has gone. */
const keepAliveMs = 3000;

export interface Exchange {
  readonly method: "GET" | "POST";
  readonly target: string;
  readonly body?: Uint8Array;
  readonly onProgress?: ProgressListener;
  readonly authorization?: string;
  readonly signal?: AbortSignal;
  /** The longest silence to put up with. */
  readonly timeoutMs: number;
}

/** Takes a URL, or a bare host with or without a port. */
export function deviceOrigin(address: string): string {
  const bare = !address.includes("://");
  const text = bare ? `http://${address}` : address;
  const url = URL.canParse(text) ? new URL(text) : undefined;
  if (url?.protocol !== "http:") {
    throw new DeviceError(
      "not-a-device",
      `${JSON.stringify(address)} is not a device's address. Give one like http://192.168.1.50:${devicePort}.`,
    );
  }
  if (bare && !/:\d+\/?$/.test(address)) url.port = String(devicePort);
  return url.origin;
}

const closed = "the connection broke. The device may have reset or left the network: try again";
const noRoute = "there is no route to it. Check that it is on, and on the same network as this computer";
const noName = "its name is not known. Check the spelling, or give its IP address";
const causes: Readonly<Record<string, string>> = {
  ECONNREFUSED: "the connection was refused. Check the address and the port, or start a simulator with `devs sim`",
  ECONNRESET: closed,
  EPIPE: closed,
  EHOSTUNREACH: noRoute,
  ENETUNREACH: noRoute,
  ENOTFOUND: noName,
  EAI_AGAIN: noName,
  ETIMEDOUT: "it did not answer in time. Check that it is on, and on the same network as this computer",
};

export function notADevice(origin: string): DeviceError {
  return new DeviceError("not-a-device", `What answers at ${origin} is not a Chipscript device. Check the address.`);
}

export function explainNetworkError(origin: string, error: unknown): DeviceError {
  if (error instanceof DeviceError) return error;
  const { code = "", message } = error as NodeJS.ErrnoException;
  if (code.startsWith("HPE_")) return notADevice(origin);
  return new DeviceError("unreachable", `Cannot reach the device at ${origin}: ${causes[code] ?? message}.`);
}

/** A piece counts as sent once this computer's network has taken it. */
function sendInPieces(outgoing: ClientRequest, body: Uint8Array, onProgress: ProgressListener, start = 0): void {
  const end = Math.min(start + pieceSize, body.length);
  outgoing.write(body.subarray(start, end), (error) => {
    if (error) return;
    onProgress(end, body.length);
    if (end < body.length) sendInPieces(outgoing, body, onProgress, end);
    else outgoing.end();
  });
}

/** Sends one request on a connection of its own, and resolves when the answer's head has come. */
export function exchange(origin: string, options: Exchange): Promise<IncomingMessage> {
  const { method, body, onProgress, authorization, signal, timeoutMs } = options;
  return new Promise((resolve, reject) => {
    const headers = {
      ...(authorization && { authorization }),
      ...(body && { "content-type": "application/octet-stream" }),
      ...(method === "POST" && { "content-length": body?.length ?? 0 }),
    };
    const timeout = Math.min(connectTimeoutMs, timeoutMs);
    const outgoing = request(origin + options.target, { method, headers, signal, timeout, agent: false }, resolve);
    outgoing.setTimeout(timeoutMs, () => outgoing.destroy(Object.assign(new Error(), { code: "ETIMEDOUT" })));
    outgoing.setNoDelay(true);
    outgoing.setSocketKeepAlive(true, keepAliveMs);
    outgoing.on("error", (error) => reject(explainNetworkError(origin, error)));
    if (body && onProgress) sendInPieces(outgoing, body, onProgress);
    else outgoing.end(body);
  });
}

/** The answer's body as a JSON object, or undefined if it is anything else. */
export async function readJson(origin: string, answer: IncomingMessage): Promise<Record<string, unknown> | undefined> {
  const chunks: Buffer[] = [];
  let size = 0;
  try {
    for await (const chunk of answer as AsyncIterable<Buffer>) {
      size += chunk.length;
      if (size > maxAnswerBytes) return undefined;
      chunks.push(chunk);
    }
  } catch (error) {
    throw explainNetworkError(origin, error);
  }
  try {
    const value: unknown = JSON.parse(Buffer.concat(chunks).toString());
    return typeof value === "object" && value !== null ? (value as Record<string, unknown>) : undefined;
  } catch {
    return undefined;
  }
}
