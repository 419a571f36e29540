// Parsing as the URL standard has it, without international names and Windows drive letters.
import { encode, fragmentSet, pathSet, querySet, userSet } from "./escapes";
import { parseHost } from "./host";
import { defaultPort, isSpecial } from "./schemes";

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

/** What comes before the first `separator`, and what comes after it if there is one. */
export function cut(text: string, separator: string, at = text.indexOf(separator)): [string, string | undefined] {
  return at < 0 ? [text, undefined] : [text.slice(0, at), text.slice(at + separator.length)];
}

export function parsePort(text: string, scheme: string): string | undefined {
  if (!/^\d*$/.test(text) || +text > 65535) return undefined;
  return text === "" || `${+text}` === defaultPort(scheme) ? "" : `${+text}`;
}

export function cutPort(text: string): [string, string | undefined] {
  return cut(text, ":", text.indexOf(":", text.startsWith("[") ? text.indexOf("]") : 0));
}

function parseAuthority(parts: Parts, text: string): boolean {
  if (parts.scheme === "file") {
    parts.host = parseHost(text, "file");
    return parts.host !== undefined;
  }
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
  const special = isSpecial(scheme);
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
  return encode(query, isSpecial(scheme) ? `${querySet}'` : querySet);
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
  if (!scheme) return undefined;
  const special = isSpecial(scheme);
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
  if (scheme === "file" && !from && !rest.startsWith("//")) {
    parts.host = "";
    parts.path = parsePath(rest.startsWith("/") ? rest : `/${rest}`, scheme);
  } else if (rest.startsWith("//") || (special && !from)) {
    const [authority, path] = cut(defaultPort(scheme) ? rest.replace(/^\/+/, "") : rest.slice(2), "/");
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
