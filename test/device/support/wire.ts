// HTTP by hand, for requests that no client would make.
import { once } from "node:events";
import { type AddressInfo, connect, createServer, type Socket } from "node:net";
import { onTestFinished } from "vitest";
import { DigestSession } from "../../../cli/device/digest.js";
import { key as rightKey } from "./rig.js";

export interface Answer {
  /** 0 if the connection closed without one. */
  readonly status: number;
  readonly text: string;
  // biome-ignore lint/suspicious/noExplicitAny: whatever the device sent
  readonly json: any;
}

export class Wire {
  text = "";
  readonly socket: Socket;
  readonly answer: Promise<Answer>;

  constructor(port: number) {
    this.socket = connect({ port, host: "127.0.0.1", noDelay: true });
    this.socket.setEncoding("utf8").on("error", () => {});
    this.socket.on("data", (text) => {
      this.text += text;
    });
    this.answer = new Promise((resolve) => {
      this.socket.on("close", () => {
        const text = this.text.replace(/^HTTP\/1\.1 100 Continue\r\n\r\n/, "");
        const body = text.slice(text.indexOf("\r\n\r\n") + 4);
        const status = Number(/^HTTP\/1\.1 (\d{3}) /.exec(text)?.[1] ?? 0);
        resolve({ status, text, json: /^\{.*\}\n$/.test(body) ? JSON.parse(body) : undefined });
      });
    });
    onTestFinished(() => void this.socket.destroy());
  }

  send(...pieces: (string | Uint8Array)[]): this {
    this.socket.write(Buffer.concat(pieces.map((piece) => Buffer.from(piece))));
    return this;
  }

  end(): Promise<Answer> {
    this.socket.end();
    return this.answer;
  }

  async receives(text: string): Promise<void> {
    while (!this.text.includes(text)) await once(this.socket, "data", { signal: AbortSignal.timeout(20_000) });
  }
}

export function ask(port: number, ...pieces: (string | Uint8Array)[]): Promise<Answer> {
  return new Wire(port).send(...pieces).end();
}

export async function challenge(port: number): Promise<DigestSession> {
  const { text } = await ask(port, "GET /logs HTTP/1.1\r\n\r\n");
  const session = DigestSession.from(/^WWW-Authenticate: (.*)\r$/m.exec(text)?.[1]);
  if (!session) throw new Error(`No challenge in: ${text}`);
  return session;
}

/** The head of a request such as "POST /reload". */
export function head(session: DigestSession, line: string, headers: readonly string[] = [], key = rightKey): string {
  const [method = "", target = ""] = line.split(" ");
  return [`${line} HTTP/1.1`, `Authorization: ${session.sign(key, method, target)}`, ...headers, "", ""].join("\r\n");
}

export async function post(port: number, target: string, body: Uint8Array, ...headers: string[]): Promise<Answer> {
  return ask(port, head(await challenge(port), `POST ${target}`, [`Content-Length: ${body.length}`, ...headers]), body);
}

export const formType = "Content-Type: multipart/form-data; boundary=edge";

export function form(fields: Readonly<Record<string, string | Uint8Array>>): Buffer {
  const parts = Object.entries(fields).flatMap(([name, content]) => [
    `--edge\r\nContent-Disposition: form-data; name="${name}"; filename="é.bundle"\r\nContent-Type: x/y\r\n\r\n`,
    content,
    "\r\n",
  ]);
  return Buffer.concat([...parts, "--edge--\r\n"].map((part) => Buffer.from(part)));
}

export function inChunks(body: Uint8Array, size: number): Buffer {
  const parts: (string | Uint8Array)[] = [];
  for (let start = 0; start < body.length; start += size) {
    const chunk = body.subarray(start, start + size);
    parts.push(`${chunk.length.toString(16)};note=1\r\n`, chunk, "\r\n");
  }
  return Buffer.concat([...parts, "0\r\nTrailer: yes\r\n\r\n"].map((part) => Buffer.from(part)));
}

/** A server of the test's own, on a free port. */
export async function listening(onConnection: (socket: Socket) => void = () => {}) {
  const server = createServer((socket) => onConnection(socket.on("error", () => {}))).listen(0, "127.0.0.1");
  await once(server, "listening");
  onTestFinished(() => void server.close());
  return { server, port: (server.address() as AddressInfo).port };
}

export async function freePort(): Promise<number> {
  const { server, port } = await listening();
  await once(server.close(), "close");
  return port;
}
