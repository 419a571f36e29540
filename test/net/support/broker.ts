import { EventEmitter, once } from "node:events";
import { createServer } from "node:net";
import { createServer as createTlsServer, type TlsOptions } from "node:tls";
import Aedes, { type AedesOptions } from "aedes";
import { onTestFinished } from "vitest";
import { type Listening, listenOn } from "./servers.js";

export interface Publication {
  readonly topic: string;
  readonly payload: string;
  readonly qos: number;
  readonly retain: boolean;
}

/** Aedes on loopback, with a record of what its clients did. */
export class Broker {
  port = 0;
  aedes!: Aedes;
  logins = 0;
  readonly published: Publication[] = [];
  readonly #activity = new EventEmitter();
  #listening!: Listening;
  #seen = 0;

  private constructor(private readonly options: AedesOptions & { tls?: TlsOptions }) {}

  static async start(options: Broker["options"] = {}): Promise<Broker> {
    const broker = new Broker(options);
    await broker.restart();
    onTestFinished(() => broker.kill());
    return broker;
  }

  get url(): string {
    return `${this.options.tls ? "mqtts" : "mqtt"}://127.0.0.1:${this.port}`;
  }

  /** On the same port, and with no memory of sessions or retained messages. */
  async restart(): Promise<void> {
    const { tls, ...options } = this.options;
    this.aedes = new Aedes(options);
    this.aedes.on("clientReady", () => this.logins++);
    this.aedes.published = ({ topic, payload, qos, retain }, client, done) => {
      if (client) this.published.push({ topic, payload: `${payload}`, qos, retain });
      this.#activity.emit("message");
      done();
    };
    const { handle } = this.aedes;
    this.#listening = await listenOn(tls ? createTlsServer(tls, handle) : createServer(handle), this.port);
    this.port = this.#listening.port;
  }

  async kill(): Promise<void> {
    await this.#listening.stop();
    await new Promise<void>((resolve) => this.aedes.close(resolve));
  }

  publish(topic: string, payload: string | Buffer, { retain = false } = {}): Promise<unknown> {
    const packet = { cmd: "publish", topic, payload: Buffer.from(payload), qos: 1, retain, dup: false } as const;
    return new Promise((resolve) => this.aedes.publish(packet, resolve));
  }

  payloads(topic: string): string[] {
    return this.published.filter((message) => message.topic === topic).map(({ payload }) => payload);
  }

  /** Waits for a message that comes after the one before. */
  async receives(topic: string, payload?: string): Promise<Publication> {
    const signal = AbortSignal.timeout(20_000);
    for (;;) {
      const message = this.published[this.#seen];
      if (message) this.#seen++;
      else if (signal.aborted) throw new Error(`No ${topic} ${payload}: ${JSON.stringify(this.published.slice(-8))}`);
      else await once(this.#activity, "message", { signal }).catch(() => {});
      if (message?.topic === topic && (payload ?? message.payload) === message.payload) return message;
    }
  }
}
