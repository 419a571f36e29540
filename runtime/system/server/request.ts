import { BodyDecoder } from "../../modules/http/body";
import { HttpError } from "../../modules/http/error";
import { type HeaderLimits, HeaderParser } from "../../modules/http/headers";
import { type RequestHead, requestHead } from "../../modules/http/request";
import type { Sink } from "../../modules/http/sink";
import { now } from "../async";
import { type Connection, connectionLost, readable, scratch } from "./connection";

export interface Request {
  readonly connection: Connection;
  readonly head: RequestHead;
  /** The first bytes of the body, which came with the head. */
  readonly early: Uint8Array;
}

const headLimits: HeaderLimits = {
  names: ["authorization", "content-length", "content-type", "expect", "transfer-encoding"],
  keptBytes: 768,
  totalBytes: 8192,
};
/** Small, since what follows the head must be kept while the request waits for its turn. */
const headPieceSize = 128;
const headTimeoutMs = 10_000;
const bodySilenceMs = 5000;
/** A body gets a grace, and then must average 2 KB a second. */
const bodyGraceMs = 10_000;
const bodyBytesPerMs = 2;

export async function readRequest(connection: Connection): Promise<Request> {
  const parser = new HeaderParser(headLimits, true);
  const deadline = now() + headTimeoutMs;
  for (;;) {
    await connection.ready(readable, deadline);
    // The limit on the head's size bounds this loop.
    for (;;) {
      const count = connection.readRequest(headPieceSize, deadline);
      if (count === 0) throw connectionLost;
      if (count < 0) break;
      const used = parser.write(scratch, 0, count);
      if (parser.done) return { connection, head: requestHead(parser), early: scratch.slice(used, count) };
    }
  }
}

/** Streams the body to `sink`. `limit` counts the bytes on the wire. */
export async function readBody({ connection, head, early }: Request, sink: Sink, limit: number): Promise<void> {
  const body = new BodyDecoder(head.bodyLength, sink);
  if (head.expectsContinue && early.length === 0) await connection.write("HTTP/1.1 100 Continue\r\n\r\n");
  const began = now();
  let received = early.length;
  body.write(early, 0, received);
  while (!body.done) {
    const deadline = Math.min(now() + bodySilenceMs, began + bodyGraceMs + Math.floor(received / bodyBytesPerMs));
    await connection.ready(readable, deadline);
    const count = connection.readRequest(scratch.length, deadline);
    if (count === 0) throw new HttpError(400, `The request's body is cut short, after ${received} bytes.`);
    if (count < 0) continue;
    received += count;
    if (received > limit) throw new HttpError(413, `The request's body is longer than ${limit} bytes.`);
    body.write(scratch, 0, count);
  }
}
