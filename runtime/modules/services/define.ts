import { ownListener } from "native:builtins";
import { isReserved } from "./binding";
import { type Entry, entries, type Hook, type Provider } from "./entry";
import { ServiceError } from "./error";
import { provide } from "./find";
import { checkArguments, limitSize, notFound, parseParams } from "./schema";
import { offer } from "./system";
import type { Service } from "./types";
import { toJson, withBytes } from "./values";

export interface ServiceEvent<Payload> {
  /** Calls the subscribers, in the order they came, before it returns. */
  emit(payload: Payload): void;
}

export interface ServiceDefinition<Functions, Events> {
  /** Up to 32 letters, digits and underscores. */
  readonly name: string;
  /** These are started first, in order, and stopped after it. */
  readonly dependsOn?: readonly (Service | string)[];
  /** The limit of each call and each step of the lifecycle. The default is 5,000. */
  readonly timeoutMs?: number;
  readonly functions?: Functions;
  readonly events?: Events;
  /** Before the first start. */
  init?(): unknown;
  /** At the first binding, and again at the first after a stop. */
  start?(): unknown;
  /** When the last binding is released. */
  stop?(): unknown;
  /** When the service is removed or its module reloaded, after any stop. */
  deinit?(): unknown;
}

export type Payloads<Events> = {
  [Name in keyof Events]: Events[Name] extends ServiceEvent<infer Payload> ? Payload : never;
};

type Functions = Record<string, (...args: never[]) => unknown>;
type Events = Record<string, ServiceEvent<never>>;
type Nothing = Record<never, never>;

const defaultTimeoutMs = 5000;

/** What to tell of each event, for the services that list it. */
const outlets = new WeakMap<object, Map<Entry, string>>();

/** Makes an event, to list under a service's `events`. */
export function event<Payload = void>(): ServiceEvent<Payload> {
  const services = new Map<Entry, string>();
  const made: ServiceEvent<Payload> = {
    emit(payload) {
      for (const [entry, name] of services) entry.emit(name, payload);
    },
  };
  outlets.set(made, services);
  return made;
}

function requireValid({ name, functions, events, timeoutMs }: ServiceDefinition<Functions, Events>): void {
  const refuse = (problem: string): ServiceError =>
    new ServiceError("invalid", `The service ${JSON.stringify(name)} ${problem}`);
  for (const each of [name, ...Object.keys(functions ?? {}), ...Object.keys(events ?? {})]) {
    if (typeof each === "string" && /^[A-Za-z_]\w{0,31}$/.test(each)) continue;
    throw refuse(`has the name ${JSON.stringify(each)}. A name is up to 32 letters, digits and underscores`);
  }
  if (name === "rpc") throw refuse("has the name of the remote protocol's own methods");
  if (entries.get(name)?.provider) throw refuse("is defined already");
  if (timeoutMs !== undefined && !(timeoutMs > 0)) throw refuse(`needs a time limit above 0, not ${timeoutMs}`);
  for (const key in functions)
    if (isReserved(key)) throw refuse(`cannot have a function named ${key}: a binding needs that name`);
  for (const key in events)
    if (!outlets.has(events[key] as object)) throw refuse(`must make its event ${key} with event()`);
}

/**
 * Defines a service. The compiler derives its schema from the types and doc comments here, and passes it as `schema`,
 * so leave that out.
 */
export function defineService<Own extends Functions = Nothing, OwnEvents extends Events = Nothing>(
  definition: ServiceDefinition<Own, OwnEvents>,
  schema?: string,
): Service<{ functions: Own; events: Payloads<OwnEvents> }> {
  requireValid(definition);
  const { name, timeoutMs = defaultTimeoutMs, dependsOn = [] } = definition;
  const functions: Functions = definition.functions ?? {};
  const events: Events = definition.events ?? {};
  let isRemoved = false;

  const remove = (): Promise<void> => {
    if (isRemoved) return Promise.resolve();
    isRemoved = true;
    asDefiner.release();
    for (const key in events) outlets.get(events[key] as object)?.delete(entry);
    offer(name, undefined);
    return entry.replace(undefined);
  };
  // What the service starts belongs to the module that defines it, whoever has called.
  const asDefiner = ownListener((work: () => unknown) => work(), remove);
  const run = (work: () => unknown): unknown => (isRemoved ? work() : asDefiner.call(undefined, [work]));
  const requireSchema = (): string => {
    if (schema !== undefined) return schema;
    throw new ServiceError("invalid", `${name} has no schema: call defineService directly, in a TypeScript file`);
  };
  const call = (key: string, args: unknown[]): unknown => {
    if (!Object.hasOwn(functions, key)) throw notFound(name, "function", key);
    return run(() => functions[key]?.(...(args as never[])));
  };

  const provider: Provider = {
    functions: Object.keys(functions),
    dependsOn: dependsOn.map((other) => (typeof other === "string" ? other : other.name)),
    timeoutMs,
    schema: async () => `{"name":"${name}",${requireSchema().slice(1)}`,
    runHook: (hook: Hook) => run(() => definition[hook]?.()),
    call,
    prepare(key, params) {
      const args = withBytes(checkArguments(requireSchema(), name, key, parseParams(params))) as unknown[];
      return async () => limitSize(toJson(await call(key, args)), "The result");
    },
    watch(key, isWanted) {
      if (isWanted && !Object.hasOwn(events, key)) throw notFound(name, "event", key);
    },
  };
  const entry = provide(name, provider);
  for (const key in events) outlets.get(events[key] as object)?.set(entry, key);
  offer(name, timeoutMs);
  return { name, remove };
}
