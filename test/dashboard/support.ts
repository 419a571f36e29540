import { once } from "node:events";
import { type IncomingHttpHeaders, request } from "node:http";
import { createInterface } from "node:readline";
import { text } from "node:stream/consumers";
import { expect, onTestFinished } from "vitest";
import type { Update } from "../../cli/dashboard/protocol.js";
import type { TestProcess } from "../support/process.js";

export async function dashboardOf(command: TestProcess): Promise<string> {
  return (await command.waitFor(/^dashboard on (http:\/\/127\.0\.0\.1:\d+)\n/m, "stderr"))[1];
}

export const eventually = <Value>(read: () => Value) => expect.poll(read, { timeout: 30_000, interval: 20 });

/** Unlike `fetch`, this sends any header. */
export async function ask(url: string, headers: IncomingHttpHeaders = {}, body?: string) {
  const outgoing = request(url, { method: body === undefined ? "GET" : "POST", headers, agent: false });
  const [answer] = await once(outgoing.end(body), "response");
  return { status: answer.statusCode, headers: answer.headers, body: await text(answer) };
}

export const act = (url: string, action: unknown) =>
  ask(`${url}/actions`, { "content-type": "application/json" }, JSON.stringify(action));

/** Reads the updates as a page does. */
export class Reader {
  readonly updates: Update[] = [];
  readonly close: () => void;

  constructor(url: string) {
    const outgoing = request(`${url}/events`, { agent: false }, (answer) => {
      createInterface(answer)
        .on("line", (line) => line.startsWith("data: ") && this.updates.push(JSON.parse(line.slice(6))))
        .on("error", () => {});
    });
    outgoing.on("error", () => {}).end();
    this.close = () => outgoing.destroy();
    onTestFinished(this.close);
  }

  all<Name extends "pins" | "log" | "reloads" | "telemetry">(name: Name): Update[Name] {
    return this.updates.flatMap((update) => update[name] ?? []);
  }

  latest<Name extends keyof Update>(name: Name): Update[Name] {
    return this.updates.findLast((update) => name in update)?.[name];
  }
}
