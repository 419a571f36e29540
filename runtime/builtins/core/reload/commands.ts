// An app's side of the protocol with the system program: starting, and reloading as a whole or not at all.
import { openStoredUnit, writeOutput } from "native:core/host";
import { jsonQuote } from "native:core/json";
import { createObject } from "native:core/object";
import { stringStartsWith } from "native:core/string";
import { append } from "native:intrinsics";
import { crash, errorText, quoteForReport, reportSize } from "../crash";
import { type Message, postMessage } from "../host";
import { context, runJobs } from "../jobs";
import { isNativeRequest, requireNative } from "../modules/link";
import { allRecords, type ModuleRecord, newRecord, none, program, readMetadata, startCache } from "../modules/records";
import { startProgram } from "../modules/start";
import { maxReportLength, reloadCommand, startCommand } from "../protocol";
import { isError, plainError } from "../throw";
import { callSafely, type Hook, hooksOf } from "./hot";
import { type Change, Declined, newChange, refuseIfDeclined, Swap } from "./swap";

function readOffsets(message: Uint8Array): number[] {
  const offsets: number[] = [];
  for (let at = 4; at + 4 <= message.length; at += 4) {
    let offset = 0;
    for (let index = 3; index >= 0; index--) offset = offset * 256 + (message[at + index] as number);
    append(offsets, offset);
  }
  return offsets;
}

function startApp(offsets: number[]): void {
  try {
    startProgram(offsets.length, (index) => openStoredUnit(offsets[index] as number), offsets);
    runJobs();
    postMessage('{"type":"started"}');
  } catch (error) {
    crash(error, "failed");
  }
}

function requestRestart(reason: string): void {
  postMessage(`{"type":"restart","reason":${quoteForReport(reason)}}`);
}

/** Opens and checks the new units, and touches nothing. Undefined if the program has another entry. */
function planChanges(offsets: number[]): Change[] | undefined {
  const oldRecords = allRecords();
  const byOffset = createObject(null, 0) as Record<number, ModuleRecord | undefined>;
  for (const record of oldRecords) byOffset[record.offset as number] = record;
  const present = createObject(null, 0) as Record<string, boolean>;
  const changes: Change[] = [];
  for (const offset of offsets) {
    let record = byOffset[offset];
    if (record === undefined) {
      const module = openStoredUnit(offset);
      record = program.records?.[readMetadata(module).id] ?? newRecord(module, offset);
      append(changes, newChange(record, module, offset));
    }
    if (offset === offsets[0] && record !== program.entry) return undefined;
    present[record.id] = true;
  }
  for (const { record, module } of changes) {
    refuseIfDeclined(record);
    const metadata = readMetadata(module as ModuleRecord["module"]);
    const requests: string[] = metadata.requests ?? none;
    for (const id of requests) {
      if (!isNativeRequest(id) && !present[id]) throw plainError(`${record.id} imports ${id}, which the bundle lacks`);
    }
    for (const [request, name] of metadata.imports ?? none)
      if (isNativeRequest(requests[request] as string)) requireNative(name, metadata);
  }
  for (const record of oldRecords) if (!present[record.id]) append(changes, newChange(record, undefined, undefined));
  return changes;
}

function callHooks(hook: Hook, changes: Change[]): void {
  for (const record of allRecords()) {
    for (const callback of hooksOf(record, hook)) {
      const modules: string[] = [];
      for (const change of changes) append(modules, change.record.id);
      callSafely(record, record.owner, callback, { modules });
    }
  }
}

function runSwap(swap: Swap): void {
  startCache();
  try {
    swap.run();
  } finally {
    program.parsed = undefined;
  }
  runJobs();
}

/** Runs the old code again, with the state that it had when it was ended. */
function undo(changes: Change[]): void {
  context.rejections = undefined;
  const inverse: Change[] = [];
  for (const { record, oldModule, oldOffset, saved } of changes) {
    const change = newChange(record, oldModule, oldOffset);
    change.saved = saved;
    append(inverse, change);
  }
  const swap = new Swap(inverse);
  runSwap(swap);
  callHooks("afterReload", swap.started);
}

function joinQuoted(list: string, item: string): string {
  return list ? `${list},${item}` : item;
}

function report(swap: Swap): string {
  let modules = "";
  let removed = "";
  let more = 0;
  const fits = (item: string): boolean => {
    const isSmall = reportSize(modules + removed + item) < maxReportLength - 80;
    if (!isSmall) more++;
    return isSmall;
  };
  for (const { record, because, kept } of swap.started) {
    let names = "";
    for (const name of kept) names = joinQuoted(names, jsonQuote(name));
    const reason = because === undefined ? "" : `,"because":${jsonQuote(because)}`;
    const item = `{"id":${jsonQuote(record.id)}${reason}${names && `,"kept":[${names}]`}}`;
    if (fits(item)) modules = joinQuoted(modules, item);
  }
  for (const { record, module } of swap.changes) {
    if (module === undefined && fits(record.id)) removed = joinQuoted(removed, jsonQuote(record.id));
  }
  return `{"type":"reloaded","modules":[${modules}],"removed":[${removed}],"more":${more}}`;
}

function restartReason(error: unknown): string | undefined {
  if (error instanceof Declined) return `${error.id} called import.meta.hot.decline()`;
  const message: unknown = isError(error) && error.message;
  if (typeof message === "string" && stringStartsWith(message, "Out of memory", 0)) {
    return "the heap has no room for the old code's data and the new code's at once";
  }
  return undefined;
}

function reloadApp(offsets: number[]): void {
  postMessage('{"type":"reloading"}');
  let swap: Swap | undefined;
  try {
    const changes = planChanges(offsets);
    if (changes === undefined) {
      requestRestart("the program has another entry module");
      return;
    }
    callHooks("beforeReload", changes);
    swap = new Swap(changes);
    runSwap(swap);
    callHooks("afterReload", swap.started);
    runJobs();
    postMessage(report(swap));
  } catch (error) {
    const reason = restartReason(error);
    if (reason !== undefined) {
      requestRestart(reason);
      return;
    }
    const text = errorText(error);
    try {
      if (swap) undo(swap.changes);
    } catch {
      crash(error, "failed");
    }
    writeOutput(2, `Uncaught ${text}\n`);
    postMessage(`{"type":"failed","error":${quoteForReport(text)},"restored":true}`);
  }
}

/** False if the message is not one of the protocol's. */
export function obeyCommand(message: Message): boolean {
  if (typeof message === "string") return false;
  if (message[0] === startCommand) startApp(readOffsets(message));
  else if (message[0] === reloadCommand) reloadApp(readOffsets(message));
  else return false;
  return true;
}
