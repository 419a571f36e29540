// Swapping modules in a running program. First the old instances of the changed modules end and new ones are linked in
// their place. Then one walk, requests first, runs those, and every other module that they have made stale.
import { boxGet, moduleClone, moduleRecord, moduleSetRecord } from "native:core/runtime";
import { append } from "native:intrinsics";
import type { Box, Module } from "native:types";
import { sortRange } from "../../library/sort";
import { completionOf, enter, leave, noteRequest, start } from "../modules/evaluate";
import { linkImports, resolveRequests } from "../modules/link";
import { fillNamespace, namespaceBox } from "../modules/namespace";
import {
  allRecords,
  done,
  extrasOf,
  failed,
  fresh,
  type ModuleRecord,
  none,
  program,
  waiting,
} from "../modules/records";
import { instantiate } from "../modules/start";
import { moduleOf } from "../owner";
import { dropEndedTimers, visitRecurring } from "../timers";
import { isObject } from "../values";
import { type Adoption, adoptExports, collectChanged, retargetExports } from "./exports";
import { callSafely, hooksOf } from "./hot";
import { restoreState, type SavedState, saveState } from "./state";

/** One module's part in a swap. It holds all that is needed to undo it. */
export interface Change {
  readonly record: ModuleRecord;
  /** Undefined to remove the module. */
  readonly module: Module | undefined;
  readonly offset: number | undefined;
  /** An unused instance of the old unit, so that the used one's data can go. Undefined if the module is new. */
  readonly oldModule: Module | undefined;
  readonly oldOffset: number | undefined;
  /** Taken from the old instance, unless given. */
  saved: SavedState | undefined;
  because: string | undefined;
  kept: string[];
  adoptions: Adoption[];
  accepters: unknown[];
}

/** Thrown when a module turns out to need a restart. */
export class Declined {
  constructor(readonly id: string) {}
}

export function newChange(record: ModuleRecord, module: Module | undefined, offset: number | undefined): Change {
  const oldModule = program.records?.[record.id] === record ? moduleClone(record.module) : undefined;
  return {
    record,
    module,
    offset,
    oldModule,
    oldOffset: record.offset,
    saved: undefined,
    because: undefined,
    kept: none,
    adoptions: none,
    accepters: none,
  };
}

export function refuseIfDeclined(record: ModuleRecord): void {
  if (hooksOf(record, "decline").length > 0) throw new Declined(record.id);
}

/** Ends the old instance, and all that it started. */
function retire(change: Change): void {
  const { record, oldModule } = change;
  if (oldModule === undefined) return;
  const { extras, owner } = record;
  // As nobody's work, so that an async callback can finish saying goodbye.
  for (const hook of change.module === undefined ? (["dispose", "prune"] as const) : (["dispose"] as const)) {
    for (const callback of hooksOf(record, hook)) {
      extrasOf(record).hotData ??= {};
      callSafely(record, undefined, callback, extras?.hotData);
    }
  }
  change.accepters = hooksOf(record, "accept");
  change.saved ??= saveState(record.module);
  if (owner) {
    owner.ended = true;
    for (let holding = owner.holdings; holding; holding = owner.holdings) {
      owner.holdings = holding.next;
      if (holding.cleanup) callSafely(record, undefined, holding.cleanup, undefined);
    }
    dropEndedTimers();
  }
  record.owner = undefined;
  if (extras)
    extras.hooks = extras.importMeta = extras.loaded = extras.commonjs = extras.afterRun = extras.error = undefined;
}

function takePlace(change: Change): void {
  const { record, module } = change;
  const records = program.records as Record<string, ModuleRecord>;
  if (module === undefined) {
    delete records[record.id];
    return;
  }
  records[record.id] = record;
  if (record.module !== module) change.adoptions = adoptExports(record.module, module);
  if (change.saved) change.kept = restoreState(module, change.saved);
  record.module = module;
  record.offset = change.offset;
  record.status = fresh;
  moduleSetRecord(module, record);
}

export class Swap {
  /** Those that were asked for, and then those that followed from them. */
  readonly changes: Change[];
  /** The changes whose new instances were started, in order. */
  readonly started: Change[] = [];
  readonly #changedBoxes: Box[] = [];
  /** Orders up to this one are from before the swap. */
  readonly #oldOrders = program.lastOrder;

  constructor(changes: Change[]) {
    this.changes = changes;
  }

