import { bodyLength } from "../http/request";
import { budget } from "../net/budget";
import { binaryBytes } from "../net/bytes";
import { type ConnectOptions, connect } from "../net/connect";
import { NetworkError } from "../net/errors";
import type { Socket } from "../net/socket";
import { type Content, Stream, takeContent } from "./body";
import { explained, failed } from "./errors";
import { Headers } from "./headers";
import { allowsBody, isRedirect, Request, Response } from "./messages";
import { ResponseSource, reclaimSocket } from "./source";
import { readHead, writeMessage } from "./wire";

const defaultTimeout = 30_000;
const maxRedirects = 20;
const maxInterimResponses = 8;
const socketRetryMs = 25;

interface Exchange {
  url: URL;
  method: string;
  content: Content;
  readonly headers: Headers;
  readonly signal: AbortSignal;
  readonly timeout: number;
  tls: RequestInit["tls"];
}

/** Waits its turn while the app's sockets are all in use. */
async function connectInTurn(options: ConnectOptions): Promise<Socket> {
  const deadline = performance.now() + (options.timeout || Number.POSITIVE_INFINITY);
  for (;;) {
    try {
      return await connect(options);
    } catch (error) {
      if (!(error instanceof NetworkError && error.code === "EMFILE" && performance.now() < deadline)) throw error;
    }
    reclaimSocket();
    await new Promise((resolve) => setTimeout(resolve, socketRetryMs));
  }
}

async function readResponse(socket: Socket, method: string, signal: AbortSignal): Promise<Response> {
  for (let count = 0; count < maxInterimResponses; count++) {
    const head = await readHead(socket, budget(16384));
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
    const body = hasBody
      ? new Stream(new ResponseSource(socket, isFramed ? bodyLength(parser) : undefined, signal))
      : null;
    if (!body) socket.close();
    return Object.assign(new Response(body, { status, headers }), { statusText: line[2] ?? "" });
  }
  throw failed("the server sends only interim responses");
}

async function send({ url, method, content, headers, signal, timeout, tls }: Exchange): Promise<Response> {
  const isSecure = url.protocol === "https:";
  if (!isSecure && url.protocol !== "http:") throw failed(`the scheme ${url.protocol} is neither http: nor https:`);
  const port = +url.port || (isSecure ? 443 : 80);
  const socket = await connectInTurn({ host: url.hostname, port, tls: isSecure && (tls ?? true), signal, timeout });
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
    return await readResponse(socket, method, signal);
  } catch (error) {
    socket.close();
    throw error;
  }
}

function redirect(exchange: Exchange, status: number, location: string): void {
  const url = URL.parse(new TextDecoder().decode(binaryBytes(location)), exchange.url);
  if (!url) throw failed(`the redirect to ${JSON.stringify(location)} is not a URL`);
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
    content: takeContent(request),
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
        return Object.assign(response, { type: "basic" as const, url: exchange.url.href, redirected: redirects > 0 });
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
