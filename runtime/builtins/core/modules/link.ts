// Linking: an importer's slot is given the exporter's own box, which is what makes a binding live.
import { createObject } from "native:core/object";
import { boxGet, boxSet, createBox, hostNative, moduleGetSlot, moduleSetSlot } from "native:core/runtime";
import { runsStandIns } from "native:core/stand-ins";
import { stringStartsWith } from "native:core/string";
import { append, hole, isHole } from "native:intrinsics";
import type { Box } from "native:types";
import { services } from "../services";
import { plainError } from "../throw";
import { commonJsBox } from "./commonjs";
import { namespaceBox } from "./namespace";
import { findRecord, type Metadata, type ModuleRecord, none, readMetadata } from "./records";

/** Outside the simulator, what a module imports from a stand-in is the firmware's own. */
export function isNativeRequest(id: string): boolean {
  return id === "native:" || (stringStartsWith(id, "stand-in:", 0) && !runsStandIns());
}

export function requireNative(name: string, { id }: Metadata): unknown {
  const native = services[name] ?? hostNative(name);
  if (native === undefined) {
    throw plainError(`${id} needs the native function ${name}, which this firmware lacks. Update the firmware.`);
  }
  return native;
}

const reexported: { natives: Record<string, Box> | undefined } = { natives: undefined };

/** Always the same box for a name, or a reload would take it for a change. */
function nativeBox(name: string, metadata: Metadata): Box {
  reexported.natives ??= createObject(null, 0) as Record<string, Box>;
  reexported.natives[name] ??= createBox(requireNative(name, metadata));
  return reexported.natives[name];
}

/** ResolveExport. Undefined if the name is missing or ambiguous. `seen` holds the records and names asked so far. */
export function findExport(record: ModuleRecord, name: string, seen: unknown[] | undefined): Box | undefined {
  if (name === "*") return namespaceBox(record);
  const metadata = readMetadata(record.module);
  if (metadata.commonjs) return commonJsBox(record, name);
  for (const each of metadata.exports ?? none)
    if (each[0] === name) return moduleGetSlot(record.module, each[1]) as Box;

  const asked = seen ?? [];
  for (let index = 0; index < asked.length; index += 2) {
    if (asked[index] === record && asked[index + 1] === name) return undefined;
  }
  append(asked, record);
  append(asked, name);
  for (const each of metadata.reexports ?? none) {
    const source = record.requests[each[1]];
    if (each[0] === name) return source ? findExport(source, each[2], asked) : nativeBox(each[2], metadata);
  }
  if (name === "default") return undefined;

  let found: Box | undefined;
  let guess: ModuleRecord | undefined;
  for (const star of metadata.stars ?? none) {
    const source = record.requests[star];
    if (source === undefined) continue;
    // What CommonJS exports is only known once it has run, so it gets the names that nobody else has.
    if (readMetadata(source.module).commonjs) {
      guess ??= source;
      continue;
    }
    const box = findExport(source, name, asked);
    if (found !== undefined && box !== undefined && box !== found) return undefined;
    if (box !== undefined) found = box;
  }
  return found === undefined && guess ? commonJsBox(guess, name) : found;
}

export function resolveRequests(record: ModuleRecord): void {
  const requests = readMetadata(record.module).requests;
  record.requests = requests ? [] : none;
  for (const id of requests ?? none) append(record.requests, isNativeRequest(id) ? undefined : findRecord(id));
}

/**
 * A name that is not exported may have been a type, so it only leaves its slot empty, and reading that throws.
 * `onBinding` hears of each import from a module, and whether it is another box than before.
 */
export function linkImports(
  record: ModuleRecord,
  onBinding: ((source: ModuleRecord, name: string, box: Box, moved: boolean) => void) | undefined,
): void {
  const module = record.module;
  const metadata = readMetadata(module);
  for (const [request, name, slot] of metadata.imports ?? none) {
    const source = record.requests[request];
    const before = moduleGetSlot(module, slot) as Box;
    const isEmpty = isHole(boxGet(before));
    if (source === undefined) {
      if (isEmpty) boxSet(before, requireNative(name, metadata));
      continue;
    }
    const box = findExport(source, name, undefined) ?? (isEmpty ? before : createBox(hole()));
    moduleSetSlot(module, slot, box);
    onBinding?.(source, name, box, box !== before);
  }
}
