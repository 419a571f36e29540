import { HttpError } from "../http/error";
import { NetworkError } from "../net/errors";

export function failed(reason: string, cause?: unknown): TypeError {
  return new TypeError(`fetch failed: ${reason}`, cause ? { cause } : undefined);
}

/** The parser speaks of requests. Aborts, and the errors of a program's own stream, pass as they are. */
export function explained(error: unknown): unknown {
  if (error instanceof HttpError) return failed(error.message.replace("request", "response"));
  return error instanceof NetworkError ? failed(error.message, error) : error;
}
