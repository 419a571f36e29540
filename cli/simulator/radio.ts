/** A virtual radio, and the networks around it. native/ports/port_wifi.h is what the device sees of it. */
import { once } from "node:events";
import { type AddressInfo, createServer } from "node:net";

/** In the order of `CsWifiCall`. */
export const radioCalls = [
  "init",
  "deinit",
  "start",
  "stop",
  "connect",
  "disconnect",
  "scan",
  "startAccessPoint",
  "stopAccessPoint",
] as const;
export type RadioCall = (typeof radioCalls)[number];

export interface VirtualNetwork {
  readonly ssid: string | Uint8Array;
  /** Without one, the network is open. */
  readonly password?: string;
  /** In dBm. */
  readonly signal?: number;
  readonly channel?: number;
  /** A scan does not show its name. */
  readonly hidden?: boolean;
  /** False lets a device join, and never gives it an address. */
  readonly dhcp?: boolean;
}

export interface WifiOptions {
  /** The default is `sim-home` alone. */
  readonly networks?: readonly VirtualNetwork[];
  /** How many milliseconds each call takes. The default is none. */
  readonly delays?: Readonly<Partial<Record<RadioCall, number>>>;
  /** False gives a new device no network, so that it starts provisioning. */
  readonly provisioned?: boolean;
}

export interface AccessPoint {
  readonly ssid: string;
  readonly password: string;
  readonly channel: number;
  readonly maxClients: number;
  /** Where the provisioning page is, if the device serves it. */
  readonly url: string;
}

/** As `CsWifiEvent`. */
const events = {
  inited: 1,
  deinited: 2,
  started: 3,
  stopped: 4,
  gotAddress: 5,
  disconnected: 6,
  scanned: 7,
  accessPointStarted: 8,
  accessPointStopped: 9,
  associated: 10,
} as const;
/** As ESP-IDF's `wifi_err_reason_t`. */
const reasons = { left: 8, wrongPassword: 15, beaconLost: 200, notFound: 201, wrongSecurity: 210 } as const;
const home: VirtualNetwork = { ssid: "sim-home", password: "sim-password" };
const networkSize = 102;
const ssidOffset = 6;
const passwordOffset = 38;
const wpa2 = 3;
const loopback = 0x7f000001;

function strength({ signal = -50 }: VirtualNetwork): number {
  return signal;
}

function encodeNetwork(network: VirtualNetwork, withPassword: boolean): Buffer {
  const ssid = Buffer.from(network.hidden ? "" : network.ssid);
  const password = Buffer.from(withPassword ? (network.password ?? "") : "");
  const bytes = Buffer.alloc(networkSize);
  bytes.set([ssid.length, password.length, network.channel ?? 6, strength(network), network.password ? wpa2 : 0]);
  bytes.set(ssid, ssidOffset);
  bytes.set(password, passwordOffset);
  return bytes;
}

async function freePort(): Promise<number> {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address() as AddressInfo;
  await once(server.close(), "close");
  return port;
}

export class VirtualRadio {
  delays: NonNullable<WifiOptions["delays"]>;
  /** The device's own network, while it is up. */
  accessPoint: AccessPoint | undefined;
  /** Told of each call that the device makes. */
  onCall = (_call: RadioCall, _ssid: string): void => {};
  onAccessPoint = (_accessPoint: AccessPoint): void => {};
  /** For the simulator: there is an event for the device. */
  onEvent = (): void => {};
  /** For the simulator: the device has got or lost its address. */
  onLink = (_isUp: boolean): void => {};

  readonly #isProvisioned: boolean;
  readonly #faults = new Map<RadioCall, "refuse" | "reject" | Promise<void>>();
  #networks: readonly VirtualNetwork[];
  #power: "off" | "inited" | "started" = "off";
  #link: { readonly network: VirtualNetwork; readonly hasAddress: boolean } | undefined;
  #events: number[] = [];
  #scanned: VirtualNetwork[] = [];
  #portalPort = 0;
  #isJammed = false;
  #boots = 0;
  /** Counts what makes a connect that is under way pointless. */
  #departures = 0;

  constructor({ networks = [home], delays = {}, provisioned = true }: WifiOptions = {}) {
    this.#networks = networks;
    this.delays = delays;
    this.#isProvisioned = provisioned;
  }

  /** Whether the device has joined a network and has an address. */
  get isUp(): boolean {
    return this.#link?.hasAddress ?? false;
  }

  get isJammed(): boolean {
    return this.#isJammed;
  }

  get hasEvents(): boolean {
    return this.#events.length > 0;
  }

  /** Replaces what is on the air. The link drops if its network is gone, or has another password. */
  setNetworks(networks: readonly VirtualNetwork[] = [home]): void {
    this.#networks = networks;
    const joined = this.#link?.network;
    const now = joined && this.#find(Buffer.from(joined.ssid));
    if (joined && (!now || now.password !== joined.password)) this.drop();
  }

  /** Breaks the link, as interference would. */
  drop(): void {
    if (this.#link) this.#leave(reasons.beaconLost);
  }

  /** While the air is jammed, the link is down and no network can be seen or joined. */
  jam(isJammed: boolean): void {
    this.#isJammed = isJammed;
    if (isJammed) this.drop();
  }

  /** The driver refuses the next such call. */
  refuseNext(call: RadioCall): void {
    this.#faults.set(call, "refuse");
  }

  /** The router calls the next password wrong, as one that is still starting does. */
  rejectNextPassword(): void {
    this.#faults.set("connect", "reject");
  }

  /** The next such call has no effect until the result is called, whatever the device has done by then. */
  stallNext(call: RadioCall): () => void {
    let release = (): void => {};
    this.#faults.set(
      call,
      new Promise<void>((resolve) => {
        release = resolve;
      }),
    );
    return release;
  }

