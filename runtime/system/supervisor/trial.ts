import type { ReloadedModule } from "../../builtins/core/protocol";
import { HttpError } from "../../modules/http/error";
import { note } from "../log";
import { stored } from "../store/journal";
import { bankOf } from "../store/layout";
import { noProgram, type Program, programId } from "../store/program";
import { type Answer, answer, app, endingError, reloadApp, startApp, stopApp, trialMs } from "./app";

/** cli/device/types.ts describes the fields. */
export interface SwitchResult {
  program: string | undefined;
  outcome: "started" | "reloaded" | "restarted" | "unchanged";
  reason?: string | undefined;
  reloaded: ReloadedModule[];
  removed: string[];
  more?: number;
  warning?: string;
}

export class StartFailure extends HttpError {
  readonly appStack: string;

  constructor(appStack: string) {
    const ending = stored.current === noProgram ? "was dropped" : "the one before is back";
    super(422, `The program failed while starting, and ${ending}: ${appStack.split("\n", 1)[0]?.slice(0, 200)}`);
    this.appStack = appStack;
  }
}

/** Why a program that did not hot-reload deserves a fresh start, if it does. */
function restartReason(result: Answer): string | undefined {
  if (result.type === "restart") return result.reason;
  if (result.type === "silent") return "the app did not answer";
  if (result.type === "ended") return "the app crashed during the reload";
  if (result.type === "failed" && result.error.includes("Out of memory")) return "the app's heap was full";
  return undefined;
}

/**
 * Runs a program's top-level code, in the running app if it can be done. If that fails, it throws a StartFailure, and
 * the app is either as it was or stopped.
 */
export async function tryProgram(program: Program, restart: boolean): Promise<SwitchResult> {
  const result: SwitchResult = { program: programId(program), outcome: "unchanged", reloaded: [], removed: [] };
  if (app.program === noProgram) result.outcome = "started";
  else if (restart) result.reason = "a restart was asked for";
  else if (program === app.program) return result;
  else if (bankOf(program) !== bankOf(app.program)) result.reason = "the program moved, as the store was compacted";
  else {
    const reply = await reloadApp(program);
    if (reply.type === "reloaded") {
      return { ...result, outcome: "reloaded", reloaded: reply.modules, removed: reply.removed, more: reply.more };
    }
    result.reason = restartReason(reply);
    if (reply.type === "failed" && result.reason === undefined) {
      if (!reply.restored) stopApp();
      throw new StartFailure(reply.error);
    }
  }
  if (result.reason !== undefined) {
    result.outcome = "restarted";
    note(`restarting the app: ${result.reason}`);
  }
  startApp(program);
  const reply = await answer(false);
  const error = reply.type === "failed" ? reply.error : reply.type === "ended" ? endingError() : undefined;
  if (error !== undefined) {
    stopApp();
    throw new StartFailure(error);
  }
  if (reply.type === "silent") {
    result.warning = `Its top-level code has run for ${trialMs / 1000} s without waiting, so timers and events cannot run.`;
  }
  return result;
}
