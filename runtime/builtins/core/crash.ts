// The end of a VM on an uncaught error.
import { exitVm, hostRole, sendMessage, writeOutput } from "native:core/host";
import { jsonQuote } from "native:core/json";
import { stringIndexOf, stringIsAscii, stringSlice } from "native:core/string";
import { inspect } from "./console/inspect";
import { appRole, host } from "./host";
import { context } from "./jobs";
import { program } from "./modules/records";
import { maxReportLength } from "./protocol";
import { isError } from "./throw";
import { dropAllTimers } from "./timers";

/** Never throws: what a program throws may have hostile getters, and the heap may be full. */
export function errorText(error: unknown): string {
  try {
    return inspect(error);
  } catch {
    try {
      return isError(error) ? `${error.stack}` : `${error}`;
    } catch {
      return "error, which could not be shown: the heap may be full. Raise it with --heap";
    }
  }
}

/** No less than the text's size in UTF-8. */
export function reportSize(text: string): number {
  return stringIsAscii(text) ? text.length : text.length * 3;
}

function shorten(text: string, length: number): string {
  return text.length > length ? `${stringSlice(text, 0, length)}...` : text;
}

/** As a JSON string that leaves room for the rest of a report. A long message does not crowd out the frames. */
export function quoteForReport(text: string): string {
  const found = stringIndexOf(text, "\n    at ", 0);
  const framesStart = found < 0 ? text.length : found;
  for (let length = maxReportLength; ; length = (length * 3) >> 2) {
    const frames = stringSlice(text, framesStart, framesStart + length + 1);
    const quoted = jsonQuote(shorten(stringSlice(text, 0, framesStart), length) + shorten(frames, length));
    if (reportSize(quoted) <= maxReportLength - 60) return quoted;
  }
}

/** Lets go of the program, so that there is room to say what went wrong even if it has filled the heap. */
function dropProgram(): void {
  context.first = context.last = context.owner = context.rejections = undefined;
  program.records = program.entry = program.waiting = program.parsed = undefined;
  if (host.handlers || host.onMessage) host.handlers = host.onMessage = undefined;
  dropAllTimers();
}

export function crash(error: unknown, report: "crashed" | "failed"): void {
  try {
    dropProgram();
  } catch {
    // Even that can need memory. What has been dropped so far must do.
  }
  const text = errorText(error);
  writeOutput(2, "Uncaught ");
  writeOutput(2, text);
  writeOutput(2, "\n");
  try {
    if (hostRole() === appRole) sendMessage(`{"type":"${report}","error":${quoteForReport(text)},"restored":false}`);
  } finally {
    exitVm(1);
  }
}
