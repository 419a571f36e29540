// native/ports/port_wifi.h, in TypeScript's terms.
import { wifiAddress, wifiCall, wifiFactoryNetwork, wifiNextNetwork } from "native:system/wifi";
import { ServiceError } from "../../modules/services/error";
import { ssidBytes, ssidText } from "./ssid";

export enum RadioCall {
  Init,
  Deinit,
  Start,
  Stop,
  Connect,
  Disconnect,
  Scan,
  StartAccessPoint,
  StopAccessPoint,
}

export enum RadioEvent {
  None,
  Inited,
  Deinited,
  Started,
  Stopped,
  GotAddress,
  Disconnected,
  Scanned,
  AccessPointStarted,
  AccessPointStopped,
  Associated,
}

enum Field {
  SsidSize,
  PasswordSize,
  Channel,
  Signal,
  Security,
  MaxClients,
  Ssid,
  Password = 38,
  End = 102,
}

export interface Credentials {
  readonly ssid: string;
  readonly password: string;
}

export interface RadioSettings extends Credentials {
  readonly channel?: number | null;
  readonly max_connection?: number;
}

export interface ApInfo {
  readonly ssid: string;
  /** In dBm. */
  readonly rssi: number;
  readonly security: string;
  readonly channel: number;
}

export function checkCredentials({ ssid, password }: Credentials): void {
  if (ssid === "" || ssid.length > 32 || ssidBytes(ssid).length > 32)
    throw new ServiceError("invalid", "An SSID has 1 to 32 bytes");
  const size = password.length > 64 ? 65 : new TextEncoder().encode(password).length;
  if (size > 64 || (size > 0 && size < 8) || password.includes("\0")) {
    throw new ServiceError("invalid", "A Wi-Fi password has 8 to 64 bytes, or none for an open network");
  }
}

export function callRadio(call: RadioCall, settings?: RadioSettings): boolean {
  const bytes = new Uint8Array(Field.End);
  if (settings) {
    const ssid = ssidBytes(settings.ssid);
    const password = new TextEncoder().encode(settings.password);
    bytes.set([ssid.length, password.length, settings.channel ?? 0, 0, 0, settings.max_connection ?? 0]);
    bytes.set(ssid, Field.Ssid);
    bytes.set(password, Field.Password);
  }
  return wifiCall(call, bytes);
}

function readText(bytes: Uint8Array, field: Field, sizeField: Field): string {
  return ssidText(bytes.subarray(field, field + (bytes[sizeField] as number)));
}

/** From a `wifi_auth_mode_t`. A network that offers two gets the stronger one's name. */
function securityName(mode: number): string {
  return ["open", "wep", "wpa", "wpa2", "wpa2", "enterprise", "wpa3", "wpa3"][mode] ?? "other";
}

export function nextScanned(): ApInfo | undefined {
  const bytes = new Uint8Array(Field.End);
  if (!wifiNextNetwork(bytes)) return undefined;
  return {
    ssid: readText(bytes, Field.Ssid, Field.SsidSize),
    rssi: ((bytes[Field.Signal] as number) << 24) >> 24,
    security: securityName(bytes[Field.Security] as number),
    channel: bytes[Field.Channel] as number,
  };
}

export function factoryNetwork(): Credentials | undefined {
  const bytes = new Uint8Array(Field.End);
  if (!wifiFactoryNetwork(bytes)) return undefined;
  return {
    ssid: readText(bytes, Field.Ssid, Field.SsidSize),
    password: readText(bytes, Field.Password, Field.PasswordSize),
  };
}

export function stationAddress(): string {
  return [24, 16, 8, 0].map((shift) => (wifiAddress() >>> shift) & 255).join(".");
}
