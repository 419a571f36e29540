/** The second front end: a WebAssembly module in, a unit out. */
import type { CompiledUnit, ModuleOptions } from "../api.js";
import { compileModule } from "../index.js";
import type { IrFunction } from "../ir/index.js";
import { writeDeclarations } from "./declarations.js";
import { decodeModule } from "./decode.js";
import { embed } from "./embedded.js";
import { type Provider, writeGlue } from "./glue/index.js";
import { listExports, readDescription } from "./interface.js";
import { Linkage } from "./linkage.js";
import { lowerFunction } from "./lower/index.js";
import { at, WasmError } from "./module.js";
import { functionSources } from "./sources.js";

export { WasmError };

export interface WasmSource {
  readonly bytes: Uint8Array;
  readonly sourceMap?: string;
}

export interface CompiledWasm {
  readonly unit: CompiledUnit;
  /** The heap that its memory and tables take when it starts. */
  readonly memoryBytes: number;
}

/** As in the ES module integration, an import's module is a specifier. A bare one may also name a file beside this. */
function providerFinder(id: string, { resolve }: ModuleOptions): (name: string) => Provider | undefined {
  const find = (name: string): Provider | undefined => {
    for (const specifier of /^(\.\.?)?\//.test(name) ? [name] : [`./${name}`, `./${name}.wasm`, name]) {
      const target = name === "" ? undefined : resolve(specifier, id, "import");
      if (typeof target === "string" && target !== id) return { specifier, isWasm: target.endsWith(".wasm") };
    }
    return undefined;
  };
  const found = new Map<string, Provider | undefined>();
  return (name) => {
    if (!found.has(name)) found.set(name, find(name));
    return found.get(name);
  };
}

/** Throws a WasmError. */
export function declarationsOf(bytes: Uint8Array): string {
  const module = decodeModule(bytes);
  return writeDeclarations(listExports(module, readDescription(module)));
}

/** Throws a WasmError. */
export function compileWasm(id: string, { bytes, sourceMap }: WasmSource, options: ModuleOptions): CompiledWasm {
  const module = decodeModule(bytes);
  const description = readDescription(module);
  const exports = listExports(module, description);
  const linkage = new Linkage(module, description !== undefined);
  const sourceOf = functionSources(module, id, sourceMap);
  const functions = new Map<number, IrFunction>();
  const surroundings = { description, findProvider: providerFinder(id, options) };

  const { text, memoryBytes } = writeGlue(linkage, exports, surroundings, () => {
    for (const index of linkage.functions) {
      const { type, body } = at(module.functions, index);
      if (body) functions.set(index, lowerFunction(linkage, type, body, sourceOf(index)));
    }
  });
  const result = compileModule({ id, text }, { ...options, embedded: embed(linkage, functions) });
  if (result.diagnostics) throw new WasmError(`cannot be compiled. ${result.diagnostics[0]?.message}`);
  return { unit: result.unit, memoryBytes };
}
