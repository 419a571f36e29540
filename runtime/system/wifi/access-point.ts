import { wifiSerial } from "native:system/wifi";
import { Ending, explainEnding, machine, operate, reach, setAccessPointUp } from "./machine";
import { recall, type SoftApParams } from "./memory";
import { RadioCall, RadioEvent } from "./radio";
import { scan } from "./scan";

export function softApParams(): SoftApParams {
  const ssid = `Chipscript-${wifiSerial().toString(16).padStart(6, "0")}`;
  return recall().softAp ?? { ssid, password: "", max_connection: 4, channel: null };
}

/** Of the three channels that do not overlap, the one where the neighbours are faintest. */
async function quietestChannel(): Promise<number> {
  const noise = [0, 0, 0];
  await scan(({ channel, rssi }) => {
    for (let index = 0; index < noise.length; index++) {
      const overlap = Math.max(0, 5 - Math.abs(channel - (1 + index * 5)));
      noise[index] = (noise[index] as number) + overlap * 10 ** (rssi / 10);
    }
  });
  return 1 + noise.indexOf(Math.min(...noise)) * 5;
}

/** These two run within a turn. */
export async function startAccessPoint(): Promise<void> {
  if (machine.isAccessPointUp) return;
  let result = await reach("Start");
  if (result === Ending.Done) {
    const params = softApParams();
    const channel = params.channel ?? (await quietestChannel());
    result = await operate(RadioCall.StartAccessPoint, RadioEvent.AccessPointStarted, { ...params, channel });
  }
  if (result !== Ending.Done) throw new Error(`Cannot start the access point: ${explainEnding(result)}`);
  setAccessPointUp(true);
}

export async function stopAccessPoint(): Promise<void> {
  if (machine.isAccessPointUp) await operate(RadioCall.StopAccessPoint, RadioEvent.AccessPointStopped);
  setAccessPointUp(false);
}
