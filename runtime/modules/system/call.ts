import { isSupervised, onMessage, postMessage } from "native:builtins";
import { type Call, maxCallsUnderWay, type Reply } from "./wire";

const waiting = new Map<number, (reply: Reply) => void>();
const noticeHandlers: Record<string, ((notice: never) => void) | undefined> = {};
const unsent: (() => void)[] = [];
let underWay = 0;
let lastId = 0;

onMessage((message) => {
  if (typeof message !== "string") return;
  const reply: Reply = JSON.parse(message);
  if (reply.type === "reply") {
    waiting.get(reply.id)?.(reply);
    waiting.delete(reply.id);
    while (unsent.length > 0 && underWay < maxCallsUnderWay) unsent.shift()?.();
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

/** For a call that may wait for ever, of which a module keeps at most one of each name under way. */
export function callSystemNow(name: string, args: unknown[], attachment?: Uint8Array): Promise<unknown> {
  return request(name, args, attachment, false);
}

/** Asks the system program to do something, and gives its result. Calls go out in order, a few at a time. */
export function callSystem(name: string, args: unknown[], attachment?: Uint8Array): Promise<unknown> {
  return request(name, args, attachment, true);
}

function request(
  name: string,
  args: unknown[],
  attachment: Uint8Array | undefined,
  takesTurn: boolean,
): Promise<unknown> {
  return new Promise((resolve, reject) => {
    if (!isSupervised()) throw new Error("This needs a device, and `devs run` runs an app alone. Use `devs sim`");
    const id = ++lastId;
    const text = JSON.stringify({ type: "call", id, name, args } satisfies Call);
    const send = (): void => {
      try {
        if (attachment) postMessage(attachment);
        postMessage(text);
      } catch (error) {
        reject(error);
        return;
      }
      if (takesTurn) underWay++;
      waiting.set(id, ({ result, error, stack }) => {
        if (takesTurn) underWay--;
        if (error === undefined) resolve(result);
        else reject(new Error(error, stack === undefined ? undefined : { cause: stack }));
      });
    };
    if (takesTurn && underWay >= maxCallsUnderWay) unsent.push(send);
    else send();
  });
}
