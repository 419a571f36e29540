import type { IncomingMessage } from "node:http";
import type { ServiceSchema } from "../../runtime/modules/services/schema-types.js";
import { sendChanges } from "./changes.js";
import { DigestSession, sha256Hex } from "./digest.js";
import { deviceOrigin, type Exchange, exchange, explainNetworkError, notADevice, readJson } from "./transport.js";
import {
  type DeployResult,
  DeviceError,
  type DeviceStatus,
  type ProgressListener,
  type SwitchResult,
  type UploadResult,
} from "./types.js";

export interface DeviceOptions {
  readonly url: string;
  readonly key?: string;
  /** The longest silence to put up with. */
  readonly timeoutMs?: number;
}

export interface SwitchOptions {
  /** Starts the app afresh, where a hot reload would do. */
  readonly restart?: boolean;
}

export interface DeployOptions extends SwitchOptions {
  readonly onProgress?: ProgressListener;
}

export interface LogOptions {
  /** False ends after the recent lines. */
  readonly follow?: boolean;
  /** False leaves out the recent lines. */
  readonly recent?: boolean;
  /** Ends the iteration, without an error. */
  readonly signal?: AbortSignal;
  /** Called once the device has begun to answer: no line written after that is missed. */
  readonly onOpen?: () => void;
}

type Call = Pick<Exchange, "method" | "target" | "body" | "onProgress" | "signal">;

const questionTimeoutMs = 10_000;
/** A change may wait for another's, and then for its own trial. */
const changeTimeoutMs = 45_000;
const maxAttempts = 8;
const keyRemedy = "Set DEVS_KEY to the device's key, or run this in the project whose .devs/ folder holds it.";

function withQuery(path: string, query: Readonly<Record<string, string | false | undefined>>): string {
  const pairs = Object.entries(query).flatMap(([name, value]) => (value ? [`${name}=${value}`] : []));
  return pairs.length > 0 ? `${path}?${pairs.join("&")}` : path;
}

function servicePath(...names: string[]): string {
  return ["/services", ...names.map(encodeURIComponent)].join("/");
}

/** A device or a simulator, over HTTP. Every method throws a DeviceError. */
export class Device {
  readonly url: string;
  private session: DigestSession | undefined;

  constructor(private readonly options: DeviceOptions) {
    this.url = deviceOrigin(options.url);
  }

  /** Needs no key. With the right one, it holds the app's last error too, and heap figures without garbage. */
  async status(): Promise<DeviceStatus> {
    const status = await this.ask<DeviceStatus>({ method: "GET", target: "/status" }, "app");
    if (!status.provisioned || !this.options.key) return status;
    try {
      return await this.ask({ method: "GET", target: "/status?details=1" }, "app");
    } catch (error) {
      if (error instanceof DeviceError && error.kind === "key") return status;
      throw error;
    }
  }

  /** Takes a whole bundle, sends the modules that the device lacks, and switches to it. */
  deploy(bundle: Uint8Array, options: DeployOptions = {}): Promise<DeployResult> {
    return this.uploadTo<SwitchResult>("/upload-and-reload", bundle, options);
  }

  /** The same, but the running app is left alone until `reload`. */
  upload(bundle: Uint8Array): Promise<UploadResult> {
    return this.uploadTo("/upload", bundle, {});
  }

  reload({ restart }: SwitchOptions = {}): Promise<SwitchResult> {
    return this.ask({ method: "POST", target: withQuery("/reload", { restart: restart && "1" }) }, "outcome");
  }

  rollback({ restart }: SwitchOptions = {}): Promise<SwitchResult> {
    return this.ask({ method: "POST", target: withQuery("/rollback", { restart: restart && "1" }) }, "outcome");
  }

  async unload(): Promise<void> {
    await this.ask({ method: "POST", target: "/unload" }, "state");
  }

  /** The log's lines, without their line ends. */
  logs({ follow = true, recent = true, ...options }: LogOptions = {}): AsyncGenerator<string, void> {
    const target = withQuery("/logs", { follow: !follow && "0", recent: !recent && "0" });
    return this.lines(target, "its log", { ...options, follow });
  }

  async services(): Promise<string[]> {
    return (await this.ask<{ services: string[] }>({ method: "GET", target: "/services" }, "services")).services;
  }

  serviceSchema(service: string): Promise<ServiceSchema> {
    return this.ask({ method: "GET", target: servicePath(service) }, "functions");
  }

