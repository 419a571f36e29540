// This app's dealings with the system program's dispatcher: using its services, and answering for the app's own.
import { isSupervised, postMessage } from "native:builtins";
import { callSystem, onNotice } from "../system/call";
import { entries, type Provider } from "./entry";
import { ServiceError, toServiceError } from "./error";
import { findService } from "./find";
import { type Answer, type ServiceNotice, type ServiceReport, schemaPieceLength } from "./messages";
import { limitSize, maxValueBytes, parseParams } from "./schema";
import type { ServiceSchema } from "./schema-types";
import { argumentsToJson, toJson, withBytes } from "./values";

/** The system enforces its services' limits itself, and its error is the one to give. */
const graceMs = 500;
/** How many characters of events may wait for the system to take them. */
const maxBacklog = 2 * maxValueBytes;
const backlogEntrySize = 48;

export async function askSystem(action: string, ...args: unknown[]): Promise<string> {
  const { json, error, code } = (await callSystem(`service.${action}`, args)) as Answer;
  if (error !== undefined) throw new ServiceError(code ?? "failed", error);
  return json as string;
}

async function fetchSchema(service: string): Promise<string> {
  let schema = "";
  for (let index = 0; schema.length === index * schemaPieceLength; index++)
    schema += await askSystem("describe", service, index);
  return schema;
}

function ignore(): void {}

export async function systemProvider(service: string): Promise<Provider | undefined> {
  if (!isSupervised() || service.length > 32) return undefined;
  const timeout = await askSystem("find", service).catch((error) => {
    if (error.code !== "not-found") throw error;
  });
  if (!timeout) return undefined;
  const { functions }: ServiceSchema = JSON.parse(await fetchSchema(service));
  const returning = Object.keys(functions).filter((name) => functions[name]?.result);
  const send = (name: string, params: string): Promise<string> =>
    askSystem("call", service, name.slice(0, 40), limitSize(params, "The list of arguments"));
  return {
    functions: Object.keys(functions),
    dependsOn: [],
    timeoutMs: +timeout + graceMs,
    schema: () => fetchSchema(service),
    runHook: ignore,
    async call(name, args) {
      const json = await send(name, argumentsToJson(args));
      return returning.includes(name) ? withBytes(JSON.parse(json)) : undefined;
    },
    prepare: (name, params) => () => send(name, params),
    watch: (event, isWanted) =>
      isWanted
        ? askSystem("subscribe", service, event.slice(0, 40))
        : askSystem("unsubscribe", service, event.slice(0, 40)).catch(ignore),
  };
}

function report(message: ServiceReport): void {
  if (isSupervised()) postMessage(JSON.stringify(message));
}

/** Tells the system that the app has a service, or without a time limit that it no longer does. */
export function offer(service: string, timeoutMs: number | undefined): void {
  report({ type: "service", service, timeoutMs: timeoutMs && Math.min(timeoutMs, 2 ** 30) });
}

interface Forwarding {
  readonly service: string;
  readonly event: string;
  dropped: number;
  end: (() => void) | undefined;
}

const forwardings = new Map<string, Forwarding>();
/** The first is on its way. */
const backlog: { readonly forwarding: Forwarding; readonly json: string }[] = [];

async function sendBacklog(): Promise<void> {
  for (let next = backlog[0]; next; next = backlog[0]) {
    const { forwarding, json } = next;
    const dropped = forwarding.dropped;
    try {
      await askSystem("event", forwarding.service, forwarding.event, json, dropped);
      forwarding.dropped -= dropped;
    } catch {
      forwarding.dropped++;
    }
    backlog.shift();
  }
}

/** When events come faster than the system takes them, the oldest give way, and are counted. */
function forward(forwarding: Forwarding, payload: unknown): void {
  const json = limitSize(toJson(payload), `The payload of ${forwarding.service}.${forwarding.event}`);
  if (backlog.push({ forwarding, json }) === 1) sendBacklog();
  let size = backlog.reduce((total, each) => total + each.json.length + backlogEntrySize, 0);
  while (size > maxBacklog && backlog.length > 2) {
    const oldest = backlog.splice(1, 1)[0] as (typeof backlog)[number];
    oldest.forwarding.dropped++;
    size -= oldest.json.length + backlogEntrySize;
  }
}

/** Subscribes, with a binding to keep the service started, and gives what undoes both. */
export async function follow(
  service: string,
  event: string,
  listener: (payload: unknown) => void,
): Promise<() => void> {
  const entry = await findService(service);
  const unsubscribe = await entry.subscribe(event, listener);
  await entry.acquire().catch((error) => {
    unsubscribe();
    throw error;
  });
  return () => {
    unsubscribe();
    entry.release();
  };
}

async function startForwarding(service: string, event: string): Promise<void> {
  const key = `${service}.${event}`;
  if (forwardings.has(key)) return;
  const forwarding: Forwarding = { service, event, dropped: 0, end: undefined };
  forwardings.set(key, forwarding);
  try {
    forwarding.end = await follow(service, event, (payload) => forward(forwarding, payload));
    if (forwardings.get(key) !== forwarding) forwarding.end();
  } catch (error) {
    if (forwardings.get(key) === forwarding) forwardings.delete(key);
    throw error;
  }
}

async function obey({ action, service, member, json = "" }: ServiceNotice): Promise<string> {
  if (action === "call") return (await findService(service)).callFromOutside(member, json);
  if (action === "describe") {
    const start = +member * schemaPieceLength;
    return (await (await findService(service)).requireProvider().schema()).slice(start, start + schemaPieceLength);
  }
  if (action === "event") entries.get(service)?.emit(member, withBytes(parseParams(json)));
  else if (action === "subscribe") await startForwarding(service, member);
  else {
    forwardings.get(`${service}.${member}`)?.end?.();
    forwardings.delete(`${service}.${member}`);
  }
  return "";
}

onNotice<ServiceNotice>("service", async (notice) => {
  const answer = await obey(notice).then(
    (json): Answer => ({ json }),
    (error): Answer => ({ error: toServiceError(error).message, code: toServiceError(error).code }),
  );
  if (notice.ticket !== undefined) report({ type: "service", ticket: notice.ticket, ...answer });
});
