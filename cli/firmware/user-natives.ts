/** The natives that a program imports, its packages' included, as ESP-IDF components and as glue. */
import { dirname, join } from "node:path";
import { globSync } from "tinyglobby";
import { generateNatives } from "../../compiler/natives/glue.js";
import { userHeader } from "../../compiler/natives/user-glue.js";
import { appEndSymbol, nativeSuffix, readUserModule, type UserModule } from "../../compiler/natives/user-module.js";
import { packagePath } from "../../compiler/package-path.js";
import { readBytes } from "../../compiler/project/files.js";
import type { Build } from "../../compiler/project/index.js";
import { displayPath } from "../../compiler/project/paths.js";
import { UserError } from "../../compiler/user-error.js";
import { type Files, filesIn } from "./workspace.js";

/** Those beside the declarations are compiled. Those below may be included, or be components that a manifest names. */
const componentFiles = ["**/*.{c,cpp,S,h,hpp,inc,a,cmake}", "**/{CMakeLists.txt,Kconfig*,idf_component.yml}"];
const alwaysRequired = ["chipscript", "driver", "esp_timer"];

function requireDistinctSymbols(modules: readonly UserModule[]): void {
  const owners = new Map<string, string>();
  for (const module of modules) {
    for (const symbol of [...module.natives.map((native) => native.symbol), appEndSymbol(module)]) {
      const other = owners.get(symbol);
      const both = `${displayPath(other ?? "")} and ${displayPath(module.path)}`;
      if (other) throw new UserError(`${both} both need the C function ${symbol}. Rename one of the files.`);
      owners.set(symbol, module.path);
    }
  }
}

export function findUserModules({ modules }: Build): UserModule[] {
  const texts = new Map(
    modules.filter(({ path }) => path.endsWith(nativeSuffix)).map(({ path, text }) => [path, text]),
  );
  const found = [...texts].map(([path, text]) => readUserModule(path, text));
  requireDistinctSymbols(found);
  return found.sort((a, b) => (a.prefix < b.prefix ? -1 : 1));
}

function component(folder: string, modules: readonly [UserModule, ...UserModule[]]): Files {
  const [first] = modules;
  if (globSync("*.{c,cpp}", { cwd: folder }).length === 0) {
    const missing = `${displayPath(first.path)} has no C file beside it. Write ${first.name}.c, which includes`;
    throw new UserError(`${missing} "${first.name}.native.h" and defines what that declares:\n\n${userHeader(first)}`);
  }
  const required = new Set([...alwaysRequired, ...modules.flatMap(({ requires }) => requires)]);
  const registration = [
    "idf_component_register(SRC_DIRS .",
    "    PRIV_INCLUDE_DIRS . ../../../native/include",
    `    PRIV_REQUIRES ${[...required].join(" ")}`,
    // The glue that calls it is in a component which the linker may already have passed.
    "    WHOLE_ARCHIVE)\n",
  ];
  const place = `firmware/components/native_${first.prefix}`;
  return new Map([
    ...filesIn(folder, componentFiles, place),
    ...modules.map((module) => [`${place}/${module.name}.native.h`, userHeader(module)] as const),
    [`${place}/CMakeLists.txt`, registration.join("\n")],
  ]);
}

function hostNatives(user: readonly UserModule[]): string {
  const texts = (folder: string, pattern: string): Map<string, string> => {
    const names = globSync(pattern, { cwd: packagePath(folder) }).sort();
    return new Map(names.map((name) => [name, readBytes(join(packagePath(folder), name)).toString()]));
  };
  const area = (name: string): Map<string, string> => texts(`runtime/natives/${name}`, "**/*.d.ts");
  const sources = { core: area("core"), app: area("app"), system: area("system") };
  return generateNatives({ ...sources, headers: texts("native/vm", "**/*.h"), user })["host_natives.c"] as string;
}

/** What they add to the firmware's sources, or replace there. The modules of one folder make one component. */
export function userFiles(modules: readonly UserModule[]): Files {
  if (modules.length === 0) return new Map();
  const byFolder = new Map<string, [UserModule, ...UserModule[]]>();
  for (const module of modules) {
    const folder = dirname(module.path);
    if (!byFolder.get(folder)?.push(module)) byFolder.set(folder, [module]);
  }
  const components = [...byFolder].flatMap(([folder, own]) => [...component(folder, own)]);
  return new Map([...components, ["build/generated/host_natives.c", hostNatives(modules)]]);
}
