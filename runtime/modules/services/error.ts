export type ServiceErrorCode =
  /** No such service, function or event. */
  | "not-found"
  /** The arguments do not fit the schema, or a service is defined wrongly. */
  | "invalid"
  /** A function that was called from outside threw. */
  | "failed"
  | "timeout"
  | "too-large"
  /** Too many calls are waiting. */
  | "busy"
  | "unauthorized"
  /** The binding was released, the connection broke, or the service was reloaded during the call. */
  | "closed";

export class ServiceError extends Error {
  override name = "ServiceError";
  readonly code: ServiceErrorCode;

  constructor(code: ServiceErrorCode, message: string) {
    super(message);
    this.code = code;
  }
}

/** For an error that leaves its VM. */
export function toServiceError(error: unknown): ServiceError {
  if (error instanceof ServiceError) return error;
  return new ServiceError("failed", (error instanceof Error ? error.message : String(error)).slice(0, 300));
}

/** Gives the result of `work`, or rejects once the time is up. */
export function withinLimit<Result>(work: Promise<Result>, timeoutMs: number, what: string): Promise<Result> {
  // A timer that is set for longer fires at once.
  if (timeoutMs >= 2 ** 31) return work;
  return new Promise((resolve, reject) => {
    const timer = setTimeout(
      () => reject(new ServiceError("timeout", `${what} took more than ${timeoutMs} ms`)),
      timeoutMs,
    );
    work.then(resolve, reject).then(() => clearTimeout(timer));
  });
}
