/** Looks through imports: of natives in any unit, and of other modules in a merged one. */
import type ts from "typescript";
import { messages } from "../../diagnostics.js";
import { accessedName, isAccess, wrapped } from "../syntax.js";
import { type Analysis, Binding, type Import, type ModuleInfo, type Reference, type Request } from "./model.js";

export const nativeRequest = "native:";

export const isNative = (request: Request): boolean => request.specifier.text.startsWith(nativeRequest);

/** If the reference is the `a` of `a.b`, gives that access and its key. */
export function accessOn(reference: Reference): { node: ts.Expression; name: string } | undefined {
  const use = reference.node && wrapped(reference.node);
  if (!use || !isAccess(use.parent) || use.parent.expression !== use) return undefined;
  const name = accessedName(use.parent);
  return name === undefined ? undefined : { node: use.parent, name };
}

export function extendReference(analysis: Analysis, reference: Reference, node: ts.Node): void {
  reference.node = node;
  analysis.references.set(node, reference);
}

export class Linker {
  private readonly modules: ReadonlyMap<string | undefined, ModuleInfo>;

  constructor(
    private readonly analysis: Analysis,
    merged: boolean,
  ) {
    this.modules = new Map(merged ? analysis.modules.map((module) => [module.source.id, module]) : []);
  }

  link(reference: Reference): void {
    while (reference.binding?.imported && !reference.write) {
      let { imported } = reference.binding;
      const target = this.modules.get(imported.request.id);
      if (!target && !(isNative(imported.request) && imported.name === "*")) return;
      if (imported.name === "*") {
        const access = accessOn(reference);
        if (!access) {
          this.fail(reference, messages.mergedNamespaceValue);
          return;
        }
        extendReference(this.analysis, reference, access.node);
        imported = { request: imported.request, name: access.name };
      }
      const binding = this.follow(imported, reference.binding.scope, new Set());
      if (!binding) {
        this.fail(reference, messages.missingExport(imported.name, imported.request.id ?? ""));
        return;
      }
      reference.binding = binding;
    }
  }

  /** Everything that a merged module exports, with what it passes on from others. */
  exportsOf(module: ModuleInfo): Map<string, Binding> {
    const found = new Map<string, Binding>();
    for (const name of this.exportedNames(module, new Set())) {
      const binding = this.findExport(module, name, new Set());
      if (binding && !binding.imported) found.set(name, binding);
    }
    return found;
  }

  private exportedNames(module: ModuleInfo | undefined, seen: Set<ModuleInfo>): string[] {
    if (!module || seen.has(module)) return [];
    seen.add(module);
    const starred = module.stars.flatMap(({ id }) => this.exportedNames(this.modules.get(id), seen));
    return [...module.exports.keys(), ...module.reexports.keys(), ...starred];
  }

  private follow(imported: Import, scope: Binding["scope"], seen: Set<string>): Binding | undefined {
    const target = this.modules.get(imported.request.id);
    if (target && imported.name !== "*") return this.findExport(target, imported.name, seen);
    const binding = new Binding(imported.name, "import", scope);
    binding.imported = imported;
    binding.initializedAt = 0;
    return binding;
  }

  private findExport(module: ModuleInfo, name: string, seen: Set<string>): Binding | undefined {
    const key = `${name} in ${module.source.id}`;
    if (seen.has(key)) return undefined;
    seen.add(key);
    const own = module.exports.get(name);
    if (own) return own;
    const reexport = module.reexports.get(name);
    if (reexport) return this.follow(reexport, module.scope, seen);
    for (const request of name === "default" ? [] : module.stars) {
      const binding = this.follow({ request, name }, module.scope, seen);
      if (binding) return binding;
    }
    return undefined;
  }

  private fail({ node, source }: Reference, message: string): void {
    if (node) this.analysis.diagnostics.push(source.diagnose(node, message));
  }
}
