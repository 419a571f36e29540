// The console's own commands. chipscript/channels keeps an app from taking their names.
import { reboot } from "native:system/device";
import { callService, subscribe } from "../services/dispatcher";
import { deviceStatus } from "../status";
import { connectTo, wifiStatus } from "../wifi/station";
import { appCommandHelp, runAppCommand } from "./app-channels";
import { print } from "./console";
import { isCongested } from "./output";
import { counters, line } from "./session";

const help = `help             this list
status           the device and its app
heap             both heaps, in bytes
link             this line's counters
wifi             its state; wifi SSID [PASSWORD] joins ("quote" spaces)
svc_call         svc_call SERVICE FUNCTION [JSON]
svc_subscribe    svc_subscribe SERVICE EVENT
svc_unsubscribe  ends every subscription
reboot           resets the device
`;
const maxSubscriptions = 4;
/** Time for the answer to leave. */
const rebootDelayMs = 100;

let subscriptions: (() => void)[] = [];

export function endSubscriptions(): void {
  for (const unsubscribe of subscriptions) unsubscribe();
  subscriptions = [];
}

/** The first `count` words, each bare or a JSON string, and then the rest as it is. A missing word is empty. */
function splitWords(text: string, count: number): string[] {
  const words: string[] = [];
  let rest = text.trim();
  while (words.length < count) {
    const isQuoted = rest.startsWith('"');
    let end = isQuoted ? 1 : 0;
    while (end < rest.length && rest[end] !== (isQuoted ? '"' : " ")) end += isQuoted && rest[end] === "\\" ? 2 : 1;
    if (isQuoted && end++ >= rest.length) throw new Error("A quote is not closed");
    words.push(isQuoted ? JSON.parse(rest.slice(0, end)) : rest.slice(0, end));
    rest = rest.slice(end).trim();
  }
  words.push(rest);
  return words;
}

async function wifi(args: string): Promise<string> {
  const [ssid, password = "", extra] = splitWords(args, 2);
  if (extra) throw new Error('Put a name or a password that has spaces in "quotes"');
  if (ssid) await connectTo(ssid, password);
  return JSON.stringify(wifiStatus());
}

async function follow(service: string, event: string): Promise<string> {
  if (subscriptions.length >= maxSubscriptions)
    throw new Error(`At most ${maxSubscriptions} at once. Try svc_unsubscribe`);
  const { session } = line;
  const unsubscribe = await subscribe(service, event, (json) => {
    if (isCongested()) counters.droppedMessages++;
    else print(json, `${service}.${event} `);
  });
  if (session === line.session) subscriptions.push(unsubscribe);
  else unsubscribe();
  return `subscribed to ${service}.${event}`;
}

function useService(command: string, args: string): Promise<string> {
  const [service, member, json = ""] = splitWords(args, 2);
  const isCall = command === "svc_call";
  if (!service || !member) throw new Error(`Write ${command} SERVICE ${isCall ? "FUNCTION [JSON]" : "EVENT"}`);
  if (!isCall) return follow(service, member);
  // One value stands for itself, as it does for `devs call`.
  return callService(service, member, json.startsWith("[") || json.startsWith("{") ? json : `[${json}]`);
}

async function askApp(name: string, text: string): Promise<string> {
  const answer = await runAppCommand(name, text);
  if (answer === undefined) throw new Error(`There is no command ${JSON.stringify(name.slice(0, 24))}. Try help`);
  return answer;
}

/** Gives what to show. */
export function runCommand(input: string): string | Promise<string> {
  const text = input.trim();
  const name = text.split(" ", 1)[0] as string;
  const args = text.slice(name.length);
  switch (name) {
    case "":
      return "";
    case "help":
      return help + appCommandHelp();
    case "status":
      return JSON.stringify(deviceStatus(true));
    case "heap": {
      const { app, system } = deviceStatus(true) as Record<"app" | "system", { heap?: object }>;
      return JSON.stringify({ app: app.heap, system: system.heap });
    }
    case "link":
      return JSON.stringify(counters);
    case "wifi":
      return wifi(args);
    case "svc_call":
    case "svc_subscribe":
      return useService(name, args);
    case "svc_unsubscribe":
      endSubscriptions();
      return "";
    case "reboot":
      setTimeout(reboot, rebootDelayMs);
      return "rebooting";
    default:
      return askApp(name, text);
  }
}
