// What the network, the app or the serial line can ask to be done to the program. Call them inside `exclusively`.
import { boardId } from "native:system/device";
import { HttpError } from "../../modules/http/error";
import { Queue } from "../async";
import { checkFormat } from "../bundle/format";
import { commit, type StoreState, stored } from "../store/journal";
import { isProgramIntact, noProgram, type Program, programFormat, programId } from "../store/program";
import { app, stopApp } from "./app";
import { appStatus, reportProblem, resume, startAfresh, suspend } from "./health";
import { StartFailure, type SwitchResult, tryProgram } from "./trial";

const queue = new Queue();

/** Runs changes one at a time. Each is told how many came before it, to know if another came between two of its own. */
export function exclusively<Result>(change: (turn: number) => Result | Promise<Result>): Promise<Result> {
  return queue.run(() => change(++turns));
}

let turns = 0;

/** The journal names a program as current only after its trial, so a reset before that brings back the old one. */
async function switchTo(program: Program, restart: boolean, accepted: Partial<StoreState>): Promise<SwitchResult> {
  suspend();
  try {
    const result = await tryProgram(program, restart);
    commit({ ...accepted, current: program, onTrial: false, unloaded: false, faults: 0 });
    startAfresh();
    return Object.assign(result, { board: boardId() });
  } catch (error) {
    if (error instanceof StartFailure)
      reportProblem(`program ${programId(program)} failed while starting`, error.appStack);
    else if (app.program !== stored.current) stopApp();
    resume();
    if (stored.onTrial) commit({ staged: noProgram, onTrial: false });
    throw error;
  }
}

function checkRunnable(program: Program): void {
  if (!isProgramIntact(program)) throw new HttpError(400, "The stored program is damaged. Deploy it again.");
  checkFormat(programFormat(program));
}

export function stage(program: Program): void {
  commit({ staged: program === stored.current ? noProgram : program });
}

export function deploy(program: Program, restart: boolean): Promise<SwitchResult> {
  if (program === stored.current) return switchTo(program, restart, { staged: noProgram });
  commit({ staged: program, onTrial: true });
  return switchTo(program, restart, { staged: noProgram, previous: stored.current });
}

/** Switches to the uploaded program. Without one, it starts the current program if that is not running. */
export function reload(restart: boolean): Promise<SwitchResult> {
  const program = stored.staged || stored.current;
  if (program === noProgram) throw new HttpError(404, "There is no program on this device. Upload one first.");
  checkRunnable(program);
  return deploy(program, restart);
}

/** Swaps the current program and the one before, so a second rollback undoes the first. */
export function rollBack(restart: boolean): Promise<SwitchResult> {
  if (stored.previous === noProgram) throw new HttpError(404, "There is no earlier program to go back to.");
  checkRunnable(stored.previous);
  return switchTo(stored.previous, restart, { previous: stored.current });
}

/** The app stays stopped, across resets too, until a deploy, a reload or a rollback. */
export function unload(): string {
  commit({ unloaded: stored.current !== noProgram });
  stopApp();
  startAfresh();
  return appStatus();
}
