import { type ClientOptions, connect, type Message, type MqttClient } from "../mqtt/index";
import { AddedEntity, type Entity, type Home } from "./entity";
import type { EntityKind } from "./kind";

export interface DeviceOptions {
  /** Unique among the broker's devices: letters, digits, "_" and "-". */
  readonly id: string;
  readonly name: string;
  readonly manufacturer?: string;
  readonly model?: string;
  readonly softwareVersion?: string;
  /** The room that Home Assistant suggests for it. */
  readonly area?: string;
  /** The default is "homeassistant". */
  readonly discoveryPrefix?: string;
  /** The will is the device's own. */
  readonly mqtt?: Omit<ClientOptions, "will">;
}

/** Lets the entities that a reload removes and adds again come back before anything is announced. */
const settleMs = 100;
const retained = { qos: 1, retain: true } as const;

function checkId(id: string): string {
  if (typeof id === "string" && /^[\w-]+$/.test(id)) return id;
  throw new TypeError(`An id has only letters, digits, "_" and "-", not ${JSON.stringify(id)}`);
}

export class Device {
  /** For the program's own topics, and for the connection's events. */
  readonly client: MqttClient;
  readonly #options: DeviceOptions;
  readonly #base: string;
  readonly #configTopic: string;
  readonly #statusTopic: string;
  // biome-ignore lint/suspicious/noExplicitAny: each entity has a state of its own type
  readonly #entities = new Map<string, AddedEntity<any>>();
  /** The platform of each entity that Home Assistant may know of, from us or from an earlier program. */
  readonly #announced = new Map<string, string>();
  #mustAnnounce = true;
  #hasEnded = false;
  #wake: (() => void) | undefined;
  readonly #home: Home = {
    changed: () => this.#wake?.(),
    sendOnce: (topic, payload) => {
      // Sent late, it would set off automations at the wrong time.
      if (this.client.connected) this.client.publishAsync(topic, payload, { qos: 1 }).catch(reportFailure);
    },
    remove: (id) => {
      this.#entities.delete(id);
      this.#announceSoon();
    },
  };

  constructor(url: string, options: DeviceOptions) {
    const { id, discoveryPrefix = "homeassistant" } = options;
    this.#options = options;
    this.#base = `chipscript/${checkId(id)}`;
    this.#configTopic = `${discoveryPrefix}/device/${id}/config`;
    this.#statusTopic = `${discoveryPrefix}/status`;
    const will = { topic: `${this.#base}/availability`, payload: "offline", ...retained };
    this.client = connect(url, { clientId: `chipscript-${id}`, maxPacketSize: 8192, ...options.mqtt, will });
    this.client
      .on("connect", () => this.#announceSoon())
      .on("message", (_topic, _payload, message) => this.#receive(message));
    this.client.on("end", () => {
      this.#hasEnded = true;
      this.#wake?.();
    });
    this.#keepInStep().catch((error: unknown) => this.#hasEnded || reportFailure(error));
  }

  /** The entity lasts until it is removed, or a reload ends the module that added it. */
  add<State>(id: string, kind: EntityKind<State>): Entity<State> {
    if (this.#entities.has(checkId(id))) throw new Error(`The device already has an entity "${id}"`);
    const entity = new AddedEntity(id, kind, this.#base, this.#home);
    this.#entities.set(id, entity);
    this.#announceSoon();
    return entity;
  }

  /** Marks the device as unavailable, and disconnects. Its entities stay in Home Assistant. */
  async endAsync(): Promise<void> {
    this.#hasEnded = true;
    if (this.client.connected)
      this.client.publishAsync(`${this.#base}/availability`, "offline", retained).catch(reportFailure);
    await this.client.endAsync();
  }

  #announceSoon(): void {
    this.#mustAnnounce = true;
    this.#wake?.();
  }

  #receive({ topic, payload, retain }: Message): void {
    if (topic === this.#statusTopic) {
      if (`${payload}` === "online") this.#announceSoon();
    } else if (topic === this.#configTopic) {
      this.#recall(`${payload}`);
    } else if (topic.startsWith(`${this.#base}/`) && topic.endsWith("/set") && !retain) {
      // A retained command is an old one, and must not unlock a door at every restart.
      const [id, ...name] = topic.slice(this.#base.length + 1).split("/");
      this.#entities.get(id)?.receive(name.join("/"), `${payload}`);
    }
  }

  /** Learns what an earlier program announced. */
  #recall(config: string): void {
    try {
      const components: Record<string, { platform: unknown }> = JSON.parse(config).components;
      for (const [id, { platform }] of Object.entries(components)) {
        if (typeof platform === "string") this.#announced.set(checkId(id), platform);
      }
    } catch {
      // It is not one of ours, and ours will replace it.
    }
  }

  /** Sends one message at a time, so that the client's queue stays short however long the broker is away. */
  async #keepInStep(): Promise<void> {
    const { client } = this;
    const settle = (): Promise<unknown> => new Promise((resolve) => setTimeout(resolve, settleMs));
    await client.subscribeAsync([this.#statusTopic, `${this.#base}/+/set`, `${this.#base}/+/+/set`], { qos: 1 });
    await client.subscribeAsync(this.#configTopic);
    await settle();
    await client.unsubscribeAsync(this.#configTopic);
    while (!this.#hasEnded) {
      const stale = [...this.#entities.values()].find((entity) => entity.isStale);
      if (!client.connected || (!this.#mustAnnounce && !stale)) {
        await new Promise<void>((resolve) => {
          this.#wake = resolve;
        });
      } else if (this.#mustAnnounce) {
        await settle();
        await this.#announce();
      } else if (stale) {
        stale.isStale = false;
        // To the back, so that an entity that changes all the time cannot starve the others.
        this.#entities.delete(stale.id);
        this.#entities.set(stale.id, stale);
        for (const [topic, payload] of stale.messages()) await this.#publish(topic, payload);
      }
    }
  }

  async #publish(topic: string, payload: string): Promise<void> {
    while (this.client.queueFull) await new Promise((resolve) => setTimeout(resolve, settleMs));
    if (!this.#hasEnded) await this.client.publishAsync(topic, payload, retained);
  }

  async #announce(): Promise<void> {
    this.#mustAnnounce = false;
    const gone = [...this.#announced].filter(([id, platform]) => this.#entities.get(id)?.kind.platform !== platform);
    // Home Assistant removes a component that has nothing but its platform.
    if (gone.length > 0) await this.#publish(this.#configTopic, this.#config(gone));
    for (const [id] of gone) await this.#publish(`${this.#base}/${id}/state`, "");
    this.#announced.clear();
    for (const entity of this.#entities.values()) {
      this.#announced.set(entity.id, entity.kind.platform);
      entity.isStale = true;
    }
    await this.#publish(this.#configTopic, this.#entities.size > 0 ? this.#config([]) : "");
    await this.#publish(`${this.#base}/availability`, "online");
  }

  #config(gone: readonly [id: string, platform: string][]): string {
    const { id, name, manufacturer, model, softwareVersion, area } = this.#options;
    const components: Record<string, unknown> = Object.create(null);
    for (const key of [...this.#entities.keys()].sort()) {
      const entity = this.#entities.get(key) as AddedEntity<unknown>;
      const { platform, options } = entity.kind;
      components[key] = {
        platform,
        unique_id: `${id}.${key}`,
        name: options.name === undefined ? key : options.name,
        device_class: options.deviceClass,
        icon: options.icon,
        entity_category: options.category,
        ...entity.kind.config((topic) => entity.topic(topic)),
        ...options.extra,
      };
    }
    for (const [key, platform] of gone) components[key] = { platform };
    return JSON.stringify({
      device: {
        identifiers: [`chipscript.${id}`],
        name,
        manufacturer,
        model,
        sw_version: softwareVersion,
        suggested_area: area,
      },
      origin: { name: "Chipscript" },
      availability_topic: `${this.#base}/availability`,
      qos: 1,
      components,
    });
  }
}

function reportFailure(error: unknown): void {
  console.error(`Home Assistant: ${(error as Error).message}`);
}

/** Gives the device at once. It connects in the background, and keeps trying. */
export function connectDevice(url: string, options: DeviceOptions): Device {
  return new Device(url, options);
}
