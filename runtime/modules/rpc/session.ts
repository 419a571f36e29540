// A client's side of the protocol, for the device and for Node. The socket is the caller's business.
import { makeBinding, notify } from "../services/binding.js";
import { ServiceError, type ServiceErrorCode, withinLimit } from "../services/error.js";
import type { ServiceSchema } from "../services/schema-types.js";
import type { Binding, BindOptions, Listener, Service, ServiceShape, UntypedShape } from "../services/types.js";
import { argumentsToJson, withBytes } from "../services/values.js";
import { errorNumbers, maxRequestBytes, proofText, protocolVersion } from "./protocol.js";

export interface ClientOptions {
  readonly host: string;
  /** The default is 65500. */
  readonly port?: number;
  /** The other device's key. It is never sent. */
  readonly key: string;
  /** For connecting, and for each answer. The default is 10,000. */
  readonly timeoutMs?: number;
  /** Hears how many events the other device dropped because this client read too slowly. */
  readonly onDropped?: (count: number) => void;
}

export interface RemoteDevice extends Disposable {
  /** The names of the services that it offers. */
  list(): Promise<string[]>;
  schemaOf(service: string): Promise<ServiceSchema>;
  /** Give it `typeof someService` from an `import type`, or a shape, for typed calls and events. */
  bind<Type extends Service | ServiceShape = UntypedShape>(
    service: string,
    options?: BindOptions,
  ): Promise<Binding<Type>>;
  /** Resolves when the connection has ended, for whatever reason. It is not made again. */
  readonly closed: Promise<void>;
  close(): void;
}

export interface Transport {
  send(line: string): void;
  close(): void;
  /** On a device, ties a listener to the module that gave it. */
  adopt?(
    listener: Listener,
    remove: () => void,
  ): { call(receiver: unknown, args: [unknown]): unknown; release(): void };
}

interface Incoming {
  id?: number | null;
  method?: string;
  params?: { service?: string; event?: string; payload?: unknown; count?: number };
  result?: unknown;
  error?: { code?: number; message?: string };
}

export const defaultTimeoutMs = 10_000;

function ignore(): void {}

function errorOf({ code, message }: NonNullable<Incoming["error"]>): ServiceError {
  const known = (Object.keys(errorNumbers) as ServiceErrorCode[]).find((name) => errorNumbers[name] === code);
  return new ServiceError(known ?? "invalid", `${message}`);
}

export class Session implements RemoteDevice {
  readonly closed: Promise<void>;
  readonly #transport: Transport;
  readonly #options: ClientOptions;
  readonly #pending = new Map<number, { resolve(result: unknown): void; reject(error: unknown): void }>();
  #subscribers: { readonly topic: string; readonly listener: Listener }[] = [];
  readonly #bindingCounts = new Map<string, number>();
  #lastId = 0;
  #ending: ServiceError | undefined;
  #announceClosed = ignore;

  constructor(transport: Transport, options: ClientOptions) {
    this.#transport = transport;
    this.#options = options;
    this.closed = new Promise((resolve) => {
      this.#announceClosed = resolve;
    });
  }

