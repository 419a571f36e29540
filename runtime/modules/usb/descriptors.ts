import { usbDescribe, usbNumber, usbString } from "native:app/usb";

/** How the port presents itself to a host. Each text is at most 31 ASCII characters. */
export interface Descriptors {
  readonly vendorId: number;
  readonly productId: number;
  /** In BCD: 0x0120 is 1.2.0. */
  readonly version: number;
  readonly manufacturer: string;
  readonly product: string;
  readonly serialNumber: string;
  readonly interface: string;
}

export function descriptors(): Descriptors {
  return {
    vendorId: usbNumber(0),
    productId: usbNumber(1),
    version: usbNumber(2),
    manufacturer: usbString(0),
    product: usbString(1),
    serialNumber: usbString(2),
    interface: usbString(3),
  };
}

function sixteenBits(name: string, value: number): number {
  if ((value & 0xffff) === value) return value;
  throw new RangeError(`${name} is a whole number from 0 to 0xffff, not ${value}`);
}

/** Overrides the board's descriptors until the next reset. If any changes, the host sees the device leave and return. */
export function setDescriptors(changes: Partial<Descriptors>): void {
  const current = descriptors();
  usbDescribe(
    sixteenBits("vendorId", changes.vendorId ?? current.vendorId),
    sixteenBits("productId", changes.productId ?? current.productId),
    sixteenBits("version", changes.version ?? current.version),
    changes.manufacturer ?? current.manufacturer,
    changes.product ?? current.product,
    changes.serialNumber ?? current.serialNumber,
    changes.interface ?? current.interface,
  );
}
