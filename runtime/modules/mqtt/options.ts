import { budget } from "../net/budget";
import type { Data } from "../net/bytes";
import type { TlsOptions } from "../net/connect";
import { Payload } from "./payload";

export type QoS = 0 | 1;

export interface SubscribeOptions {
  readonly qos?: QoS;
}

export interface PublishOptions extends SubscribeOptions {
  readonly retain?: boolean;
}

export interface ClientOptions extends TlsOptions {
  readonly protocol?: "mqtt" | "tcp" | "mqtts" | "ssl" | "tls";
  readonly host?: string;
  readonly port?: number;
  readonly protocolVersion?: 4;
  /** The default is random. */
  readonly clientId?: string;
  readonly username?: string;
  readonly password?: Data;
  /** False asks the broker to keep this client's subscriptions and messages while it is away. */
  readonly clean?: boolean;
  /** In seconds: 60 by default, and 0 for none. */
  readonly keepalive?: number;
  /** In milliseconds: 1,000 by default, and 0 never to reconnect. */
  readonly reconnectPeriod?: number;
  /** Keeps trying after the broker has refused the login, which otherwise ends the client. */
  readonly reconnectOnConnackError?: boolean;
  /** False forgets the subscriptions when the connection is lost. */
  readonly resubscribe?: boolean;
  /** False refuses QoS 0 messages while the broker is not connected. */
  readonly queueQoSZero?: boolean;
  /** In milliseconds: 10,000 by default. It also limits how long the end waits for the queue. */
  readonly connectTimeout?: number;
  /** What the broker publishes if the connection is lost. */
  readonly will?: PublishOptions & { readonly topic: string; readonly payload: Data };
  /** Once this many bytes wait to be sent or acknowledged, publishing rejects. The default is a sixth of the heap. */
  readonly maxQueuedBytes?: number;
  /** A larger message from the broker is dropped, with an error event. The default is a sixth of the heap. */
  readonly maxPacketSize?: number;
}

type Filled = "protocol" | "host" | "port" | "clientId" | "keepalive" | "reconnectPeriod" | "connectTimeout";
export type Settings = ClientOptions & Required<Pick<ClientOptions, Filled | "maxQueuedBytes" | "maxPacketSize">>;

export function checkQos(qos: unknown = 0): QoS {
  if (qos === 0 || qos === 1) return qos;
  throw new RangeError(`qos is 0 or 1, not ${qos}`);
}

function checkNumber(name: string, value: number, least: number, most = 2 ** 31 - 1): number {
  if (Number.isInteger(value) && value >= least && value <= most) return value;
  throw new RangeError(`${name} is a whole number from ${least} to ${most}, not ${value}`);
}

function parseAddress(address: string): ClientOptions {
  const parts = /^(\w+):\/\/(?:([^:/]*)(?::([^/]*))?@)?([\w.-]+)(?::(\d+))?\/?$/.exec(address);
  // The message leaves the address out, since it may hold a password.
  if (!parts) throw new TypeError("A broker's address is mqtt://HOST[:PORT] or mqtts://HOST[:PORT]");
  const [, protocol, username, password, host, port] = parts;
  return {
    protocol: protocol.toLowerCase() as ClientOptions["protocol"],
    host,
    port: port ? +port : undefined,
    username: username && decodeURIComponent(username),
    password: password && decodeURIComponent(password),
  };
}

/** An option wins over the same part of the address. */
export function settingsOf(broker: string | ClientOptions, overrides: ClientOptions): Settings {
  const base = typeof broker === "string" ? parseAddress(broker) : broker;
  const options: ClientOptions = {
    ...base,
    ...Object.fromEntries(Object.entries(overrides).filter(([, value]) => value !== undefined)),
  };
  const { protocol = "mqtt", host, protocolVersion = 4 } = options;
  const isSecure = protocol === "mqtts" || protocol === "ssl" || protocol === "tls";
  if (!isSecure && protocol !== "mqtt" && protocol !== "tcp") {
    throw new TypeError(`The protocol is mqtt or mqtts, not ${protocol}`);
  }
  if (typeof host !== "string" || host === "") throw new TypeError("A broker needs an address or a host");
  if (protocolVersion !== 4) throw new RangeError(`protocolVersion is 4, for MQTT 3.1.1, not ${protocolVersion}`);
  if (!isSecure && (options.ca || options.cert)) throw new TypeError("A certificate needs an mqtts:// address");
  if (options.clean === false && !options.clientId) throw new TypeError("A session that is not clean needs a clientId");
  return {
    ...options,
    protocol: isSecure ? "mqtts" : "mqtt",
    host,
    port: checkNumber("port", options.port ?? (isSecure ? 8883 : 1883), 1, 65535),
    clientId: options.clientId ?? `chipscript${new Payload(crypto.getRandomValues(new Uint8Array(6))).toString("hex")}`,
    keepalive: checkNumber("keepalive", options.keepalive ?? 60, 0, 65535),
    reconnectPeriod: checkNumber("reconnectPeriod", options.reconnectPeriod ?? 1000, 0),
    connectTimeout: checkNumber("connectTimeout", options.connectTimeout ?? 10_000, 1),
    maxQueuedBytes: checkNumber("maxQueuedBytes", options.maxQueuedBytes ?? budget(1 << 17), 1),
    maxPacketSize: checkNumber("maxPacketSize", options.maxPacketSize ?? budget(1 << 17), 128),
  };
}
