// The server's side of the protocol, for one client. The socket is the caller's business.
import type { Entry } from "../services/entry";
import { ServiceError, toServiceError } from "../services/error";
import { findService } from "../services/find";
import { limitSize, notFound } from "../services/schema";
import { follow } from "../services/system";
import { toJson } from "../services/values";
import { errorNumbers, invalidRequest, parseError, protocolVersion } from "./protocol";

export interface Link {
  /** Resolves when the socket has taken it all. */
  write(text: string): Promise<void>;
  /** Throws a ServiceError unless the proof is right and there is room for one more client. */
  admit(challenge: string, proof: string): Promise<void>;
}

interface Request {
  jsonrpc?: unknown;
  id?: unknown;
  method?: unknown;
  params?: Record<string, unknown>;
}

/** How many characters of events may wait for a slow reader, beside one event of any size. */
const maxBacklog = 1024;
const maxSubscriptions = 16;

export function errorLine(id: unknown, code: number, message: string): string {
  return JSON.stringify({ jsonrpc: "2.0", id, error: { code, message } });
}

function notification(method: string, params: string): string {
  return `{"jsonrpc":"2.0","method":"rpc.${method}","params":${params}}\n`;
}

function textParameter(params: Request["params"], name: string): string {
  const value = params?.[name];
  if (typeof value !== "string") throw new ServiceError("invalid", `The parameter ${name} must be a string`);
  return value;
}

function ignore(): void {}

export class Peer {
  isLoggedIn = false;
  /** Its login was refused, so the connection is to close. */
  isRefused = false;
  readonly #link: Link;
  readonly #offered: readonly string[];
  readonly #bound = new Map<string, Entry>();
  readonly #subscriptions = new Map<string, () => void>();
  #challenge: string | undefined;
  #writing: Promise<void> = Promise.resolve();
  #backlog = "";
  #dropped = 0;

  constructor(link: Link, offered: readonly string[]) {
    this.#link = link;
    this.#offered = offered;
  }

