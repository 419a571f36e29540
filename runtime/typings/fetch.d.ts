// fetch, its classes and URL. chipscript/fetch and chipscript/url define them, in a program that names one.
// biome-ignore-all lint/suspicious/noExplicitAny: as the web's own typings have it

interface NamesAndValues extends Iterable<[name: string, value: string]> {
  get(name: string): string | null;
  set(name: string, value: string): void;
  append(name: string, value: string): void;
  entries(): IterableIterator<[name: string, value: string]>;
  keys(): IterableIterator<string>;
  values(): IterableIterator<string>;
  forEach(callback: (value: string, name: string, list: this) => void, thisArg?: any): void;
}

interface URLSearchParams extends NamesAndValues {
  readonly size: number;
  getAll(name: string): string[];
  has(name: string, value?: string): boolean;
  delete(name: string, value?: string): void;
  sort(): void;
}
declare var URLSearchParams: {
  prototype: URLSearchParams;
  new (init?: string | Iterable<readonly string[]> | Record<string, string>): URLSearchParams;
};

declare class URL {
  constructor(url: string | URL, base?: string | URL);
  static canParse(url: string | URL, base?: string | URL): boolean;
  static parse(url: string | URL, base?: string | URL): URL | null;
  href: string;
  readonly origin: string;
  protocol: string;
  username: string;
  password: string;
  host: string;
  hostname: string;
  port: string;
  pathname: string;
  search: string;
  readonly searchParams: URLSearchParams;
  hash: string;
  toJSON(): string;
}

type HeadersInit = Iterable<readonly string[]> | Record<string, string>;
interface Headers extends NamesAndValues {
  has(name: string): boolean;
  delete(name: string): void;
  getSetCookie(): string[];
}
declare var Headers: { prototype: Headers; new (init?: HeadersInit): Headers };

/** An async iterable, such as a generator or another body, is sent in chunks as it yields. */
type BodyInit = string | ArrayBuffer | ArrayBufferView | URLSearchParams | AsyncIterable<string | Uint8Array>;

interface ReadableStreamDefaultReader<Piece = Uint8Array> {
  read(): Promise<{ done: false; value: Piece } | { done: true; value: undefined }>;
  cancel(reason?: unknown): Promise<void>;
  releaseLock(): void;
}

/** Only its reading side, and only a type. To make a stream, write an async generator. */
interface ReadableStream<Piece = Uint8Array> extends AsyncIterable<Piece> {
  readonly locked: boolean;
  getReader(): ReadableStreamDefaultReader<Piece>;
  tee(): [ReadableStream<Piece>, ReadableStream<Piece>];
  cancel(reason?: unknown): Promise<void>;
}

interface Body {
  readonly headers: Headers;
  /** For a body that may not fit in the heap. */
  readonly body: ReadableStream | null;
  readonly bodyUsed: boolean;
  text(): Promise<string>;
  json(): Promise<any>;
  bytes(): Promise<Uint8Array>;
  arrayBuffer(): Promise<ArrayBuffer>;
}

type RequestRedirect = "follow" | "error" | "manual";
interface RequestInit {
  method?: string;
  headers?: HeadersInit;
  body?: BodyInit | null;
  redirect?: RequestRedirect;
  signal?: AbortSignal | null;
  /** These five are accepted for the sake of code written for Node or a browser, and change nothing. */
  duplex?: "half";
  cache?: string;
  credentials?: string;
  keepalive?: boolean;
  mode?: string;
  /** For fetch: how long the server may stall, in milliseconds. The default is 30,000, and 0 is no limit. */
  timeout?: number;
  /** For fetch: as `connect` of chipscript/net takes it. */
  tls?: {
    ca?: string | readonly string[];
    cert?: string;
    key?: string;
    servername?: string;
    rejectUnauthorized?: boolean;
  };
}

interface Request extends Body {
  readonly url: string;
  readonly method: string;
  readonly redirect: RequestRedirect;
  readonly signal: AbortSignal;
  clone(): Request;
}
declare var Request: { prototype: Request; new (input: string | URL | Request, init?: RequestInit): Request };

interface ResponseInit {
  status?: number;
  statusText?: string;
  headers?: HeadersInit;
}

interface Response extends Body {
  readonly ok: boolean;
  readonly status: number;
  readonly statusText: string;
  readonly url: string;
  readonly redirected: boolean;
  readonly type: "basic" | "default" | "error";
  clone(): Response;
}
declare var Response: {
  prototype: Response;
  new (body?: BodyInit | null, init?: ResponseInit): Response;
  json(data: unknown, init?: ResponseInit): Response;
  redirect(url: string | URL, status?: number): Response;
  error(): Response;
};

declare function fetch(input: string | URL | Request, init?: RequestInit): Promise<Response>;
