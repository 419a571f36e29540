// What lasts from one connection to the next: the queue, the subscriptions, and the will to connect again.
import { onOwnerEnd, runUnowned } from "native:builtins";
import type { Data } from "../net/bytes";
import { Connection } from "./connection";
import type { Emitter } from "./emitter";
import { MqttError, malformed } from "./error";
import { checkQos, type PublishOptions, type QoS, type Settings } from "./options";
import { Outbox } from "./outbox";
import {
  decodePublish,
  encode,
  encodeConnect,
  encodePublish,
  field,
  Kind,
  type Message,
  type Packet,
  word,
  wordAt,
} from "./packets";
import type { Payload } from "./payload";

export interface MqttEvents {
  connect: [answer: { readonly sessionPresent: boolean }];
  message: [topic: string, payload: Payload, packet: Message];
  /** A connection, or an attempt at one, has ended. */
  close: [];
  /** The broker cannot be reached, and the client will keep trying. */
  offline: [];
  reconnect: [];
  error: [error: Error & { readonly code?: string | number }];
  end: [];
}

export interface Grant {
  readonly topic: string;
  readonly qos: QoS;
}

const serverUnavailable = 3;
const subscriptionRefused = 128;

const ended = (): MqttError => new MqttError("ECLOSED", "The client has ended");

/** All of its waiting belongs to the module that made it, so a reload of another module leaves it connected. */
export class Session {
  readonly outbox: Outbox;
  isConnected = false;
  isReconnecting = false;
  readonly #settings: Settings;
  readonly #events: Emitter<MqttEvents>;
  readonly #login: Uint8Array;
  /** Those that the broker has granted. */
  readonly #subscriptions = new Map<string, QoS>();
  readonly #finished: Promise<void>;
  #connection: Connection | undefined;
  #endPause: (() => void) | undefined;
  /** Set once the program has asked for the end. */
  #endTimer: Timeout | undefined;
  #hasEnded = false;
  #resubscriptionId = 0;
  #lastReport = "";

  constructor(settings: Settings, events: Emitter<MqttEvents>) {
    this.#settings = settings;
    this.#events = events;
    this.#login = encodeConnect(settings);
    this.outbox = new Outbox(settings.maxQueuedBytes);
    this.#finished = new Promise((resolve) => {
      const cancelCleanup = onOwnerEnd(() => resolve(this.#stop(false, ended())));
      void this.#stayConnected().then(cancelCleanup).then(resolve);
    });
  }

  publish(topic: string, payload: Data, options: PublishOptions): Promise<unknown> {
    const id = checkQos(options.qos) && this.outbox.newId();
    if (!id && !this.isConnected && this.#settings.queueQoSZero === false) {
      throw new MqttError("ECLOSED", "The broker is not connected, and queueQoSZero is off");
    }
    return this.#submit(encodePublish(topic, payload, options, id), id);
  }

