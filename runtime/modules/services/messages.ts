// What an app and the system program tell each other about services, beside the calls named "service.…".
import type { ServiceErrorCode } from "./error";

/** Values travel as JSON texts, so that the system program need not parse those that only pass through it. */
export interface Answer {
  json?: string;
  error?: string;
  code?: ServiceErrorCode;
}

/** A schema is asked for in pieces of this many characters, until one is shorter. */
export const schemaPieceLength = 512;

export interface ServiceNotice {
  type: "service";
  /** "describe" has the piece's number as `member`. Only "event" and "unsubscribe" need no answer. */
  action: "call" | "describe" | "subscribe" | "unsubscribe" | "event";
  ticket?: number;
  service: string;
  member: string;
  json?: string;
}

export type ServiceReport =
  | ({ type: "service"; ticket: number } & Answer)
  /** Without a time limit, the app no longer has the service. */
  | { type: "service"; ticket?: undefined; service: string; timeoutMs?: number };
