/** What the module imports. */
import type { Managed, Shape } from "../interface.js";
import { signatureOf } from "../linkage.js";
import { at, type FunctionType, type Origin, WasmError } from "../module.js";
import { quote } from "../names.js";
import { adapterFor } from "./crossing.js";
import type { Glue } from "./writer.js";

const text: Managed = { kind: "String", id: 2, nullable: true };

/** What AssemblyScript's library expects of any host, in the module "env". */
const environment: Readonly<Record<string, Shape>> = {
  abort: { parameters: [text, text, "i32", "i32"], results: [] },
  trace: { parameters: [text, "i32", "f64", "f64", "f64", "f64", "f64"], results: [] },
  seed: { parameters: [], results: ["f64"] },
};
const environmentSignatures: Readonly<Record<string, string>> = { abort: "iiii:", trace: "iiddddd:", seed: ":d" };

const isGlobalMember = ({ module, name }: Origin): boolean =>
  module === "env" && /^(console|Math|Date|performance)\.\w+$/.test(name);

/** The suffix of the export through which another WebAssembly module reaches a global itself. */
export const cellSuffix = ":global";

/** An expression for the imported value. */
export function importedValue(glue: Glue, origin: Origin, suffix = ""): string {
  if (isGlobalMember(origin)) return `${glue.runtime("environment", "globals")}.${origin.name}`;
  const provider = glue.surroundings.findProvider(origin.module);
  if (provider) return glue.import(provider.specifier, origin.name + suffix);
  const { module, name } = origin;
  const file = /^\.\.?\//.test(module) ? module : `./${module}`;
  throw new WasmError(
    `imports "${name}" from "${module}", and there is no such module. ` +
      (glue.surroundings.description
        ? `Name the TypeScript module that exports it, as in @external("./host", "${name}").`
        : `Export "${name}" from ${file.endsWith(".js") ? file : `${file}.ts`}, beside the .wasm file.`),
  );
}

function isFromEnvironment(glue: Glue, { module, name }: Origin, type: FunctionType): boolean {
  if (module !== "env" || !glue.module.memory || environmentSignatures[name] !== signatureOf(type)) return false;
  // A C module may well import its own `seed`.
  return name !== "seed" || glue.surroundings.description !== undefined || !glue.surroundings.findProvider(module);
}

function shapeOf(glue: Glue, origin: Origin, type: FunctionType): Shape {
  const described = glue.surroundings.description?.imports.find(
    ({ module, name }) => module === origin.module && name === origin.name,
  );
  const logsText = isGlobalMember(origin) && origin.name.startsWith("console.") && signatureOf(type) === "i:";
  return described?.shape ?? (logsText ? { parameters: [text], results: [] } : type);
}

function adapterOf(glue: Glue, origin: Origin, type: FunctionType): string {
  const calling = (callee: string) => (args: string[]) => `${callee}(${args.join(", ")})`;
  if (origin.module === "chipscript" && origin.name === "reserve") {
    return "($size, $required) => +$memory.reserve($size >>> 0, $required !== 0)";
  }
  if (isFromEnvironment(glue, origin, type)) {
    const callee = glue.runtime("environment", origin.name);
    return adapterFor(glue, environment[origin.name] as Shape, calling(callee), "undefined");
  }
  const [callee, shape] = [importedValue(glue, origin), shapeOf(glue, origin, type)];
  if (!glue.isFromWasm(origin) || !signatureOf(type).includes("l")) {
    return adapterFor(glue, shape, calling(callee), "undefined");
  }
  const marker = glue.runtime("int64", "inWords");
  return adapterFor(glue, shape, (args) => calling(`${callee}.call`)([marker, ...args]), marker);
}

export function importFunction(glue: Glue, index: number): void {
  const { origin, type } = at(glue.module.functions, index);
  if (origin) glue.add("functions", glue.store(glue.linkage.function(index), adapterOf(glue, origin, type)));
}

/** The arguments with which the runtime checks an imported memory or table. */
export function importedWithin(glue: Glue, origin: Origin, initial: number, maximum: number | undefined): string {
  return [importedValue(glue, origin), quote(`${origin.module}.${origin.name}`), initial, maximum].join(", ");
}
