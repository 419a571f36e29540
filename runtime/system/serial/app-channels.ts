// The system's side of chipscript/channels. The app is not trusted to send sense, or to answer at all.
import {
  firstAppChannel,
  lastAppChannel,
  maxCommands,
  maxHelpLength,
  maxNameBytes,
  recordHeaderSize,
  type SerialInput,
  type SerialOutput,
} from "../../modules/system/serial";
import { now, Signal } from "../async";
import { toHex } from "../bytes";
import { sendManifest } from "./manifest";
import { isCongested, room, send, wakeSenders } from "./output";
import { counters, line } from "./session";
import { Channel, Kind } from "./wire/envelope";
import { maxPayloadSize } from "./wire/requests";

const maxWaitingBytes = 1024;
const inputOverhead = 32;
/** How long the line waits for the app to take its input, before it goes on and drops what does not fit. */
const catchUpMs = 500;
const commandTimeoutMs = 10_000;

interface Attachment {
  channels: [id: number, name: string][];
  help: string;
  readonly inbox: SerialInput[];
  waitingBytes: number;
  waitingSince: number;
  readonly arrived: Signal;
  readonly answered: Signal;
  commandNumber: number;
  answer: SerialOutput["answer"];
}

/** Only while the app uses the line. */
let attached: Attachment | undefined;

function attach(): Attachment {
  attached ??= {
    channels: [],
    help: "",
    inbox: [],
    waitingBytes: 0,
    waitingSince: 0,
    arrived: new Signal(),
    answered: new Signal(),
    commandNumber: 0,
    answer: undefined,
  };
  return attached;
}

export function detachApp(): void {
  const app = attached;
  attached = undefined;
  app?.arrived.announce();
  app?.answered.announce(false);
  if (line.session) wakeSenders(line.session);
}

export function appChannels(): [id: number, name: string][] {
  return attached?.channels ?? [];
}

export function appCommandHelp(): string {
  return attached?.help ?? "";
}

export function isAppCatchingUp(): boolean {
  return !!attached && attached.inbox.length > 0 && now() - attached.waitingSince < catchUpMs;
}

function deliver(app: Attachment, input: SerialInput): void {
  const size = ("hex" in input ? input.hex : input.command).length + inputOverhead;
  if (app.waitingBytes + size > maxWaitingBytes) {
    counters.droppedMessages++;
    return;
  }
  if (app.inbox.push(input) === 1) app.waitingSince = now();
  app.waitingBytes += size;
  app.arrived.announce();
}

export function takeAppInput(channel: number, payload: Uint8Array): void {
  if (attached?.channels.some(([id]) => id === channel)) deliver(attached, { channel, hex: toHex(payload) });
  else counters.droppedMessages++;
}

/** Gives what the app's command printed, or undefined if the app has no command of that name. */
export async function runAppCommand(name: string, command: string): Promise<string | undefined> {
  const app = attached;
  if (!app || !`\n${app.help}`.includes(`\n${name} `)) return undefined;
  app.answer = undefined as SerialOutput["answer"];
  deliver(app, { command, number: ++app.commandNumber });
  await app.answered.wait(commandTimeoutMs);
  const { answer } = app;
  app.answer = undefined;
  if (!answer?.ok) throw new Error(answer ? String(answer.text) : "The app did not answer");
  return String(answer.text);
}

/** The call "serial.receive", which the app keeps waiting. */
export async function giveAppInput(): Promise<SerialInput[]> {
  const app = attach();
  // Ends an earlier call, so that it does not hold its place for ever.
  app.arrived.announce();
  if (app.inbox.length === 0) await app.arrived.wait(Infinity);
  app.waitingBytes = 0;
  return app.inbox.splice(0);
}

function isAppChannel(id: number): boolean {
  return id >= firstAppChannel && id <= lastAppChannel;
}

/** The call "serial.send". It ends when the line has taken the records, which is the app's back-pressure. */
export async function takeAppOutput(
  { dropped, declared, answer }: SerialOutput,
  records: Uint8Array | undefined,
): Promise<void> {
  const app = attach();
  counters.droppedMessages += dropped >>> 0;
  if (answer?.number === app.commandNumber) {
    app.answer = answer;
    app.answered.announce();
  }
  if (declared) {
    app.help = String(declared.help).slice(0, maxCommands * (maxNameBytes + maxHelpLength + 2));
    app.channels = declared.channels
      .slice(0, lastAppChannel - firstAppChannel + 1)
      .map(([id, name]) => [id & 255, String(name).slice(0, maxNameBytes)]);
    await room();
    if (line.session?.framed) sendManifest();
  }
  for (let at = 0; records && at + recordHeaderSize <= records.length && app === attached; ) {
    const channel = records[at] as number;
    const kind = records[at + 1] === Kind.Binary ? Kind.Binary : Kind.Text;
    const size = (records[at + 2] as number) | ((records[at + 3] as number) << 8);
    at += recordHeaderSize + size;
    if (isCongested()) await room();
    if ((channel === Channel.Telemetry || isAppChannel(channel)) && size <= maxPayloadSize) {
      send(channel, kind, records.subarray(at - size, at));
    }
  }
}
