import { usbStatus } from "native:app/usb";

export interface LineState {
  readonly dtr: boolean;
  readonly rts: boolean;
}

/** What the host asked for. It has no effect on the speed of USB. */
export interface LineCoding {
  readonly baudRate: number;
  readonly dataBits: number;
  readonly parity: "none" | "odd" | "even" | "mark" | "space";
  readonly stopBits: 1 | 1.5 | 2;
}

/** 0 without a host, and otherwise a number that is new each time one comes. */
export const attachment = (): number => usbStatus(0);
export const bytesAvailable = (): number => usbStatus(7);
export const bytesUnsent = (): number => usbStatus(8);
export const wantedCount = (): number => usbStatus(9);

export function lineState(): LineState {
  return { dtr: usbStatus(1) !== 0, rts: usbStatus(2) !== 0 };
}

export function lineCoding(): LineCoding {
  return {
    baudRate: usbStatus(3),
    dataBits: usbStatus(4),
    parity: (["none", "odd", "even", "mark", "space"] as const)[usbStatus(5)] ?? "none",
    stopBits: ([1, 1.5, 2] as const)[usbStatus(6)] ?? 1,
  };
}
