// Services through the device's own URL and key, for `devs call` and `devs subscribe`.
import { sha256Hex } from "native:system/hash";
import { HttpError } from "../../modules/http/error";
import { queryParameter } from "../../modules/http/syntax";
import { ServiceError } from "../../modules/services/error";
import { schemaPieceLength } from "../../modules/services/messages";
import { maxValueBytes } from "../../modules/services/schema";
import { type Connection, readable, scratch } from "../server/connection";
import { authenticate } from "../server/digest";
import { type Request, readBody } from "../server/request";
import { sendHead, sendJson } from "../server/response";
import { callService, schemaPiece, serviceNames, subscribe } from "./dispatcher";

/** A reader that has vanished looks like one that listens, so the newest takes the place of the oldest. */
const maxFollowers = 2;
/** How much may wait for a slow reader, beside one event of any size. */
const maxBacklog = 512;
const backlogEntrySize = 16;

let followers: Connection[] = [];

function statusOf({ code }: ServiceError): number {
  if (code === "not-found") return 404;
  if (code === "invalid") return 400;
  if (code === "too-large") return 413;
  return code === "busy" ? 429 : code === "timeout" ? 504 : 422;
}

async function readParams(request: Request): Promise<string> {
  const decoder = new TextDecoder();
  let text = "";
  let size = request.head.bodyLength;
  let received = 0;
  const requireRoom = (): void => {
    if (size > maxValueBytes) throw new HttpError(413, `The arguments are longer than ${maxValueBytes} bytes.`);
  };
  const write = (bytes: Uint8Array, start: number, end: number): void => {
    received += end - start;
    size = received;
    requireRoom();
    text += decoder.decode(bytes.subarray(start, end), { stream: true });
  };
  requireRoom();
  await readBody(request, { write }, maxValueBytes * 8);
  text += decoder.decode();
  const expected = queryParameter(request.head.target, "sha256");
  if (expected !== undefined && expected.toLowerCase() !== sha256Hex(text)) {
    throw new HttpError(400, "The arguments do not match the request's sha256.");
  }
  return text;
}

/** A line with an object of one field. Joining the parts would copy a text that can be a large part of the heap. */
async function sendField(connection: Connection, name: string, json: string): Promise<void> {
  await connection.write(`{"${name}":`);
  await connection.write(json);
  await connection.write("}\n");
}

async function sendResult(request: Request, service: string, name: string): Promise<void> {
  const json = await callService(service, name, await readParams(request));
  await sendHead(request.connection, 200, "application/json");
  await sendField(request.connection, "result", json);
}

async function sendSchema(connection: Connection, service: string): Promise<void> {
  let piece = await schemaPiece(service, 0);
  await sendHead(connection, 200, "application/json");
  for (let index = 1; piece.length === schemaPieceLength; index++) {
    await connection.write(piece);
    piece = await schemaPiece(service, index);
  }
  await connection.write(`${piece}\n`);
}

async function sendEvents(connection: Connection, service: string, event: string): Promise<void> {
  /** Payloads, which all subscribers share, and between them the counts of those that were dropped. */
  const backlog: (string | number)[] = [];
  let backlogSize = 0;
  let isIdle = false;
  const noteDropped = (count: number): void => {
    if (count > 0) backlog.push(count + (typeof backlog.at(-1) === "number" ? (backlog.pop() as number) : 0));
  };
  const unsubscribe = await subscribe(service, event, (json, droppedByApp) => {
    const hasRoom = backlogSize === 0 || backlogSize + json.length <= maxBacklog;
    noteDropped(droppedByApp + (hasRoom ? 0 : 1));
    if (hasRoom) {
      backlog.push(json);
      backlogSize += json.length + backlogEntrySize;
    }
    if (isIdle) connection.signal.announce();
  });
  const sendNext = (): Promise<void> => {
    const next = backlog.shift() as string | number;
    if (typeof next === "number") return connection.write(`{"dropped":${next}}\n`);
    backlogSize -= next.length + backlogEntrySize;
    return sendField(connection, "payload", next);
  };
  try {
    if (followers.push(connection) > maxFollowers) followers.shift()?.close();
    await sendHead(connection, 200, "application/x-ndjson");
    for (;;) {
      isIdle = backlog.length === 0;
      if (!isIdle) await sendNext();
      else {
        await connection.ready(readable, Infinity);
        if (connection.read(scratch.length) === 0) return;
      }
    }
  } finally {
    unsubscribe();
    followers = followers.filter((other) => other !== connection);
  }
}

/** For /services, /services/NAME and /services/NAME/MEMBER. */
export async function routeService(request: Request, path: string): Promise<void> {
  const { connection, head } = request;
  const [, , service, member, excess] = path.split("/", 5);
  const isCall = head.method === "POST" && !!member;
  if (excess !== undefined) throw new HttpError(404, "There is no such route. GET /services lists the services.");
  if (!isCall && head.method !== "GET") {
    return sendJson(
      connection,
      405,
      { error: "POST calls a function, and GET does the rest." },
      `Allow: GET${member ? ", POST" : ""}\r\n`,
    );
  }
  if (!(await authenticate(request))) return;
  head.headers.forget();
  try {
    if (!service) await sendJson(connection, 200, { services: serviceNames() });
    else if (!member) await sendSchema(connection, service);
    else await (isCall ? sendResult(request, service, member) : sendEvents(connection, service, member));
  } catch (error) {
    if (!(error instanceof ServiceError) || connection.hasAnswered) throw error;
    await sendJson(connection, statusOf(error), { error: error.message, code: error.code });
  }
}
