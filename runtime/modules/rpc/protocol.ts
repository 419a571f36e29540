// JSON-RPC 2.0, one message a line. docs/rpc.md describes the methods.
import type { ServiceErrorCode } from "../services/error.js";

export const protocolVersion = 1;
export const defaultPort = 65500;
/** Of a request's line. It has room for the largest list of arguments. */
export const maxRequestBytes = 2048;

export const parseError = -32700;
export const invalidRequest = -32600;

export const errorNumbers: Readonly<Record<ServiceErrorCode, number>> = {
  "not-found": -32601,
  invalid: -32602,
  failed: -32000,
  unauthorized: -32001,
  timeout: -32002,
  "too-large": -32003,
  busy: -32004,
  closed: -32005,
};

/** The proof of knowing the key is the SHA-256 of this, in lower-case hexadecimal. */
export function proofText(challenge: string, key: string): string {
  return `chipscript-rpc:${challenge}:${key}`;
}
