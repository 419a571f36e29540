// Which network to join, and when. Unless it was told to leave, the device tries for ever.
import { ServiceError } from "../../modules/services/error";
import { now } from "../async";
import { note } from "../log";
import { emitWifi } from "./events";
import { type Action, checkRoom, Ending, explainEnding, inTurn, isSameNetwork, join, machine, reach } from "./machine";
import { recall, remember, rememberJoined } from "./memory";
import { type ApInfo, type Credentials, checkCredentials, stationAddress } from "./radio";
import { listNetworks, scan, scanParams } from "./scan";

enum Pace {
  FirstRetryMs = 1000,
  LongestRetryMs = 30_000,
  /** A connection that drops sooner does not clear the back-off. */
  SteadyMs = 10_000,
}

interface ScanRun {
  timer?: ReturnType<typeof setTimeout>;
  readonly until: number;
}

let isWanted = false;
let isSearching = false;
/** Counts orders, so that a search gives way to one that came after it began. */
let orders = 0;
let failures = 0;
let connectedAt = 0;
let retryTimer: ReturnType<typeof setTimeout> | undefined;
/** The last few networks whose latest attempt failed, and why the very last did. */
let failedSsids: string[] = [];
let problem: string | undefined;
let periodicScan: ScanRun | undefined;

export function wifiStatus(): { state: string; ssid?: string; address?: string; problem?: string } {
  const { state, joined } = machine;
  return state === "Connected" ? { state, ssid: joined?.ssid, address: stationAddress() } : { state, problem };
}

export function describeNetwork({ ssid }: Credentials): { ssid: string; is_connectable: boolean } {
  return { ssid, is_connectable: ssid !== "" && !failedSsids.includes(ssid) };
}

export function noteFailure(error: unknown): void {
  note(`Wi-Fi: ${error instanceof Error ? error.message : error}`);
}

async function attempt(network: Credentials): Promise<number> {
  const result = await join(network);
  failedSsids = failedSsids.filter((ssid) => ssid !== network.ssid).slice(-5);
  if (result === Ending.Done) {
    if (problem !== undefined) note(`Wi-Fi: joined ${JSON.stringify(network.ssid)}`);
    problem = undefined;
    connectedAt = now();
    rememberJoined(network);
  } else {
    const reason = `Cannot join ${JSON.stringify(network.ssid)}: ${explainEnding(result)}`;
    // Once for each spell, since a router may be away for days.
    if (problem === undefined) noteFailure(reason);
    failedSsids.push(network.ssid);
    problem = reason;
  }
  return result;
}

function knownNetworks(): Credentials[] {
  const { target, history } = recall();
  return target ? [target, ...history.filter((network) => !isSameNetwork(target, network))] : history;
}

/** The known networks that a scan shows, strongest first, and then the rest, which may be hidden. */
async function bySignal(known: Credentials[]): Promise<Credentials[]> {
  const seen: Credentials[] = [];
  await scan(({ ssid }: ApInfo) => {
    for (const network of known) if (network.ssid === ssid && !seen.includes(network)) seen.push(network);
  });
  return [...seen, ...known.filter((network) => !seen.includes(network))];
}

/** Each attempt takes a turn of its own, so that an order waits for one of them at most. */
async function search(): Promise<void> {
  const order = orders;
  const isCurrent = (): boolean => order === orders && isWanted && !machine.joined;
  const ifCurrent = <Result>(task: () => Promise<Result>) => inTurn(async () => (isCurrent() ? task() : undefined));
  let known = knownNetworks();
  if (known.length === 0) await ifCurrent(() => reach("Start"));
  // The first try is the quick one: straight back to the target.
  else if (failures === 0) known.length = 1;
  else if (known.length > 1) known = (await ifCurrent(() => bySignal(known))) ?? [];
  for (const network of known) {
    // A driver that refuses has lost step with us, or is stuck. The next attempt starts it from nothing.
    await ifCurrent(async () => (await attempt(network)) === Ending.Refused && reach("Deinit"));
  }
}

