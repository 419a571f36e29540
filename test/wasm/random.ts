/** Random modules from Binaryen's fuzzer, with what they do on Node. */
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { format } from "node:util";
import { packagePath } from "../../compiler/package-path.js";
import { decodeModule } from "../../compiler/wasm/decode.js";
import type { ValueType } from "../../compiler/wasm/module.js";
import { Random } from "../random/random.js";
import type { Files } from "../support/folders.js";
import { Workspace } from "../support/workspace.js";
import { prelude } from "./support.js";

const features =
  "sign-ext nontrapping-float-to-int bulk-memory bulk-memory-opt multivalue mutable-globals reference-types";

/** A NaN's bits may differ from one machine to the next, so --denan makes each a zero. */
function generate(seed: number): Uint8Array {
  const random = new Random(seed);
  const workspace = new Workspace({ noise: Uint8Array.from({ length: 40_000 }, () => random.below(256)) });
  const flags = ["-ttf", "--mvp-features", ...features.split(" ").map((name) => `--enable-${name}`), "--denan"];
  // Optimised code has other shapes: fewer locals, and more values on the stack.
  if (seed % 2 === 0) flags.push("-O1");
  const tool = packagePath("node_modules", "binaryen", "bin", "wasm-opt");
  execFileSync(process.execPath, [tool, "noise", ...flags, "-o", "out.wasm"], { cwd: workspace.folder });
  return readFileSync(workspace.path("out.wasm"));
}

const isNumber = (type: ValueType) => !type.endsWith("ref");

/** `expected` is what main.ts must print: every export's results and the module's own log, twice over. */
export function randomProgram(seed: number): { files: Files; expected: string } {
  const bytes = generate(seed);
  const another = () => randomProgram(seed + 1_000_000);
  // Now and then the fuzzer uses an instruction of a feature that is switched off.
  if (!WebAssembly.validate(bytes)) return another();
  const { functions, globals, exports } = decodeModule(bytes);
  const lines: string[] = [];
  const log = (...args: unknown[]) => lines.push(format(...args));
  const onNode = (type: ValueType, value: number | null) => (type === "i64" ? BigInt(value) : value);

  const hosts: Record<string, string> = {};
  const imports: Record<string, Record<string, unknown>> = {};
  const provide = ({ module, name }, value: unknown, source: string) => {
    imports[module] = { ...imports[module], [name]: value };
    const before = hosts[`${module}.ts`] ?? "";
    hosts[`${module}.ts`] =
      `${before}const v${before.length} = ${source}; export { v${before.length} as "${name}" };\n`;
  };
  for (const { origin, type } of functions.filter(({ origin }) => origin)) {
    const shown = type.parameters.filter(isNumber).length === type.parameters.length ? "args.map(Number)" : "[]";
    const source = `(...args) => { console.log("${origin.name}", ...${shown}); return ${type.results.every(isNumber) ? 0 : null}; }`;
    provide(origin, new Function("console", `return ${source}`)({ log }), source);
  }
  for (const { origin, type, mutable } of globals.filter(({ origin }) => origin)) {
    const value = isNumber(type) ? 7 : null;
    const global = new WebAssembly.Global(
      { value: type === "funcref" ? "anyfunc" : type, mutable },
      onNode(type, value),
    );
    provide(origin, global, mutable ? `{ value: ${value} }` : String(value));
  }

  const random = new Random(seed);
  const argument = (type: ValueType) => (isNumber(type) ? random.pick([0, 1, -1, 77, 65535, -(2 ** 31)]) : null);
  const calls = [...exports, ...exports]
    .filter(({ kind }) => kind === "function")
    .map(({ name, index }) => ({ name, ...functions[index].type }))
    .map(({ name, parameters, results }) => [name, parameters, parameters.map(argument), results]);
  const shownGlobals = exports.filter(({ kind, index }) => kind === "global" && isNumber(globals[index].type));
  const script = `${prelude}
    for (const [name, parameters, args, results] of ${JSON.stringify(calls)}) show(name, () => {
      const values = invoke(m[name], parameters, args);
      return results.map((type, at) => {
        const value = results.length > 1 ? values[at] : values;
        return type.endsWith("ref") ? value === null : value;
      });
    });
    for (const name of ${JSON.stringify(shownGlobals.map(({ name }) => name))}) show(name, () => Number(m[name].valueOf()));`;

  const inWords = (value: unknown) =>
    typeof value === "bigint" ? [...new Uint32Array(BigInt64Array.of(value).buffer)] : value;
  const invoke = (callee, parameters, args) => {
    const result = callee(...args.map((value, at) => onNode(parameters[at], value)));
    return Array.isArray(result) ? result.map(inWords) : inWords(result);
  };
  let instance: WebAssembly.Instance;
  try {
    instance = new WebAssembly.Instance(new WebAssembly.Module(bytes), imports);
  } catch (error) {
    // Its start function traps, so there is nothing to call.
    if (error instanceof WebAssembly.RuntimeError) return another();
    throw error;
  }
  new Function("m", "invoke", "console", script)(instance.exports, invoke, { log });
  const main = `import * as m from "./module.wasm"; import { exact } from "chipscript/wasm";
    const invoke = (callee, _, args) => exact(callee)(...args); ${script}`;
  return { files: { ...hosts, "main.ts": main, "module.wasm": bytes }, expected: `${lines.join("\n")}\n` };
}
