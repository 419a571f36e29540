import { type Content, Stream, takeContent } from "../fetch/body";
import { isToken } from "../fetch/headers";
import { allowsBody, Request, Response } from "../fetch/messages";
import { bodyReader, readHead, writeMessage } from "../fetch/wire";
import { budget } from "../net/budget";
import { NetworkError } from "../net/errors";
import { isTimeLimit } from "../net/handle";
import { listen, type Server } from "../net/server";
import type { Socket } from "../net/socket";
import { HttpError } from "./error";
import { requestHead } from "./request";
import { statusTextOf } from "./status";

export interface ServeOptions {
  readonly port: number;
  /** How many clients are served at once. The default is 3, and the others wait. */
  readonly maxConnections?: number;
  /** The default is 8,192 bytes. A handler that reads a longer body makes the answer 413. */
  readonly maxBodySize?: number;
  /** How long a client may take over its headers, and how long it may stall later. The default is 10,000 ms. */
  readonly timeout?: number;
}

export type Handler = (
  request: globalThis.Request,
  client: { readonly remoteAddress: string },
) => globalThis.Response | Promise<globalThis.Response>;

const lingerMs = 1000;
/** Several clients may each be holding this much. */
const maxHeadBytes = budget(16384) >> 1;

function requestBody(socket: Socket, length: number, expectsContinue: boolean, maxBodySize: number): Stream {
  const read = bodyReader(socket, length);
  let size = 0;
  let mustInvite = expectsContinue;
  const check = (bytes: number): void => {
    if (bytes > maxBodySize) throw new HttpError(413, `The request's body is longer than ${maxBodySize} bytes.`);
  };
  return new Stream({
    async next() {
      check(length);
      if (mustInvite) await socket.write("HTTP/1.1 100 Continue\r\n\r\n");
      mustInvite = false;
      const piece = await read().catch((error: unknown) => Promise.reject(asRefusal(error)));
      size += piece?.length ?? 0;
      check(size);
      return piece;
    },
    // What is left is dropped once the answer has been sent.
    cancel: () => undefined,
  });
}

function asRefusal(error: unknown): unknown {
  if (!(error instanceof NetworkError)) return error;
  return error.code === "ETIMEDOUT"
    ? new HttpError(408, "The request came too slowly.")
    : new HttpError(400, error.message);
}

/** Closes the socket if `work` is not done in time, however the client trickles. */
async function within<Result>(socket: Socket, milliseconds: number, work: () => Promise<Result>): Promise<Result> {
  const timer = isTimeLimit(milliseconds) ? setTimeout(() => socket.close(), milliseconds) : undefined;
  try {
    return await work();
  } finally {
    clearTimeout(timer);
  }
}

async function readRequest(socket: Socket, maxBodySize: number): Promise<[Request, isOld: boolean] | undefined> {
  const head = await within(socket, socket.timeout, () => readHead(socket, maxHeadBytes)).catch((error: unknown) =>
    Promise.reject(asRefusal(error)),
  );
  if (!head) return undefined;
  const { parser, headers } = head;
  const isOld = parser.firstLine.endsWith("/1.0");
  const { method, target, bodyLength, expectsContinue } = requestHead(parser);
  const host = headers.get("host") ?? "localhost";
  const url = `http://${host}${target}`;
  if (!isToken(method) || !/^[\w.:[\]-]+$/.test(host) || !URL.canParse(url)) {
    throw new HttpError(400, "The request's method or address is malformed.");
  }
  const hasBody = bodyLength !== 0 && !/^(get|head)$/i.test(method);
  const body = hasBody ? requestBody(socket, bodyLength, expectsContinue, maxBodySize) : null;
  return [new Request(url, { method, headers, body }), isOld];
}

/** The client learns why its request was refused, but nothing of the handler's own errors. */
function answerTo(error: unknown): Response {
  if (error instanceof HttpError) return new Response(`${error.message}\n`, { status: error.status });
  console.error("The HTTP handler failed:", error);
  return new Response("Internal Server Error\n", { status: 500 });
}

async function exchange(socket: Socket, handler: Handler, maxBodySize: number): Promise<void> {
  let response: Response;
  let headOnly = false;
  let unchunked = false;
  let content: Content;
  try {
    const received = await readRequest(socket, maxBodySize);
    if (!received) return;
    headOnly = received[0].method === "HEAD";
    unchunked = received[1];
    const result = await handler(received[0], { remoteAddress: socket.remoteAddress });
    if (!(result instanceof Response) || result.type === "error") throw new TypeError("A handler must give a Response");
    response = result;
    content = takeContent(response);
  } catch (error) {
    response = answerTo(error);
    content = takeContent(response);
  }
  const { status, statusText, headers } = response;
  const firstLine = `HTTP/1.1 ${status} ${statusText || statusTextOf(status)}`;
  try {
    await writeMessage(socket, {
      firstLine,
      headers,
      content: allowsBody(status) ? content : undefined,
      headOnly,
      unchunked,
    });
    // Closing with input unread would reset the connection, and the client could lose the answer.
    await socket.end();
    await within(socket, lingerMs, async () => {
      while (await socket.read());
    });
  } catch (error) {
    if (content instanceof Stream) await content.cancel();
    // A client that has gone is no fault of the program.
    if (!(error instanceof NetworkError)) throw error;
  }
}

/** Answers each request with what `handler` gives. */
export async function serve(options: ServeOptions, handler: Handler): Promise<Server> {
  const { timeout = 10_000, maxBodySize = 8192 } = options;
  if (typeof handler !== "function") throw new TypeError("A server needs a function to handle its requests");
  return listen(options, (socket) => {
    socket.timeout = timeout;
    return exchange(socket, handler, maxBodySize);
  });
}
