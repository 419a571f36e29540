import { HttpError } from "../../modules/http/error";
import { queryParameter } from "../../modules/http/syntax";
import { hashSize } from "../bundle/format";
import { routeService } from "../services/routes";
import { deviceStatus } from "../status";
import { stored } from "../store/journal";
import { programId, unitCount, unitHash } from "../store/program";
import { deploy, exclusively, reload, rollBack, stage, unload } from "../supervisor/changes";
import type { Connection } from "./connection";
import { authenticate } from "./digest";
import { sendLog } from "./logs";
import type { Request } from "./request";
import { sendHead, sendJson } from "./response";
import { receiveProgram } from "./upload";

const hashesPerWrite = 8;

function methodFor(path: string): string {
  switch (path) {
    case "/status":
    case "/logs":
    case "/modules":
      return "GET";
    case "/upload":
    case "/reload":
    case "/upload-and-reload":
    case "/unload":
    case "/rollback":
      return "POST";
    default:
      throw new HttpError(404, "There is no such route. GET /status tells about this device.");
  }
}

function flag(request: Request, name: string, byDefault: boolean): boolean {
  const value = queryParameter(request.head.target, name);
  return value === undefined ? byDefault : value !== "0" && value !== "false";
}

/** A client that acts on a list which a deploy has outdated gets 412 for its upload, and sends everything. */
async function sendModules(connection: Connection): Promise<void> {
  const program = stored.current;
  const count = unitCount(program);
  let text = '{"modules":[';
  const length = text.length + Math.max(0, count * (hashSize * 2 + 3) - 1) + 3;
  await sendHead(connection, 200, "application/json", `Content-Length: ${length}\r\n`);
  for (let index = 0; index < count; index++) {
    text += `${index > 0 ? "," : ""}"${unitHash(program, index)}"`;
    if ((index + 1) % hashesPerWrite === 0) {
      await connection.write(text);
      text = "";
    }
  }
  await connection.write(`${text}]}\n`);
}

async function change(request: Request, path: string): Promise<object> {
  const restart = flag(request, "restart", false);
  if (path === "/reload") return reload(restart);
  if (path === "/rollback") return rollBack(restart);
  if (path === "/unload") return { state: unload() };
  const program = await receiveProgram(request);
  if (path === "/upload-and-reload") return deploy(program, restart);
  stage(program);
  return { program: programId(program) };
}

export async function route(request: Request): Promise<void> {
  const { connection, head } = request;
  const path = head.target.split("?", 1)[0] as string;
  if (path === "/services" || path.startsWith("/services/")) return routeService(request, path);
  const method = methodFor(path);
  if (head.method !== method) {
    return sendJson(connection, 405, { error: `${path} takes ${method}.` }, `Allow: ${method}\r\n`);
  }
  const isOpenToAll = path === "/status" && !flag(request, "details", false);
  if (!isOpenToAll && !(await authenticate(request))) return;
  if (method === "GET") head.headers.forget();
  if (path === "/status") return sendJson(connection, 200, deviceStatus(!isOpenToAll));
  if (path === "/modules") return sendModules(connection);
  if (path === "/logs") return sendLog(connection, flag(request, "recent", true), flag(request, "follow", true));
  return sendJson(connection, 200, await exclusively(() => change(request, path)));
}