  /** Lines go out whole, one after another. */
  #inTurn(write: () => Promise<void>): Promise<void> {
    const written = this.#writing.then(write);
    this.#writing = written.catch(ignore);
    return written;
  }

  send(line: string): Promise<void> {
    return this.#inTurn(() => this.#link.write(`${line}\n`));
  }

  #sendNotification(line: string): void {
    if (this.#backlog !== "" && (this.#dropped > 0 || this.#backlog.length + line.length > maxBacklog)) {
      this.#dropped++;
      return;
    }
    if (this.#backlog === "") this.#inTurn(() => this.#flush()).catch(ignore);
    this.#backlog += line;
  }

  #flush(): Promise<void> {
    const text = this.#backlog + (this.#dropped > 0 ? notification("dropped", `{"count":${this.#dropped}}`) : "");
    this.#backlog = "";
    this.#dropped = 0;
    return this.#link.write(text);
  }

  /** Writing to a client that has vanished is what makes TCP find that out. */
  ping(): void {
    if (this.#backlog === "") this.#sendNotification(notification("ping", "{}"));
  }

  /** Resolves when the answer has been written. */
  async take(line: string): Promise<void> {
    let message: unknown;
    try {
      message = JSON.parse(line);
    } catch (error) {
      return this.send(errorLine(null, parseError, (error as Error).message));
    }
    if (Array.isArray(message) && message.length > 0) return this.#inTurn(() => this.#answerBatch(message));
    const answer = await this.#answer(message as Request);
    if (answer !== undefined) await this.send(answer);
  }

  /** Each answer is written as it comes, since together they could fill the heap. */
  async #answerBatch(requests: Request[]): Promise<void> {
    let separator = "[";
    for (const request of requests) {
      const answer = this.isRefused ? undefined : await this.#answer(request);
      if (answer === undefined) continue;
      await this.#link.write(separator + answer);
      separator = ",";
    }
    if (separator === ",") await this.#link.write("]\n");
  }

  async #answer(request: Request | null): Promise<string | undefined> {
    const { jsonrpc, id, method, params } = request ?? {};
    const isIdValid = id === undefined || id === null || typeof id === "string" || typeof id === "number";
    const areParamsValid = params === undefined || (typeof params === "object" && params !== null);
    if (jsonrpc !== "2.0" || typeof method !== "string" || !isIdValid || !areParamsValid) {
      return errorLine(isIdValid ? (id ?? null) : null, invalidRequest, "This is not a request of JSON-RPC 2.0");
    }
    try {
      const result = await this.#perform(method, params);
      return id === undefined ? undefined : `{"jsonrpc":"2.0","id":${JSON.stringify(id)},"result":${result}}`;
    } catch (error) {
      const { code, message } = toServiceError(error);
      return id === undefined ? undefined : errorLine(id, errorNumbers[code], message);
    }
  }

  #newChallenge(): string {
    let challenge = "";
    for (const byte of crypto.getRandomValues(new Uint8Array(16))) challenge += (256 + byte).toString(16).slice(1);
    this.#challenge = challenge;
    return JSON.stringify({ version: protocolVersion, challenge });
  }

  /** A challenge is good for one try. */
  async #logIn(proof: string): Promise<string> {
    const challenge = this.#challenge;
    this.#challenge = undefined;
    if (challenge === undefined) throw new ServiceError("unauthorized", "Call rpc.challenge first");
    this.isRefused = true;
    await this.#link.admit(challenge, proof.slice(0, 65));
    this.isRefused = false;
    this.isLoggedIn = true;
    return "true";
  }

  #find(service: string): Promise<Entry> {
    if (!this.#offered.includes(service)) throw notFound("The server", "service", service);
    return findService(service);
  }

  async #perform(method: string, params: Request["params"]): Promise<string> {
    if (method === "rpc.challenge") return this.#newChallenge();
    if (method === "rpc.login") return this.isLoggedIn ? "true" : this.#logIn(textParameter(params, "proof"));
    if (!this.isLoggedIn) throw new ServiceError("unauthorized", "Log in first, with rpc.challenge and rpc.login");
    if (method === "rpc.list") return JSON.stringify(this.#offered);
    const dot = method.indexOf(".");
    const service = method.slice(0, Math.max(dot, 0));
    const name = method.slice(dot + 1);
    if (service === "rpc" && /^(describe|bind|release|(un)?subscribe)$/.test(name)) return this.#control(name, params);
    if (service === "rpc" || dot < 0) throw notFound("The server", "method", method);
    return (await this.#find(service)).callFromOutside(
      name,
      limitSize(JSON.stringify(params ?? []), "The list of arguments"),
    );
  }

  async #control(action: string, params: Request["params"]): Promise<string> {
    const service = textParameter(params, "service");
    const entry = await this.#find(service);
    if (action === "describe") return (await entry.requireProvider().schema()).replaceAll("\n", "");
    if (action === "bind" && !this.#bound.has(service)) {
      await entry.acquire();
      this.#bound.set(service, entry);
    } else if (action === "release" && this.#bound.delete(service)) {
      await entry.release();
    } else if (action.endsWith("subscribe")) {
      await this.#subscribe(service, textParameter(params, "event"), action === "subscribe");
    }
    return "true";
  }

  async #subscribe(service: string, event: string, isWanted: boolean): Promise<void> {
    const topic = `${service}.${event}`;
    if (!isWanted) {
      this.#subscriptions.get(topic)?.();
      this.#subscriptions.delete(topic);
    } else if (!this.#subscriptions.has(topic)) {
      if (this.#subscriptions.size >= maxSubscriptions)
        throw new ServiceError("busy", `A client can have ${maxSubscriptions} subscriptions`);
      const send = (payload: unknown): void =>
        this.#sendNotification(
          notification("event", `{"service":"${service}","event":"${event}","payload":${toJson(payload)}}`),
        );
      this.#subscriptions.set(topic, await follow(service, event, send));
    }
  }

  /** Call it once no `take` is under way. */
  end(): void {
    for (const unsubscribe of this.#subscriptions.values()) unsubscribe();
    for (const entry of this.#bound.values()) entry.release();
  }
}
