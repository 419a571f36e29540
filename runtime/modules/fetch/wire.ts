// HTTP/1.1 messages on a socket, for fetch and for the server. Each connection carries one exchange.
import { BodyDecoder } from "../http/body";
import { HttpError } from "../http/error";
import { HeaderParser } from "../http/headers";
import { binaryBytes, binaryText, joinBytes, toBytes } from "../net/bytes";
import type { Socket } from "../net/socket";
import { type Content, Stream } from "./body";
import { Headers, isToken } from "./headers";

const maxHeaders = 100;
/** These say how a message is framed, which only we can know. */
const framingHeaders = ["connection", "content-length", "transfer-encoding"];

/** Undefined if the peer closed without sending a byte. */
export async function readHead(
  socket: Socket,
  maxHeadBytes: number,
): Promise<{ parser: HeaderParser; headers: Headers } | undefined> {
  const headers = new Headers();
  let count = 0;
  const each = (name: string, value: Uint8Array): void => {
    if (++count > maxHeaders) throw new HttpError(431, `The request has more than ${maxHeaders} headers.`);
    if (!isToken(name)) throw new HttpError(400, "A header's name is malformed.");
    headers.append(name, binaryText(value));
  };
  const names = ["content-length", "transfer-encoding", "expect"];
  const parser = new HeaderParser({ names, each, keptBytes: maxHeadBytes, totalBytes: maxHeadBytes }, true);
  for (let hasBegun = false; !parser.done; hasBegun = true) {
    const bytes = await socket.read();
    if (!bytes && !hasBegun) return undefined;
    if (!bytes) throw new HttpError(400, "The connection closed in the middle of the headers.");
    socket.unshift(bytes.subarray(parser.write(bytes, 0, bytes.length)));
  }
  return { parser, headers };
}

/** Gives a function for the body's next piece. `length` is a count, `chunked`, or undefined for all that comes. */
export function bodyReader(socket: Socket, length: number | undefined): () => Promise<Uint8Array | undefined> {
  if (length === undefined) return () => socket.read();
  const pieces: Uint8Array[] = [];
  const decoder = new BodyDecoder(length, { write: (bytes, start, end) => pieces.push(bytes.subarray(start, end)) });
  return async () => {
    while (pieces.length === 0 && !decoder.done) {
      const bytes = await socket.read();
      if (!bytes) throw new HttpError(400, "The connection closed before the end of the body.");
      decoder.write(bytes, 0, bytes.length);
    }
    return pieces.length > 1 ? joinBytes(pieces.splice(0)) : pieces.pop();
  };
}

export interface Outgoing {
  readonly firstLine: string;
  readonly headers: globalThis.Headers;
  /** Null is an empty body, and undefined a message that cannot have one. */
  readonly content: Content | undefined;
  /** Sends the head alone, as an answer to HEAD. */
  readonly headOnly?: boolean;
  /** For HTTP/1.0, where the end of the connection ends a stream. */
  readonly unchunked?: boolean;
}

export async function writeMessage(
  socket: Socket,
  { firstLine, headers, content, headOnly, unchunked }: Outgoing,
): Promise<void> {
  let head = `${firstLine}\r\n`;
  for (const [name, value] of headers) if (!framingHeaders.includes(name)) head += `${name}: ${value}\r\n`;
  if (content instanceof Stream) head += unchunked ? "" : "transfer-encoding: chunked\r\n";
  else if (content !== undefined) head += `content-length: ${content?.length ?? 0}\r\n`;
  await socket.write(binaryBytes(`${head}connection: close\r\n\r\n`));
  if (!(content instanceof Stream)) {
    if (content && !headOnly) await socket.write(content);
    return;
  }
  if (headOnly) return content.cancel();
  for await (const piece of content) {
    // An empty chunk would end the body.
    if (piece.length === 0) continue;
    await socket.write(unchunked ? piece : joinBytes([toBytes(`${piece.length.toString(16)}\r\n`), piece, [13, 10]]));
  }
  if (!unchunked) await socket.write("0\r\n\r\n");
}
