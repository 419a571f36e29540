import type { Data } from "../net/bytes";
import { Emitter } from "./emitter";
import {
  type ClientOptions,
  checkQos,
  type PublishOptions,
  type QoS,
  type SubscribeOptions,
  settingsOf,
} from "./options";
import { type Grant, type MqttEvents, Session } from "./session";
import { checkFilter } from "./topics";

type Filters = string | readonly string[];
type Wishes = Filters | Readonly<Record<string, SubscribeOptions>>;
type Callback<Result = void> = (error: Error | null, result?: Result) => unknown;

function listOf(filters: Filters): string[] {
  const list = (Array.isArray(filters) ? filters : [filters]).map(checkFilter);
  if (list.length === 0) throw new TypeError("The list of topics is empty");
  return list;
}

/** What programs see of a session. */
export class MqttClient extends Emitter<MqttEvents> {
  /** As they were given, with the address's parts and the defaults filled in. */
  readonly options: ClientOptions;
  readonly #session: Session;

  constructor(broker: string | ClientOptions, options: ClientOptions) {
    super();
    const settings = settingsOf(broker, options);
    this.options = settings;
    this.#session = new Session(settings, this);
  }

  get connected(): boolean {
    return this.#session.isConnected;
  }

  get reconnecting(): boolean {
    return this.#session.isReconnecting;
  }

  /** While this is true, `publishAsync` rejects. */
  get queueFull(): boolean {
    return this.#session.outbox.isFull;
  }

  /** Resolves once the message has been written (QoS 0) or acknowledged (QoS 1), on this connection or a later one. */
  async publishAsync(topic: string, payload: Data, options: PublishOptions = {}): Promise<void> {
    await this.#session.publish(topic, payload, options);
  }

  /** Rejects if the broker refuses any of the filters. The others then stand. */
  async subscribeAsync(filters: Wishes, options: SubscribeOptions = {}): Promise<Grant[]> {
    const byFilter =
      typeof filters === "object" && !Array.isArray(filters) ? (filters as Exclude<Wishes, Filters>) : undefined;
    const qosOf = (topic: string): QoS => checkQos((byFilter?.[topic] ?? options).qos);
    const topics = listOf(byFilter ? Object.keys(byFilter) : (filters as Filters));
    return this.#session.subscribe(topics.map((topic) => ({ topic, qos: qosOf(topic) })));
  }

  async unsubscribeAsync(filters: Filters): Promise<void> {
    await this.#session.unsubscribe(listOf(filters));
  }

  /** Delivers what is queued, and says goodbye. With `force` it drops the link at once, and the broker sends the will. */
  endAsync(force = false): Promise<void> {
    return this.#session.end(force);
  }

  publish(topic: string, payload: Data, callback?: Callback): this;
  publish(topic: string, payload: Data, options?: PublishOptions, callback?: Callback): this;
  publish(topic: string, payload: Data, options?: PublishOptions | Callback, callback?: Callback): this {
    if (typeof options === "function") return this.publish(topic, payload, {}, options);
    return this.#callBack(this.publishAsync(topic, payload, options), callback);
  }

  subscribe(filters: Wishes, callback?: Callback<Grant[]>): this;
  subscribe(filters: Wishes, options?: SubscribeOptions, callback?: Callback<Grant[]>): this;
  subscribe(filters: Wishes, options?: SubscribeOptions | Callback<Grant[]>, callback?: Callback<Grant[]>): this {
    if (typeof options === "function") return this.subscribe(filters, {}, options);
    return this.#callBack(this.subscribeAsync(filters, options), callback);
  }

  unsubscribe(filters: Filters, callback?: Callback): this {
    return this.#callBack(this.unsubscribeAsync(filters), callback);
  }

  end(callback?: Callback): this;
  end(force?: boolean, callback?: Callback): this;
  end(force?: boolean | Callback, callback?: Callback): this {
    return this.#callBack(this.endAsync(force === true), typeof force === "function" ? force : callback);
  }

  /** Without a callback, a failure is an error event. */
  #callBack<Result>(work: Promise<Result>, callback: Callback<Result> | undefined): this {
    void work.then(
      (result) => callback?.(null, result),
      (error: Error) => (callback ? callback(error) : this.#session.report(error)),
    );
    return this;
  }
}
