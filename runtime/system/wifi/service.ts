// The service `Wifi`. Its triggers return at once, so that no slow router holds up a question about the state.
import { onHostEvent } from "native:builtins";
import { ServiceError } from "../../modules/services/error";
import { registerService } from "../services/dispatcher";
import { softApParams, startAccessPoint, stopAccessPoint } from "./access-point";
import { emitWifi } from "./events";
import { type Action, checkRoom, inTurn, machine, takeRadioEvents } from "./machine";
import { recall, remember, type ScanParams, type SoftApParams } from "./memory";
import { reviewProvisioning, startProvisioning, stopProvisioning } from "./provisioning";
import { checkCredentials } from "./radio";
import { scanParams } from "./scan";
import { schema } from "./schema";
import {
  connectTo,
  describeNetwork,
  forgetNetworks,
  noteFailure,
  reconsider,
  scanOnce,
  setTarget,
  startScanning,
  stopScanning,
  trigger,
  wantConnection,
  wifiStatus,
} from "./station";

const radioEventSource = 12;

function checkRange(name: string, value: number, least: number, most: number): void {
  if (Number.isInteger(value) && value >= least && value <= most) return;
  throw new ServiceError("invalid", `Param.${name} must be a whole number from ${least} to ${most}`);
}

function setScanParams(change: Partial<ScanParams>): void {
  const scan = { ...scanParams(), ...change };
  checkRange("ap_count", scan.ap_count, 1, 20);
  checkRange("interval_ms", scan.interval_ms, 100, 86_400_000);
  checkRange("timeout_ms", scan.timeout_ms, 1, 86_400_000);
  remember({ scan });
}

function setSoftApParams(change: Partial<SoftApParams>): void {
  const softAp = { ...softApParams(), ...change };
  checkCredentials(softAp);
  checkRange("max_connection", softAp.max_connection, 1, 10);
  checkRange("channel", softAp.channel ?? 1, 1, 13);
  remember({ softAp });
}

function later(task: () => Promise<void>): void {
  checkRoom();
  inTurn(task).catch(noteFailure);
}

function call(name: string, [first, second, third]: unknown[]): unknown {
  switch (name) {
    case "TriggerGeneralAction":
      return trigger(first as Action);
    case "TriggerConnect":
      checkRoom();
      setTarget(first as string, second as string);
      connectTo(first as string, second as string).then(
        (address) => emitWifi("ConnectFinished", { Id: third, Address: address }),
        (error: Error) => emitWifi("ConnectFinished", { Id: third, Error: error.message }),
      );
      return;
    case "GetGeneralState":
      return machine.state;
    case "GetStatus":
      return wifiStatus();
    case "SetConnectAp":
      setTarget(first as string, second as string);
      return reconsider();
    case "GetConnectAp":
      return describeNetwork(recall().target ?? { ssid: "", password: "" });
    case "GetConnectedAps":
      return recall().history.map(describeNetwork);
    case "SetScanParams":
      return setScanParams(first as Partial<ScanParams>);
    case "TriggerScanStart":
      return startScanning();
    case "TriggerScanStop":
      return stopScanning();
    case "TriggerScanOnce":
      checkRoom();
      scanOnce().catch(noteFailure);
      return;
    case "SetSoftApParams":
      return setSoftApParams(first as Partial<SoftApParams>);
    case "GetSoftApParams":
      return { ...softApParams(), password: undefined };
    case "TriggerSoftApStart":
      return later(startAccessPoint);
    case "TriggerSoftApStop":
      return later(stopAccessPoint);
    case "TriggerSoftApProvisionStart":
      return later(() => startProvisioning(false));
    case "TriggerSoftApProvisionStop":
      return later(stopProvisioning);
    default:
      return forgetNetworks();
  }
}

function provisionIfNew(): void {
  if (recall().history.length === 0) inTurn(() => startProvisioning(true)).catch(noteFailure);
}

/** At boot, and whenever an app ends: nothing that an app did may keep the device off the network. */
export function restoreWifi(): void {
  if (wantConnection()) provisionIfNew();
}

registerService({ name: "Wifi", schema, call });
onHostEvent(radioEventSource, takeRadioEvents);
machine.onChange = (isLinkLost) => {
  reviewProvisioning();
  reconsider();
  if (isLinkLost) provisionIfNew();
};
