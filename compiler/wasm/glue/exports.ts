/** What the module exports. A function is a declaration of the glue's, so a reload retargets it like any other. */
import { addTo } from "../../ir/edit.js";
import { type Exported, exportIndex, isManaged, type Shape } from "../interface.js";
import { at } from "../module.js";
import { exportAs, quote } from "../names.js";
import { toWords, type WrapperOptions, wrapperFor } from "./crossing.js";
import { cellSuffix } from "./imports.js";
import { globalValue, globalWords, importedCell, storeGlobal } from "./state.js";
import type { Glue } from "./writer.js";

type ExportedGlobal = Extract<Exported, { kind: "global" }>;

/** AssemblyScript fills in the arguments that are left out, once it has been told how many are given. */
function argumentCounter(glue: Glue, { required }: Shape): WrapperOptions["prepare"] {
  if (required === undefined) return undefined;
  const setLength = glue.load(glue.linkage.function(exportIndex(glue.module, "__setArgumentsLength")));
  return (names) => {
    const counts = names.slice(required).map((name, extra) => `${name} === undefined ? ${required + extra} : `);
    return `${setLength}(${counts.join("")}${names.length})`;
  };
}

function valueOfGlobal(glue: Glue, { index, type }: ExportedGlobal): string {
  return isManaged(type) ? glue.onHeap("share", type, ...globalWords(glue, index)) : globalValue(glue, index, type);
}

/** Another WebAssembly module imports this in place of the binding, to write the global or to read all 64 bits. */
function exportCell(glue: Glue, { index, name }: ExportedGlobal, local: string): void {
  const { type, mutable, origin } = at(glue.module.globals, index);
  if (glue.surroundings.description || !(mutable || type === "i64")) return;
  const value = globalValue(glue, index, type, type === "i64" ? glue.runtime("int64", "inWords") : undefined);
  const store = () => `${storeGlobal(glue, index, toWords(glue, type, "$0"))} $publish${index}();`;
  const cell =
    origin && mutable
      ? importedCell(glue, origin)
      : `{ get value() { return ${value}; }, ${mutable ? `set value($0) { ${store()} }` : ""} }`;
  glue.add("exports", `const $cell${local} = ${cell}; export { $cell${local} as ${quote(name + cellSuffix)} };`);
}

/** Each is a live binding, which the function `$publishN` brings up to date. */
function exportGlobals(glue: Glue, globals: ReadonlyMap<number, readonly [ExportedGlobal, string][]>): void {
  for (const [index, bindings] of globals) {
    const assignments = bindings.map(([exported, local]) => `${local} = ${valueOfGlobal(glue, exported)};`);
    glue.add("exports", `var ${bindings.map(([, local]) => local).join(", ")};`);
    glue.add("exports", `function $publish${index}() { ${assignments.join(" ")} } $publish${index}();`);
    if (at(glue.module.globals, index).mutable) glue.linkage.watchedGlobals.add(index);
    for (const [exported, local] of bindings) exportCell(glue, exported, local);
  }
}

export function exportAll(glue: Glue, exports: readonly Exported[], usesStack: (index: number) => boolean): void {
  const globals = new Map<number, [ExportedGlobal, string][]>();
  for (const [position, exported] of exports.entries()) {
    const [local, statement] = exportAs(exported.name, position);
    glue.add("exports", statement);
    if (exported.kind === "global") addTo(globals, exported.index, [exported, local]);
    else if (exported.kind === "function") {
      const { index, shape } = exported;
      const options = { prepare: argumentCounter(glue, shape), guardsStack: usesStack(index) };
      glue.add(
        "exports",
        `function ${local}${wrapperFor(glue, shape, glue.load(glue.linkage.function(index)), options)}`,
      );
    } else if (exported.kind === "enum") {
      glue.add("exports", `const ${local} = {};`);
      for (const [key, index] of exported.members) {
        glue.add("exports", `${local}[${local}[${quote(key)}] = ${globalWords(glue, index)}] = ${quote(key)};`);
      }
    } else
      glue.add("exports", `const ${local} = ${exported.kind === "table" ? `$table${exported.index}` : "$memory"};`);
  }
  exportGlobals(glue, globals);
}
