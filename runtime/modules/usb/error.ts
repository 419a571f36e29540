/** No host is there, a wait ran out, a line was too long, or the port has been closed. */
export type UsbErrorCode = "ENOTCONN" | "ETIMEDOUT" | "EMSGSIZE" | "EBADF";

export class UsbError extends Error {
  override name = "UsbError";
  readonly code: UsbErrorCode;

  constructor(code: UsbErrorCode, message: string) {
    super(message);
    this.code = code;
  }
}
