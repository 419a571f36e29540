import { onOwnerEnd, ownListener, runUnowned } from "native:builtins";
import { connect as connectSocket, type Socket } from "../net";
import { ServiceError } from "../services/error";
import { defaultPort } from "./protocol";
import { type ClientOptions, defaultTimeoutMs, type RemoteDevice, Session } from "./session";
import { sha256Hex } from "./sha256";

/** Of a line from the other device. A schema is the longest. */
const maxAnswerBytes = 8192;

function ignore(): void {}

/** Gives how the connection ended. */
async function readAll(socket: Socket, session: Session): Promise<string> {
  try {
    for (
      let line = await socket.readLine(maxAnswerBytes);
      line !== undefined;
      line = await socket.readLine(maxAnswerBytes)
    ) {
      session.take(line);
    }
    return "was closed";
  } catch (error) {
    return `failed: ${(error as Error).message}`;
  }
}

/** Connects to another device's `serve`, and logs in. Rejects with a ServiceError. */
export async function connect(options: ClientOptions): Promise<RemoteDevice> {
  const { host, port = defaultPort, timeoutMs = defaultTimeoutMs } = options;
  const ended = (cause: string): ServiceError =>
    new ServiceError("closed", `The connection to ${host}:${port} ${cause}`);
  const socket = await connectSocket({ host, port, timeout: timeoutMs }).catch((error) => {
    throw ended(`failed: ${error.message}`);
  });
  // A write that fails closes the socket, and so ends the reading.
  const send = (line: string): void => void socket.write(line).catch(ignore);
  const close = (): void => {
    forget();
    socket.close();
  };
  const session = new Session({ send, close, adopt: ownListener }, options);
  const forget = onOwnerEnd(() => session.close());
  runUnowned(async () => session.end(ended(await readAll(socket, session))));
  return session.logIn(sha256Hex);
}
