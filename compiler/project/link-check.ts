import ts from "typescript";
import type { CompiledModule } from "./module-graph.js";
import type { Place, Problem } from "./problems.js";

type Modules = ReadonlyMap<string, CompiledModule>;

function mayExport(modules: Modules, id: string | undefined, name: string, seen = new Set<string>()): boolean {
  const metadata = modules.get(id ?? "")?.unit.metadata;
  // What CommonJS and the host export is known only on the device.
  if (!metadata || metadata.commonjs || name === "*") return true;
  const key = `${id}\0${name}`;
  if (seen.has(key)) return false;
  seen.add(key);
  const { requests = [], exports = [], reexports = [], stars = [] } = metadata;
  if (exports.some(([exported]) => exported === name)) return true;
  const reexport = reexports.find(([exported]) => exported === name);
  if (reexport) return mayExport(modules, requests[reexport[1]], reexport[2], seen);
  return name !== "default" && stars.some((request) => mayExport(modules, requests[request], name, seen));
}

function placeOfImport({ path, text }: CompiledModule, name: string): Place {
  const file = ts.createSourceFile(path, text, ts.ScriptTarget.Latest);
  const [node] = file.statements.filter(ts.isImportDeclaration).flatMap(({ importClause }): ts.Node[] => {
    if (name === "default" && importClause?.name) return [importClause.name];
    const bindings = importClause?.namedBindings;
    if (!bindings || !ts.isNamedImports(bindings)) return [];
    return bindings.elements.filter((element) => (element.propertyName ?? element.name).text === name);
  });
  return { path, text, start: node?.getStart(file) ?? 0, length: node?.getWidth(file) ?? 0 };
}

/** Finds imports that nothing exports, which would otherwise fail on the device and without a line. */
export function findUnlinkedImports(list: readonly CompiledModule[]): Problem[] {
  const modules: Modules = new Map(list.map((module) => [module.id, module]));
  return list.flatMap((module) => {
    const { requests = [], imports = [] } = module.unit.metadata;
    return imports
      .filter(([request, name]) => !mayExport(modules, requests[request], name))
      .map(([request, name]) => ({
        message: `${requests[request]} has no export named "${name}". If it is a type, import it with "import type".`,
        place: placeOfImport(module, name),
      }));
  });
}
