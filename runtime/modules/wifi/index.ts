/** Wi-Fi. The system program does the work, and stays connected by itself: most apps need only `wifi.connected()`. */
import { isSupervised, ownListener, runUnowned } from "native:builtins";
import { callSystem, onNotice } from "../system/call";
import type { Network, WifiEvents, WifiFunctions, WifiStatus } from "./types";

export type { KnownNetwork, Network, WifiAction, WifiState, WifiStatus } from "./types";

/** For `bind<WifiService>("Wifi")` of chipscript/services. */
export interface WifiService {
  readonly functions: WifiFunctions;
  readonly events: WifiEvents;
}

export interface Connection {
  readonly ssid: string;
  /** The device's IPv4 address. */
  readonly address: string;
}

export interface WifiListeners {
  connected: () => unknown;
  /** `unexpected` is false if someone asked for it. */
  disconnected: (details: { readonly unexpected: boolean }) => unknown;
}

type Notice = {
  [Name in keyof WifiEvents]: { type: "wifi"; event: Name; payload: WifiEvents[Name] };
}[keyof WifiEvents];

/** Long enough for every action that can be waiting ahead to time out. */
const answerTimeoutMs = 300_000;
/** An app that is busy can miss an event, so a wait for a state also asks now and then. */
const recheckMs = 2000;

let watchers: { call(receiver: unknown, args: [Notice]): unknown }[] = [];
let following: Promise<unknown> | undefined;

onNotice<Notice>("wifi", (notice) => {
  for (const watcher of watchers) watcher.call(undefined, [notice]);
});

function watch(listener: (notice: Notice) => void): () => void {
  const remove = (): void => {
    watchers = watchers.filter((other) => other !== watcher);
  };
  const watcher = ownListener(listener, remove);
  watchers = [...watchers, watcher];
  if (isSupervised()) following ??= runUnowned(() => callSystem("wifi.follow", []));
  return () => {
    watcher.release();
    remove();
  };
}

async function call(name: keyof WifiFunctions, ...args: unknown[]): Promise<unknown> {
  const answer = await callSystem("service.call", ["Wifi", name, JSON.stringify(args)]);
  const { json, error } = answer as { json: string; error?: string };
  if (error !== undefined) throw new Error(error);
  return JSON.parse(json);
}

/** Starts something, and gives the first notice that `matches`, or undefined once the time is up. */
function outcomeOf(
  start: () => unknown,
  matches: (notice: Notice) => boolean,
  timeoutMs: number,
): Promise<Notice | undefined> {
  let timer: ReturnType<typeof setTimeout> | undefined;
  let stop: () => void;
  return new Promise<Notice | undefined>((resolve, reject) => {
    stop = watch((notice) => matches(notice) && resolve(notice));
    timer = setTimeout(resolve, timeoutMs, undefined);
    Promise.resolve(following).then(start).catch(reject);
  }).finally(() => {
    clearTimeout(timer);
    stop();
  });
}

async function status(): Promise<WifiStatus> {
  // Under `devs run` the computer's own network stands in.
  if (!isSupervised()) return { state: "Connected", ssid: "sim-home", address: "127.0.0.1" };
  return (await call("GetStatus")) as WifiStatus;
}

async function statusWhen(holds: (status: WifiStatus) => boolean): Promise<WifiStatus> {
  let changed = (): void => {};
  const stop = watch(({ event }) => event === "GeneralEventHappened" && changed());
  try {
    for (;;) {
      let timer: ReturnType<typeof setTimeout> | undefined;
      const change = new Promise<void>((resolve) => {
        changed = resolve;
        timer = setTimeout(resolve, recheckMs);
      });
      const now = await status();
      if (!holds(now)) await change;
      clearTimeout(timer);
      if (holds(now)) return now;
    }
  } finally {
    stop();
  }
}

let connecting: Promise<WifiStatus> | undefined;

export const wifi = {
  status,

  /** Waits, for as long as it takes, until the device has an IP address. */
  async connected(): Promise<Connection> {
    // All who wait share one question, since the system takes only a few at a time.
    connecting ??= runUnowned(() =>
      statusWhen(({ state }) => state === "Connected").finally(() => {
        connecting = undefined;
      }),
    );
    const { ssid, address } = await connecting;
    return { ssid, address } as Connection;
  },

  /** Joins a network and remembers it. If this attempt fails it rejects with the reason, and the device goes on trying. */
  async connect(ssid: string, password = ""): Promise<Connection> {
    const id = Math.floor(Math.random() * 2 ** 30);
    const notice = await outcomeOf(
      () => call("TriggerConnect", ssid, password, id),
      ({ event, payload }) => event === "ConnectFinished" && payload.Id === id,
      answerTimeoutMs,
    );
    const outcome = notice?.payload as WifiEvents["ConnectFinished"] | undefined;
    if (outcome?.Address === undefined) throw new Error(outcome?.Error ?? "Wi-Fi did not say how the attempt ended");
    return { ssid, address: outcome.Address };
  },

  /** Leaves the network, and stays off it until `connect`, a reset or the app's end. */
  async disconnect(): Promise<void> {
    await call("TriggerGeneralAction", "Disconnect");
    await statusWhen(({ state }) => state !== "Connected" && !state.endsWith("ing"));
  },

  /** The strongest networks in range, strongest first. */
  async scan(): Promise<Network[]> {
    const notice = await outcomeOf(
      () => call("TriggerScanOnce"),
      ({ event }) => event === "ScanApInfosUpdated" || event === "ScanFailed",
      answerTimeoutMs,
    );
    if (notice?.event === "ScanApInfosUpdated") return notice.payload.ApInfos;
    throw new Error(notice?.event === "ScanFailed" ? notice.payload.Error : "Wi-Fi did not say how the scan ended");
  },

  /** Gives the function that stops listening. A reload of the calling module stops it too. */
  on<Name extends keyof WifiListeners>(name: Name, listener: WifiListeners[Name]): () => void {
    if (name !== "connected" && name !== "disconnected") {
      throw new TypeError(`Wi-Fi has no event "${name}": use "connected" or "disconnected"`);
    }
    return watch(({ event, payload }) => {
      if (event !== "GeneralEventHappened" || payload.Event.toLowerCase() !== name) return;
      // In a job of its own, so that an error in it is the app's crash and not the other listeners' loss.
      queueMicrotask(() => listener({ unexpected: payload.IsUnexpected }));
    });
  },
};
