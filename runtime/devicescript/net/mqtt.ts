import type { MqttClient, QoS } from "chipscript/mqtt";
import { Buffer, type Emitter, emitter, type Handler } from "../core";
import { blockOn, startFiber } from "../core/fibers";
import type { SocketConnectOptions } from "./sockets";

export interface MQTTMessage {
  pid?: number;
  topic: string;
  content: Buffer;
  qos: number;
  retain: number;
}

export interface MQTTConnectOptionsWill {
  topic: string;
  message: string;
  qos?: number;
  retain?: boolean;
}

export interface MQTTConnectOptions extends SocketConnectOptions {
  username?: string;
  password?: string;
  clientId?: string;
  /** In seconds. Pings and the watch on the link follow from it, so the two intervals have no effect. */
  keepAlive?: number;
  watchdogInterval?: number;
  pingInterval?: number;
  will?: MQTTConnectOptionsWill;
}

export enum MQTTState {
  Connecting,
  Open,
  Connected,
  Closing,
  Closed,
  Sending,
}

/** An observable without its operators. */
interface Messages {
  subscribe(handler: Handler<MQTTMessage>): { unsubscribe(): void };
}

export class MQTTClient {
  readyState: MQTTState = MQTTState.Closed;
  readonly onerror: Emitter<Error> = emitter();
  readonly onconnect: Emitter<unknown> = emitter();
  readonly onclose: Emitter<unknown> = emitter();
  readonly onunhandledmessage: Emitter<MQTTMessage> = emitter();
  readonly #handlers = new Set<{ filter: string; handler: Handler<MQTTMessage> }>();
  #client: MqttClient | undefined;

  constructor(readonly opt: MQTTConnectOptions) {}

  /** Returns when the first attempt has ended, either way. The client keeps trying until `stop`. */
  async start(): Promise<void> {
    const { connect, matches } = await blockOn(import("chipscript/mqtt"));
    if (this.#client) return;
    const { host, port, proto, timeout, username, password, clientId, keepAlive, will } = this.opt;
    const client = connect({
      ...{ host, port, protocol: proto, username, password, clientId, keepalive: keepAlive, connectTimeout: timeout },
      will: will && { topic: will.topic, payload: will.message, qos: will.qos as QoS, retain: will.retain },
    });
    this.#client = client;
    this.readyState = MQTTState.Connecting;
    client.on("error", (error) => this.onerror.emit(error));
    client.on("connect", () => this.#enter(MQTTState.Connected, this.onconnect));
    client.on("close", () => this.#enter(MQTTState.Closed, this.onclose));
    client.on("message", (topic, payload, { qos, retain }) => {
      const message = { topic, content: Buffer.from(payload), qos, retain: Number(retain) };
      const takers = [...this.#handlers].filter(({ filter }) => matches(filter, topic));
      for (const { handler } of takers) startFiber(() => handler(message));
      if (takers.length === 0) this.onunhandledmessage.emit(message);
    });
    await blockOn(new Promise<void>((end) => client.once("connect", () => end()).once("close", end)));
  }

  running(): boolean {
    return this.#client !== undefined;
  }

  async stop(): Promise<void> {
    const client = this.#client;
    this.#client = undefined;
    if (client) await blockOn(client.endAsync());
    this.readyState = MQTTState.Closed;
  }

  /** An object goes as JSON. False if the broker is not connected. */
  async publish(topic: string, message: string | object = "", qos = 0, retain = false): Promise<boolean> {
    if (!this.#client?.connected) return false;
    const payload = typeof message === "string" || message instanceof Uint8Array ? message : JSON.stringify(message);
    await blockOn(this.#client.publishAsync(topic, payload, { qos: qos as QoS, retain }));
    return true;
  }

  async subscribe(filter: string, handler?: Handler<MQTTMessage>, qos = 0): Promise<Messages> {
    if (!this.#client) throw new Error("The MQTT client has not been started");
    const messages: Messages = {
      subscribe: (added) => {
        const entry = { filter, handler: added };
        this.#handlers.add(entry);
        return { unsubscribe: () => void this.#handlers.delete(entry) };
      },
    };
    if (handler) messages.subscribe(handler);
    // Not awaited, so that the caller can listen before a retained message comes.
    this.#client.subscribe(filter, { qos: qos as QoS });
    return messages;
  }

  #enter(state: MQTTState, event: Emitter<unknown>): void {
    this.readyState = state;
    event.emit(undefined);
  }
}

export async function startMQTTClient(options: MQTTConnectOptions): Promise<MQTTClient> {
  const client = new MQTTClient(options);
  await client.start();
  return client;
}
