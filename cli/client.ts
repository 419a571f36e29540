/** `chipscript/client`: uses a device's services from Node, over the port that its app has opened with `serve`. */
import { createHash } from "node:crypto";
import { connect as connectSocket } from "node:net";
import { createInterface } from "node:readline";
import { defaultPort } from "../runtime/modules/rpc/protocol.js";
import { type ClientOptions, type RemoteDevice, Session } from "../runtime/modules/rpc/session.js";
import { ServiceError } from "../runtime/modules/services/error.js";

export type { ClientOptions, RemoteDevice } from "../runtime/modules/rpc/session.js";
export { ServiceError, type ServiceErrorCode } from "../runtime/modules/services/error.js";
export type * from "../runtime/modules/services/schema-types.js";
export type { Binding, BindOptions, Monitor, ServiceShape } from "../runtime/modules/services/types.js";

const keepAliveMs = 10_000;

/** Connects and logs in. Rejects with a ServiceError. */
export function connect(options: ClientOptions): Promise<RemoteDevice> {
  const { host, port = defaultPort } = options;
  const socket = connectSocket({ host, port, noDelay: true, keepAlive: true, keepAliveInitialDelay: keepAliveMs });
  const session = new Session({ send: (line) => socket.write(line), close: () => socket.destroy() }, options);
  const end = (cause: string): void =>
    session.end(new ServiceError("closed", `The connection to ${host}:${port} ${cause}`));
  createInterface({ input: socket })
    .on("line", (line) => session.take(line))
    .on("error", (error) => end(`failed: ${error.message}`));
  socket.on("error", (error) => end(`failed: ${error.message}`)).on("close", () => end("was closed"));
  return session.logIn((text) => createHash("sha256").update(text).digest("hex"));
}
