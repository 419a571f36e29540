/**
 * EBUSY: a pin or a peripheral is in use. ENXIO: an I2C address was not acknowledged. ETIMEDOUT: a bus or a wait ran out
 * of time. EBADF: it has been released. EMSGSIZE: a line was too long. ENOTSUP: not on this device. EIO: the driver failed.
 */
export type HardwareErrorCode = "EBUSY" | "ENXIO" | "ETIMEDOUT" | "EBADF" | "EMSGSIZE" | "ENOTSUP" | "EIO";

export class HardwareError extends Error {
  override name = "HardwareError";
  readonly code: HardwareErrorCode;
  /** For a bus, its first pin. */
  readonly pin: number | undefined;
  /** On an I2C bus. */
  readonly address: number | undefined;

  constructor(code: HardwareErrorCode, message: string, pin?: number, address?: number) {
    super(message);
    this.code = code;
    this.pin = pin;
    this.address = address;
  }
}
