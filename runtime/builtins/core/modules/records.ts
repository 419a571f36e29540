// What the linker knows of each module. `devs run` forgets it once the program has started, unless `import()` needs it.
import { jsonParse } from "native:core/json";
import { createObject } from "native:core/object";
import { heapSize, moduleMetadata } from "native:core/runtime";
import { append } from "native:intrinsics";
import type { Box, Module } from "native:types";
import type { Owner } from "../owner";
import type { NativePromise } from "../promise";
import { plainError } from "../throw";
import type { Properties } from "../values";

/** `ModuleMetadata` of compiler/bytecode/format.ts, which describes the fields. */
export interface Metadata {
  id: string;
  requests?: string[];
  imports?: [request: number, name: string, boxSlot: number][];
  exports?: [name: string, boxSlot: number, stable?: 1][];
  reexports?: [name: string, request: number, importedName: string][];
  stars?: number[];
  dynamic?: string[];
  state?: [name: string, hash: string, slot: number, keepSlot: number][];
  async?: 1;
  commonjs?: 1;
}

export const fresh = 0;
/** Its requests are being evaluated. */
export const visiting = 1;
/** For a request's top-level await. */
export const waiting = 2;
export const running = 3;
export const done = 4;
export const failed = 5;

/** What only some modules need. */
export interface Extras {
  /** Holds the namespace object. */
  namespace?: Box;
  /** For CommonJS: its `module`, and the boxes that ES modules have imported from it. */
  commonjs?: { exports: unknown };
  boxes?: Record<string, Box>;
  /** Settles when evaluation ends. */
  completion?: NativePromise;
  error?: unknown;
  /** Runs when evaluation has ended, before any importer does. */
  afterRun?: () => void;
  /** The modules that this instance has taken with `import()` or `require`. */
  loaded?: ModuleRecord[];
  importMeta?: object;
  hooks?: [event: string, callback: unknown][];
  hotData?: Properties;
}

/** Stands for a module through all its instances. */
export interface ModuleRecord {
  readonly id: string;
  module: Module;
  /** Of its unit in the store. Undefined where nothing can be reloaded. */
  offset: number | undefined;
  /** Undefined stands for the natives. */
  requests: (ModuleRecord | undefined)[];
  status: number;
  /** Counts up as each module's requests have been visited. Negative during the visit, and 0 before it. */
  order: number;
  /** In a cycle, a module of it whose visit began earlier. */
  cycle: ModuleRecord | undefined;
  owner: Owner | undefined;
  extras: Extras | undefined;
}

interface Program {
  records: Record<string, ModuleRecord> | undefined;
  entry: ModuleRecord | undefined;
  /** In order. Undefined until some module has had a top-level await. */
  waiting: ModuleRecord[] | undefined;
  lastOrder: number;
  /** Parsed metadata takes several times the room of its text, so only a little is kept, and only while linking. */
  parsed: { texts: string[]; metadata: Metadata[]; size: number } | undefined;
}

export const program: Program = {
  records: undefined,
  entry: undefined,
  waiting: undefined,
  lastOrder: 0,
  parsed: undefined,
};

/** Stands in for the lists that metadata leaves out. */
export const none: never[] = [];
const mostParsed = 24;

export function readMetadata(module: Module): Metadata {
  const text = moduleMetadata(module);
  let cache = program.parsed;
  for (let index = 0; cache && index < cache.texts.length; index++) {
    if (cache.texts[index] === text) return cache.metadata[index] as Metadata;
  }
  if (!cache) return jsonParse(text) as Metadata;
  if (cache.texts.length >= mostParsed || cache.size > heapSize() >> 5) cache = startCache();
  const metadata = jsonParse(text) as Metadata;
  append(cache.metadata, metadata);
  append(cache.texts, text);
  cache.size += text.length;
  return metadata;
}

export function startCache(): NonNullable<Program["parsed"]> {
  program.parsed = { texts: [], metadata: [], size: 0 };
  return program.parsed;
}

export function newRecord(module: Module, offset: number | undefined): ModuleRecord {
  const { id } = readMetadata(module);
  return {
    id,
    module,
    offset,
    requests: none,
    status: fresh,
    order: 0,
    cycle: undefined,
    owner: undefined,
    extras: undefined,
  };
}

export function extrasOf(record: ModuleRecord): Extras {
  record.extras ??= createObject(null, 2) as Extras;
  return record.extras;
}

export function findRecord(id: string): ModuleRecord {
  const record = program.records?.[id];
  if (record === undefined) throw plainError(`Cannot find module '${id}'`);
  return record;
}

export function allRecords(): ModuleRecord[] {
  const records: ModuleRecord[] = [];
  for (const id in program.records) append(records, findRecord(id));
  return records;
}
