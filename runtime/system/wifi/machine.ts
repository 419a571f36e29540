// The state machine of docs/wifi.md. It does what it is told, one thing at a time; station.ts decides what.
import { wifiNextEvent } from "native:system/wifi";
import { ServiceError } from "../../modules/services/error";
import { Queue, Signal } from "../async";
import { emitWifi } from "./events";
import { type Credentials, callRadio, RadioCall, RadioEvent, type RadioSettings } from "./radio";

export type Action = "Init" | "Deinit" | "Start" | "Stop" | "Connect" | "Disconnect";
type Stable = "Idle" | "Inited" | "Started" | "Connected";
export type State = Stable | "Initing" | "Deiniting" | "Starting" | "Stopping" | "Connecting" | "Disconnecting";

/** How a call to the radio ended. A positive number is a `wifi_err_reason_t`. */
export enum Ending {
  Done = 0,
  Refused = -1,
  TimedOut = -2,
  NoAddress = -3,
  LinkLost = -4,
}

enum Limit {
  StepMs = 5000,
  ScanMs = 10_000,
  ConnectMs = 20_000,
  WaitingTurns = 8,
}

/** What the radio reports after our own Disconnect, perhaps long after. */
enum Reason {
  WeLeft = 8,
}

export const machine: {
  state: State;
  /** The network, while the state is Connected. */
  joined: Credentials | undefined;
  isAccessPointUp: boolean;
  /** Told of a new connection, and of anything that is lost. */
  onChange: ((isLinkLost: boolean) => void) | undefined;
} = { state: "Idle", joined: undefined, isAccessPointUp: false, onChange: undefined };

const turns = new Queue();
const news = new Signal();
let waitingTurns = 0;
let expected = RadioEvent.None;
let ending: number | undefined;
let isAssociated = false;

/** Everything that uses the radio runs in a turn, which begins and ends in a stable state. */
export function inTurn<Result>(task: () => Promise<Result>): Promise<Result> {
  waitingTurns++;
  return turns.run(task).finally(() => waitingTurns--);
}

/** For requests from outside, whose number has no other bound. */
export function checkRoom(): void {
  if (waitingTurns >= Limit.WaitingTurns)
    throw new ServiceError("busy", `Wi-Fi is busy: ${waitingTurns} actions are waiting`);
}

function happened(event: string, isUnexpected = false): void {
  emitWifi("GeneralEventHappened", { Event: event, IsUnexpected: isUnexpected });
}

function settle(state: Stable, event: string, isUnexpected = false): void {
  machine.state = state;
  if (machine.joined && state !== "Connected") {
    machine.joined = undefined;
    if (event !== "Disconnected") happened("Disconnected", isUnexpected);
  }
  if (state === "Inited") setAccessPointUp(false);
  happened(event, isUnexpected);
  if (isUnexpected || state === "Connected") machine.onChange?.(isUnexpected);
}

export function setAccessPointUp(isUp: boolean): void {
  if (machine.isAccessPointUp === isUp) return;
  machine.isAccessPointUp = isUp;
  emitWifi("SoftApEventHappened", { Event: isUp ? "Started" : "Stopped" });
  if (!isUp) machine.onChange?.(false);
}

function takeEvent(event: RadioEvent, reason: number): void {
  const { state } = machine;
  if (event === expected && ending === undefined) ending = Ending.Done;
  else if (event === RadioEvent.Associated) isAssociated = true;
  else if (event === RadioEvent.Disconnected) {
    if (state === "Connected") settle("Started", "Disconnected", true);
    else if (state === "Connecting" && (reason !== Reason.WeLeft || ending === Ending.Done)) {
      ending = reason || Ending.LinkLost;
    }
  } else if (event === RadioEvent.Stopped) {
    if (state === "Started" || state === "Connected") settle("Inited", "Stopped", true);
    else if (state === "Connecting") ending = Ending.Refused;
  } else if (event === RadioEvent.AccessPointStopped) setAccessPointUp(false);
  // These two are successes that came after their time limit. We have said that they failed, so they are undone.
  else if (event === RadioEvent.GotAddress && state === "Started") callRadio(RadioCall.Disconnect);
  else if (event === RadioEvent.AccessPointStarted && !machine.isAccessPointUp) callRadio(RadioCall.StopAccessPoint);
}

