/**
 * A `NAME.native.ts` compiles to two units. The one that others import takes each native from the second, whose id
 * starts with `stand-in:` and which holds the file's own code. Only the simulator links that second unit. A board takes
 * the same names from its firmware instead, so one bundle serves both.
 */
import { existsSync, readdirSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { displayPath, findProjectRoot } from "../project/paths.js";
import type { TextWithSchemas } from "../services/index.js";
import { UserError } from "../user-error.js";
import { nativeSuffix, readUserModule, type UserNative, type UserType } from "./user-module.js";

export const standInPrefix = "stand-in:";

function filesNamed(name: string, folder: string): string[] {
  return readdirSync(folder, { withFileTypes: true }).flatMap((entry) => {
    const path = join(folder, entry.name);
    if (entry.name === name) return [path];
    return entry.isDirectory() && !/^\.|^node_modules$/.test(entry.name) ? filesNamed(name, path) : [];
  });
}

/** A package may ship the JavaScript that tsc made of the file, which alone would run the stand-in on a board. */
export function preferNativeSource(path: string): string {
  const beside = path.replace(/\.native\.[mc]?js$/, nativeSuffix);
  if (beside === path || existsSync(beside)) return beside;
  // Not the package.json with which `dist/` only states its module format.
  const installed = /^.*[\\/]node_modules[\\/](@[^\\/]+[\\/])?[^\\/]+/.exec(path)?.[0];
  const [source = path, other] = filesNamed(basename(beside), installed ?? findProjectRoot(dirname(path)));
  if (!other) return source;
  const both = `${displayPath(source)} and ${displayPath(other)}`;
  throw new UserError(`${displayPath(path)} may be compiled from either of ${both}. Rename one of them.`);
}

/** What the glue does to a value on its way to or from C. */
function converted({ name }: UserType, value: string): string {
  const conversions: Readonly<Record<string, string>> = {
    Int: `${value} | 0`,
    Uint: `${value} >>> 0`,
    boolean: `!!${value}`,
    string: `${value}.toWellFormed().split("\\0", 1)[0]`,
    void: `void ${value}`,
  };
  return conversions[name] ?? value;
}

function test({ name, arrayClass }: UserType, value: string): string[] {
  if (arrayClass) return [`${value} instanceof ${name}`];
  return name === "boolean" ? [] : [`typeof ${value} === "${name === "string" ? name : "number"}"`];
}

/** So that a call which would fail or wrap on a board does so in the simulator. */
function checkedStandIn({ name, linkName, parameters, result, hasStandIn }: UserNative): string {
  const tests = parameters.flatMap((type, index) => test(type, `$${index}`));
  const call = `${name}(${parameters.map((type, index) => converted(type, `$${index}`))})`;
  return [
    `function native$${name}(${parameters.map((_, index) => `$${index}`)}) {`,
    `if (!(${tests.join(" && ") || true})) throw new TypeError("An argument has the wrong type");`,
    hasStandIn
      ? `return ${converted(result, call)};`
      : `throw new Error("The native ${name} has no stand-in for the simulator. Give it a body.");`,
    `} export { native$${name} as "${linkName}" };`,
  ].join(" ");
}

function forwarding({ name, linkName }: UserNative): string {
  return `import { "${linkName}" as native$${name} } from "${standInPrefix}"; export const ${name} = native$${name};`;
}

/** The text to compile as the unit `id`, or undefined if the file declares no natives. */
export function nativeModuleText(id: string, path: string, text: string): TextWithSchemas | undefined {
  if (!path.endsWith(nativeSuffix)) return undefined;
  const { natives, problems } = readUserModule(path, text);
  if (id.startsWith(standInPrefix)) {
    const checked = `${text}\n;${natives.map(checkedStandIn).join(" ")}`;
    return { text: checked, problems: [], originalOffset: (offset) => Math.min(offset, text.length) };
  }
  const facade = problems.length > 0 ? [] : natives.map(forwarding);
  return { text: [`import "${standInPrefix}";`, ...facade].join("\n"), problems, originalOffset: () => 0 };
}
