/** Users' C takes plain C values. These adapters stand between it and the glue, so that it never sees the VM. */
import type { Native } from "./declarations.js";
import { appEndSymbol, type UserModule, type UserNative, type UserType } from "./user-module.js";

function typed(type: string, name: string): string {
  return type.endsWith("*") ? type + name : `${type} ${name}`;
}

function prototype({ symbol, parameters, result }: UserNative): string {
  const list = parameters.map(({ c, arrayClass }) => (arrayClass ? `${c} *, uint32_t` : c));
  return `${typed(result.c, symbol)}(${list.join(", ") || "void"});`;
}

/** `NAME.native.h`, for the user's C to include. */
export function userHeader(module: UserModule): string {
  return [
    `// Generated from ${module.name}.native.ts. A typed array comes as its elements and their number.`,
    "#pragma once",
    '#include "chipscript.h"',
    '#ifdef __cplusplus\nextern "C" {\n#endif',
    ...module.natives.map((native) => `\n// ${native.signature}\n${prototype(native)}`),
    `\n// Optional. Called when the app ends, however it ends.\nvoid ${appEndSymbol(module)}(void);`,
    "\n#ifdef __cplusplus\n}\n#endif\n",
  ].join("\n");
}

export function asNative({ symbol, linkName, parameters, result }: UserNative): Native {
  return { name: `user_${symbol}`, linkName, parameters: parameters.map(({ glue }) => glue), result: result.glue };
}

function adapter(native: UserNative): string {
  const { symbol, parameters, result } = native;
  const cType = ({ glue, c }: UserType, handle: string): string => (glue.kind === "handle" ? handle : c);
  const borrowed = parameters.filter(({ glue }) => glue.kind === "handle").length;
  const failure = result.name === "void" ? "return;" : "return 0;";
  const borrows: string[] = [];
  const args = parameters.map(({ glue, c, arrayClass }, index) => {
    if (glue.kind !== "handle") return `a${index}`;
    const loan = borrows.length;
    const borrow = arrayClass ? `array(&call, a${index}, ${arrayClass})` : `text(&call, a${index})`;
    borrows.push(`  if (!cs_user_borrow_${borrow}) ${failure}`);
    const data = `cs_user_data(&call, ${loan})`;
    return arrayClass ? `${data}, call.loans[${loan}].size / sizeof(${c})` : data;
  });
  const call = `${symbol}(${args.join(", ")})`;
  const ending = {
    void: [`  ${call};`, "  cs_user_finish(&call);"],
    string: [`  return cs_user_finish_with_text(&call, ${call});`],
  }[result.name] ?? [`  ${result.c} result = ${call};`, "  cs_user_finish(&call);", "  return result;"];
  const list = ["CsVm *vm", ...parameters.map((type, index) => `${cType(type, "CsHandle")} a${index}`)];
  return [
    prototype(native),
    `static ${cType(result, "CsValue")} cs_native_user_${symbol}(${list.join(", ")}) {`,
    ...(borrowed > 0 ? [`  CsLoan loans[${borrowed}];`] : []),
    `  CsUserCall call = cs_user_begin(vm, ${borrowed > 0 ? "loans" : "NULL"});`,
    ...borrows,
    ...ending,
    "}",
  ].join("\n");
}

export function userAdapters(modules: readonly UserModule[]): string[] {
  const hooks = modules.map(appEndSymbol);
  return [
    '#include "user_calls.h"',
    ...modules.flatMap(({ natives }) => natives.map(adapter)),
    ...hooks.map((hook) => `__attribute__((weak)) void ${hook}(void) {}`),
    `void cs_release_user_natives(void) {${hooks.map((hook) => ` ${hook}();`).join("")} }`,
  ];
}
