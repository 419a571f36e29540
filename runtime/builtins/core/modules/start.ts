// Loading a program.
import { createObject } from "native:core/object";
import { moduleEntry, moduleSetRecord } from "native:core/runtime";
import type { Module } from "native:types";
import { completionOf, evaluate } from "./evaluate";
import { linkImports, resolveRequests } from "./link";
import { allRecords, done, failed, type ModuleRecord, newRecord, program, readMetadata, startCache } from "./records";

export function instantiate(record: ModuleRecord): void {
  linkImports(record, undefined);
  moduleEntry(record.module, 0)();
}

/** Links every unit, so that a missing native is refused before any code runs. Gives the entry's record. */
function linkProgram(count: number, open: (index: number) => Module, offsets: number[] | undefined): ModuleRecord {
  const byId = createObject(null, 0) as Record<string, ModuleRecord>;
  program.records = byId;
  startCache();
  for (let index = 0; index < count; index++) {
    const record = newRecord(open(index), offsets?.[index]);
    byId[record.id] = record;
    program.entry ??= record;
  }
  const records = allRecords();
  let isLookedUp = offsets !== undefined;
  for (const record of records) {
    resolveRequests(record);
    const { dynamic, commonjs } = readMetadata(record.module);
    if (dynamic || commonjs) isLookedUp = true;
  }
  for (const record of records) {
    instantiate(record);
    if (isLookedUp) moduleSetRecord(record.module, record);
  }
  program.parsed = undefined;
  if (!isLookedUp) program.records = undefined;
  return program.entry as ModuleRecord;
}

/** Runs top-level code up to its first wait. `offsets` are the units' places in the store, for a reloadable app. */
export function startProgram(count: number, open: (index: number) => Module, offsets: number[] | undefined): void {
  const entry = linkProgram(count, open, offsets);
  evaluate(entry);
  if (entry.status === failed) throw entry.extras?.error;
  if (entry.status !== done) completionOf(entry);
}

export function isEntryUnfinished(): boolean {
  return program.entry !== undefined;
}
