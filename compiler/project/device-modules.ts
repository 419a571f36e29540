import { existsSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { packagePath } from "../package-path.js";

export const runtimeDirectory = packagePath("runtime");
const modulesDirectory = join(runtimeDirectory, "modules");
const prefix = "chipscript/";

export function namesDeviceModule(specifier: string): boolean {
  return specifier === "chipscript" || specifier.startsWith(prefix);
}

/** The source of `chipscript/NAME`. It is always this package's, so that it matches the VM and needs no install. */
export function findDeviceModule(specifier: string): string | undefined {
  const name = specifier.slice(prefix.length);
  if (!specifier.startsWith(prefix) || !/^[\w-]+$/.test(name)) return undefined;
  return [join(modulesDirectory, `${name}.ts`), join(modulesDirectory, name, "index.ts")].find(existsSync);
}

export function listDeviceModules(): string[] {
  const specifiers = readdirSync(modulesDirectory).map((name) => prefix + name.replace(/\.ts$/, ""));
  return specifiers.filter(findDeviceModule).sort();
}
