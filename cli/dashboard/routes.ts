import { existsSync, readFileSync } from "node:fs";
import type { IncomingMessage, RequestListener, ServerResponse } from "node:http";
import { json } from "node:stream/consumers";
import { packagePath } from "../../compiler/package-path.js";
import { UserError } from "../../compiler/user-error.js";
import { parseAction, perform, simulatorOf } from "./actions.js";
import { openEventStream } from "./event-stream.js";
import { Feed } from "./feed.js";
import { objectionTo, protectiveHeaders } from "./guard.js";
import type { Subject } from "./subject.js";

interface Call {
  readonly request: IncomingMessage;
  readonly response: ServerResponse;
  readonly query: URLSearchParams;
  readonly feed: Feed;
}

type Route = (call: Call) => void | Promise<void>;

const maxBodyBytes = 16 * 1024;

function sendJson(response: ServerResponse, status: number, body: object): void {
  response.writeHead(status, { "content-type": "application/json" }).end(JSON.stringify(body));
}

function pageFile(name: string, type: string): Route {
  return ({ response }) => {
    const path = packagePath("dist", "dashboard", name);
    if (!existsSync(path)) throw new Error(`${path} is missing. In a checkout, run "npm run build".`);
    response.writeHead(200, { "content-type": `${type}; charset=utf-8` }).end(readFileSync(path));
  };
}

function sendUpdates({ response, feed }: Call): void {
  response.on("close", feed.join(openEventStream(response)));
}

async function sendServiceEvents({ response, query, feed }: Call): Promise<void> {
  const left = new AbortController();
  const send = openEventStream(response.on("close", () => left.abort()));
  const options = { signal: left.signal, onOpen: () => send({ isFollowing: true }) };
  try {
    const events = feed.subject.device.subscribe(query.get("service") ?? "", query.get("event") ?? "", options);
    for await (const event of events) send(event);
  } catch (error) {
    send({ error: (error as Error).message });
  }
  response.end();
}

/** Always as a download: a device's file must never become a page of this origin. */
function sendDeviceFile({ response, query, feed }: Call): void {
  const bytes = simulatorOf(feed.subject).files.read(query.get("path") ?? "");
  response.writeHead(200, { "content-type": "application/octet-stream", "content-disposition": "attachment" });
  response.end(bytes);
}

async function takeAction({ request, response, feed }: Call): Promise<void> {
  if (!(Number(request.headers["content-length"]) <= maxBodyBytes)) {
    throw new UserError(`An action must state its length, of at most ${maxBodyBytes} bytes.`);
  }
  const body = await json(request).catch(() => {
    throw new UserError("An action must be JSON.");
  });
  sendJson(response, 200, { result: (await perform(parseAction(body), feed.subject)) ?? null });
  feed.askSoon();
}

const routes = new Map<string, Route>([
  ["GET /", pageFile("index.html", "text/html")],
  ["GET /main.js", pageFile("main.js", "text/javascript")],
  ["GET /style.css", pageFile("style.css", "text/css")],
  ["GET /events", sendUpdates],
  ["GET /follow", sendServiceEvents],
  ["GET /file", sendDeviceFile],
  ["POST /actions", takeAction],
]);

export function routesFor(subjects: readonly Subject[]): RequestListener {
  const urls = subjects.map(({ device }) => device.url);
  const feeds = subjects.map((subject) => new Feed(subject, urls));

  return async (request, response) => {
    // A reader that left while this module was loading will never be seen to close.
    if (request.socket.destroyed) return;
    const [, path = "", search] = /^([^?]*)(.*)$/.exec(request.url ?? "") ?? [];
    for (const [name, value] of Object.entries(protectiveHeaders)) response.setHeader(name, value);
    const objection = objectionTo(request, path);
    if (objection) return sendJson(response, 403, { error: objection });

    const query = new URLSearchParams(search);
    const route = routes.get(`${request.method} ${path}`);
    const feed = feeds[Number(query.get("device"))];
    if (!route || !feed) return sendJson(response, 404, { error: `There is no such ${route ? "device" : "route"}.` });
    try {
      await route({ request, response, query, feed });
    } catch (error) {
      if (response.headersSent) response.destroy();
      else sendJson(response, error instanceof UserError ? 400 : 500, { error: (error as Error).message });
    }
  };
}
