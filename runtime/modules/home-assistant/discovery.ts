// The payload of Home Assistant's device discovery, and the topics in it.
import type { EntityKind } from "./kind";

export interface DeviceInfo {
  /** Unique among the broker's devices: letters, digits, "_" and "-". */
  readonly id: string;
  readonly name: string;
  readonly manufacturer?: string;
  readonly model?: string;
  readonly softwareVersion?: string;
  /** The room that Home Assistant suggests for it. */
  readonly area?: string;
}

export type Component = { readonly platform: string } & Record<string, unknown>;

/** What it takes to remove an entity: its platform, and then the names of its topics that may hold a state. */
export type Trace = readonly [platform: string, ...names: string[]];

export function checkId(id: string): string {
  if (typeof id === "string" && /^[\w-]+$/.test(id)) return id;
  throw new TypeError(`An id has only letters, digits, "_" and "-", not ${JSON.stringify(id)}`);
}

export function topicOf(deviceId: string, path: string): string {
  return `chipscript/${deviceId}/${path}`;
}

export function componentOf(deviceId: string, id: string, kind: EntityKind<unknown>): Component {
  const { platform, options } = kind;
  return {
    platform,
    unique_id: `${deviceId}.${id}`,
    name: options.name === undefined ? id : options.name,
    device_class: options.deviceClass,
    icon: options.icon,
    entity_category: options.category,
    ...kind.config((name) => topicOf(deviceId, `${id}/${name}`)),
    ...options.extra,
  };
}

export function traceOf(deviceId: string, id: string, component: Component): Trace {
  const prefix = topicOf(deviceId, `${id}/`);
  const topics = Object.values(component).filter((value) => typeof value === "string" && value.startsWith(prefix));
  const names = (topics as string[]).map((topic) => topic.slice(prefix.length));
  return [
    component.platform,
    ...names.filter((name) => name !== "set" && /^[\w/-]+$/.test(name) && !name.endsWith("/set")),
  ];
}

/** `components` are the members of a JSON object. As text they take less of the heap. */
export function discoveryPayload(device: DeviceInfo, components: string): string {
  const { id, name, manufacturer, model, softwareVersion, area } = device;
  const head = JSON.stringify({
    device: {
      identifiers: [`chipscript.${id}`],
      name,
      manufacturer,
      model,
      sw_version: softwareVersion,
      suggested_area: area,
    },
    origin: { name: "Chipscript" },
    availability_topic: topicOf(id, "availability"),
    qos: 1,
  });
  return `${head.slice(0, -1)},"components":{${components}}}`;
}
