/** Writes the C prototypes of the natives, and the glue that checks their arguments and converts their results. */
import { type Native, type NativeType, readNatives, snakeCase } from "./declarations.js";
import { asNative, userAdapters } from "./user-glue.js";
import type { UserModule } from "./user-module.js";

export interface NativeSources {
  /** The text of each declaration file, by its path. */
  readonly core: ReadonlyMap<string, string>;
  readonly app: ReadonlyMap<string, string>;
  readonly system: ReadonlyMap<string, string>;
  /** The text of the headers that may define a `cs_is_…` test, by the name to include. */
  readonly headers: ReadonlyMap<string, string>;
  /** A project's own natives. They change host_natives.c alone. */
  readonly user?: readonly UserModule[];
}

const banner = "// Generated from runtime/natives.";
const cTypes = { int: "int32_t", uint: "uint32_t", double: "double", bool: "bool", void: "void" } as const;

function cName({ name }: Native): string {
  return `cs_native_${snakeCase(name)}`;
}

function prototype(native: Native): string {
  const parameters = native.parameters.map(({ kind }) => (kind === "handle" ? "CsHandle" : cTypes[kind]));
  const result = native.result.kind === "handle" ? "CsValue" : cTypes[native.result.kind];
  return `${result} ${cName(native)}(${["CsVm *", ...parameters].join(", ")});`;
}

function checkOf(type: NativeType): string | undefined {
  return type.kind === "handle" ? type.check : type.kind === "bool" ? undefined : "number";
}

function argument({ kind }: NativeType, index: number): string {
  const value = `args[${index}]`;
  if (kind === "handle") return `&${value}`;
  if (kind === "bool") return `cs_truthy(${value})`;
  return kind === "double" ? `cs_number_value(${value})` : `(${cTypes[kind]})cs_glue_int32(${value})`;
}

function glueFunction(native: Native): string {
  const tests = native.parameters.flatMap((type, index) => {
    const check = checkOf(type);
    return check ? [`!${check === "number" ? "cs_glue_is_number" : `cs_is_${check}`}(args[${index}])`] : [];
  });
  const call = `${cName(native)}(${["vm", ...native.parameters.map(argument)].join(", ")})`;
  const { kind } = native.result;
  return [
    `static CsValue glue_${native.name}(CsVm *vm, const CsValue *args) {`,
    ...(native.parameters.length === 0 ? ["  (void)args;"] : []),
    ...(tests.length > 0 ? [`  if (CS_UNLIKELY(${tests.join(" || ")})) return cs_glue_refuse(vm);`] : []),
    ...(kind === "void"
      ? [`  ${call};`, "  return cs_glue_return_void(vm);"]
      : [`  return ${kind === "handle" ? call : `cs_glue_return_${kind}(vm, ${call})`};`]),
    "}",
  ].join("\n");
}

/** Makes every test that the glue calls visible: from the header that has it, or else as a prototype. */
function declareChecks(natives: readonly Native[], headers: NativeSources["headers"]): string[] {
  const checks = natives.flatMap(({ parameters }) => parameters.flatMap((type) => checkOf(type) ?? []));
  const lines = checks.map((check) => {
    const header = [...headers].find(([, text]) => text.includes(`bool cs_is_${check}(`));
    return header ? `#include "${header[0]}"` : `bool cs_is_${check}(CsValue value);`;
  });
  return [...new Set(lines)];
}

function header(natives: readonly Native[], extra: readonly string[]): string {
  return [banner, "#pragma once", '#include "native.h"', ...natives.map(prototype), ...extra, ""].join("\n");
}

function glue(
  name: string,
  natives: readonly Native[],
  sources: NativeSources,
  table: readonly string[],
  adapters: readonly string[] = [],
): string {
  const includes = [`#include "${name}.h"`, '#include "glue.h"', ...declareChecks(natives, sources.headers)];
  return [banner, ...includes, ...adapters, ...natives.map(glueFunction), ...table, ""].join("\n");
}

function readAll(files: ReadonlyMap<string, string>): Native[] {
  return [...files].flatMap(([path, text]) => readNatives(path, text));
}

function requireDistinctNames(natives: readonly Native[]): void {
  const repeated = natives.find((native, index) => natives.findIndex(({ name }) => name === native.name) !== index);
  if (repeated) throw new Error(`The native ${repeated.name} is declared twice under runtime/natives.`);
}

/** Gives the text of each generated file, by its name. The built-ins call natives by their place in `natives.json`. */
export function generateNatives(sources: NativeSources): Record<string, string> {
  const core = readAll(sources.core);
  const app = readAll(sources.app);
  const system = readAll(sources.system);
  const { user = [] } = sources;
  // The app's come first, so that its table is the start of the system program's.
  const host = [...app, ...user.flatMap(({ natives }) => natives.map(asNative)), ...system];
  requireDistinctNames([...core, ...host]);
  return {
    "natives.json": JSON.stringify(core.map(({ name }) => name)),
    "natives.h": header(core, []),
    "natives.c": glue("natives", core, sources, [
      "const CsNativeFunction cs_core_natives[] = {",
      ...core.map(({ name }) => `  glue_${name},`),
      "};",
      `const uint32_t cs_core_native_count = ${core.length};`,
    ]),
    "host_natives.h": header(
      [...app, ...system],
      [
        "extern const uint32_t cs_app_native_count, cs_system_native_count;",
        "#define CS_APP_NATIVE_COUNT cs_app_native_count",
        "#define CS_SYSTEM_NATIVE_COUNT cs_system_native_count",
        "extern const CsNative cs_host_natives[];",
      ],
    ),
    "host_natives.c": glue(
      "host_natives",
      host,
      sources,
      [
        "const CsNative cs_host_natives[] = {",
        ...host.map(({ name, linkName = name }) => `  {"${linkName}", glue_${name}},`),
        "};",
        `const uint32_t cs_app_native_count = ${host.length - system.length}, cs_system_native_count = ${host.length};`,
      ],
      userAdapters(user),
    ),
  };
}
