// Evaluation in the specification's order: depth first, with a module held back only by the top-level awaits below it.
import { moduleEntry } from "native:core/runtime";
import { append } from "native:intrinsics";
import { context } from "../jobs";
import { chain, NativePromise, settle } from "../promise";
import type { Callable } from "../values";
import { runCommonJs } from "./commonjs";
import { fillNamespace } from "./namespace";
import {
  done,
  extrasOf,
  failed,
  fresh,
  type ModuleRecord,
  program,
  readMetadata,
  running,
  visiting,
  waiting,
} from "./records";

function finish(record: ModuleRecord, hasFailed: boolean, error: unknown): void {
  record.status = hasFailed ? failed : done;
  // Only a reload needs the entry from here on, and it holds every other record.
  if (record === program.entry && record.offset === undefined) program.entry = undefined;
  if (hasFailed) extrasOf(record).error = error;
  const extras = record.extras;
  if (extras === undefined) return;
  const { afterRun, completion } = extras;
  if (afterRun) {
    extras.afterRun = undefined;
    afterRun();
  }
  if (completion) {
    extras.completion = undefined;
    settle(completion, hasFailed, error);
  }
}

function rootOf(record: ModuleRecord): ModuleRecord {
  let root = record;
  while (root.cycle !== undefined) root = root.cycle;
  return root;
}

/** Begins the visit of a module's requests. Call `noteRequest` after each, and `leave` after all. */
export function enter(record: ModuleRecord): void {
  record.order = -++program.lastOrder;
  record.cycle = undefined;
}

export function noteRequest(record: ModuleRecord, request: ModuleRecord): void {
  const root = rootOf(request);
  if (root.order < 0 && root.order > rootOf(record).order) record.cycle = root;
}

export function leave(record: ModuleRecord): void {
  record.order = ++program.lastOrder;
}

/** An unfinished module that `record` must wait for, a failed one if there is any. */
function findBlocker(record: ModuleRecord): ModuleRecord | undefined {
  const cameFirst = (other: ModuleRecord): boolean => other.order > 0 && other.order < record.order;
  let blocker: ModuleRecord | undefined;
  for (const request of record.requests) {
    if (request === undefined || !cameFirst(request)) continue;
    // From outside, a cycle is finished when its root is.
    const awaited = cameFirst(rootOf(request)) ? rootOf(request) : request;
    if (awaited.status === failed) return awaited;
    if (awaited.status !== done) blocker = awaited;
  }
  return blocker;
}

function finishAsync(record: ModuleRecord, hasFailed: boolean, error: unknown): void {
  finish(record, hasFailed, error);
  const held = program.waiting ?? [];
  program.waiting = [];
  for (const other of held) if (other.status === waiting) start(other);
}

function execute(record: ModuleRecord): void {
  const { async, commonjs, stars } = readMetadata(record.module);
  const body = moduleEntry(record.module, 1) as Callable;
  const outer = context.owner;
  if (record.offset !== undefined) record.owner = { ended: false, holdings: undefined };
  context.owner = record.owner;
  record.status = running;
  try {
    if (async) {
      program.waiting ??= [];
      chain(
        body() as NativePromise,
        () => finishAsync(record, false, undefined),
        (error: unknown) => finishAsync(record, true, error),
      );
    } else {
      if (commonjs) runCommonJs(record, body);
      else body();
      finish(record, false, undefined);
      // Names from CommonJS are known only now.
      if (commonjs || stars) fillNamespace(record, undefined);
    }
  } catch (error) {
    finish(record, true, error);
  }
  context.owner = outer;
}

/** Runs a module whose requests have been visited, or makes it wait for them. */
export function start(record: ModuleRecord): void {
  const blocker = program.waiting && findBlocker(record);
  if (blocker === undefined) {
    execute(record);
  } else if (blocker.status === failed) {
    finish(record, true, blocker.extras?.error);
  } else {
    record.status = waiting;
    append(program.waiting as ModuleRecord[], record);
  }
}

/** An error is not thrown: it leaves the record as `failed`. */
export function evaluate(record: ModuleRecord): void {
  if (record.status !== fresh) return;
  record.status = visiting;
  enter(record);
  for (const request of record.requests) {
    if (request === undefined) continue;
    evaluate(request);
    if (request.status === failed) {
      finish(record, true, request.extras?.error);
      break;
    }
    noteRequest(record, request);
  }
  leave(record);
  if (record.status === visiting) start(record);
}

/** Settles when the module's evaluation has ended. If nobody handles its rejection, that ends the program. */
export function completionOf(record: ModuleRecord): NativePromise {
  const promise = record.extras?.completion ?? new NativePromise();
  if (record.status >= done) settle(promise, record.status === failed, record.extras?.error);
  else extrasOf(record).completion = promise;
  return promise;
}

/** Remembers a dependency that the source does not declare, for the sake of reloads. */
export function noteLoaded(importer: ModuleRecord, record: ModuleRecord): void {
  if (importer.offset === undefined) return;
  const extras = extrasOf(importer);
  extras.loaded ??= [];
  for (const other of extras.loaded) if (other === record) return;
  append(extras.loaded, record);
}
