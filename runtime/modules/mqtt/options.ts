import type { Data } from "../net/bytes";
import type { ConnectOptions, TlsOptions } from "../net/connect";

export type QoS = 0 | 1;

export interface PublishOptions {
  readonly qos?: QoS;
  readonly retain?: boolean;
}

export interface ClientOptions extends TlsOptions {
  /** The default is random. */
  readonly clientId?: string;
  readonly username?: string;
  readonly password?: string;
  /** False asks the broker to keep this client's subscriptions and messages while it is away. */
  readonly clean?: boolean;
  /** In seconds: 60 by default, and 0 for none. */
  readonly keepalive?: number;
  /** In milliseconds: 1,000 by default, and 0 never to reconnect. */
  readonly reconnectPeriod?: number;
  /** Keeps trying after the broker has refused the login, which otherwise ends the client. */
  readonly reconnectOnConnackError?: boolean;
  /** In milliseconds: 10,000 by default. */
  readonly connectTimeout?: number;
  /** What the broker publishes if the connection is lost. */
  readonly will?: PublishOptions & { readonly topic: string; readonly payload: Data };
  /** Once this many bytes wait to be sent or acknowledged, publishing rejects. The default is 8,192. */
  readonly maxQueuedBytes?: number;
  /** A larger message from the broker is dropped, with an error event. The default is 4,096 bytes. */
  readonly maxPacketSize?: number;
}

export function checkQos(qos: unknown = 0): QoS {
  if (qos === 0 || qos === 1) return qos;
  throw new RangeError(`qos is 0 or 1, not ${qos}`);
}

export function parseBrokerUrl(url: string, options: ClientOptions): { target: ConnectOptions; login: ClientOptions } {
  const parts = /^mqtt(s?):\/\/(?:([^:/]*)(?::([^/]*))?@)?([\w.-]+)(?::(\d+))?\/?$/.exec(url);
  // The message leaves the address out, since it may hold a password.
  if (!parts) throw new TypeError("A broker's address is mqtt://HOST[:PORT] or mqtts://HOST[:PORT]");
  const [, secure, username, password, host, port] = parts;
  const target = {
    host,
    port: +(port ?? (secure ? 8883 : 1883)),
    tls: !!secure && options,
    timeout: options.connectTimeout ?? 10_000,
  };
  if (!(target.port >= 1 && target.port <= 65535))
    throw new RangeError(`A port is a number from 1 to 65535, not ${port}`);
  const decoded = (text: string | undefined): string | undefined => text && decodeURIComponent(text);
  const login = {
    ...options,
    username: options.username ?? decoded(username),
    password: options.password ?? decoded(password),
  };
  return { target, login };
}
