// CommonJS modules, and what ES modules see of them: as in a bundler, `default` is `module.exports` unless that says
// `__esModule`, and the other names are its properties once the module has run.
import { createObject, ownKeys } from "native:core/object";
import { boxGet, boxSet, createBox } from "native:core/runtime";
import { stringEndsWith } from "native:core/string";
import { append, hole, invoke } from "native:intrinsics";
import type { Box } from "native:types";
import { plainError } from "../throw";
import { type Callable, isObject, type Properties } from "../values";
import { evaluate, noteLoaded } from "./evaluate";
import { findExport } from "./link";
import { done, extrasOf, failed, findRecord, type ModuleRecord } from "./records";

function exportedValue(record: ModuleRecord, name: string): unknown {
  const exports = record.extras?.commonjs?.exports as Properties | undefined;
  return name === "default" && !exports?.__esModule ? exports : exports?.[name];
}

export function commonJsBox(record: ModuleRecord, name: string): Box {
  const extras = extrasOf(record);
  extras.boxes ??= createObject(null, 0) as Record<string, Box>;
  extras.boxes[name] ??= createBox(record.status === done ? exportedValue(record, name) : hole());
  return extras.boxes[name];
}

export function commonJsNames(record: ModuleRecord): string[] {
  const exports = record.extras?.commonjs?.exports;
  const names = isObject(exports) ? (ownKeys(exports, 5) as string[]) : [];
  append(names, "default");
  return names;
}

function requireFrom(importer: ModuleRecord, id: string): unknown {
  const record = findRecord(id);
  noteLoaded(importer, record);
  evaluate(record);
  if (record.status === failed) throw record.extras?.error;
  const module = record.extras?.commonjs;
  if (module) return module.exports;
  if (record.status !== done) throw plainError(`require() cannot wait for ${id} to be evaluated: use import()`);
  const isJson = stringEndsWith(id, ".json", undefined);
  return boxGet(findExport(record, isJson ? "default" : "*", undefined) as Box);
}

export function runCommonJs(record: ModuleRecord, body: Callable): void {
  const module = { id: record.id, exports: {} };
  const extras = extrasOf(record);
  extras.commonjs = module;
  const require = (id: unknown): unknown => requireFrom(record, `${id}`);
  invoke(body, module.exports, module, module.exports, require);
  for (const name in extras.boxes) boxSet(extras.boxes[name] as Box, exportedValue(record, name));
}
