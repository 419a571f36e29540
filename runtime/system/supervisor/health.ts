// Keeps the accepted program running: starts it at boot, restarts it after a crash, and gives up into safe mode.
import { bootButtonHeld, resetReason } from "native:system/device";
import { now, sleep } from "../async";
import { describeFormat, ownFormat } from "../bundle/format";
import { note } from "../log";
import { commit, stored } from "../store/journal";
import { noProgram, programFormat } from "../store/program";
import { app, endingError, hasEnded, startApp, stopApp } from "./app";

interface Health {
  /** Why the device is in safe mode. */
  safeMode: string | undefined;
  /** What last went wrong, in our own words, which anyone may read. */
  problem: string | undefined;
  /** The same in the app's words. */
  error: string | undefined;
  crashes: number;
  restartAt: number | undefined;
}

const poweredOn = 0;
const resetByFault = 2;
const firstBackOffMs = 250;
const longestBackOffMs = 60_000;
/** A crash this soon after the start is a crash at boot. */
const earlyMs = 1000;
const maxEarlyCrashes = 5;
const maxFaults = 3;
/** An app that has run for this long is forgiven its past. */
const stableMs = 60_000;
/** Held at the reset itself, the button starts the chip's download mode instead. */
const buttonWindowMs = 1500;
const buttonPollMs = 100;

const state: Health = { safeMode: undefined, problem: undefined, error: undefined, crashes: 0, restartAt: undefined };
export const health: Readonly<Health> = state;

let earlyCrashes = 0;
let timer: ReturnType<typeof setTimeout> | undefined;
/** A deploy is in charge of the app. */
let isSuspended = false;

export function appStatus(): "none" | "running" | "stopped" | "crashed" {
  if (app.program !== noProgram) return "running";
  if (stored.current === noProgram) return "none";
  return state.crashes > 0 || stored.faults >= maxFaults ? "crashed" : "stopped";
}

export function reportProblem(problem: string, error?: string): void {
  state.problem = problem;
  state.error = error;
  note(problem);
}

function schedule(task: () => void, delayMs: number): void {
  clearTimeout(timer);
  timer = setTimeout(task, delayMs);
}

function cancelRestart(): void {
  clearTimeout(timer);
  state.restartAt = undefined;
}

function forgive(): void {
  state.crashes = earlyCrashes = 0;
  if (stored.faults > 0) commit({ faults: 0 });
}

function enterSafeMode(reason: string): void {
  cancelRestart();
  stopApp();
  state.safeMode = reason;
  note(`safe mode, because ${reason}. Deploy, reload or roll back to leave it`);
}

function startCurrent(): void {
  cancelRestart();
  if (stored.current === noProgram || stored.unloaded || state.safeMode) return;
  const format = programFormat(stored.current);
  if (format !== ownFormat) {
    reportProblem(`the program has format ${describeFormat(format)}, which this firmware cannot run: deploy it again`);
    return;
  }
  startApp(stored.current);
  schedule(forgive, stableMs);
}

/** Deals with the end of the app's VM, if it has ended. */
export function reviewApp(): void {
  if (isSuspended || !hasEnded()) return;
  const error = endingError();
  const isEarly = app.isStarting || now() - app.startedAt < earlyMs;
  // An app prints the errors that it reports.
  if (error !== undefined && app.error === undefined) note(error);
  stopApp();
  cancelRestart();
  if (error === undefined) {
    forgive();
    note("the app has exited");
    return;
  }
  earlyCrashes = isEarly ? earlyCrashes + 1 : 0;
  const backOffMs = Math.min(longestBackOffMs, firstBackOffMs * 2 ** state.crashes++);
  state.problem = "the app crashed";
  state.error = error;
  if (earlyCrashes >= maxEarlyCrashes) {
    enterSafeMode(`the app crashed ${earlyCrashes} times in a row, just after it started`);
    return;
  }
  note(`the app crashed, and restarts in ${backOffMs} ms`);
  schedule(startCurrent, backOffMs);
  state.restartAt = now() + backOffMs;
}

/** Hands the app over to a trial, which ends with `resume` or `startAfresh`. */
export function suspend(): void {
  reviewApp();
  isSuspended = true;
  cancelRestart();
}

/** After a trial that failed: carries on with the accepted program. */
export function resume(): void {
  isSuspended = false;
  if (app.program === noProgram) startCurrent();
  else schedule(forgive, stableMs);
  reviewApp();
}

/** After the user has decided what runs: what went wrong before no longer counts. */
export function startAfresh(): void {
  isSuspended = false;
  cancelRestart();
  state.safeMode = state.problem = state.error = undefined;
  forgive();
  reviewApp();
}

async function watchBootButton(): Promise<void> {
  while (now() < buttonWindowMs && !bootButtonHeld()) await sleep(buttonPollMs);
  if (bootButtonHeld() && !isSuspended && !state.safeMode) enterSafeMode("the boot button was held");
}

/** An ordinary boot writes nothing to flash. */
export function boot(storeProblem: string | undefined): void {
  if (storeProblem) reportProblem(storeProblem);
  const faults = resetReason() === resetByFault && stored.current !== noProgram ? stored.faults + 1 : 0;
  commit({ faults: Math.min(faults, maxFaults) });
  if (faults >= maxFaults) enterSafeMode(`a fault or the watchdog reset the device ${maxFaults} times in a row`);
  else if (bootButtonHeld()) enterSafeMode("the boot button was held");
  else {
    startCurrent();
    if (resetReason() === poweredOn) watchBootButton();
  }
}
