/** A number is the broker's own code: 1 to 5 for a connection that it refused, and 128 for a subscription. */
export type MqttErrorCode = number | "EPROTO" | "EMSGSIZE" | "ETIMEDOUT" | "EQUEUEFULL" | "ECONNRESET" | "ECLOSED";

export class MqttError extends Error {
  readonly code: MqttErrorCode;

  constructor(code: MqttErrorCode, message: string) {
    super(message);
    this.name = "MqttError";
    this.code = code;
  }
}

export function malformed(what: string): MqttError {
  return new MqttError("EPROTO", `The broker sent a malformed packet: ${what}`);
}
