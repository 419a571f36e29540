import { type Data, joinBytes, toBytes } from "../net/bytes";

/** Where a body's bytes come from. */
export interface Source {
  /** Undefined at the end. */
  next(): Promise<Uint8Array | undefined>;
  cancel(): unknown;
}

/** The reading side of a ReadableStream. */
export class Stream implements ReadableStream {
  isUsed = false;
  locked = false;
  readonly #source: Source;

  constructor(source: Source) {
    this.#source = source;
  }

  getReader(): ReadableStreamDefaultReader {
    if (this.locked) throw new TypeError("The body is already being read");
    this.locked = true;
    return {
      read: async () => {
        this.isUsed = true;
        const value = await this.#source.next();
        return value ? { done: false, value } : { done: true, value };
      },
      cancel: () => this.cancel(),
      releaseLock: () => {
        this.locked = false;
      },
    };
  }

  async cancel(): Promise<void> {
    this.isUsed = true;
    await this.#source.cancel();
  }

  /** What one half has read is held for the other. */
  tee(): [Stream, Stream] {
    const reader = this.getReader();
    const queues = new Set<ReturnType<typeof reader.read>[]>();
    const half = (): Stream => {
      const own: ReturnType<typeof reader.read>[] = [];
      queues.add(own);
      return new Stream({
        async next() {
          if (own.length === 0 && queues.has(own)) {
            const result = reader.read();
            for (const queue of queues) queue.push(result);
          }
          return (await own.shift())?.value;
        },
        cancel: () => queues.delete(own) && queues.size === 0 && reader.cancel(),
      });
    };
    return [half(), half()];
  }

  async *[Symbol.asyncIterator](): AsyncGenerator<Uint8Array, void> {
    const reader = this.getReader();
    try {
      for (let result = await reader.read(); !result.done; result = await reader.read()) yield result.value;
    } finally {
      reader.releaseLock();
      await this.cancel();
    }
  }
}

function streamOf(pieces: Iterator<Data> | AsyncIterator<Data>): Stream {
  return new Stream({
    async next() {
      const { done, value } = await pieces.next();
      return done ? undefined : toBytes(value);
    },
    cancel: () => pieces.return?.(),
  });
}

/** A body as it is sent: whole, so that it has a length and can be sent again, or as a stream. */
export type Content = Uint8Array | Stream | null;

function toContent(init: BodyInit | null | undefined, headers: globalThis.Headers): Content {
  if (init === null || init === undefined || init instanceof Stream) return init ?? null;
  if (init instanceof ArrayBuffer || ArrayBuffer.isView(init)) return toBytes(init).slice();
  if (typeof init === "object" && Symbol.asyncIterator in init) return streamOf(init[Symbol.asyncIterator]());
  const type = init instanceof URLSearchParams ? "application/x-www-form-urlencoded" : "text/plain";
  if (!headers.has("content-type")) headers.set("content-type", `${type};charset=UTF-8`);
  return toBytes(`${init}`);
}

/** For the client and the server, which send it. */
export let takeContent: (body: Body) => Content;
/** For a clone. */
export let copyContent: (body: Body) => Content;

export class Body {
  readonly headers: globalThis.Headers;
  #content: Content;
  #isTaken = false;

  constructor(init: BodyInit | null | undefined, headers: globalThis.Headers) {
    this.headers = headers;
    this.#content = toContent(init, headers);
  }

  get body(): ReadableStream | null {
    if (this.#content instanceof Uint8Array) this.#content = streamOf((this.#isTaken ? [] : [this.#content]).values());
    return this.#content;
  }

  get bodyUsed(): boolean {
    return this.#isTaken || (this.#content instanceof Stream && this.#content.isUsed);
  }

  static {
    takeContent = (body) => {
      const content = body.#content;
      if (body.bodyUsed || (content instanceof Stream && content.locked)) {
        throw new TypeError("Body is unusable: Body has already been read");
      }
      body.#isTaken = content !== null;
      return content;
    };
    copyContent = (body) => {
      const content = takeContent(body);
      body.#isTaken = false;
      if (!(content instanceof Stream)) return content;
      const [kept, given] = content.tee();
      body.#content = kept;
      return given;
    };
  }

  async bytes(): Promise<Uint8Array> {
    const content = takeContent(this);
    if (!(content instanceof Stream)) return content ?? new Uint8Array(0);
    const pieces: Uint8Array[] = [];
    for await (const piece of content) pieces.push(piece);
    return joinBytes(pieces);
  }

  async arrayBuffer(): Promise<ArrayBuffer> {
    return (await this.bytes()).buffer as ArrayBuffer;
  }

  async text(): Promise<string> {
    const content = takeContent(this);
    const decoder = new TextDecoder();
    if (!(content instanceof Stream)) return decoder.decode(content ?? undefined);
    let text = "";
    for await (const piece of content) text += decoder.decode(piece, { stream: true });
    return text + decoder.decode();
  }

  // biome-ignore lint/suspicious/noExplicitAny: as JSON.parse has it
  async json(): Promise<any> {
    return JSON.parse(await this.text());
  }
}