  powerOff(): void {
    this.#boots++;
    this.#power = "off";
    this.#link = this.accessPoint = undefined;
    this.#events = [];
    this.onLink(false);
  }

  /** The functions of port_wifi.h, for a machine whose memory `view` reaches. */
  imports(view: (address: number, size: number) => Uint8Array): Record<string, unknown> {
    const give = (address: number, network: VirtualNetwork | undefined, withPassword: boolean): boolean => {
      if (network) view(address, networkSize).set(encodeNetwork(network, withPassword));
      return network !== undefined;
    };
    return {
      cs_port_wifi_call: (call: number, address: number) =>
        this.#call(radioCalls[call] as RadioCall, Buffer.from(view(address, networkSize))),
      cs_port_wifi_next_event: () => this.#events.shift() ?? 0,
      cs_port_wifi_next_network: (address: number) => give(address, this.#scanned.shift(), false),
      cs_port_wifi_factory_network: (address: number) => give(address, this.#isProvisioned ? home : undefined, true),
      cs_port_wifi_address: () => (this.isUp ? loopback : 0),
      cs_port_wifi_serial: () => 0x51a7e5,
      cs_port_wifi_portal_port: () => this.#portalPort,
      cs_port_wifi_is_client: (address: number) => this.accessPoint !== undefined && address === loopback,
    };
  }

  #inRange(): readonly VirtualNetwork[] {
    return this.#isJammed ? [] : this.#networks;
  }

  #find(ssid: Buffer): VirtualNetwork | undefined {
    return this.#inRange().find((network) => ssid.equals(Buffer.from(network.ssid)));
  }

  #post(event: number): void {
    this.#events.push(event);
    this.onLink(this.isUp);
    this.onEvent();
  }

  #leave(reason: number): void {
    this.#link = undefined;
    this.#post(events.disconnected | (reason << 8));
  }

  /** The driver's own rules for the order of calls. */
  #allows(call: RadioCall): boolean {
    if (call === "init") return true;
    if (call === "deinit") return this.#power !== "started";
    if (call === "start" || call === "stop") return this.#power !== "off";
    return this.#power === "started" && !(call === "connect" && this.#link);
  }

  #call(call: RadioCall, bytes: Buffer): boolean {
    const ssid = bytes.subarray(ssidOffset, ssidOffset + bytes.readUInt8(0));
    const password = bytes.toString("utf8", passwordOffset, passwordOffset + bytes.readUInt8(1));
    const fault = this.#faults.get(call);
    this.#faults.delete(call);
    this.onCall(call, ssid.toString());
    if (fault === "refuse" || !this.#allows(call)) return false;

    if (call === "disconnect" || call === "stop") this.#departures++;
    const [boots, departures] = [this.#boots, this.#departures];
    const finish = (): void => {
      if (boots !== this.#boots || !this.#allows(call)) return;
      if (call === "startAccessPoint") void this.#startAccessPoint(ssid.toString(), password, bytes);
      else if (call !== "connect") this.#finish(call);
      else if (fault === "reject") this.#leave(reasons.wrongPassword);
      else if (fault || departures === this.#departures) this.#connect(ssid, password);
    };
    const delayMs = this.delays[call] ?? 0;
    if (fault instanceof Promise) void fault.then(finish);
    else if (delayMs > 0) setTimeout(finish, delayMs).unref();
    else finish();
    return true;
  }

  #connect(ssid: Buffer, password: string): void {
    const network = this.#find(ssid);
    if (!network) this.#leave(reasons.notFound);
    else if (!network.password !== !password) this.#leave(reasons.wrongSecurity);
    else if ((network.password ?? "") !== password) this.#leave(reasons.wrongPassword);
    else {
      this.#link = { network, hasAddress: network.dhcp ?? true };
      this.#post(events.associated);
      if (this.isUp) this.#post(events.gotAddress);
    }
  }

  async #startAccessPoint(ssid: string, password: string, bytes: Buffer): Promise<void> {
    const boots = this.#boots;
    const port = await freePort();
    if (boots !== this.#boots || this.#power !== "started") return;
    this.#portalPort = port;
    const url = `http://127.0.0.1:${port}`;
    this.accessPoint = { ssid, password, channel: bytes.readUInt8(2), maxClients: bytes.readUInt8(5), url };
    this.#post(events.accessPointStarted);
    this.onAccessPoint(this.accessPoint);
  }

  #finish(call: Exclude<RadioCall, "connect" | "startAccessPoint">): void {
    switch (call) {
      case "init":
        if (this.#power === "off") this.#power = "inited";
        this.#post(events.inited);
        break;
      case "deinit":
        this.#power = "off";
        this.#post(events.deinited);
        break;
      case "start":
        // As on the chip, a radio that is started already says nothing.
        if (this.#power !== "started") this.#post(events.started);
        this.#power = "started";
        break;
      case "stop":
        if (this.#link) this.#leave(reasons.left);
        if (this.accessPoint) this.#finish("stopAccessPoint");
        this.#power = "inited";
        this.#post(events.stopped);
        break;
      case "disconnect":
        this.#leave(reasons.left);
        break;
      case "scan":
        this.#scanned = this.#inRange().toSorted((a, b) => strength(b) - strength(a));
        this.#post(events.scanned);
        break;
      case "stopAccessPoint":
        this.accessPoint = undefined;
        this.#post(events.accessPointStopped);
        break;
    }
  }
}