  subscribe(wanted: readonly Grant[]): Promise<Grant[]> {
    const id = this.outbox.newId();
    const answered = this.#submit(encodeSubscribe(id, wanted), id);
    return runUnowned(() => answered.then((answer) => this.#noteGrants(wanted, answer)));
  }

  unsubscribe(filters: readonly string[]): Promise<unknown> {
    const id = this.outbox.newId();
    const answered = this.#submit(encode(Kind.Unsubscribe, word(id), ...filters.map(field)), id);
    // A subscription that is still on its way is noted before this is answered.
    return runUnowned(() => answered.then(() => filters.map((filter) => this.#subscriptions.delete(filter))));
  }

  end(force: boolean): Promise<void> {
    const stop = (): void =>
      this.#stop(!force, new MqttError("ECLOSED", "The client ended before the broker had this"));
    if (force) stop();
    else if (!this.#endTimer && !this.#hasEnded) {
      this.#endTimer = runUnowned(() => setTimeout(stop, this.#settings.connectTimeout));
      this.outbox.whenEmpty(stop);
    }
    return this.#finished;
  }

  /** With no listener it goes to the log, once for as long as it stays the same. */
  report(error: Error): void {
    const isHeard = this.#events.emit("error", error);
    if (!isHeard && error.message !== this.#lastReport) console.error(`MQTT: ${error.message}`);
    this.#lastReport = error.message;
  }

  #submit(bytes: Uint8Array, id: number): Promise<Uint8Array> {
    if (this.#hasEnded || this.#endTimer) throw ended();
    return this.outbox.add(bytes, id);
  }

  #noteGrants(wanted: readonly Grant[], answer: Uint8Array): Grant[] {
    const grants = wanted.map(({ topic }, index) => ({ topic, qos: answer[2 + index] as QoS }));
    for (const { topic, qos } of grants) if (qos <= 1) this.#subscriptions.set(topic, qos);
    const refused = grants.find(({ qos }) => !(qos <= 1));
    if (refused) throw new MqttError(subscriptionRefused, `The broker refused the subscription to "${refused.topic}"`);
    return grants;
  }

  /** `reason` is for what has not been delivered. */
  #stop(politely: boolean, reason: Error): void {
    if (politely && this.isConnected) this.#connection?.sayGoodbye();
    else this.#connection?.drop(reason);
    this.#hasEnded = true;
    this.isConnected = this.isReconnecting = false;
    clearTimeout(this.#endTimer);
    this.outbox.close(reason);
    this.#endPause?.();
  }

  async #stayConnected(): Promise<void> {
    const { reconnectPeriod } = this.#settings;
    while (!this.#hasEnded) {
      this.#handleLoss(await this.#converse());
      if (this.#hasEnded) break;
      await new Promise<void>((resolve) => {
        const timer = setTimeout(resolve, reconnectPeriod);
        this.#endPause = () => resolve(clearTimeout(timer));
      });
      this.#endPause = undefined;
      if (!this.#hasEnded) this.#events.emit("reconnect");
    }
    this.#events.emit("end");
  }

  /** One connection, from its start to the error that ends it. */
  async #converse(): Promise<Error> {
    const connection = new Connection(this.#settings, (error) => this.report(error));
    this.#connection = connection;
    try {
      this.#begin(connection, await connection.open(this.#login));
      // The program gets a turn to add its listeners, before the messages that follow a login or a subscription.
      for (let mustPause = true; ; ) {
        if (mustPause) await new Promise((resolve) => setImmediate(resolve));
        mustPause = this.#receive(connection, await connection.read());
      }
    } catch (error) {
      connection.drop(error);
      return error as Error;
    }
  }

  #begin(connection: Connection, sessionPresent: boolean): void {
    if (this.#hasEnded) throw ended();
    this.isConnected = true;
    this.isReconnecting = false;
    this.#lastReport = "";
    if (!sessionPresent && this.#settings.resubscribe === false) this.#subscriptions.clear();
    // Subscriptions go first, so that no answer to a waiting message is missed. The next connection makes its own.
    this.#resubscriptionId = !sessionPresent && this.#subscriptions.size > 0 ? this.outbox.newId() : 0;
    if (this.#resubscriptionId) {
      const grants = Array.from(this.#subscriptions, ([topic, qos]) => ({ topic, qos }));
      void connection.write(encodeSubscribe(this.#resubscriptionId, grants));
    }
    this.outbox.attach(connection);
    this.#events.emit("connect", { sessionPresent });
  }

  #handleLoss(error: Error): void {
    const { reconnectPeriod, reconnectOnConnackError } = this.#settings;
    this.isConnected = false;
    this.#connection = undefined;
    this.outbox.attach(undefined);
    if (!this.#hasEnded) this.report(error);
    const code = error instanceof MqttError ? error.code : undefined;
    const isRefusal = typeof code === "number" && code !== serverUnavailable && !reconnectOnConnackError;
    if (!reconnectPeriod || isRefusal) this.#stop(false, error);
    if (!this.#hasEnded && !this.isReconnecting) {
      this.isReconnecting = true;
      this.#events.emit("offline");
    }
    this.#events.emit("close");
  }

  /** True for the answer to a subscription. */
  #receive(connection: Connection, packet: Packet): boolean {
    const { first, body, size } = packet;
    if (this.#hasEnded) return false;
    if ((first & 0xf0) === Kind.Publish) {
      const message = decodePublish(packet);
      // Acknowledged even if it was too large to keep, or the broker would send it for ever.
      if (message.messageId) connection.answer(encode(Kind.Puback, word(message.messageId)));
      if (size === body.length) this.#events.emit("message", message.topic, message.payload, message);
    } else if (first === Kind.Suback && size > 2) {
      if (wordAt(body, 0) === this.#resubscriptionId) this.#checkResubscription(body);
      else this.outbox.acknowledge(Kind.Subscribe, body);
    } else if ((first === Kind.Puback || first === Kind.Unsuback) && size === 2) {
      this.outbox.acknowledge(first === Kind.Puback ? Kind.Publish : Kind.Unsubscribe, body);
    } else if (first !== Kind.Pingresp || size !== 0) {
      throw malformed(`one of type ${first >> 4} and ${size} bytes has no place here`);
    }
    return first === Kind.Suback;
  }

  #checkResubscription(answer: Uint8Array): void {
    this.#resubscriptionId = 0;
    if (!answer.includes(subscriptionRefused, 2)) return;
    this.report(new MqttError(subscriptionRefused, "The broker refused a subscription that it had granted before"));
  }
}

function encodeSubscribe(id: number, wanted: readonly Grant[]): Uint8Array {
  return encode(Kind.Subscribe, word(id), ...wanted.flatMap(({ topic, qos }) => [field(topic), [qos]]));
}
