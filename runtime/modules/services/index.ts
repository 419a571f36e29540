/** Services: typed functions and events that the app, the console, `devs call` and remote clients all reach alike. */
import { onOwnerEnd, ownListener, runUnowned } from "native:builtins";
import { makeBinding } from "./binding";
import { type Entry, entries } from "./entry";
import { ServiceError } from "./error";
import { findService } from "./find";
import type { ServiceSchema } from "./schema-types";
import type { Binding, BindOptions, Listener, Service, ServiceShape, UntypedShape } from "./types";

export { defineService, event, type ServiceDefinition, type ServiceEvent } from "./define";
export { ServiceError, type ServiceErrorCode } from "./error";
export type * from "./schema-types";
export type { Binding, BindOptions, Monitor, Recorded, Service, ServiceShape, WaitOptions } from "./types";

function nameOf(service: Service | string): string {
  return typeof service === "string" ? service : service.name;
}

async function subscribe(entry: Entry, event: string, listener: Listener): Promise<() => void> {
  const relay: Listener = (payload) => owned.call(undefined, [payload]);
  const owned = ownListener(listener, () => entry.unsubscribe(relay));
  const end = (): void => {
    owned.release();
    entry.unsubscribe(relay);
  };
  try {
    await entry.subscribe(event, relay);
  } catch (error) {
    end();
    throw error;
  }
  return end;
}

/**
 * Starts a service, after those that it depends on, and gives its functions and events. It stops when its last binding
 * is released: by `release()`, by `using`, or by a reload of the module that holds it.
 */
export function bind<Type extends Service>(service: Type, options?: BindOptions): Promise<Binding<Type>>;
export function bind<Type extends Service | ServiceShape = UntypedShape>(
  name: string,
  options?: BindOptions,
): Promise<Binding<Type>>;
export async function bind(service: Service | string, options: BindOptions = {}): Promise<unknown> {
  const name = nameOf(service);
  const acquire = async (): Promise<Entry> => {
    // One that is here is held at once, so that it does not stop between a module's old instance and its new one.
    const entry = entries.get(name)?.provider ? (entries.get(name) as Entry) : await findService(name);
    await entry.acquire();
    return entry;
  };
  const held = runUnowned(acquire);
  const forget = onOwnerEnd(() => void held.then((entry) => entry.release(), forget));
  const entry = await held.catch((error) => {
    forget();
    throw error;
  });
  const { functions, timeoutMs } = entry.requireProvider();
  return makeBinding({
    name,
    functions,
    timeoutMs: options.timeoutMs ?? timeoutMs,
    call: (key, args) =>
      entry.call(key, options.timeoutMs ?? entry.provider?.timeoutMs ?? timeoutMs, (provider) =>
        provider.call(key, args),
      ),
    subscribe: (event, listener) => subscribe(entry, event, listener),
    release() {
      forget();
      return entry.release();
    },
  });
}

/** Whether `bind` would find the service, and all that it depends on. It starts nothing. */
export async function isAvailable(service: Service | string): Promise<boolean> {
  try {
    await findService(nameOf(service));
    return true;
  } catch (error) {
    if (error instanceof ServiceError && error.code === "not-found") return false;
    throw error;
  }
}

export async function schemaOf(service: Service | string): Promise<ServiceSchema> {
  return JSON.parse(await (await findService(nameOf(service))).requireProvider().schema());
}
