// The system program: the module store, the app's supervisor, the reload server, Wi-Fi and the serial line.
import { onHostEvent, onMessage } from "native:builtins";
import type { ToSystem } from "../builtins/core/protocol";
import type { ServiceReport } from "../modules/services/messages";
import type { Call } from "../modules/system/wire";
import { forgetCalls, takeAttachment, takeCall } from "./calls";
import { note } from "./log";
import { detachApp } from "./serial/app-channels";
import { serviceLine, serviceSoon, startLine } from "./serial/line";
import { onSocketReady } from "./server/doors";
import { restoreServer } from "./server/listener";
import { wakeFollowers } from "./server/logs";
import { forgetServiceCalls } from "./services/app-calls";
import { takeServiceReport } from "./services/dispatcher";
import { openStore } from "./store/open";
import { app, onAppStop, takeReport } from "./supervisor/app";
import { boot, reportProblem, reviewApp } from "./supervisor/health";
import { takeNameQuery } from "./wifi/names";
import { restoreWifi } from "./wifi/service";

const socketReady = 3;
const logGrown = 4;
const appEnded = 5;
const lineChanged = 6;

function noteFault(error: unknown): void {
  note(`a message from the app was dropped: ${error}`);
}

/** The app is not trusted to send sense. */
function takeMessage(message: string | Uint8Array): void {
  if (!app.program) return;
  try {
    if (typeof message !== "string") takeAttachment(message);
    else {
      const parsed: ToSystem | Call | ServiceReport = JSON.parse(message);
      if (parsed.type === "call") takeCall(parsed).catch(noteFault);
      else if (parsed.type === "service") takeServiceReport(parsed);
      else takeReport(parsed);
    }
  } catch (error) {
    noteFault(error);
  }
}

onMessage(takeMessage);
onHostEvent(socketReady, (socket) => takeNameQuery(socket) || onSocketReady(socket));
onHostEvent(logGrown, () => {
  wakeFollowers();
  serviceSoon();
});
onHostEvent(lineChanged, serviceLine);
// A turn later, when the app's last message has been read.
onHostEvent(appEnded, () => setTimeout(reviewApp, 0));
onAppStop(() => {
  forgetCalls();
  forgetServiceCalls();
  detachApp();
  restoreServer();
  restoreWifi();
});

restoreServer();
startLine();
// Ending in either of these would only reset the device into the same fault, with no server to say so.
try {
  restoreWifi();
} catch (error) {
  reportProblem(`Wi-Fi could not be started: ${error}`);
}
try {
  boot(openStore());
} catch (error) {
  reportProblem(`the store could not be opened: ${error}`);
}