  /** Throws what a new instance threw, leaving the swap half made. */
  run(): void {
    const asked = [...this.changes];
    // Importers end before what they import, whose functions their callbacks may still need.
    const byOrder = [...asked];
    sortRange(byOrder, 0, byOrder.length, (a, b) => (b as Change).record.order - (a as Change).record.order);
    for (const change of byOrder) retire(change);
    for (const change of asked) takePlace(change);
    const records = allRecords();
    for (const record of records) {
      resolveRequests(record);
      // What has not run yet finds its place in the walk again.
      if (record.status === waiting || (record.status === failed && !record.owner)) record.status = fresh;
    }
    if (program.waiting) program.waiting = [];
    for (const change of asked) if (change.module !== undefined) this.#instantiate(change);

    this.#visit(program.entry as ModuleRecord);
    for (const record of records) if (record.status !== fresh) this.#visit(record);
    for (const record of records) if (record.status === fresh) linkImports(record, undefined);
    for (const { record, accepters } of this.started) {
      for (const callback of accepters) callSafely(record, record.owner, callback, boxGet(namespaceBox(record)));
    }
  }

  #instantiate({ record, adoptions }: Change): void {
    instantiate(record);
    // Declared functions exist already. Those in constants follow when the module has run.
    retargetExports(adoptions);
    if (adoptions.length > 0) extrasOf(record).afterRun = retargeter(adoptions);
  }

  #changeOf(record: unknown): Change | undefined {
    for (const change of this.changes) if (change.record === record) return change;
    return undefined;
  }

  #isChanged = (box: Box | undefined): boolean => {
    for (const other of this.#changedBoxes) if (other === box) return true;
    return false;
  };

  /** Relinks a module, and says why it has to run again, if it does. */
  #findStaleness(record: ModuleRecord): string | undefined {
    let because: string | undefined;
    // A request that closes a cycle ran later, so this module's top-level code has used nothing of it.
    const ranBefore = (other: ModuleRecord): boolean => other.order > this.#oldOrders && other.order < record.order;
    linkImports(record, (source, name, box, moved) => {
      if (!ranBefore(source) || !(moved || this.#isChanged(box))) return;
      because ??= `imports ${name === "*" ? "everything" : name} from ${source.id}`;
    });
    for (const source of record.requests) {
      if (source && source.status !== done && ranBefore(source) && this.#changeOf(source))
        because ??= `waits for ${source.id}`;
    }
    for (const source of record.extras?.loaded ?? none) {
      const isOutdated = source.status !== done || source.extras?.commonjs || this.#isChanged(source.extras?.namespace);
      if (isOutdated && this.#changeOf(source)) because ??= `loaded ${source.id}`;
    }
    const checkCode = (code: unknown): void => {
      const module = (isObject(code) ? moduleOf(code) : code) as Module | undefined;
      if (module === undefined) return;
      const source = this.#changeOf(moduleRecord(module))?.record;
      if (source && source.module !== module) because ??= `keeps running code from ${source.id}`;
    };
    if (record.owner) {
      visitRecurring(record.owner, checkCode);
      for (let holding = record.owner.holdings; holding; holding = holding.next)
        if (holding.code) checkCode(holding.code);
    }
    return because;
  }

  #visit(record: ModuleRecord): void {
    if (record.order > this.#oldOrders || record.order < 0 || program.records?.[record.id] !== record) return;
    enter(record);
    try {
      for (const request of record.requests) {
        if (request === undefined) continue;
        this.#visit(request);
        noteRequest(record, request);
      }
      for (const source of record.extras?.loaded ?? none) this.#visit(source);
    } finally {
      leave(record);
    }
    let change = this.#changeOf(record);
    const because = change ? undefined : this.#findStaleness(record);
    if (because !== undefined && record.status !== fresh) {
      refuseIfDeclined(record);
      change = newChange(record, moduleClone(record.module), record.offset);
      change.because = because;
      append(this.changes, change);
      retire(change);
      takePlace(change);
      this.#instantiate(change);
    }
    if (record.status === fresh) start(record);
    if (change) this.#review(change);
    if (fillNamespace(record, this.#isChanged)) append(this.#changedBoxes, namespaceBox(record));
  }

  #review(change: Change): void {
    const { record, adoptions } = change;
    append(this.started, change);
    retargetExports(adoptions);
    if (record.status === failed) throw record.extras?.error;
    if (record.status !== done) completionOf(record);
    collectChanged(adoptions, this.#changedBoxes);
    const boxes = record.extras?.boxes;
    for (const name in boxes) append(this.#changedBoxes, boxes[name] as Box);
  }
}

function retargeter(adoptions: Adoption[]): () => void {
  return () => retargetExports(adoptions);
}
