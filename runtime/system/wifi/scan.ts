import { byteLength } from "../bytes";
import { emitWifi } from "./events";
import { Ending, explainEnding, operate, reach } from "./machine";
import { recall, type ScanParams } from "./memory";
import { type ApInfo, nextScanned, RadioCall, RadioEvent } from "./radio";

export function scanParams(): ScanParams {
  return recall().scan ?? { ap_count: 20, interval_ms: 10_000, timeout_ms: 60_000 };
}

/** Scans once, within a turn. `visit` sees every access point, strongest first. Gives how the scan ended. */
export async function scan(visit: (found: ApInfo) => void): Promise<number> {
  const result = (await reach("Start")) || (await operate(RadioCall.Scan, RadioEvent.Scanned));
  if (result === Ending.Done) for (let found = nextScanned(); found; found = nextScanned()) visit(found);
  return result;
}

/** Scans for the strongest networks, each named once, and tells the subscribers. Undefined if the scan failed. */
export async function listNetworks(): Promise<ApInfo[] | undefined> {
  const count = scanParams().ap_count;
  const networks: ApInfo[] = [];
  // As JSON a byte of a name can take six, and neighbours choose the names.
  let room = 700;
  const result = await scan((found) => {
    if (networks.length === count || found.ssid === "" || networks.some(({ ssid }) => ssid === found.ssid)) return;
    const size = byteLength(JSON.stringify(found.ssid));
    if (size > room) return;
    room -= size;
    networks.push(found);
  });
  if (result !== Ending.Done) {
    emitWifi("ScanFailed", { Error: `Cannot scan: ${explainEnding(result)}` });
    return undefined;
  }
  emitWifi("ScanApInfosUpdated", { ApInfos: networks });
  return networks;
}
