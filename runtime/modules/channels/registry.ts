// The channels and commands that an app offers, and the input that comes for them.
import { isSupervised, runUnowned } from "native:builtins";
import { callSystemNow } from "../system/call";
import { characterEdge, maxNameBytes, type SerialInput } from "../system/serial";
import { nextNotices } from "./outbox";

export interface Listener<Input> {
  call(receiver: unknown, args: [Input]): unknown;
}

export const channels = new Map<number, { readonly name: string; readonly listeners: Set<Listener<Uint8Array>> }>();
export const commands = new Map<string, { readonly help: string; readonly handler: Listener<string> }>();

const maxAnswerBytes = 768;
const retryMs = 100;
let isReceiving = false;

export function cutToBytes(text: string, limit: number): string {
  const bytes = new TextEncoder().encode(text.slice(0, limit + 1));
  return new TextDecoder().decode(bytes.subarray(0, characterEdge(bytes, limit)));
}

async function answer(line: string, number: number): Promise<void> {
  const name = line.split(" ", 1)[0] as string;
  let ok = true;
  let result: unknown;
  try {
    result = await commands.get(name)?.handler.call(undefined, [line.slice(name.length).trim()]);
  } catch (error) {
    ok = false;
    result = error instanceof Error ? error.message : error;
  }
  // Control characters would take six bytes each in the message, and would steer the terminal.
  const text = Array.from(cutToBytes(String(result ?? ""), maxAnswerBytes), (character) =>
    character < " " && character !== "\n" ? " " : character,
  ).join("");
  nextNotices().answer = { number, ok, text };
}

function deliver(channel: number, hex: string): void {
  const bytes = new Uint8Array(hex.length >> 1);
  for (let index = 0; index < bytes.length; index++)
    bytes[index] = Number.parseInt(hex.slice(index * 2, index * 2 + 2), 16);
  for (const listener of [...(channels.get(channel)?.listeners ?? [])]) listener.call(undefined, [bytes]);
}

async function receive(): Promise<void> {
  for (;;) {
    // The system refuses a call only while too many others wait.
    const inputs = await callSystemNow("serial.receive", []).catch(
      () => new Promise((retry) => setTimeout(retry, retryMs, [])),
    );
    for (const input of inputs as SerialInput[]) {
      if ("hex" in input) deliver(input.channel, input.hex);
      else void answer(input.command, input.number);
    }
  }
}

/** Tells the system what the app now offers. */
export function declare(): void {
  nextNotices().declared = {
    channels: [...channels].map(([id, { name }]) => [id, cutToBytes(name, maxNameBytes)]),
    help: [...commands].map(([name, { help }]) => `${name.padEnd(maxNameBytes)} ${help}\n`).join(""),
  };
  if (isReceiving || !isSupervised()) return;
  isReceiving = true;
  void runUnowned(receive);
}
