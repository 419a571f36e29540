import { isSupervised, onMessage, postMessage } from "native:builtins";
import type { Call, Reply } from "./wire";

const waiting = new Map<number, (reply: Reply) => void>();
const noticeHandlers: Record<string, ((notice: never) => void) | undefined> = {};
let lastId = 0;

onMessage((message) => {
  if (typeof message !== "string") return;
  const reply: Reply = JSON.parse(message);
  if (reply.type === "reply") {
    waiting.get(reply.id)?.(reply);
    waiting.delete(reply.id);
  } else {
    noticeHandlers[reply.type]?.(reply as never);
  }
});

/** Sets the one handler for the JSON messages of a type that the system sends unasked. It runs as no module's work. */
export function onNotice<Notice extends { type: string }>(
  type: Notice["type"],
  handler: (notice: Notice) => void,
): void {
  noticeHandlers[type] = handler;
}

/** Asks the system program to do something, and gives its result. */
export function callSystem(name: string, args: unknown[], attachment?: Uint8Array): Promise<unknown> {
  return new Promise((resolve, reject) => {
    if (!isSupervised()) throw new Error("This needs a device, and `devs run` runs an app alone. Use `devs sim`");
    const call: Call = { type: "call", id: ++lastId, name, args };
    if (attachment) postMessage(attachment);
    postMessage(JSON.stringify(call));
    waiting.set(call.id, ({ result, error, stack }) => {
      if (error === undefined) resolve(result);
      else reject(new Error(error, stack === undefined ? undefined : { cause: stack }));
    });
  });
}
