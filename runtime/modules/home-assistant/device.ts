import { runUnowned } from "native:builtins";
import { type ClientOptions, connect, type Message, type MqttClient } from "../mqtt/index";
import { checkTopic } from "../mqtt/topics";
import {
  type Component,
  checkId,
  componentOf,
  type DeviceInfo,
  discoveryPayload,
  type Trace,
  topicOf,
  traceOf,
} from "./discovery";
import { AddedEntity, type Entity, type Home, type Payloads } from "./entity";
import type { EntityKind } from "./kind";

export interface DeviceOptions extends DeviceInfo {
  /** The default is "homeassistant". */
  readonly discoveryPrefix?: string;
  /** Where Home Assistant says "online". By default both "homeassistant/status" and that of the prefix are heard. */
  readonly statusTopic?: string;
  /** The will is the device's own. */
  readonly mqtt?: Omit<ClientOptions, "will">;
}

/** Lets a program add all its entities before any is announced. */
const settleMs = 100;
/** Removing an entity loses what its user had set in Home Assistant, so one that a program adds late gets this long. */
const graceMs = 2000;
/** Home Assistant drops the rest of a payload that names a component which it is still busy with. */
const removalMs = 500;
/** Beyond this many unanswered messages, changes of state are merged. */
const maxInFlight = 8;
const retained = { qos: 1, retain: true } as const;

const sleep = (ms: number): Promise<unknown> => new Promise((resolve) => setTimeout(resolve, ms));

function reportFailure(error: unknown): void {
  console.error(`Home Assistant: ${(error as Error).message}`);
}

