import { HttpError } from "../../modules/http/error";
import { note } from "../log";
import { StartFailure } from "../supervisor/trial";
import { type Connection, connectionLost } from "./connection";
import { type Request, readRequest } from "./request";
import { sendJson } from "./response";

export type Route = (request: Request) => Promise<void>;

function sendError(connection: Connection, error: unknown): Promise<void> {
  if (error instanceof HttpError) {
    const stack = error instanceof StartFailure ? error.appStack : undefined;
    return sendJson(connection, error.status, { error: error.message, stack });
  }
  note(`a request failed: ${error instanceof Error ? error.stack : error}`);
  return sendJson(connection, 500, { error: `The device could not do it: ${error}` });
}

/** Answers a connection's one request, and closes it. Never rejects. */
export async function serve(connection: Connection, route: Route): Promise<void> {
  try {
    try {
      await route(await readRequest(connection));
    } catch (error) {
      if (error === connectionLost || connection.hasAnswered) return;
      await sendError(connection, error);
    }
    await connection.linger();
  } catch {
    // The peer has gone, or there is no memory even for an error: closing is all that is left.
  } finally {
    connection.close();
  }
}
