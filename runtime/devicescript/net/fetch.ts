import { Buffer } from "../core";
import { blockOn } from "../core/fibers";
import type { Untyped } from "../core/types";
import type { URL } from "./url";

export interface FetchOptions {
  method?: string;
  headers?: Record<string, string> | Headers;
  body?: string | Buffer;
}

/** Unlike the web's, these keep the order in which they were set. */
export class Headers {
  readonly #values = new Map<string, string>();

  get(name: string): string | null {
    return this.#values.get(name.toLowerCase()) ?? null;
  }

  has(name: string): boolean {
    return this.#values.has(name.toLowerCase());
  }

  set(name: string, value: string): void {
    this.#values.set(name.toLowerCase(), value);
  }

  append(name: string, value: string): void {
    this.set(name, this.has(name) ? `${this.get(name)}, ${value}` : value);
  }

  delete(name: string): void {
    this.#values.delete(name.toLowerCase());
  }

  forEach(visit: (value: string, name: string, headers: Headers) => void): void {
    for (const [name, value] of this.#values) visit(value, name, this);
  }

  serialize(): string {
    return Array.from(this.#values, ([name, value]) => `${name}: ${value}\r\n`).join("");
  }
}

export class Response {
  status: number;
  statusText: string;
  ok: boolean;
  headers: Headers = new Headers();
  readonly #response: globalThis.Response;
  readonly #request: AbortController;
  #body: Promise<Buffer> | undefined;

  constructor(response: globalThis.Response, request: AbortController) {
    this.#response = response;
    this.#request = request;
    this.status = response.status;
    this.statusText = response.statusText;
    this.ok = response.ok;
    for (const [name, value] of response.headers) this.headers.append(name, value);
  }

  /** The body may be asked for more than once. */
  buffer(): Promise<Buffer> {
    this.#body ??= this.#response.arrayBuffer().then((bytes) => Buffer.from(new Uint8Array(bytes)));
    return blockOn(this.#body);
  }

  async text(): Promise<string> {
    return (await this.buffer()).toString();
  }

  async json(): Promise<Untyped> {
    return JSON.parse(await this.text());
  }

  async close(): Promise<void> {
    this.#request.abort();
  }
}

export async function fetch(url: string | URL, { method, headers, body }: FetchOptions = {}): Promise<Response> {
  const pairs: [string, string][] = headers instanceof Headers ? [] : Object.entries(headers ?? {});
  if (headers instanceof Headers) headers.forEach((value, name) => void pairs.push([name, value]));
  const request = new AbortController();
  const options = { method, headers: pairs, body, signal: request.signal };
  const address = typeof url === "string" ? url : url.href();
  return new Response(await blockOn(import("chipscript/fetch").then((web) => web.fetch(address, options))), request);
}
