/** The instructions that lowered code leaves to the glue. */
import type { Helper } from "../linkage.js";
import { at, type Origin } from "../module.js";
import { adapterFor } from "./crossing.js";
import { importedCell } from "./state.js";
import type { Glue } from "./writer.js";

const natives = "native:app/wasm";

function importedGlobal(glue: Glue, index: number, isStore: boolean): string {
  const { type, origin } = at(glue.module.globals, index);
  const value = `${importedCell(glue, origin as Origin)}.value`;
  const receiver = type === "i64" && glue.isFromWasm(origin as Origin) ? glue.runtime("int64", "inWords") : "undefined";
  return isStore
    ? adapterFor(glue, { parameters: [type], results: [] }, ([given]) => `${value} = ${given}`, receiver)
    : adapterFor(glue, { parameters: [], results: [type] }, () => value, receiver);
}

/** An expression for the function that does it. */
export function helperSource(glue: Glue, { name, operands: [first = 0, second] }: Helper): string {
  // Only a passive segment is left once the module has started.
  const data = glue.module.data[first]?.offset ? undefined : `$data${first}`;
  const elements = glue.module.elements[first]?.passive ? `$elements${first}` : undefined;
  const table = `$table${first}`;
  const sources: Record<string, () => string> = {
    unreachable: () => glue.runtime("traps", "unreachable"),
    call_indirect: () => glue.runtime("traps", "badIndirectCall"),
    "global.get": () => importedGlobal(glue, first, false),
    "global.set": () => importedGlobal(glue, first, true),
    "global.changed": () => `$publish${first}`,
    "memory.size": () => "() => $memory.pages",
    "memory.grow": () => "($0) => $memory.tryGrow($0 >>> 0)",
    "memory.init": () => `($0, $1, $2) => $memory.init(${data ?? '""'}, $0, $1, $2)`,
    "memory.copy": () => `($0, $1, $2) => ${glue.import(natives, "memoryCopy")}($view, $0, $1, $2)`,
    "memory.fill": () => `($0, $1, $2) => ${glue.import(natives, "memoryFill")}($view, $0, $1, $2)`,
    "data.drop": () => `() => { ${data ? `${data} = "";` : ""} }`,
    "table.items": () => `${table}.items`,
    "table.get": () => `($0) => ${table}.read($0)`,
    "table.set": () => `($0, $1) => ${table}.fill($0, $1, 1)`,
    "table.size": () => `() => ${table}.length`,
    "table.grow": () => `($0, $1) => ${table}.tryGrow($1 >>> 0, $0)`,
    "table.fill": () => `($0, $1, $2) => ${table}.fill($0, $1, $2)`,
    "table.copy": () => `($0, $1, $2) => ${table}.init($table${second}.items, $0, $1, $2)`,
    "table.init": () => `($0, $1, $2) => $table${second}.init(${elements ?? "[]"}, $0, $1, $2)`,
    "elem.drop": () => `() => { ${elements ? `${elements} = [];` : ""} }`,
  };
  return (sources[name] as () => string)();
}