/** Starts a search now or later, if one is due. */
export function reconsider(): void {
  if (!isWanted || isSearching || retryTimer || machine.joined) return;
  if (machine.state === "Started" && knownNetworks().length === 0) return;
  if (connectedAt > 0 && now() - connectedAt >= Pace.SteadyMs) failures = 0;
  connectedAt = 0;
  if (failures === 0) searchNow();
  else {
    const backOffMs = Math.min(Pace.LongestRetryMs, Pace.FirstRetryMs * 2 ** (failures - 1));
    // The jitter keeps the devices of one house from all asking a returning router at once.
    retryTimer = setTimeout(searchNow, Math.floor(backOffMs * (0.5 + Math.random() / 2)));
  }
}

function cancelRetry(): void {
  clearTimeout(retryTimer);
  retryTimer = undefined;
}

async function searchNow(): Promise<void> {
  cancelRetry();
  if (isSearching) return;
  isSearching = true;
  const order = orders;
  await search().catch(noteFailure);
  isSearching = false;
  if (order === orders) failures++;
  reconsider();
}

/** Runs an order in its turn, and then carries on from wherever it has left things. */
function obey<Result>(task: () => Promise<Result>): Promise<Result> {
  checkRoom();
  return inTurn(() => {
    orders++;
    cancelRetry();
    return task();
  }).finally(reconsider);
}

/** Joins a network, and remembers it if that works. Rejects with the reason if not. */
export function connectTo(ssid: string, password: string): Promise<string> {
  const network = { ssid, password };
  checkCredentials(network);
  return obey(async () => {
    isWanted = true;
    failures = 1;
    if ((await attempt(network)) !== Ending.Done) throw new Error(problem);
    failures = 0;
    return stationAddress();
  });
}

export function setTarget(ssid: string, password: string): void {
  const target = { ssid, password };
  checkCredentials(target);
  remember({ target });
  failedSsids = failedSsids.filter((other) => other !== ssid);
  failures = 0;
  orders++;
  cancelRetry();
}

export function forgetNetworks(): void {
  remember({ target: undefined, history: [], scan: undefined });
  failedSsids = [];
  problem = undefined;
  orders++;
}

export function trigger(action: Action): void {
  if (action === "Connect") {
    const [network] = knownNetworks();
    if (!network) throw new ServiceError("invalid", "There is no network to connect to. Call SetConnectAp first");
    // `attempt` has logged it.
    connectTo(network.ssid, network.password).catch(() => {});
    return;
  }
  obey(async () => {
    const wasOff = machine.state === "Idle" || machine.state === "Inited";
    if (action === "Start") isWanted ||= wasOff;
    else if (action !== "Init") isWanted = false;
    if (action === "Stop" || action === "Deinit") stopScanning();
    const result = await reach(action);
    if (wasOff) failures = result === Ending.Done ? 0 : 1;
    if (result !== Ending.Done) noteFailure(`${action} failed: ${explainEnding(result)}`);
  }).catch(noteFailure);
}

/** Gives false if that was the aim already. */
export function wantConnection(): boolean {
  if (isWanted) return false;
  isWanted = true;
  failures = 0;
  reconsider();
  return true;
}

/** A scan that shows a known network ends the wait before the next search. */
export async function scanOnce(): Promise<ApInfo[] | undefined> {
  checkRoom();
  const networks = await inTurn(listNetworks);
  if (retryTimer && knownNetworks().some((known) => networks?.some(({ ssid }) => ssid === known.ssid))) searchNow();
  return networks;
}

export function stopScanning(): void {
  if (!periodicScan) return;
  clearTimeout(periodicScan.timer);
  periodicScan = undefined;
  emitWifi("ScanStateChanged", { IsRunning: false });
}

export function startScanning(): void {
  if (periodicScan) return;
  const { interval_ms, timeout_ms } = scanParams();
  const run: ScanRun = { until: now() + timeout_ms };
  const scanAgain = async (): Promise<void> => {
    await scanOnce().catch(noteFailure);
    if (periodicScan !== run) return;
    const leftMs = run.until - now();
    run.timer = leftMs > interval_ms ? setTimeout(scanAgain, interval_ms) : setTimeout(stopScanning, leftMs);
  };
  periodicScan = run;
  emitWifi("ScanStateChanged", { IsRunning: true });
  scanAgain();
}
