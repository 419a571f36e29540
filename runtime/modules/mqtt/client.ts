import { onOwnerEnd, runUnowned } from "native:builtins";
import type { Data } from "../net/bytes";
import { type ConnectOptions, connect } from "../net/connect";
import type { Socket } from "../net/socket";
import { Emitter } from "./emitter";
import { MqttError, malformed } from "./error";
import { type ClientOptions, checkQos, type PublishOptions, parseBrokerUrl, type QoS } from "./options";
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
  type Payload,
  readPacket,
  word,
  wordAt,
} from "./packets";
import { checkFilter } from "./topics";

export interface MqttEvents {
  connect: [answer: { readonly sessionPresent: boolean }];
  message: [topic: string, payload: Payload, packet: Message];
  /** A connection, or an attempt at one, has ended. */
  close: [];
  /** The connection is lost, and the client will try again. */
  offline: [];
  reconnect: [];
  error: [error: Error];
  end: [];
}

export interface Grant {
  readonly topic: string;
  readonly qos: QoS;
}

const refusals =
  "Unacceptable protocol version,Identifier rejected,Server unavailable,Bad username or password,Not authorized";
const serverUnavailable = 3;
const subscriptionRefused = 128;

const listOf = (filters: string | readonly string[]): string[] => {
  const list = (typeof filters === "string" ? [filters] : filters).map(checkFilter);
  if (list.length === 0) throw new TypeError("The list of topics is empty");
  return list;
};

/** All of its waiting belongs to the module that made it, so a reload of another module leaves it connected. */
export class MqttClient extends Emitter<MqttEvents> {
  readonly #options: ClientOptions;
  readonly #hello: Uint8Array;
  readonly #keepalive: number;
  readonly #outbox: Outbox;
  /** Those that the broker has granted. */
  readonly #subscriptions = new Map<string, QoS>();
  /** Ends the connection or the pause that is under way, with the reason. */
  #interrupt: (reason: unknown) => void = () => undefined;
  #socket: Socket | undefined;
  #isAnswerDue = false;
  #resubscriptionId = 0;
  #hasEnded = false;
  #ending: Promise<void> | undefined;
  #lastReport = "";

  constructor(url: string, options: ClientOptions) {
    super();
    const { target, login } = parseBrokerUrl(url, options);
    this.#options = options;
    this.#keepalive = options.keepalive ?? 60;
    this.#hello = encodeConnect(login, this.#keepalive);
    this.#outbox = new Outbox(options.maxQueuedBytes ?? 8192);
    const cancelCleanup = onOwnerEnd(() => {
      this.#hasEnded = true;
      this.#socket = undefined;
    });
    void this.#stayConnected(target).then(cancelCleanup);
  }

  get connected(): boolean {
    return this.#socket !== undefined;
  }

  /** While this is true, `publishAsync` rejects. */
  get queueFull(): boolean {
    return this.#outbox.isFull;
  }

  /** Resolves once the message has been written (QoS 0) or acknowledged (QoS 1), on this connection or a later one. */
  async publishAsync(topic: string, payload: Data, options: PublishOptions = {}): Promise<void> {
    const id = checkQos(options.qos) && this.#outbox.newId();
    await this.#submit(encodePublish(topic, payload, options, id), id);
  }

