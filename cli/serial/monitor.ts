import { once } from "node:events";
import { createInterface } from "node:readline";
import { setTimeout as sleep } from "node:timers/promises";
import { UserError } from "../../compiler/user-error.js";
import { Channel, type Envelope, Kind } from "../../runtime/system/serial/wire/envelope.js";
import { maxPayloadSize } from "../../runtime/system/serial/wire/requests.js";
import { DeviceError } from "../device/types.js";
import { paint, print, say } from "../terminal.js";
import { LineSplitter } from "./lines.js";
import { SerialLink } from "./link.js";
import { decodeManifest } from "./manifest.js";

export interface MonitorOptions {
  readonly channel?: number[];
  readonly line?: string;
  readonly follow?: boolean;
  readonly json?: boolean;
}

const reconnectMs = 250;

/** A device's text stays text: it cannot steer the terminal. The boot loader's colours are left out. */
function harmless(text: string): string {
  return text.replace(/\p{Cc}\[[\d;]*m/gu, "").replace(/[^\P{Cc}\t]/gu, "\ufffd");
}

/** Prints the chosen channels of a link, or all of them and the text outside frames. */
function show(link: SerialLink, chosen: readonly number[] | undefined, json: boolean | undefined): void {
  let names: ReadonlyMap<number, string> = new Map();
  const splitters = new Map<number | undefined, LineSplitter>();
  const emit = (channel: number | undefined, content: { text: string } | { hex: string }): void => {
    const name = channel === undefined ? undefined : names.get(channel);
    const label = channel === undefined || chosen?.length === 1 ? "" : `[${name || channel}] `;
    print(json ? JSON.stringify({ channel, name, ...content }) : harmless(label + Object.values(content)[0]));
  };
  const emitLines = (channel: number | undefined, bytes: Uint8Array): void => {
    const splitter = splitters.get(channel) ?? new LineSplitter();
    splitters.set(channel, splitter);
    for (const text of splitter.push(bytes)) emit(channel, { text });
  };
  link.on("manifest", (bytes) => {
    names = decodeManifest(bytes)?.channels ?? names;
  });
  link.on("dropped", () => say(paint.yellow("a damaged frame was dropped")));
  link.on("text", (bytes) => chosen || emitLines(undefined, bytes));
  link.on("record", ({ channel, kind, payload }) => {
    if (chosen ? !chosen.includes(channel) : channel === Channel.Deploy) return;
    if (kind === Kind.Binary || kind === Kind.Protobuf) emit(channel, { hex: Buffer.from(payload).toString("hex") });
    else if (kind !== Kind.Text) return;
    // The system's channels are streams of lines. On an app's, each message stands alone.
    else if (channel <= Channel.Deploy) emitLines(channel, payload);
    else
      for (const text of Buffer.from(payload)
        .toString()
        .replace(/\r?\n$/, "")
        .split(/\r?\n/))
        emit(channel, { text });
  });
}

function checkLength(line: string): void {
  if (Buffer.byteLength(line) > maxPayloadSize) throw new UserError(`A line may have at most ${maxPayloadSize} bytes.`);
}

/** Resolves when the console has finished a command, with whether it succeeded. */
function commandEnd(link: SerialLink): Promise<boolean> {
  return new Promise((resolve, reject) => {
    link.lost.addEventListener("abort", () => reject(link.lost.reason));
    link.on("record", ({ channel, kind, payload }: Envelope) => {
      if (channel === Channel.Console && kind === Kind.Event) resolve(Buffer.from(payload).toString() === "ok");
    });
  });
}

async function reopen(path: string, signal: AbortSignal): Promise<SerialLink | undefined> {
  say(paint.yellow(`lost ${path}; waiting for it`));
  while (!signal.aborted) {
    await sleep(reconnectMs);
    try {
      return await SerialLink.open(path);
    } catch (error) {
      // A port that has just come back may refuse us for a moment, until the system has set its permissions.
      if (!(error instanceof DeviceError)) throw error;
    }
  }
  return undefined;
}

/** Gives false if the one command that it was asked to run failed. */
export async function monitor(path: string, options: MonitorOptions, signal: AbortSignal): Promise<boolean> {
  const { line, follow, json } = options;
  const target = options.channel?.find((channel) => channel > Channel.Deploy) ?? Channel.Console;
  const isSingleLine = line !== undefined && !follow;
  const chosen = options.channel ?? (isSingleLine ? [target] : undefined);
  checkLength(line ?? "");
  let link: SerialLink | undefined = await SerialLink.open(path);
  signal.addEventListener("abort", () => link?.close());
  const feed = (text: string): Promise<void> | undefined => link?.send(target, Kind.Text, text);
  const typed = isSingleLine ? undefined : createInterface({ input: process.stdin, terminal: false });
  typed?.on("line", (text) => {
    if (Buffer.byteLength(text) <= maxPayloadSize) void feed(text);
    else say(paint.yellow(`not sent: a line may have at most ${maxPayloadSize} bytes`));
  });
  try {
    if (isSingleLine) {
      show(link, chosen, json);
      await link.greet();
      const [succeeded] = await Promise.all([target !== Channel.Console || commandEnd(link), feed(line)]);
      return succeeded;
    }
    for (let unsent = line; link; link = signal.aborted ? undefined : await reopen(path, signal)) {
      show(link, chosen, json);
      // What is on the line may be a boot loader or a crash, which is worth showing for as long as it takes.
      const manifest = await link.greet(Number.POSITIVE_INFINITY).then(decodeManifest, () => undefined);
      if (manifest) say(harmless(`connected to ${manifest.device} on ${path}, firmware ${manifest.firmware}`));
      if (manifest && unsent !== undefined) {
        void feed(unsent);
        unsent = undefined;
      }
      if (!link.lost.aborted) await once(link.lost, "abort");
    }
    return true;
  } finally {
    typed?.close();
    link?.close();
  }
}
