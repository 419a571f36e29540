import type ts from "typescript";
import type { Embedded, Resolve } from "../../api.js";
import { PrivateName, Slot, type Value } from "../../ir/index.js";
import { isNative } from "../analysis/link.js";
import type { Analysis, Binding, Import } from "../analysis/model.js";
import type { Source } from "../source/source.js";
import type { Handlers } from "../syntax.js";
import { bindingHint } from "./hints.js";
import type { Lowerer } from "./lowerer.js";

export type ExpressionRules = Handlers<Lowerer, Value>;
export type StatementRules = Handlers<Lowerer, void>;

export interface UnitOptions {
  readonly resolve: Resolve;
  readonly merged: boolean;
  readonly coreNatives?: ReadonlyMap<string, number>;
  readonly embedded?: Embedded;
}

/** What the functions of one unit share while they are lowered. */
export class Unit {
  /** By module id and name, so that importing something twice takes one slot. */
  readonly imports = new Map<string, { readonly imported: Import; readonly slot: Slot }>();
  readonly state: { readonly binding: Binding; readonly keep: Slot }[] = [];
  /** The ids that `import()` and `require` name. */
  readonly dynamic = new Set<string>();
  private readonly slots = new Map<Binding, Slot>();
  private readonly privateNames = new Map<Binding, PrivateName>();

  constructor(
    readonly analysis: Analysis,
    readonly options: UnitOptions,
    readonly expressions: ExpressionRules,
    readonly statements: StatementRules,
  ) {}

  slot(binding: Binding): Slot {
    let slot = this.slots.get(binding);
    if (!slot) {
      const constant = !binding.reassigned && binding.kind !== "var";
      slot = new Slot({ shared: binding.storage === "shared", constant, hint: bindingHint(binding) });
      this.slots.set(binding, slot);
    }
    return slot;
  }

  importSlot(imported: Import): Slot {
    const key = JSON.stringify([imported.request.id, imported.name]);
    let entry = this.imports.get(key);
    if (!entry) {
      entry = { imported, slot: new Slot({ shared: true, constant: isNative(imported.request) }) };
      this.imports.set(key, entry);
    }
    return entry.slot;
  }

  privateName(binding: Binding): PrivateName {
    let name = this.privateNames.get(binding);
    if (!name) {
      name = new PrivateName(binding.name);
      this.privateNames.set(binding, name);
    }
    return name;
  }

  error(source: Source, node: ts.Node, message: string): void {
    this.analysis.diagnostics.push(source.diagnose(node, message));
  }
}
