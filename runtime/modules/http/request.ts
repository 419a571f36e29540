import { HttpError } from "./error";
import type { HeaderParser } from "./headers";
import { parseDigits } from "./syntax";

export interface RequestHead {
  readonly method: string;
  /** The path with its query. */
  readonly target: string;
  readonly headers: HeaderParser;
  /** In bytes, or `chunked`. */
  readonly bodyLength: number;
  /** The client waits for "100 Continue" before it sends the body. */
  readonly expectsContinue: boolean;
}

export const chunked = -1;

/** Two ways to measure one body are how requests are smuggled, so any doubt is an error. */
export function bodyLength(headers: HeaderParser): number {
  const encoding = headers.get("transfer-encoding");
  const length = headers.get("content-length");
  if (encoding !== undefined) {
    if (length !== undefined) throw new HttpError(400, "A request cannot have Content-Length and Transfer-Encoding.");
    if (encoding.toLowerCase() !== "chunked") throw new HttpError(501, "The only transfer encoding is chunked.");
    return chunked;
  }
  const bytes = parseDigits(length ?? "0", 10);
  if (bytes < 0) throw new HttpError(400, "Content-Length is not a number of bytes.");
  return bytes;
}

/** Makes sense of a finished head, whose parser kept `content-length`, `transfer-encoding` and `expect`. */
export function requestHead(headers: HeaderParser): RequestHead {
  const [method, target, version, excess] = headers.firstLine.split(" ", 4);
  if (!method || !target?.startsWith("/") || !version?.startsWith("HTTP/") || excess !== undefined) {
    throw new HttpError(400, "The request's first line is malformed.");
  }
  if (version !== "HTTP/1.1" && version !== "HTTP/1.0") throw new HttpError(505, "Use HTTP/1.1.");
  headers.firstLine = "";
  const expectsContinue = version === "HTTP/1.1" && headers.get("expect")?.toLowerCase() === "100-continue";
  return { method, target, headers, bodyLength: bodyLength(headers), expectsContinue };
}
