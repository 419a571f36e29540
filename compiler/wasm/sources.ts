/** Where a module's functions came from, for stack traces. */
import { posix } from "node:path";
import { decodedMappings, TraceMap } from "@jridgewell/trace-mapping";
import type { Position } from "../ir/index.js";
import type { FunctionSource } from "./lower/index.js";
import { at, type Body, type WasmModule } from "./module.js";

interface Mapping extends Position {
  readonly source: string;
}

/** By byte offset. */
function readMappings(sourceMap: string | undefined): Map<number, Mapping> {
  const mappings = new Map<number, Mapping>();
  if (!sourceMap) return mappings;
  const map = new TraceMap(sourceMap);
  for (const [offset, source, line = 0, column = 0] of decodedMappings(map)[0] ?? []) {
    if (source === undefined) continue;
    mappings.set(offset, { source: map.sources[source] ?? "", line: line + 1, column: column + 1 });
  }
  return mappings;
}

const isLibrary = (source: string): boolean => source.startsWith("~");

/** Other functions have been inlined into this one. It goes by the file that its name starts with, or the commonest. */
function chooseSource(name: string, mappings: readonly Mapping[]): string | undefined {
  const scores = new Map<string, number>();
  for (const { source } of mappings) scores.set(source, (scores.get(source) ?? 0) + 1);
  const own = [...scores.keys()].find((source) => name.startsWith(source.replace(/\.ts$/, "/")));
  const weight = ([source, count]: [string, number]) => count * (isLibrary(source) ? 1 : 1e6);
  return own ?? [...scores].sort((a, b) => weight(b) - weight(a))[0]?.[0];
}

/** Without a source map, a function's column is its offset in the file, as tools for WebAssembly count it. */
export function functionSources(module: WasmModule, id: string, sourceMap?: string): (index: number) => FunctionSource {
  const mappings = readMappings(sourceMap);
  const exported = new Map(
    module.exports.flatMap(({ kind, index, name }) => (kind === "function" ? [[index, name]] : [])),
  );
  return (index) => {
    const { name: given, body } = at(module.functions, index);
    const { offset, instructions } = body as Body;
    const name = given?.replace(/^export:/, "") ?? exported.get(index) ?? `function ${index}`;
    const mapped = mappings.size > 0 ? instructions.flatMap((each) => mappings.get(each.offset) ?? []) : [];
    const source = chooseSource(name, mapped);
    if (source === undefined) {
      const position = { line: 1, column: offset };
      return { name, file: id, locate: () => position };
    }
    const first = mapped.find((mapping) => mapping.source === source);
    return {
      name: name.replace(source.replace(/\.ts$/, "/"), "").replace(/@varargs$/, ""),
      file: isLibrary(source) ? source : posix.join(posix.dirname(id), source),
      locate(place) {
        const mapping = place === offset ? first : mappings.get(place);
        return mapping?.source === source ? mapping : undefined;
      },
    };
  };
}
