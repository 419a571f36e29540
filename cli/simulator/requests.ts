/** Tells of the deploys, reloads and rollbacks that a simulated device answers, whoever asked for them. */
import { DeviceError, type SwitchResult } from "../device/types.js";
import { Sockets } from "./sockets.js";

/** The time is from the request's first byte to the answer's last. */
export type SwitchListener = (result: SwitchResult | DeviceError, milliseconds: number) => void;

interface Exchange {
  startedAt?: number;
  requestStart: string;
  readonly answer: Buffer[];
}

const switchRequest = /^POST \/(upload-and-reload|reload|rollback)[ ?]/;
const requestStartSize = 32;
/** The client meets these by asking again. */
const passingStatuses = [401, 412, 503];

function parseAnswer(text: string): SwitchResult | DeviceError | undefined {
  // "100 Continue" may come first.
  const [, code, body = ""] = /HTTP\/1\.1 ([2-5]\d\d) .*?\r\n\r\n(.*)$/s.exec(text) ?? [];
  const status = Number(code);
  try {
    const json = JSON.parse(body);
    if (status === 200) return json;
    return passingStatuses.includes(status) ? undefined : new DeviceError("refused", json.error, status, json.stack);
  } catch {
    // The connection broke before the answer was whole.
    return undefined;
  }
}

export class WatchedSockets extends Sockets {
  #devicePort: number | undefined;
  #server: number | undefined;
  readonly #exchanges = new Map<number, Exchange>();

  constructor(private readonly onSwitch: SwitchListener) {
    super();
  }

  override async reserve(wanted: number): Promise<number | NodeJS.ErrnoException> {
    const port = await super.reserve(wanted);
    if (typeof port === "number") this.#devicePort = port;
    return port;
  }

  override listen(socket: number, port: number): number {
    const result = super.listen(socket, port);
    if (result === 0 && port === this.#devicePort) this.#server = socket;
    return result;
  }

  override accept(socket: number, listener: number): number {
    const result = super.accept(socket, listener);
    if (result === 0 && listener === this.#server) this.#exchanges.set(socket, { requestStart: "", answer: [] });
    return result;
  }

  override read(socket: number, into: Uint8Array): number {
    const count = super.read(socket, into);
    const exchange = this.#exchanges.get(socket);
    if (exchange && count > 0 && exchange.requestStart.length < requestStartSize) {
      exchange.startedAt ??= performance.now();
      exchange.requestStart += String.fromCharCode(...into.subarray(0, Math.min(count, requestStartSize)));
    }
    return count;
  }

  override write(socket: number, bytes: Uint8Array): number {
    const count = super.write(socket, bytes);
    const exchange = this.#exchanges.get(socket);
    if (exchange && count > 0 && switchRequest.test(exchange.requestStart)) {
      exchange.answer.push(Buffer.from(bytes.subarray(0, count)));
    }
    return count;
  }

  override shutdown(socket: number): void {
    super.shutdown(socket);
    this.#report(socket);
  }

  override close(socket: number): void {
    super.close(socket);
    this.#report(socket);
    if (socket === this.#server) this.#server = undefined;
  }

  override reset(): void {
    super.reset();
    this.#exchanges.clear();
    this.#server = undefined;
  }

  #report(socket: number): void {
    const { answer = [], startedAt = 0 } = this.#exchanges.get(socket) ?? {};
    this.#exchanges.delete(socket);
    const result = answer.length > 0 && parseAnswer(Buffer.concat(answer).toString());
    if (result) this.onSwitch(result, performance.now() - startedAt);
  }
}
