import { chipSerial } from "native:app/identity";
import { board } from "chipscript/board";

/** The release of DeviceScript that these layers follow. */
export const RUNTIME_VERSION = "v2.16.4";

/** Sixteen hex digits, which end as the MAC address does. DeviceScript gave its Jacdac servers an identity of their own. */
export function deviceIdentifier(which: "self" | "server"): string {
  return (which === "server" ? "d5" : "c5") + chipSerial().toString(16).padStart(14, "0");
}

/** Of these, a program here has only the chip's and the board's names. */
export function _dcfgString(key: "archId" | "url" | "devName" | "@name" | "@version"): string {
  return (key === "archId" ? "esp32s2" : key === "devName" ? board.name : undefined) as string;
}
