// The life of a VM: loading its program, and the event loop.
import {
  bootUnitCount,
  exitVm,
  hostRole,
  nextEvent,
  openBootUnit,
  receiveMessage,
  waitForEvent,
  writeOutput,
} from "native:core/host";
import { setRoot } from "native:core/runtime";
import { crash } from "./crash";
import { aloneRole, appRole, flushOutbox, host } from "./host";
import { context, runJobs } from "./jobs";
import { isEntryUnfinished, startProgram } from "./modules/start";
import { obeyCommand } from "./reload/commands";
import { hasReferencedTimer, resetTaskClock, runTimer } from "./timers";

const messageSource = 1;
const roomSource = 2;
/** Node's exit code for the same thing. */
const unsettledAwait = 13;

function receiveMessages(): void {
  for (let message = receiveMessage(); message !== undefined; message = receiveMessage()) {
    if (hostRole() !== appRole || !obeyCommand(message)) host.onMessage?.(message);
    runJobs();
  }
}

function runEvent(): boolean {
  const event = nextEvent();
  if (event === 0) return false;
  resetTaskClock();
  const source = event & 255;
  if (source === messageSource) receiveMessages();
  else if (source === roomSource) flushOutbox();
  else host.handlers?.[source]?.(event >> 8);
  return true;
}

// Timers and events take turns, so that neither can starve the other.
function runLoop(): void {
  const isAlone = hostRole() === aloneRole;
  for (;;) {
    runJobs();
    const hadEvent = runEvent();
    if (hadEvent) runJobs();
    if (isAlone && host.keptAlive <= 0 && !hasReferencedTimer()) return;
    const wait = runTimer();
    if (wait !== 0 && !hadEvent) waitForEvent(wait);
  }
}

setRoot("main", (): void => {
  try {
    // The first write copies the state to RAM, which must not have to happen on a full heap.
    context.owner = undefined;
    if (hostRole() !== appRole) startProgram(bootUnitCount(), (index) => openBootUnit(index), undefined);
    runLoop();
    if (isEntryUnfinished()) {
      writeOutput(2, "A top-level await is still waiting, but nothing is left that could end the wait.\n");
      exitVm(unsettledAwait);
    }
  } catch (error) {
    crash(error, "crashed");
  }
});
