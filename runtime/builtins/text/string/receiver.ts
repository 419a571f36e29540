import { typeError } from "../../core/throw";

export function requireReceiver(receiver: unknown, method: string): void {
  if (receiver === undefined || receiver === null) {
    throw typeError(`String.prototype.${method} called on null or undefined`);
  }
}

/** The `this` of a string method, as a string. Hot methods test for a string themselves, to save this call. */
export function thisText(receiver: unknown, method: string): string {
  if (typeof receiver === "string") return receiver;
  requireReceiver(receiver, method);
  return `${receiver}`;
}
