// The one way to a service, whoever asks and whichever VM has it. Values are JSON texts here.
import { postMessage } from "native:builtins";
import { ServiceError, toServiceError, withinLimit } from "../../modules/services/error";
import { type ServiceNotice, type ServiceReport, schemaPieceLength } from "../../modules/services/messages";
import { checkArguments, limitSize, notFound, parseParams, requireEvent } from "../../modules/services/schema";
import { Queue } from "../async";
import { note } from "../log";

export interface SystemService {
  readonly name: string;
  /** A `ServiceSchema` as JSON, with a line for each member: see modules/services/schema-types.ts. */
  readonly schema: string;
  /** `args` have been checked, and are by position with their defaults. A ServiceError keeps its code. */
  call(name: string, args: unknown[]): unknown;
  readonly timeoutMs?: number;
}

interface Entry {
  readonly name: string;
  readonly timeoutMs: number;
  /** Both undefined for a service of the app. */
  readonly own?: SystemService;
  readonly queue?: Queue;
}

/** `dropped` counts the events before this one that the app had no room for. */
export type Listener = (json: string, dropped: number) => void;

interface Subscription {
  readonly service: string;
  readonly event: string;
  readonly listener: Listener;
}

const defaultTimeoutMs = 5000;
/** The app enforces its services' limits itself, unless it hangs. */
const appGraceMs = 1000;
const maxServices = 24;
const maxPendingCalls = 4;

let entries: Entry[] = [];
let subscriptions: Subscription[] = [];
/** Questions that the app has yet to answer. */
let asked: { readonly ticket: number; resolve(json: string): void; reject(error: Error): void }[] = [];
let lastTicket = 0;
let pendingCalls = 0;

export function registerService(own: SystemService): void {
  entries.push({ name: own.name, timeoutMs: own.timeoutMs ?? defaultTimeoutMs, own, queue: new Queue() });
}

export function serviceNames(): string[] {
  return entries.map((entry) => entry.name);
}

export function findService(name: string): Entry {
  for (const entry of entries) if (entry.name === name) return entry;
  const error = notFound("The device", "service", name);
  error.message += `. It has: ${serviceNames().join(", ")}`;
  throw error;
}

/** Gives false if the app has too much unread already. */
export function notifyApp(
  action: ServiceNotice["action"],
  service: string,
  member: string,
  json?: string,
  ticket?: number,
): boolean {
  return postMessage(
    JSON.stringify({ type: "service", action, ticket, service, member, json } satisfies ServiceNotice),
  );
}

async function askApp(
  { name, timeoutMs }: Entry,
  action: ServiceNotice["action"],
  member: string,
  json?: string,
): Promise<string> {
  const ticket = ++lastTicket;
  if (!notifyApp(action, name, member.slice(0, 40), json, ticket))
    throw new ServiceError("busy", `The app is too busy to be asked about ${name}`);
  try {
    const answer = new Promise<string>((resolve, reject) => asked.push({ ticket, resolve, reject }));
    return await withinLimit(answer, timeoutMs + appGraceMs, `The app's answer about ${name}`);
  } finally {
    asked = asked.filter((question) => question.ticket !== ticket);
  }
}

/** For the app, whose calls have their own bound, so that slow callers from outside cannot crowd them out. */
export async function callUncounted(service: string, name: string, params: string): Promise<string> {
  try {
    const entry = findService(service);
    const { own, queue } = entry;
    limitSize(params, "The list of arguments");
    if (!own || !queue) return await askApp(entry, "call", name, params);
    const args = checkArguments(own.schema, service, name, parseParams(params));
    const result = await queue.run(() =>
      withinLimit(Promise.resolve(own.call(name, args)), entry.timeoutMs, `${service}.${name}`),
    );
    return limitSize(JSON.stringify(result ?? null), "The result");
  } catch (error) {
    throw toServiceError(error);
  }
}

/** `params` is the JSON of an array or an object, or empty. Gives the result's JSON, or rejects with a ServiceError. */
export async function callService(service: string, name: string, params: string): Promise<string> {
  try {
    if (++pendingCalls > maxPendingCalls) throw new ServiceError("busy", `At most ${maxPendingCalls} calls can wait`);
    return await callUncounted(service, name, params);
  } finally {
    pendingCalls--;
  }
}

/** One piece of a service's schema. The last is shorter than `schemaPieceLength`. */
export async function schemaPiece(service: string, index: number): Promise<string> {
  const entry = findService(service);
  const start = index * schemaPieceLength;
  return entry.own ? entry.own.schema.slice(start, start + schemaPieceLength) : askApp(entry, "describe", `${index}`);
}

function isSubscribed(service: string, event: string): boolean {
  return subscriptions.some((other) => other.service === service && other.event === event);
}

/** Gives the function that ends the subscription. It outlasts reloads and restarts of the app. */
export async function subscribe(service: string, event: string, listener: Listener): Promise<() => void> {
  const entry = findService(service);
  const subscription = { service, event, listener };
  const unsubscribe = (): void => {
    subscriptions = subscriptions.filter((other) => other !== subscription);
    if (!entry.own && !isSubscribed(service, event)) notifyApp("unsubscribe", service, event);
  };
  // First, since the service may have news as soon as it starts.
  subscriptions = [...subscriptions, subscription];
  try {
    if (entry.own) requireEvent(entry.own.schema, service, event);
    else await askApp(entry, "subscribe", event);
  } catch (error) {
    unsubscribe();
    throw error;
  }
  return unsubscribe;
}

export function deliver(service: string, event: string, json: string, dropped: number): void {
  for (const subscription of subscriptions) {
    try {
      if (subscription.service === service && subscription.event === event) subscription.listener(json, dropped);
    } catch (error) {
      note(`a subscriber of ${service}.${event} threw: ${error}`);
    }
  }
}

/** For the system's own services. */
export function emit(service: string, event: string, payload: unknown): void {
  if (isSubscribed(service, event)) deliver(service, event, JSON.stringify(payload ?? null), 0);
}

export function takeServiceReport(report: ServiceReport): void {
  if (report.ticket !== undefined) {
    const question = asked.find(({ ticket }) => ticket === report.ticket);
    if (report.error === undefined) question?.resolve(`${report.json}`);
    else question?.reject(new ServiceError(report.code ?? "failed", report.error));
    return;
  }
  const { service: name, timeoutMs } = report;
  entries = entries.filter((entry) => entry.own || entry.name !== name);
  if (timeoutMs === undefined || serviceNames().includes(name)) return;
  if (entries.length >= maxServices || name.length > 32) throw new Error(`there is no room for the service ${name}`);
  entries.push({ name, timeoutMs: +timeoutMs });
  for (const { service, event } of subscriptions) if (service === name) notifyApp("subscribe", name, event);
}

export function forgetAppServices(): void {
  entries = entries.filter((entry) => entry.own);
  for (const question of asked) question.reject(new ServiceError("closed", "The app stopped before it had answered"));
}
