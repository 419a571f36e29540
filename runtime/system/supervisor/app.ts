// The app's VM, and the conversation with it (runtime/builtins/core/protocol.ts).
import { postMessage } from "native:builtins";
import { appBusyTime, appExitCode, appFailure, appStart, appState, appStop } from "native:system/app";
import { type Outcome, reloadCommand, startCommand, type ToSystem } from "../../builtins/core/protocol";
import { now, Signal } from "../async";
import { packWords } from "../bytes";
import { noProgram, type Program, unitCount, unitOffset } from "../store/program";

export type Answer =
  | Outcome
  /** The app's own outcome did not come in time. */
  | { type: "silent" }
  /** Its VM ended before it could tell. */
  | { type: "ended" };

const exited = 3;
const failed = 4;
const pollMs = 50;
/** An app is taken to hang if it leaves a reload unread for this long, or has long been away from its event loop. */
const unreadMs = 1000;
const hangMs = 3000;
/** Top-level code may compute for this long before we stop waiting for it. */
export const trialMs = 5000;

interface App {
  /** What its VM runs, unless there is none. */
  program: Program;
  /** Counts VMs, so that nothing meant for one reaches the next. */
  instance: number;
  startedAt: number;
  /** Its top-level code has not yet reached the first wait. */
  isStarting: boolean;
  /** The uncaught error that it reported. */
  error: string | undefined;
}

const state: App = { program: noProgram, instance: 0, startedAt: 0, isStarting: false, error: undefined };
export const app: Readonly<App> = state;

const news = new Signal();
let outcome: Outcome | undefined;
let isAcknowledged = false;
let isAwaited = false;
let afterStop: () => void;

/** `listener` undoes what an app had asked of the system. */
export function onAppStop(listener: () => void): void {
  afterStop = listener;
}

export function takeReport(report: ToSystem): void {
  if (report.type === "reloading") isAcknowledged = true;
  else if (report.type === "crashed") state.error = report.error;
  else {
    if (report.type === "failed" && !report.restored) state.error = report.error;
    else state.isStarting = false;
    if (isAwaited) outcome = report;
    news.announce();
  }
}

export function hasEnded(): boolean {
  return state.program !== noProgram && appState() >= exited;
}

/** For an app that has ended: its error, or undefined if it left by choice. */
export function endingError(): string | undefined {
  if (state.error !== undefined) return state.error;
  if (appState() === failed) return appFailure();
  return appExitCode() === 0 ? undefined : `The app exited with code ${appExitCode()}`;
}

export function stopApp(): void {
  appStop();
  state.program = noProgram;
  state.instance++;
  state.error = undefined;
  afterStop();
}

function command(code: number, program: Program): void {
  const words = new Uint8Array(4 + unitCount(program) * 4);
  words[0] = code;
  for (let index = 0; index < unitCount(program); index++) {
    words.set(packWords([unitOffset(program, index)]), 4 + index * 4);
  }
  postMessage(words);
}

export function startApp(program: Program): void {
  stopApp();
  appStart();
  state.program = program;
  state.startedAt = now();
  state.isStarting = true;
  command(startCommand, program);
}

/** Waits for the outcome of the command that was just given. */
export async function answer(mustAcknowledge: boolean): Promise<Answer> {
  // Counts polls, not the clock: a pause of the whole device is not the app's silence.
  let waitedMs = 0;
  isAwaited = true;
  isAcknowledged = !mustAcknowledge;
  try {
    while (!outcome) {
      const hadEnded = hasEnded();
      if (await news.wait(pollMs)) continue;
      // Only now, since an app's last words may still have been in the mailbox.
      if (hadEnded) return { type: "ended" };
      waitedMs += pollMs;
      if (isAcknowledged ? waitedMs >= trialMs : waitedMs >= unreadMs || appBusyTime() > hangMs)
        return { type: "silent" };
    }
    return outcome;
  } finally {
    isAwaited = false;
    outcome = undefined;
  }
}

export async function reloadApp(program: Program): Promise<Answer> {
  // The outcome of a start that is under way must not pass for that of the reload.
  while (state.isStarting && !hasEnded() && now() - state.startedAt < unreadMs) await news.wait(pollMs);
  if (state.isStarting) return { type: "silent" };
  command(reloadCommand, program);
  const result = await answer(true);
  if (result.type === "reloaded") state.program = program;
  return result;
}