  /** Rejects if the broker refuses any of the filters. The others then stand. */
  async subscribeAsync(filters: string | readonly string[], { qos }: { readonly qos?: QoS } = {}): Promise<Grant[]> {
    const wanted = listOf(filters).map((topic) => ({ topic, qos: checkQos(qos) }));
    return runUnowned(() => this.#subscribe(wanted));
  }

  async unsubscribeAsync(filters: string | readonly string[]): Promise<void> {
    const list = listOf(filters);
    const id = this.#outbox.newId();
    const answer = this.#submit(encode(Kind.Unsubscribe, word(id), ...list.map(field)), id);
    // A subscription that is still on its way is recorded before this is answered.
    await runUnowned(() => answer.then(() => list.map((filter) => this.#subscriptions.delete(filter))));
  }

  /** Waits for what is on its way, unless `force` is true, and disconnects so that the will is not published. */
  endAsync(force = false): Promise<void> {
    this.#ending ??= runUnowned(() => this.#end(force));
    if (force) this.#outbox.detach();
    return this.#ending;
  }

  async #end(force: boolean): Promise<void> {
    const socket = this.#socket;
    if (!force && socket) await this.#outbox.drained();
    this.#hasEnded = true;
    // Not awaited: a link that takes no more must not hold the end up.
    this.#write(encode(Kind.Disconnect));
    const reason = new MqttError("ECLOSED", "The client was ended before the broker had this");
    this.#outbox.rejectAll(reason);
    this.#socket = undefined;
    this.#interrupt(reason);
  }

  #submit(bytes: Uint8Array, id: number): Promise<Uint8Array> {
    if (this.#hasEnded || this.#ending) throw new MqttError("ECLOSED", "The client has ended");
    this.#outbox.checkRoom();
    return this.#outbox.add(bytes, id);
  }

  async #subscribe(wanted: Grant[]): Promise<Grant[]> {
    const id = this.#outbox.newId();
    const bytes = encode(Kind.Subscribe, word(id), ...wanted.flatMap(({ topic, qos }) => [field(topic), [qos]]));
    const answer = await this.#submit(bytes, id);
    const grants = wanted.map(({ topic }, index) => ({ topic, qos: answer[2 + index] as QoS }));
    for (const { topic, qos } of grants) if (qos <= 1) this.#subscriptions.set(topic, qos);
    const refused = grants.find(({ qos }) => !(qos <= 1));
    if (refused) throw new MqttError(subscriptionRefused, `The broker refused the subscription to "${refused.topic}"`);
    return grants;
  }

  #write(bytes: Uint8Array): void {
    this.#socket?.write(bytes).catch(() => undefined);
  }

  /** With no listener it goes to the log, once for as long as it stays the same. */
  #report(error: Error): void {
    if (!this.emit("error", error) && error.message !== this.#lastReport) console.error(`MQTT: ${error.message}`);
    this.#lastReport = error.message;
  }

  async #stayConnected(target: ConnectOptions): Promise<void> {
    const { reconnectPeriod = 1000, reconnectOnConnackError } = this.#options;
    while (!this.#hasEnded) {
      const error = await this.#converse(target);
      const wasConnected = this.connected;
      this.#socket = undefined;
      this.#outbox.detach();
      const code = error instanceof MqttError ? error.code : undefined;
      const isRefusal = typeof code === "number" && code !== serverUnavailable && !reconnectOnConnackError;
      if (!this.#ending) this.#report(error);
      if (!reconnectPeriod || isRefusal || this.#ending) this.#hasEnded = true;
      if (this.#hasEnded) this.#outbox.rejectAll(error);
      else if (wasConnected) this.emit("offline");
      this.emit("close");
      if (this.#hasEnded) break;
      await new Promise<void>((resolve) => {
        const timer = setTimeout(resolve, reconnectPeriod);
        this.#interrupt = () => resolve(clearTimeout(timer));
      });
      if (!this.#hasEnded) this.emit("reconnect");
    }
    this.emit("end");
  }

  /** One connection, from its start to the error that ends it. */
  async #converse(target: ConnectOptions): Promise<Error> {
    const controller = new AbortController();
    const giveUp = (silence: string): void =>
      controller.abort(new MqttError("ETIMEDOUT", `The broker did not answer ${silence}`));
    const limit = this.#options.maxPacketSize ?? 4096;
    this.#interrupt = (reason) => controller.abort(reason);
    let timer: Timeout | undefined;
    try {
      const socket = await connect({ ...target, signal: controller.signal });
      if (target.timeout) timer = setTimeout(() => giveUp(`the login within ${target.timeout} ms`), target.timeout);
      await socket.write(this.#hello);
      const sessionPresent = acceptance(await readPacket(socket, limit));
      clearTimeout(timer);
      let ticks = 0;
      const tick = (): void => {
        // A ping goes out once in each period, and has half a period to be answered.
        if (++ticks % 2 === 0) {
          this.#isAnswerDue = true;
          this.#write(encode(Kind.Pingreq));
        } else if (this.#isAnswerDue) giveUp(`a ping within ${this.#keepalive / 2} s`);
      };
      timer = this.#keepalive ? setInterval(tick, this.#keepalive * 500) : undefined;
      this.#begin(socket, sessionPresent);
      for (;;) this.#receive(await readPacket(socket, limit));
    } catch (error) {
      return error as Error;
    } finally {
      clearTimeout(timer);
      controller.abort();
    }
  }

  #begin(socket: Socket, sessionPresent: boolean): void {
    if (this.#hasEnded) throw new MqttError("ECLOSED", "The client has ended");
    this.#socket = socket;
    this.#isAnswerDue = false;
    this.#lastReport = "";
    // Subscriptions go first, so that no answer to a waiting message is missed. The next connection makes its own.
    if (!sessionPresent && this.#subscriptions.size > 0) {
      const filters = [...this.#subscriptions].flatMap(([topic, qos]) => [field(topic), [qos]]);
      this.#resubscriptionId = this.#outbox.newId();
      this.#write(encode(Kind.Subscribe, word(this.#resubscriptionId), ...filters));
    }
    this.#outbox.attach(socket);
    this.emit("connect", { sessionPresent });
  }

  #receive(packet: Packet): void {
    const { first, body, size } = packet;
    this.#isAnswerDue = false;
    if ((first & 0xf0) === Kind.Publish) {
      const { message, id } = decodePublish(packet);
      // Acknowledged even if it is dropped, or the broker would send it for ever.
      if (id) this.#write(encode(Kind.Puback, word(id)));
      if (size === body.length) this.emit("message", message.topic, message.payload, message);
      else
        this.#report(
          new MqttError(
            "EMSGSIZE",
            `Dropped a message on "${message.topic}": ${size} bytes is more than maxPacketSize`,
          ),
        );
    } else if (first === Kind.Suback && size > 2) {
      if (wordAt(body, 0) === this.#resubscriptionId && body.includes(subscriptionRefused, 2)) {
        this.#report(
          new MqttError(subscriptionRefused, "The broker refused a subscription that it had granted before"),
        );
      }
      if (wordAt(body, 0) === this.#resubscriptionId) this.#resubscriptionId = 0;
      this.#outbox.acknowledge(Kind.Subscribe, wordAt(body, 0), body);
    } else if ((first === Kind.Puback || first === Kind.Unsuback) && size === 2) {
      this.#outbox.acknowledge(first === Kind.Puback ? Kind.Publish : Kind.Unsubscribe, wordAt(body, 0), body);
    } else if (first !== Kind.Pingresp || size !== 0) {
      throw malformed(`one of type ${first >> 4} and ${size} bytes has no place here`);
    }
  }
}

/** Whether the broker had kept a session. Throws unless it accepts the login. */
function acceptance({ first, body, size }: Packet): boolean {
  if (first !== Kind.Connack || size !== 2) throw malformed("the first one is not an answer to the login");
  if (body[1] === 0) return (body[0] & 1) === 1;
  throw new MqttError(body[1], `Connection refused: ${refusals.split(",")[body[1] - 1] ?? `code ${body[1]}`}`);
}
