// Parsing as the URL standard has it, without international names and without file: URLs.
import { decode, encode, fragmentSet, pathSet, querySet, userSet } from "./escapes";

/** `host` is undefined where there is no "//", and `query` and `fragment` where there is no "?" or "#". */
export interface Parts {
  scheme: string;
  username: string;
  password: string;
  host: string | undefined;
  port: string;
  path: string;
  query: string | undefined;
  fragment: string | undefined;
}

/** Of the schemes that the standard calls special, and undefined for the others. */
export function defaultPort(scheme: string): string | undefined {
  if (scheme === "http" || scheme === "ws") return "80";
  return scheme === "https" || scheme === "wss" ? "443" : scheme === "ftp" ? "21" : undefined;
}

/** What comes before the first `separator`, and what comes after it if there is one. */
export function cut(text: string, separator: string, at = text.indexOf(separator)): [string, string | undefined] {
  return at < 0 ? [text, undefined] : [text.slice(0, at), text.slice(at + separator.length)];
}

function addressPart(text: string): number {
  if (/^0[0-7]+$/.test(text)) return Number.parseInt(text, 8);
  return /^(0x[\da-f]*|0|[1-9]\d*)$/.test(text) ? Number(text === "0x" ? 0 : text) : Number.NaN;
}

function parseAddress(labels: string[]): string | undefined {
  const numbers = labels.map(addressPart);
  let address = numbers.pop() ?? 0;
  if (numbers.length > 3 || !(address < 256 ** (4 - numbers.length)) || !numbers.every((part) => part < 256))
    return undefined;
  for (const [index, part] of numbers.entries()) address += part * 256 ** (3 - index);
  return [24, 16, 8, 0].map((shift) => (address >>> shift) & 255).join(".");
}

export function parseHost(text: string, scheme: string): string | undefined {
  if (text.startsWith("[")) return /^\[[\da-f.]*(:[\da-f.]*){2,7}\]$/i.test(text) ? text.toLowerCase() : undefined;
  if (!defaultPort(scheme)) return /[\0 #/:<>?@[\\\]^|]/.test(text) ? undefined : encode(text, "");
  const host = decode(text);
  if (host === "" || /[^!-~]|[#%/:<>?@[\\\]^|]/.test(host)) return undefined;
  const name = host.toLowerCase();
  const labels = (name.endsWith(".") ? name.slice(0, -1) : name).split(".");
  return /^(\d+|0x[\da-f]*)$/.test(labels.at(-1) ?? "") ? parseAddress(labels) : name;
}

export function parsePort(text: string, scheme: string): string | undefined {
  if (!/^\d*$/.test(text) || +text > 65535) return undefined;
  return text === "" || `${+text}` === defaultPort(scheme) ? "" : `${+text}`;
}

export function cutPort(text: string): [string, string | undefined] {
  return cut(text, ":", text.indexOf(":", text.startsWith("[") ? text.indexOf("]") : 0));
}

function parseAuthority(parts: Parts, text: string): boolean {
  const [before, after] = cut(text, "@", text.lastIndexOf("@"));
  const [username, password = ""] = after === undefined ? [""] : cut(before, ":");
  const [host, port] = cutPort(after ?? before);
  const checkedPort = parsePort(port ?? "", parts.scheme);
  parts.username = encode(username, userSet);
  parts.password = encode(password, userSet);
  parts.host = parseHost(host, parts.scheme);
  parts.port = checkedPort ?? "";
  return parts.host !== undefined && checkedPort !== undefined && (host !== "" || text === "");
}

/** Resolves "." and "..". `path` is empty or begins with a slash. */
export function parsePath(path: string, scheme: string): string {
  const special = defaultPort(scheme);
  const pieces = (special ? path.replaceAll("\\", "/") || "/" : path).split("/").slice(1);
  const kept: string[] = [];
  for (const [index, piece] of pieces.entries()) {
    const dots = piece.length <= 6 ? piece.toLowerCase().replaceAll("%2e", ".") : "";
    if (dots === "..") kept.pop();
    if (dots !== "." && dots !== "..") kept.push(`/${encode(piece, pathSet)}`);
    else if (index === pieces.length - 1) kept.push("/");
  }
  return kept.join("");
}

export function parseQuery(query: string, scheme: string): string {
  return encode(query, defaultPort(scheme) ? `${querySet}'` : querySet);
}

export function hasOpaquePath({ host, path }: Parts): boolean {
  return host === undefined && !path.startsWith("/");
}

export function stripBreaks(text: string): string {
  return text.replace(/[\t\n\r]/g, "");
}

export function parseUrl(input: string, base?: Parts): Parts | undefined {
  const [front, fragment] = cut(stripBreaks(input.replace(/^[\0- ]+|[\0- ]+$/g, "")), "#");
  const [body, query] = cut(front, "?");
  const named = /^[a-z][a-z\d+.-]*:/i.exec(body)?.[0] ?? "";
  const scheme = named ? named.slice(0, -1).toLowerCase() : base?.scheme;
  if (!scheme || scheme === "file") return undefined;
  const special = defaultPort(scheme);
  const rest = special ? body.slice(named.length).replaceAll("\\", "/") : body.slice(named.length);
  const from = !named || (special && scheme === base?.scheme) ? base : undefined;
  if (from && hasOpaquePath(from) && (front !== "" || fragment === undefined)) return undefined;

  const parts: Parts = {
    username: "",
    password: "",
    host: undefined,
    port: "",
    path: "",
    query,
    ...from,
    scheme,
    fragment,
  };
  if (rest.startsWith("//") || (special && !from)) {
    const [authority, path] = cut(special ? rest.replace(/^\/+/, "") : rest.slice(2), "/");
    if (!parseAuthority(parts, authority)) return undefined;
    parts.path = parsePath(path === undefined ? "" : `/${path}`, scheme);
  } else if (rest.startsWith("/")) {
    parts.path = parsePath(rest, scheme);
  } else if (!from) {
    parts.path = encode(rest, "");
  } else if (rest !== "") {
    parts.path = parsePath(`${from.path.slice(0, Math.max(0, from.path.lastIndexOf("/")))}/${rest}`, scheme);
  }
  if (rest !== "" || query !== undefined) parts.query = query && parseQuery(query, scheme);
  parts.fragment = fragment && encode(fragment, fragmentSet);
  return parts;
}
