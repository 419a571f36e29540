// The radio. native/ports/port_wifi.h describes each of these, and the 102 bytes of a network.
import type { Int, Uint } from "../types";

export declare function wifiCall(call: Int, network: Uint8Array): boolean;
/** Host event 12 tells that there is one. */
export declare function wifiNextEvent(): Int;
export declare function wifiNextNetwork(into: Uint8Array): boolean;
export declare function wifiFactoryNetwork(into: Uint8Array): boolean;
export declare function wifiAddress(): Uint;
export declare function wifiSerial(): Int;
export declare function wifiPortalPort(): Int;
export declare function wifiIsClient(address: Uint): boolean;
