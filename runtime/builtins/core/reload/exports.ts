// A new instance takes over the old one's export boxes, so that importers need no relinking, and its functions take
// over the old function objects, so that a reference taken before the reload runs the new code.
import { defineOwn, ownKeys, ownValue } from "native:core/object";
import { boxGet, boxSet, functionKind, moduleGetSlot, moduleSetSlot, retargetFunction } from "native:core/runtime";
import { append, isHole } from "native:intrinsics";
import type { Box, Closure, Module } from "native:types";
import { sameValue } from "../../library/descriptors";
import { plain } from "../install";
import { none, readMetadata } from "../modules/records";

export interface Adoption {
  readonly box: Box;
  /** What the old instance left in it. */
  readonly before: unknown;
  /** Both instances export a function that can be retargeted. */
  readonly stable: boolean;
}

const baseConstructor = 2;
const derivedConstructor = 3;

export function adoptExports(old: Module, module: Module): Adoption[] {
  const adoptions: Adoption[] = [];
  const oldExports = readMetadata(old).exports ?? none;
  // A variable may be exported under several names, in either instance.
  const usedSlots: boolean[] = [];
  const usedOldSlots: boolean[] = [];
  for (const [name, slot, stable] of readMetadata(module).exports ?? none) {
    for (const [oldName, oldSlot, wasStable] of oldExports) {
      if (oldName !== name || usedSlots[slot] || usedOldSlots[oldSlot]) continue;
      const box = moduleGetSlot(old, oldSlot) as Box;
      const before = boxGet(box);
      usedSlots[slot] = usedOldSlots[oldSlot] = true;
      moduleSetSlot(module, slot, box);
      if (!isHole(before)) append(adoptions, { box, before, stable: !!stable && !!wasStable });
    }
  }
  return adoptions;
}

/** Puts the old function object back in each box where the new instance has put a function, with the new code. */
export function retargetExports(adoptions: Adoption[]): void {
  for (const { box, before, stable } of adoptions) {
    const now = boxGet(box);
    const kind = functionKind(now);
    if (!stable || now === before || kind !== functionKind(before)) continue;
    if (kind < 0 || kind === baseConstructor || kind === derivedConstructor) continue;
    if (!retargetFunction(before as Closure, now as Closure)) continue;
    for (const key of ownKeys(now as object, 7))
      defineOwn(before as object, key, plain, ownValue(now as object, key), undefined);
    boxSet(box, before);
  }
}

export function collectChanged(adoptions: Adoption[], changed: Box[]): void {
  for (const { box, before } of adoptions) if (!sameValue(boxGet(box), before)) append(changed, box);
}