  async logIn(sha256Hex: (text: string) => string): Promise<this> {
    try {
      const { version, challenge } = (await this.#ask("challenge", {})) as { version: number; challenge: string };
      if (version !== protocolVersion) {
        throw new ServiceError(
          "invalid",
          `The other device has version ${version} of the protocol, and this client ${protocolVersion}: update the older`,
        );
      }
      await this.#ask("login", { proof: sha256Hex(proofText(challenge, this.#options.key)) });
      return this;
    } catch (error) {
      this.close();
      throw error;
    }
  }

  take(line: string): void {
    let message: Incoming;
    try {
      message = JSON.parse(line) ?? {};
      message.result = withBytes(message.result);
      if (message.params) message.params.payload = withBytes(message.params.payload);
    } catch {
      this.end(new ServiceError("closed", "What answers there does not speak JSON-RPC"));
      return;
    }
    const { id, method, params = {}, error } = message;
    if (method === "rpc.event") {
      const topic = `${params.service}.${params.event}`;
      for (const each of this.#subscribers) if (each.topic === topic) notify(each.listener, params.payload, topic);
    } else if (method === "rpc.dropped") {
      notify((count) => this.#options.onDropped?.(count as number), params.count, "onDropped");
    } else if (typeof id === "number") {
      const waiting = this.#pending.get(id);
      if (error) waiting?.reject(errorOf(error));
      else waiting?.resolve(message.result);
    } else if (error) {
      this.end(errorOf(error));
    }
  }

  /** Rejects all that is waiting, and all that comes later, with `reason`. */
  end(reason: ServiceError): void {
    if (this.#ending) return;
    this.#ending = reason;
    this.#transport.close();
    for (const { reject } of this.#pending.values()) reject(reason);
    this.#announceClosed();
  }

  close(): void {
    this.end(new ServiceError("closed", "The connection has been closed"));
  }

  [Symbol.dispose](): void {
    this.close();
  }

  async #request(
    method: string,
    params: string,
    timeoutMs = this.#options.timeoutMs ?? defaultTimeoutMs,
  ): Promise<unknown> {
    if (this.#ending) throw this.#ending;
    const id = ++this.#lastId;
    const line = `{"jsonrpc":"2.0","id":${id},"method":${JSON.stringify(method)},"params":${params}}\n`;
    if (line.length * 3 > maxRequestBytes && new TextEncoder().encode(line).length > maxRequestBytes) {
      throw new ServiceError("too-large", `The call of ${method} is longer than ${maxRequestBytes} bytes of JSON`);
    }
    try {
      const answer = new Promise((resolve, reject) => this.#pending.set(id, { resolve, reject }));
      this.#transport.send(line);
      return await withinLimit(answer, timeoutMs, method);
    } finally {
      this.#pending.delete(id);
    }
  }

  #ask(method: string, params: object): Promise<unknown> {
    return this.#request(`rpc.${method}`, JSON.stringify(params));
  }

  list(): Promise<string[]> {
    return this.#ask("list", {}) as Promise<string[]>;
  }

  schemaOf(service: string): Promise<ServiceSchema> {
    return this.#ask("describe", { service }) as Promise<ServiceSchema>;
  }

  async #subscribe(service: string, event: string, listener: Listener): Promise<() => void> {
    const topic = `${service}.${event}`;
    const unsubscribe = (): void => {
      owned?.release();
      this.#subscribers = this.#subscribers.filter((other) => other !== subscriber);
      if (!this.#subscribers.some((other) => other.topic === topic))
        this.#ask("unsubscribe", { service, event }).catch(ignore);
    };
    const owned = this.#transport.adopt?.(listener, unsubscribe);
    const subscriber = { topic, listener: owned ? (payload: unknown) => owned.call(undefined, [payload]) : listener };
    this.#subscribers = [...this.#subscribers, subscriber];
    try {
      await this.#ask("subscribe", { service, event });
    } catch (error) {
      unsubscribe();
      throw error;
    }
    return unsubscribe;
  }

  /** The server holds one binding of a service for the whole connection. */
  async #release(service: string): Promise<void> {
    const count = (this.#bindingCounts.get(service) ?? 0) - 1;
    this.#bindingCounts.set(service, count);
    if (count === 0) await this.#ask("release", { service }).catch(ignore);
  }

  async bind<Type extends Service | ServiceShape = UntypedShape>(
    name: string,
    options: BindOptions = {},
  ): Promise<Binding<Type>> {
    const { functions } = await this.schemaOf(name);
    const returning = Object.keys(functions).filter((key) => functions[key]?.result);
    const timeoutMs = options.timeoutMs ?? this.#options.timeoutMs ?? defaultTimeoutMs;
    this.#bindingCounts.set(name, (this.#bindingCounts.get(name) ?? 0) + 1);
    try {
      await this.#ask("bind", { service: name });
    } catch (error) {
      await this.#release(name);
      throw error;
    }
    return makeBinding({
      name,
      functions: Object.keys(functions),
      timeoutMs,
      call: async (key, args) => {
        const result = await this.#request(`${name}.${key}`, argumentsToJson(args), timeoutMs);
        return returning.includes(key) ? result : undefined;
      },
      subscribe: (event, listener) => this.#subscribe(name, event, listener),
      release: () => this.#release(name),
    }) as Binding<Type>;
  }
}
