import { Body, copyContent, takeContent } from "./body";
import { Headers, isToken } from "./headers";

export function isRedirect(status: number): boolean {
  return (status >= 301 && status <= 303) || status === 307 || status === 308;
}

export function allowsBody(status: number): boolean {
  return status !== 204 && status !== 205 && status !== 304;
}

function checkedMethod(method: string): string {
  if (!isToken(method)) throw new TypeError(`${JSON.stringify(method)} is not a valid HTTP method`);
  return ["DELETE", "GET", "HEAD", "OPTIONS", "PATCH", "POST", "PUT"].includes(method.toUpperCase())
    ? method.toUpperCase()
    : method;
}

export class Request extends Body implements globalThis.Request {
  readonly url: string;
  readonly method: string;
  readonly redirect: RequestRedirect;
  #signal: AbortSignal | undefined;

  constructor(input: string | URL | globalThis.Request, init: RequestInit = {}) {
    const model = input instanceof Request ? input : undefined;
    if (!model && !URL.canParse(`${input}`)) throw new TypeError(`Failed to parse URL from ${input}`);
    const url = new URL(model?.url ?? `${input}`);
    if (url.username || url.password)
      throw new TypeError("A URL cannot hold credentials: send an Authorization header");
    const method = checkedMethod(`${init.method ?? model?.method ?? "GET"}`);
    const body = init.body ?? (model && takeContent(model)) ?? null;
    if (body !== null && (method === "GET" || method === "HEAD"))
      throw new TypeError("Request with GET/HEAD method cannot have body.");
    const redirect = init.redirect ?? model?.redirect ?? "follow";
    if (redirect !== "follow" && redirect !== "error" && redirect !== "manual") {
      throw new TypeError(`redirect is "follow", "error" or "manual", not "${redirect}"`);
    }
    super(body, new Headers(init.headers ?? model?.headers));
    this.url = url.href;
    this.method = method;
    this.redirect = redirect;
    this.#signal = init.signal ?? (model ? model.#signal : undefined);
  }

  get signal(): AbortSignal {
    this.#signal ??= new AbortController().signal;
    return this.#signal;
  }

  clone(): Request {
    return new Request(this, { body: copyContent(this) });
  }
}

export class Response extends Body implements globalThis.Response {
  readonly status: number;
  readonly statusText: string;
  type: globalThis.Response["type"] = "default";
  url = "";
  redirected = false;

  constructor(body?: BodyInit | null, { status = 200, statusText = "", headers }: ResponseInit = {}) {
    if (!Number.isInteger(status) || status < 200 || status > 599)
      throw new RangeError(`A status is from 200 to 599, not ${status}`);
    if (/[^\t -~\x80-\xff]/.test(statusText)) throw new TypeError("A status text is one line of Latin-1");
    if ((body ?? null) !== null && !allowsBody(status))
      throw new TypeError(`A response with status ${status} cannot have a body`);
    super(body, new Headers(headers));
    this.status = status;
    this.statusText = `${statusText}`;
  }

  static json(data: unknown, init: ResponseInit = {}): Response {
    const text = JSON.stringify(data);
    if (text === undefined) throw new TypeError("Value is not JSON serializable");
    const headers = new Headers(init.headers);
    if (!headers.has("content-type")) headers.set("content-type", "application/json");
    return new Response(text, { ...init, headers });
  }

  static redirect(url: string | URL, status = 302): Response {
    if (!isRedirect(status)) throw new RangeError(`${status} is not a status that redirects`);
    return new Response(null, { status, headers: { location: URL.parse(url)?.href ?? `${url}` } });
  }

  static error(): Response {
    return Object.assign(new Response(), { type: "error", status: 0 });
  }

  get ok(): boolean {
    return this.status >= 200 && this.status < 300;
  }

  clone(): Response {
    const { status, statusText, headers, type, url, redirected } = this;
    return Object.assign(new Response(copyContent(this), { headers }), { status, statusText, type, url, redirected });
  }
}
