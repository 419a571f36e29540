// The console: one command at a time, from a tool's frames or from keys typed at a terminal.
import { now } from "../async";
import { endSubscriptions, runCommand } from "./commands";
import { isCongested, room, send } from "./output";
import { line } from "./session";
import { Channel, Kind } from "./wire/envelope";
import { asText } from "./wire/protobuf";
import { maxPayloadSize } from "./wire/requests";

const maxWaitingLines = 3;
/** How long the line waits for a slow command. Then it goes on, for a deploy's sake, and refuses further commands. */
const patienceMs = 500;
const backspace = 8;
const lineFeed = 10;
const carriageReturn = 13;
const escapeKey = 27;
const deleteKey = 127;

/** The command under way is first. */
let waiting: string[] | undefined;
let progressAt = 0;
/** The bytes typed since the last line, one in each character. */
let typed = "";
/** Whether the line holds bytes that no keyboard sends, such as what is left of a damaged frame. */
let isGarbled = false;
let lastKey = 0;
let isInEscape = false;

export function forgetConsole(): void {
  endSubscriptions();
  waiting = undefined;
  typed = "";
  isGarbled = isInEscape = false;
}

function isBacklogged(): boolean {
  return !!waiting && waiting.length >= maxWaitingLines;
}

export function isConsoleBusy(): boolean {
  return isBacklogged() && now() - progressAt < patienceMs;
}

/** A long text goes by itself, since joining would copy a large part of the heap. */
export function print(text: string, label = ""): void {
  if (text === "") return;
  const end = text.endsWith("\n") ? "" : "\n";
  const parts = text.length > maxPayloadSize ? [label, text, end] : [label + text + end];
  for (const part of parts) if (part !== "") send(Channel.Console, Kind.Text, part);
}

function conclude(text: string, outcome: string): void {
  print(text);
  if (line.session?.framed) send(Channel.Console, Kind.Event, outcome);
}

async function runWaiting(lines: string[]): Promise<void> {
  for (; lines === waiting && lines.length > 0; lines.shift()) {
    progressAt = now();
    await room();
    let outcome = "ok";
    let text: string;
    try {
      text = await runCommand(lines[0] as string);
    } catch (error) {
      outcome = "error";
      text = `error: ${error instanceof Error ? error.message : error}`;
    }
    if (lines !== waiting) return;
    conclude(text, outcome);
  }
  if (lines === waiting) waiting = undefined;
}

export function takeLine(text: string): void {
  if (isBacklogged() && !isConsoleBusy()) {
    if (!isCongested()) conclude("error: The console is busy", "error");
  } else if (waiting) waiting.push(text);
  else {
    waiting = [text];
    runWaiting(waiting).catch(forgetConsole);
  }
}

function bytesOf(keys: string): Uint8Array {
  return Uint8Array.from(keys, (key) => key.charCodeAt(0));
}

function endLine(): void {
  const text = asText(bytesOf(typed));
  const isCommand = !isGarbled && text !== "";
  typed = "";
  isGarbled = false;
  if (!isCommand || !line.session) return;
  // Someone is typing where a tool was before, on a line that cannot tell that it has left.
  line.session.framed = false;
  takeLine(text);
}

/** Gives what to echo. */
function takeKey(key: number): string {
  if (key === escapeKey || isInEscape) {
    // An arrow key's sequence ends with a letter or a tilde.
    isInEscape = key === escapeKey || key === 91 || key === 79 || (key >= 32 && key < 64);
    return "";
  }
  if (key === carriageReturn || key === lineFeed) return key === lineFeed && lastKey === carriageReturn ? "" : "\n";
  if (key === backspace || key === deleteKey) {
    if (typed === "") return "";
    let end = typed.length - 1;
    while (end > 0 && (typed.charCodeAt(end) & 0xc0) === 0x80) end--;
    typed = typed.slice(0, end);
    return "\b \b";
  }
  if (key < 32 || typed.length >= maxPayloadSize) {
    isGarbled = true;
    return "";
  }
  typed += String.fromCharCode(key);
  return String.fromCharCode(key);
}

export function takeKeys(keys: Uint8Array): void {
  let echo = "";
  const flush = (): void => {
    if (echo !== "" && !line.session?.framed) send(Channel.Console, Kind.Text, bytesOf(echo));
    echo = "";
  };
  for (const key of keys) {
    const shown = takeKey(key);
    lastKey = key;
    echo += shown;
    if (shown !== "\n") continue;
    flush();
    endLine();
  }
  flush();
}