export class Device {
  /** For the program's own topics, and for the connection's events. */
  readonly client: MqttClient;
  readonly #info: DeviceInfo;
  readonly #configTopic: string;
  readonly #statusTopics: string[];
  readonly #entities = new Map<string, AddedEntity<unknown>>();
  /** The entities that Home Assistant may know of, from us or from an earlier program. */
  readonly #announced = new Map<string, Trace>();
  #mustAnnounce = true;
  #hasEnded = false;
  #inFlight = 0;
  /** Set while there is nothing to do. */
  #wake: (() => void) | undefined;
  readonly #home: Home = {
    changed: (entity) => {
      entity.isStale = !this.#wake || !this.#canSend;
      if (entity.isStale) this.#rouse();
      else this.#sendAll(entity.id, entity.payloads, true);
    },
    // Sent late, it would set off automations at the wrong time.
    happened: (id, payloads) => this.client.connected && this.#sendAll(id, payloads, false),
    remove: (id) => {
      this.#entities.delete(id);
      this.#announceSoon();
    },
  };

  constructor(url: string, options: DeviceOptions) {
    const { id, name, discoveryPrefix = "homeassistant", statusTopic } = options;
    if (typeof name !== "string") throw new TypeError("A device needs a name");
    this.#info = options;
    this.#configTopic = checkTopic(`${discoveryPrefix}/device/${checkId(id)}/config`);
    this.#statusTopics = statusTopic
      ? [checkTopic(statusTopic)]
      : [...new Set(["homeassistant/status", `${discoveryPrefix}/status`])];
    const will = { topic: topicOf(id, "availability"), payload: "offline", ...retained };
    // A broker that asks Home Assistant about logins refuses them all while that restarts.
    this.client = connect(url, { clientId: `chipscript-${id}`, reconnectOnConnackError: true, ...options.mqtt, will });
    this.client.on("connect", () => this.#announceSoon());
    this.client.on("message", (_topic, _payload, message) => this.#receive(message));
    this.client.on("end", () => {
      this.#hasEnded = true;
      this.#rouse();
    });
    void this.#keepInStep();
  }

  /** The entity lasts until it is removed, or a reload ends the module that added it. */
  add<State>(id: string, kind: EntityKind<State>): Entity<State> {
    if (this.#entities.has(checkId(id))) throw new Error(`The device already has an entity "${id}"`);
    const odd = Object.keys(kind.commands ?? {}).find((name) => !/^([\w-]+\/)?set$/.test(name));
    if (odd !== undefined) throw new TypeError(`A command's topic is named "set" or "WORD/set", not "${odd}"`);
    // A kind that cannot be announced fails here, where the program can tell.
    JSON.stringify(componentOf(this.#info.id, id, kind as EntityKind<unknown>));
    const entity = new AddedEntity(id, kind, this.#home);
    this.#entities.set(id, entity as AddedEntity<unknown>);
    this.#announceSoon();
    return entity;
  }

  /** Marks the device as unavailable, and disconnects. Its entities stay in Home Assistant. */
  endAsync(): Promise<void> {
    const { client } = this;
    // Otherwise the will says the same.
    const canTell = client.connected && !client.queueFull;
    if (canTell && !this.#hasEnded) this.#send("availability", "offline", true);
    this.#hasEnded = true;
    return client.endAsync(!canTell);
  }

  get #canSend(): boolean {
    return this.client.connected && !this.client.queueFull && this.#inFlight < maxInFlight && !this.#hasEnded;
  }

  #rouse(): void {
    this.#wake?.();
    this.#wake = undefined;
  }

  #announceSoon(): void {
    this.#mustAnnounce = true;
    this.#rouse();
  }

  #receive({ topic, payload, retain }: Message): void {
    const base = topicOf(this.#info.id, "");
    if (this.#statusTopics.includes(topic)) {
      if (`${payload}` === "online") this.#announceSoon();
    } else if (topic === this.#configTopic) {
      this.#recall(`${payload}`);
    } else if (topic.startsWith(base) && topic.endsWith("/set") && !retain) {
      // A retained command is an old one, and must not unlock a door at every restart.
      const [id, ...name] = topic.slice(base.length).split("/");
      this.#entities.get(id)?.receive(name.join("/"), `${payload}`);
    }
  }

  /** Learns what an earlier program announced. */
  #recall(config: string): void {
    try {
      for (const [id, component] of Object.entries<Component>(JSON.parse(config).components)) {
        if (typeof component.platform === "string")
          this.#announced.set(checkId(id), traceOf(this.#info.id, id, component));
      }
    } catch {
      // It is not one of ours, and ours will replace it.
    }
  }

  /** Catches up one message at a time, so that the client's queue stays short however long the broker was away. */
  async #keepInStep(): Promise<void> {
    const fail = (error: unknown): unknown => this.#hasEnded || reportFailure(error);
    await this.#subscribe().catch(fail);
    while (!this.#hasEnded) {
      if (
        !this.client.connected ||
        !(this.#mustAnnounce || [...this.#entities.values()].some(({ isStale }) => isStale))
      ) {
        await new Promise<void>((resolve) => {
          this.#wake = resolve;
        });
      } else await (this.#mustAnnounce ? this.#announce() : this.#sendStates()).catch(fail);
    }
  }

  async #subscribe(): Promise<void> {
    const { client } = this;
    const { id } = this.#info;
    const commands = [topicOf(id, "+/set"), topicOf(id, "+/+/set"), ...this.#statusTopics];
    await Promise.all([client.subscribeAsync(commands, { qos: 1 }), client.subscribeAsync(this.#configTopic)]).finally(
      async () => {
        await sleep(settleMs);
        await client.unsubscribeAsync(this.#configTopic);
      },
    );
  }

  async #announce(): Promise<void> {
    await sleep(settleMs);
    for (let waited = 0; waited < graceMs && this.#findGone().length > 0; waited += settleMs) await sleep(settleMs);
    this.#mustAnnounce = false;
    const gone = this.#findGone();
    if (gone.length > 0) await this.#remove(gone);
    // An entity may have gone meanwhile. It must not be left out before it has been removed.
    if (this.#mustAnnounce) return;
    if (this.#entities.size > 0 || gone.length > 0) {
      await this.#publish(this.#configTopic, this.#entities.size > 0 ? this.#config([]) : "");
    }
    for (const entity of this.#entities.values()) entity.isStale = true;
    // States go first, so that Home Assistant never shows an old one as current.
    await this.#sendStates();
    await this.#publish(topicOf(this.#info.id, "availability"), "online");
  }

  #findGone(): [id: string, trace: Trace][] {
    return [...this.#announced].filter(([id, [platform]]) => this.#entities.get(id)?.kind.platform !== platform);
  }

  async #remove(gone: readonly [id: string, trace: Trace][]): Promise<void> {
    await this.#publish(this.#configTopic, this.#config(gone.map(([id]) => id)));
    for (const [id, [, ...names]] of gone) {
      this.#announced.delete(id);
      for (const name of names) await this.#publish(topicOf(this.#info.id, `${id}/${name}`), "");
    }
    await sleep(removalMs);
  }

  /** Notes what it announces. Home Assistant removes a component that has nothing but its platform. */
  #config(gone: readonly string[]): string {
    const deviceId = this.#info.id;
    let members = "";
    for (const id of new Set([...this.#entities.keys(), ...gone])) {
      const component = gone.includes(id)
        ? { platform: (this.#announced.get(id) as Trace)[0] }
        : componentOf(deviceId, id, (this.#entities.get(id) as AddedEntity<unknown>).kind);
      if (!gone.includes(id)) this.#announced.set(id, traceOf(deviceId, id, component));
      members += `${members && ","}"${id}":${JSON.stringify(component)}`;
    }
    return discoveryPayload(this.#info, members);
  }

  async #sendStates(): Promise<void> {
    for (const entity of [...this.#entities.values()]) {
      if (!entity.isStale) continue;
      entity.isStale = false;
      for (const [name, payload] of Object.entries(entity.payloads ?? {})) {
        if (payload !== undefined) await this.#publish(topicOf(this.#info.id, `${entity.id}/${name}`), payload);
      }
    }
  }

  async #publish(topic: string, payload: string): Promise<void> {
    while (this.client.queueFull) await sleep(settleMs);
    if (!this.#hasEnded) await this.client.publishAsync(topic, payload, retained);
  }

  #sendAll(id: string, payloads: Payloads | undefined, retain: boolean): void {
    for (const [name, payload] of Object.entries(payloads ?? {})) {
      if (payload !== undefined) this.#send(`${id}/${name}`, payload, retain);
    }
  }

  #send(path: string, payload: string, retain: boolean): void {
    this.#inFlight++;
    runUnowned(() =>
      this.client
        .publishAsync(topicOf(this.#info.id, path), payload, { qos: 1, retain })
        .catch((error: unknown) => this.#hasEnded || reportFailure(error))
        .then(() => this.#inFlight--),
    );
  }
}

/** Gives the device at once. It connects in the background, and keeps trying. */
export function connectDevice(url: string, options: DeviceOptions): Device {
  return new Device(url, options);
}
