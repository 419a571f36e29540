// What an app can ask of the system. runtime/modules/system/call.ts is the other side.
import { postMessage } from "native:builtins";
import type { SerialOutput } from "../modules/system/serial";
import { type Call, maxAttachmentSize, maxCallsUnderWay, type Reply } from "../modules/system/wire";
import { now, sleep } from "./async";
import { BundleReceiver } from "./bundle/receiver";
import { giveAppInput, takeAppOutput } from "./serial/app-channels";
import { startServer, stopServer } from "./server/listener";
import { takeServiceCall } from "./services/app-calls";
import { app } from "./supervisor/app";
import { deploy, exclusively } from "./supervisor/changes";
import { StartFailure } from "./supervisor/trial";
import { setAppFollowing } from "./wifi/events";

/** The serial channels keep one call waiting for input, and one for room on the line. */
const maxPendingCalls = maxCallsUnderWay + 2;
const retryMs = 20;
const patienceMs = 1000;
const shortReplyLength = 256;

let pendingCalls = 0;
let attachment: Uint8Array | undefined;
/** A bundle that the app is handing over, and the turn that its last piece had. */
let loading: { readonly id: number; readonly receiver: BundleReceiver; turn: number } | undefined;

export function takeAttachment(bytes: Uint8Array): void {
  attachment = bytes.length <= maxAttachmentSize ? bytes : undefined;
}

export function forgetCalls(): void {
  setAppFollowing(false);
  attachment = loading = undefined;
}

/** Each piece takes its own turn, so an app that dawdles holds up no deploy: it is the app's load that gives way. */
function load({ name, id, args }: Call, bytes: Uint8Array | undefined, turn: number): unknown {
  if (name === "load.begin") {
    loading = { id, receiver: new BundleReceiver(), turn };
    return id;
  }
  const load = loading;
  if (!load || load.id !== args[0]) throw new Error("Another load took the place of this one");
  loading = undefined;
  if (++load.turn !== turn) throw new Error("Another change to the program came before the whole bundle did");
  if (name === "load.finish") return deploy(load.receiver.finish(), args[1] === true);
  if (bytes) load.receiver.write(bytes, 0, bytes.length);
  loading = load;
  return undefined;
}

function perform(call: Call, bytes: Uint8Array | undefined): unknown {
  const { instance } = app;
  switch (call.name) {
    case "server.start":
      return startServer(typeof call.args[0] === "number" ? call.args[0] : undefined);
    case "service.find":
    case "service.call":
    case "service.describe":
    case "service.subscribe":
    case "service.unsubscribe":
    case "service.event":
    case "service.proof":
      return takeServiceCall(call.name, call.args);
    case "wifi.follow":
      return setAppFollowing(true);
    case "serial.send":
      return takeAppOutput(call.args[0] as SerialOutput, bytes);
    case "serial.receive":
      return giveAppInput();
    case "server.stop":
      return stopServer();
    case "load.begin":
    case "load.write":
    case "load.finish":
      return exclusively((turn) => (instance === app.instance ? load(call, bytes, turn) : undefined));
    default:
      throw new Error(`This firmware does not know the call ${call.name.slice(0, 40)}. Update it`);
  }
}

/** A busy app's mailbox may be full, and a reply that is dropped would leave its caller waiting for ever. */
async function sendReply(reply: Reply, instance: number): Promise<void> {
  const began = now();
  while (instance === app.instance && !postMessage(JSON.stringify(reply))) {
    // An app that never reads must not hold the heap that a deploy needs.
    if (now() - began > patienceMs && JSON.stringify(reply).length > shortReplyLength) {
      reply.result = reply.stack = undefined;
      reply.error = "The app was busy for too long to take the system's answer";
    }
    await sleep(retryMs);
  }
}

export async function takeCall(call: Call): Promise<void> {
  const { instance } = app;
  const reply: Reply = { type: "reply", id: call.id };
  const bytes = attachment;
  attachment = undefined;
  try {
    if (++pendingCalls > maxPendingCalls) throw new Error(`At most ${maxPendingCalls} calls to the system can wait`);
    reply.result = await perform(call, bytes);
  } catch (error) {
    reply.error = error instanceof Error ? error.message : String(error);
    if (error instanceof StartFailure) reply.stack = error.appStack;
  }
  try {
    // A call beyond the bound gets one try, so that an app cannot pile up replies either.
    if (pendingCalls <= maxPendingCalls) await sendReply(reply, instance);
    else if (instance === app.instance) postMessage(JSON.stringify(reply));
  } finally {
    pendingCalls--;
  }
}
