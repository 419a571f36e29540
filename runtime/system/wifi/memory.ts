// What Wi-Fi keeps across power cuts. It is read from the settings each time, so it takes no heap between uses.
import { nvsGet, nvsSet } from "native:system/nvs";
import { byteLength } from "../bytes";
import { type Credentials, factoryNetwork } from "./radio";

export interface ScanParams {
  ap_count: number;
  interval_ms: number;
  timeout_ms: number;
}

export interface SoftApParams extends Credentials {
  readonly max_connection: number;
  readonly channel: number | null;
}

export interface Memory {
  version: 1;
  target?: Credentials;
  /** The networks that have worked, latest first. */
  history: Credentials[];
  scan?: ScanParams;
  softAp?: SoftApParams;
}

enum Limit {
  History = 5,
  Bytes = 1400,
}

export function recall(): Memory {
  const text = nvsGet("system", "wifi");
  if (text !== undefined) return JSON.parse(text);
  const target = factoryNetwork();
  return { version: 1, target, history: target ? [target] : [] };
}

/** Writes only what is news, so that reconnecting wears no flash. */
export function remember(change: Partial<Memory>): void {
  const memory = recall();
  const before = JSON.stringify(memory);
  let after = JSON.stringify(Object.assign(memory, change));
  while (byteLength(after) > Limit.Bytes && memory.history.pop()) after = JSON.stringify(memory);
  if (after !== before) nvsSet("system", "wifi", after);
}

export function rememberJoined(network: Credentials): void {
  const others = recall().history.filter(({ ssid }) => ssid !== network.ssid);
  remember({ target: network, history: [network, ...others].slice(0, Limit.History) });
}
