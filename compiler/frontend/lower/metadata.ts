/** What the device's linker needs to know about a unit. */
import type { ModuleMetadata } from "../../bytecode/format.js";
import type { Slot } from "../../ir/index.js";
import { nativeRequest } from "../analysis/link.js";
import type { Binding, ModuleInfo, Request } from "../analysis/model.js";
import type { Unit } from "./unit.js";

function isStable({ holds, reassigned }: Binding): boolean {
  return holds !== undefined && !reassigned && holds.captures.size === 0;
}

export function describeUnit(
  unit: Unit,
  entry: ModuleInfo,
  exports: ReadonlyMap<string, Binding>,
  slotNumber: (slot: Slot) => number,
): ModuleMetadata {
  const { merged } = unit.options;
  const own = merged ? undefined : entry;
  const ids = own?.requests.flatMap(({ id }) => id ?? []) ?? (unit.imports.size > 0 ? [nativeRequest] : []);
  const requests = [...new Set(ids)];
  const indexes = new Map(requests.map((id, index) => [id, index]));
  const indexOf = ({ id = "" }: Request): number => indexes.get(id) ?? -1;
  const metadata: ModuleMetadata = {
    id: entry.source.id,
    requests,
    imports: [...unit.imports.values()].map(({ imported, slot }) => [
      indexOf(imported.request),
      imported.name,
      slotNumber(slot),
    ]),
    exports: [...exports].map(([name, binding]) => {
      const slot = slotNumber(unit.slot(binding));
      return !merged && isStable(binding) ? [name, slot, 1] : [name, slot];
    }),
    reexports: [...(own?.reexports ?? [])].map(([name, imported]) => [name, indexOf(imported.request), imported.name]),
    stars: own?.stars.map(indexOf),
    dynamic: [...unit.dynamic],
    state: unit.state.map(({ binding, keep }) => [
      binding.name,
      binding.stateHash ?? "",
      slotNumber(unit.slot(binding)),
      slotNumber(keep),
    ]),
    async: unit.analysis.topLevelAwait ? 1 : undefined,
    commonjs: entry.source.commonjs ? 1 : undefined,
  };
  const present = Object.entries(metadata).filter(([, value]) => value !== undefined && value.length !== 0);
  return Object.fromEntries(present) as unknown as ModuleMetadata;
}
