import { formatValues } from "native:builtins";
import { encode, fragmentSet, userSet } from "./escapes";
import { parseHost } from "./host";
import { cutPort, hasOpaquePath, type Parts, parsePath, parsePort, parseQuery, parseUrl, stripBreaks } from "./parse";
import { defaultPort, isSpecial } from "./schemes";
import { linkedParams, type QueryLink } from "./search-params";

function tryParse(url: unknown, base: unknown): Parts | undefined {
  if (base === undefined) return parseUrl(`${url}`);
  const from = parseUrl(`${base}`);
  return from && parseUrl(`${url}`, from);
}

function parseOrThrow(url: unknown, base?: unknown): Parts {
  const parts = tryParse(url, base);
  if (parts) return parts;
  throw Object.assign(new TypeError("Invalid URL"), { code: "ERR_INVALID_URL", input: `${url}` });
}

/** As in the standard, a setter ignores a value that it cannot use. */
export class URL implements globalThis.URL {
  #parts: Parts;
  #params: globalThis.URLSearchParams | undefined;

  constructor(url: string | globalThis.URL, base?: string | globalThis.URL) {
    this.#parts = parseOrThrow(url, base);
  }

  static canParse(url: string | globalThis.URL, base?: string | globalThis.URL): boolean {
    return tryParse(url, base) !== undefined;
  }

  static parse(url: string | globalThis.URL, base?: string | globalThis.URL): URL | null {
    return URL.canParse(url, base) ? new URL(url, base) : null;
  }

  get href(): string {
    const { scheme, username, password, host, path, query, fragment } = this.#parts;
    const user = username || password ? `${username}${password && `:${password}`}@` : "";
    const authority = host === undefined ? (path.startsWith("//") ? "/." : "") : `//${user}${this.host}`;
    return `${scheme}:${authority}${path}${query === undefined ? "" : `?${query}`}${fragment === undefined ? "" : `#${fragment}`}`;
  }

  set href(value: string) {
    this.#parts = parseOrThrow(value);
  }

  get origin(): string {
    return defaultPort(this.#parts.scheme) ? `${this.protocol}//${this.host}` : "null";
  }

  get protocol(): string {
    return `${this.#parts.scheme}:`;
  }

  set protocol(value: string) {
    const parts = this.#parts;
    const scheme = /^[a-z][a-z\d+.-]*(?=:|$)/i.exec(stripBreaks(`${value}`))?.[0].toLowerCase();
    if (!scheme || scheme === "file" || parts.scheme === "file" || !defaultPort(scheme) !== !defaultPort(parts.scheme))
      return;
    parts.scheme = scheme;
    parts.port = parsePort(parts.port, scheme) ?? "";
  }

  get username(): string {
    return this.#parts.username;
  }

  set username(value: string) {
    if (this.#takesLogin) this.#parts.username = encode(`${value}`, userSet);
  }

  get password(): string {
    return this.#parts.password;
  }

  set password(value: string) {
    if (this.#takesLogin) this.#parts.password = encode(`${value}`, userSet);
  }

  get host(): string {
    return this.port ? `${this.hostname}:${this.port}` : this.hostname;
  }

  set host(value: string) {
    const [host, port] = cutPort(this.#hostText(value));
    if (this.#setHost(host) && port) this.port = port;
  }

  get hostname(): string {
    return this.#parts.host ?? "";
  }

  set hostname(value: string) {
    this.#setHost(this.#hostText(value));
  }

  get port(): string {
    return this.#parts.port;
  }

  set port(value: string) {
    const parts = this.#parts;
    const digits = /^\d+|^$/.exec(stripBreaks(`${value}`))?.[0];
    if (this.#takesLogin && digits !== undefined) parts.port = parsePort(digits, parts.scheme) ?? parts.port;
  }

  get pathname(): string {
    return this.#parts.path;
  }

  set pathname(value: string) {
    const parts = this.#parts;
    const path = stripBreaks(`${value}`);
    const isRooted =
      path.startsWith("/") || (isSpecial(parts.scheme) ? path.startsWith("\\") : path === "" && parts.host);
    if (!hasOpaquePath(parts)) parts.path = parsePath(isRooted ? path : `/${path}`, parts.scheme);
  }

  get search(): string {
    return this.#parts.query ? `?${this.#parts.query}` : "";
  }

  set search(value: string) {
    const text = `${value}`;
    this.#parts.query = text ? parseQuery(stripBreaks(text.replace(/^\?/, "")), this.#parts.scheme) : undefined;
  }

  get searchParams(): globalThis.URLSearchParams {
    const link: QueryLink = {
      read: () => this.#parts.query ?? "",
      write: (query) => {
        this.#parts.query = query || undefined;
      },
    };
    this.#params ??= linkedParams(link);
    return this.#params;
  }

  get hash(): string {
    return this.#parts.fragment ? `#${this.#parts.fragment}` : "";
  }

  set hash(value: string) {
    const text = `${value}`;
    this.#parts.fragment = text ? encode(stripBreaks(text.replace(/^#/, "")), fragmentSet) : undefined;
  }

  toString(): string {
    return this.href;
  }

  toJSON(): string {
    return this.href;
  }

  [Symbol.for("nodejs.util.inspect.custom")](): string {
    const names = "href origin protocol username password host hostname port pathname search searchParams hash";
    return `URL ${formatValues([Object.fromEntries(names.split(" ").map((name) => [name, this[name as keyof URL]]))])}`;
  }

  /** And a port. */
  get #takesLogin(): boolean {
    return !!this.#parts.host && this.#parts.scheme !== "file";
  }

  #hostText(value: unknown): string {
    return stripBreaks(`${value}`).split(isSpecial(this.#parts.scheme) ? /[/?#\\]/ : /[/?#]/, 1)[0];
  }

  #setHost(text: string): boolean {
    const host = hasOpaquePath(this.#parts) || text === "" ? undefined : parseHost(text, this.#parts.scheme);
    if (host !== undefined) this.#parts.host = host;
    return host !== undefined;
  }
}