  /** `params` is an array or an object. Here and in the result, bytes are `{ $bytes: "BASE64" }`. */
  async call(service: string, name: string, params: unknown = []): Promise<unknown> {
    const body = Buffer.from(JSON.stringify(params));
    const target = withQuery(servicePath(service, name), { sha256: sha256Hex(body) });
    const json = await readJson(this.url, await this.send({ method: "POST", target, body }));
    if (!json || !("result" in json)) throw notADevice(this.url);
    return json.result;
  }

  /** An event's payloads, and counts of those that came too quickly to be sent. */
  async *subscribe(
    service: string,
    event: string,
    options: Pick<LogOptions, "signal" | "onOpen"> = {},
  ): AsyncGenerator<{ payload: unknown } | { dropped: number }, void> {
    for await (const line of this.lines(servicePath(service, event), "the subscription", {
      ...options,
      follow: true,
    })) {
      if (!/^\{"(payload|dropped)":.*\}$/s.test(line)) throw notADevice(this.url);
      yield JSON.parse(line);
    }
  }

  private async *lines(
    target: string,
    what: string,
    { follow, signal, onOpen }: LogOptions,
  ): AsyncGenerator<string, void> {
    try {
      const answer = await this.send({ method: "GET", target, signal });
      if (follow) answer.setTimeout(0);
      onOpen?.();
      let partial = "";
      for await (const text of answer.setEncoding("utf8") as AsyncIterable<string>) {
        const lines = (partial + text).split("\n");
        partial = lines.pop() ?? "";
        yield* lines;
      }
      if (partial) yield partial;
      if (follow) throw new DeviceError("unreachable", `The device at ${this.url} closed ${what}.`);
    } catch (error) {
      if (!signal?.aborted) throw explainNetworkError(this.url, error);
    }
  }

  private async uploadTo<Answer extends { program: string }>(
    path: string,
    bundle: Uint8Array,
    { restart, onProgress }: DeployOptions,
  ): Promise<Answer & UploadResult> {
    const { modules } = await this.ask<{ modules: string[] }>({ method: "GET", target: "/modules" }, "modules");
    return sendChanges(bundle, modules, (body) => {
      const target = withQuery(path, { sha256: sha256Hex(body), restart: restart && "1" });
      return this.ask<Answer>({ method: "POST", target, body, onProgress }, "program");
    });
  }

  private async ask<Answer>(call: Call, expectedField: string): Promise<Answer> {
    const json = await readJson(this.url, await this.send(call));
    if (!json?.[expectedField]) throw notADevice(this.url);
    return json as Answer;
  }

  /** Answers the device's challenges, and gives its answer if that is a success. */
  private async send(call: Call): Promise<IncomingMessage> {
    const { key } = this.options;
    const timeoutMs = this.options.timeoutMs ?? (call.method === "POST" ? changeTimeoutMs : questionTimeoutMs);
    let session = call.target === "/status" ? undefined : this.session;
    for (let attempt = 1; ; attempt++) {
      const authorization = key && session?.sign(key, call.method, call.target);
      const answer = await exchange(this.url, { ...call, timeoutMs, authorization });
      const status = answer.statusCode ?? 0;
      if (status === 200) return answer;
      const json = await readJson(this.url, answer);
      if (typeof json?.error !== "string") throw notADevice(this.url);
      if (status === 503 && attempt < maxAttempts) continue;
      if (status === 422 && json.code === undefined) {
        const stack = typeof json.stack === "string" ? json.stack : undefined;
        throw new DeviceError("failed-to-start", json.error, status, stack);
      }
      if (typeof json.code === "string") throw new DeviceError("refused", json.error, status);
      if (status !== 401) throw new DeviceError("refused", `The device at ${this.url} refused: ${json.error}`, status);

      if (json.provisioned === false) throw new DeviceError("key", `${this.url}: ${json.error}`, status);
      if (!key) throw new DeviceError("key", `The device at ${this.url} needs its key. ${keyRemedy}`, status);
      session = DigestSession.from(answer.headers["www-authenticate"]);
      if (!session || attempt === maxAttempts) throw notADevice(this.url);
      this.session = session;
      if (authorization && !session.stale) {
        throw new DeviceError("key", `The device at ${this.url} says that the key is wrong. ${keyRemedy}`, status);
      }
    }
  }
}
