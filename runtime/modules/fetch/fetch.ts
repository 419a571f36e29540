import { HttpError } from "../http/error";
import { bodyLength } from "../http/request";
import { connect } from "../net/connect";
import { NetworkError } from "../net/errors";
import type { Socket } from "../net/socket";
import { type Content, type Source, Stream, takeContent } from "./body";
import { Headers } from "./headers";
import { allowsBody, isRedirect, Request, Response } from "./messages";
import { bodyReader, readHead, writeMessage } from "./wire";

const defaultTimeout = 30_000;
const maxRedirects = 20;
const maxInterimResponses = 8;
/** A body this small is read whether or not the program asks, so that ignoring it leaves no socket open. */
const readAheadBytes = 2048;

interface Exchange {
  url: URL;
  method: string;
  content: Content;
  readonly headers: Headers;
  readonly signal: AbortSignal;
  readonly timeout: number;
  tls: RequestInit["tls"];
}

function failed(reason: string, cause?: unknown): TypeError {
  return new TypeError(`fetch failed: ${reason}`, cause ? { cause } : undefined);
}

/** The parser speaks of requests. Aborts, and the errors of a program's own stream, pass as they are. */
function explained(error: unknown): unknown {
  if (error instanceof HttpError) return failed(error.message.replace("request", "response"));
  return error instanceof NetworkError ? failed(error.message, error) : error;
}

class ResponseSource implements Source {
  readonly #socket: Socket;
  readonly #read: () => Promise<Uint8Array | undefined>;
  readonly #early: Uint8Array[] = [];
  readonly #readingAhead: Promise<void>;
  #failure: { reason: unknown } | undefined;
  #hasEnded = false;
  #isWanted = false;
  #abandonTimer: Timeout | undefined;

  constructor(socket: Socket, length: number | undefined) {
    this.#socket = socket;
    this.#read = bodyReader(socket, length);
    this.#readingAhead = this.#readAhead();
  }

  async next(): Promise<Uint8Array | undefined> {
    this.#isWanted = true;
    await this.#readingAhead;
    clearTimeout(this.#abandonTimer);
    const piece = this.#early.shift() ?? (await this.#pull());
    if (!piece && this.#failure) throw this.#failure.reason;
    return piece;
  }

  cancel(): void {
    this.#early.length = 0;
    this.#finish(undefined);
  }

  async #readAhead(): Promise<void> {
    for (let size = 0; size <= readAheadBytes && !this.#isWanted; ) {
      const piece = await this.#pull();
      if (!piece) return;
      this.#early.push(piece);
      size += piece.length;
    }
    const { timeout } = this.#socket;
    if (timeout === 0) return;
    const abandon = (): void => this.#finish({ reason: failed(`the body was left unread for ${timeout} ms`) });
    this.#abandonTimer = setTimeout(abandon, timeout).unref();
  }

  async #pull(): Promise<Uint8Array | undefined> {
    try {
      const piece = this.#hasEnded ? undefined : await this.#read();
      if (piece) return piece;
      this.#finish(undefined);
    } catch (error) {
      this.#finish({ reason: explained(error) });
    }
    return undefined;
  }

  #finish(failure: { reason: unknown } | undefined): void {
    if (this.#hasEnded) return;
    this.#hasEnded = true;
    this.#failure = failure;
    clearTimeout(this.#abandonTimer);
    this.#socket.close();
  }
}

async function readResponse(socket: Socket, method: string): Promise<Response> {
  for (let count = 0; count < maxInterimResponses; count++) {
    const head = await readHead(socket);
    if (!head) throw failed("the server closed the connection without an answer");
    const { parser, headers } = head;
    const line = /^HTTP\/1\.[01] ([1-5]\d\d)(?: (.*))?$/s.exec(parser.firstLine);
    if (!line) throw failed("the answer is not HTTP");
    const status = +line[1];
    if (status < 200) continue;

    const hasBody = method !== "HEAD" && allowsBody(status);
    const coding = headers.get("content-encoding") ?? "identity";
    if (hasBody && coding !== "identity")
      throw failed(`the body is compressed (${coding}), which the device cannot undo`);
    const isFramed = headers.has("content-length") || headers.has("transfer-encoding");
    const body = hasBody ? new Stream(new ResponseSource(socket, isFramed ? bodyLength(parser) : undefined)) : null;
    if (!body) socket.close();
    return new Response(body, { status, statusText: line[2], headers });
  }
  throw failed("the server sends only interim responses");
}

async function send({ url, method, content, headers, signal, timeout, tls }: Exchange): Promise<Response> {
  const isSecure = url.protocol === "https:";
  if (!isSecure && url.protocol !== "http:") throw failed(`the scheme ${url.protocol} is neither http: nor https:`);
  const port = +url.port || (isSecure ? 443 : 80);
  const socket = await connect({ host: url.hostname, port, tls: isSecure && (tls ?? true), signal, timeout });
  try {
    socket.timeout = timeout;
    const sent = new Headers(headers);
    sent.set("host", url.host);
    sent.set("accept-encoding", "identity");
    if (!sent.has("accept")) sent.set("accept", "*/*");
    if (!sent.has("user-agent")) sent.set("user-agent", "chipscript");
    const expectsBody = method === "POST" || method === "PUT" || method === "PATCH";
    const firstLine = `${method} ${url.pathname}${url.search} HTTP/1.1`;
    await writeMessage(socket, { firstLine, headers: sent, content: content ?? (expectsBody ? null : undefined) });
    return await readResponse(socket, method);
  } catch (error) {
    socket.close();
    throw error;
  }
}

function redirect(exchange: Exchange, status: number, location: string): void {
  if (!URL.canParse(location, exchange.url)) throw failed(`the redirect to ${JSON.stringify(location)} is not a URL`);
  const url = new URL(location, exchange.url);
  const { method, headers } = exchange;
  if ((status === 303 && method !== "HEAD") || (status <= 302 && method === "POST")) {
    exchange.method = "GET";
    exchange.content = null;
    for (const name of ["type", "encoding", "language", "location"]) headers.delete(`content-${name}`);
  }
  if (exchange.content instanceof Stream) throw failed("a streamed body cannot be sent again after a redirect");
  if (url.origin !== exchange.url.origin) {
    for (const name of ["authorization", "cookie", "proxy-authorization"]) headers.delete(name);
    // The name to expect was that of the first host.
    exchange.tls &&= { ...exchange.tls, servername: undefined };
  }
  exchange.url = url;
}

export async function fetch(
  input: string | URL | globalThis.Request,
  init: RequestInit = {},
): Promise<globalThis.Response> {
  const request = new Request(input, init);
  const { method, signal } = request;
  const { timeout = defaultTimeout, tls } = init;
  const headers = new Headers(request.headers);
  const exchange: Exchange = {
    url: new URL(request.url),
    method,
    content: request[takeContent](),
    headers,
    signal,
    timeout,
    tls,
  };
  try {
    for (let redirects = 0; ; redirects++) {
      const response = await send(exchange);
      const location = isRedirect(response.status) ? response.headers.get("location") : null;
      if (location === null || request.redirect === "manual") {
        exchange.url.hash = "";
        return Object.assign(response, { url: exchange.url.href, redirected: redirects > 0 });
      }
      await response.body?.cancel();
      if (request.redirect === "error") throw failed(`the server redirects to ${location}`);
      if (redirects === maxRedirects) throw failed(`there are more than ${maxRedirects} redirects`);
      redirect(exchange, response.status, location);
    }
  } catch (error) {
    throw explained(error);
  }
}