export function takeRadioEvents(): void {
  for (let event = wifiNextEvent(); event !== RadioEvent.None; event = wifiNextEvent()) {
    takeEvent(event & 255, event >> 8);
  }
  if (ending !== undefined) news.announce();
}

/** Calls the radio, and waits for the event that ends the call. */
export async function operate(call: RadioCall, done: RadioEvent, settings?: RadioSettings): Promise<number> {
  expected = done;
  ending = callRadio(call, settings) ? undefined : Ending.Refused;
  takeRadioEvents();
  if (ending === undefined) {
    await news.wait(
      call === RadioCall.Connect ? Limit.ConnectMs : call === RadioCall.Scan ? Limit.ScanMs : Limit.StepMs,
    );
  }
  expected = RadioEvent.None;
  return ending ?? Ending.TimedOut;
}

function begin(action: Action, passing: State): void {
  // What is pending belongs to the state before.
  takeRadioEvents();
  machine.state = passing;
  emitWifi("GeneralActionTriggered", { Action: action });
}

/** The three steps down end in the same state however they go. */
async function stepDown(action: "Deinit" | "Stop" | "Disconnect"): Promise<void> {
  if (action === "Deinit") {
    begin(action, "Deiniting");
    await operate(RadioCall.Deinit, RadioEvent.Deinited);
    settle("Idle", "Deinited");
  } else if (action === "Stop") {
    begin(action, "Stopping");
    await operate(RadioCall.Stop, RadioEvent.Stopped);
    settle("Inited", "Stopped");
  } else {
    begin(action, "Disconnecting");
    await operate(RadioCall.Disconnect, RadioEvent.Disconnected);
    settle("Started", "Disconnected");
  }
}

async function stepUp(action: "Init" | "Start"): Promise<number> {
  const isInit = action === "Init";
  begin(action, isInit ? "Initing" : "Starting");
  const result = await (isInit
    ? operate(RadioCall.Init, RadioEvent.Inited)
    : operate(RadioCall.Start, RadioEvent.Started));
  if (result === Ending.Done) settle(isInit ? "Inited" : "Started", isInit ? "Inited" : "Started");
  else if (result === Ending.TimedOut) await stepDown(isInit ? "Deinit" : "Stop");
  else machine.state = isInit ? "Idle" : "Inited";
  return result;
}

function isIn(state: State): boolean {
  return machine.state === state;
}

/** Takes the steps to an action's goal, and gives how the last one ended. */
export async function reach(action: Exclude<Action, "Connect">): Promise<number> {
  if (action === "Init" || action === "Start") {
    const result = isIn("Idle") ? await stepUp("Init") : Ending.Done;
    return action === "Start" && isIn("Inited") ? stepUp("Start") : result;
  }
  if (action === "Disconnect") {
    if (isIn("Connected")) await stepDown(action);
  } else {
    if (isIn("Connected") || isIn("Started")) await stepDown("Stop");
    if (action === "Deinit" && isIn("Inited")) await stepDown(action);
  }
  return Ending.Done;
}

export function isSameNetwork(a: Credentials | undefined, b: Credentials): boolean {
  return a?.ssid === b.ssid && a.password === b.password;
}

/** The action Connect. It leaves any other network first. */
export async function join(network: Credentials): Promise<number> {
  if (isSameNetwork(machine.joined, network)) return Ending.Done;
  await reach("Disconnect");
  const started = await reach("Start");
  if (started !== Ending.Done) return started;
  begin("Connect", "Connecting");
  isAssociated = false;
  const result = await operate(RadioCall.Connect, RadioEvent.GotAddress, network);
  if (result === Ending.Done) {
    machine.joined = network;
    settle("Connected", "Connected");
  } else if (result === Ending.TimedOut) {
    await stepDown("Disconnect");
    if (isAssociated) return Ending.NoAddress;
  } else machine.state = "Started";
  return result;
}

export function explainEnding(result: number): string {
  switch (result) {
    case Ending.Refused:
      return "the radio refused";
    case Ending.TimedOut:
      return "there was no answer in time";
    case Ending.NoAddress:
      return "the router gave no IP address";
    case 14:
    case 15:
    case 202:
    case 204:
      return "the password is wrong";
    case 201:
    case 212:
      return "the network was not found";
    case 210:
    case 211:
      return "the network's security does not suit the password";
    default:
      return `the connection failed (reason ${Math.max(0, result)})`;
  }
}
