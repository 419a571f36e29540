import { byteLength } from "../bytes";
import { type Connection, scratch } from "./connection";

function reasonPhrase(status: number): string {
  switch (status) {
    case 200:
      return "OK";
    case 302:
      return "Found";
    case 400:
      return "Bad Request";
    case 401:
      return "Unauthorized";
    case 404:
      return "Not Found";
    case 405:
      return "Method Not Allowed";
    case 408:
      return "Request Timeout";
    case 409:
      return "Conflict";
    case 412:
      return "Precondition Failed";
    case 413:
      return "Content Too Large";
    case 414:
      return "URI Too Long";
    case 422:
      return "Unprocessable Content";
    case 429:
      return "Too Many Requests";
    case 431:
      return "Request Header Fields Too Large";
    case 501:
      return "Not Implemented";
    case 504:
      return "Gateway Timeout";
    case 505:
      return "HTTP Version Not Supported";
    default:
      return "Internal Server Error";
  }
}

/** `headers` are whole lines. A connection carries one request, so a body without a length ends with it. */
export function sendHead(connection: Connection, status: number, type: string, headers = ""): Promise<void> {
  connection.hasAnswered = true;
  return connection.write(
    `HTTP/1.1 ${status} ${reasonPhrase(status)}\r\nContent-Type: ${type}\r\n${headers}` +
      "Cache-Control: no-store\r\nX-Content-Type-Options: nosniff\r\nConnection: close\r\n\r\n",
  );
}

export async function sendJson(connection: Connection, status: number, value: object, headers = ""): Promise<void> {
  const body = JSON.stringify(value);
  await sendHead(connection, status, "application/json", `${headers}Content-Length: ${byteLength(body) + 1}\r\n`);
  await connection.write(body);
  // Appending it would copy the text, which can be a large part of the heap.
  await connection.write("\n");
}

/** Closes a connection at once. If it can, it says that the request was not carried out, and so is safe to repeat. */
export function turnAway(connection: Connection): void {
  try {
    if (connection.hasAnswered) return;
    connection.read(scratch.length);
    const { written } = new TextEncoder().encodeInto(
      "HTTP/1.1 503 Service Unavailable\r\nContent-Type: application/json\r\nRetry-After: 1\r\nConnection: close\r\n\r\n" +
        '{"error":"The device has too many connections. Try again."}\n',
      scratch,
    );
    connection.offer(scratch, 0, written);
  } catch {
    // The peer has gone already.
  } finally {
    connection.close();
  }
}
