/** The USB serial port (CDC-ACM). */
import { usbHasConsole, usbSetConsole } from "native:app/usb";
import { isPortOpen, type UsbOptions, UsbPort } from "./port";

export { type Descriptors, descriptors, setDescriptors } from "./descriptors";
export { UsbError, type UsbErrorCode } from "./error";
export type { UsbEvents, UsbOptions, UsbPort } from "./port";
export type { LineCoding, LineState } from "./status";

/** Takes the port for this program. The console is on the UART until the port is closed. */
export function open(options: UsbOptions = {}): UsbPort {
  return new UsbPort(options);
}

export function consoleLine(): "usb" | "uart" {
  return usbHasConsole() ? "usb" : "uart";
}

/** Moves the log and the console's commands, until this program ends. */
export function setConsoleLine(line: "usb" | "uart"): void {
  if (line !== "usb" && line !== "uart") throw new RangeError(`The console's line is "usb" or "uart", not "${line}"`);
  if (line === "usb" && isPortOpen())
    throw new Error("The USB port is open. Close it before sending the console there");
  usbSetConsole(line === "usb");
}
