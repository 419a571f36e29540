import fs from "node:fs";
import { isBuiltin } from "node:module";
import { dirname, extname, isAbsolute } from "node:path";
import enhancedResolve from "enhanced-resolve";
import { findLayer, namesDeviceScript, noLayerMessage } from "../devicescript/packages.js";
import { mappedPaths, type ProjectConfig } from "./config.js";
import { findDeviceModule, listDeviceModules, namesDeviceModule } from "./device-modules.js";
import { nodeModuleRefusal } from "./node-modules.js";
import { isInstalled } from "./paths.js";
import { decodeSource } from "./source-text.js";

export type ImportKind = "import" | "require";

/** `false` is a module that a package's `browser` field blanks out. */
export type Resolution = { path: string | false } | { error: string };

export const sourceExtensions = [".ts", ".mts", ".cts", ".js", ".mjs", ".cjs", ".json"];
export const exportConditions = ["chipscript", "browser", "module"];

const fileSystem = {
  statSync: fs.statSync,
  lstatSync: fs.lstatSync,
  readlinkSync: fs.readlinkSync,
  realpathSync: fs.realpathSync,
  readFileSync: fs.readFileSync,
  readJsonSync(path: string): unknown {
    return JSON.parse(decodeSource(fs.readFileSync(path), path));
  },
} as unknown as enhancedResolve.FileSystem;

const resolvers = new Map<string, enhancedResolve.Resolver>();

function resolverFor(kind: ImportKind, fromPackage: boolean): enhancedResolve.Resolver {
  const key = `${kind} ${fromPackage}`;
  let resolver = resolvers.get(key);
  if (!resolver) {
    // A package that ships TypeScript beside its JavaScript means the JavaScript to be run.
    const inOrder = (typed: string, plain: string): string[] => (fromPackage ? [plain, typed] : [typed, plain]);
    resolver = enhancedResolve.ResolverFactory.createResolver({
      fileSystem,
      useSyncFileSystemCalls: true,
      extensions: [...inOrder(".ts", ".js"), ...inOrder(".mts", ".mjs"), ...inOrder(".cts", ".cjs"), ".json"],
      extensionAlias: {
        ".js": inOrder(".ts", ".js"),
        ".mjs": inOrder(".mts", ".mjs"),
        ".cjs": inOrder(".cts", ".cjs"),
      },
      conditionNames: [...exportConditions.filter((name) => kind === "import" || name !== "module"), kind],
      mainFields: kind === "import" ? ["browser", "module", "main"] : ["browser", "main", "module"],
      aliasFields: ["browser"],
    });
    resolvers.set(key, resolver);
  }
  return resolver;
}

function lookUp(request: string, directory: string, kind: ImportKind, fromPackage: boolean): Resolution {
  let resolution: Resolution = { error: "" };
  resolverFor(kind, fromPackage).resolve({}, directory, request, {}, (error, _, result) => {
    resolution = result ? { path: result.path } : { error: error?.message ?? "" };
  });
  return resolution;
}

function isPath(specifier: string): boolean {
  return /^\.\.?(\/|$)/.test(specifier) || isAbsolute(specifier);
}

function notFound(specifier: string, reason: string): string {
  if (isBuiltin(specifier)) return nodeModuleRefusal(specifier);
  if (!reason.startsWith("Can't resolve")) return `Cannot import "${specifier}": ${reason}`;
  if (isPath(specifier)) return `Cannot find module "${specifier}". Check the path, or create the file.`;
  const name = specifier.split("/", specifier.startsWith("@") ? 2 : 1).join("/");
  if (!/^(@[\w.-]+\/)?[\w.-]+$/.test(name)) return `Cannot find module "${specifier}". Check "paths" in tsconfig.json.`;
  return `Cannot find module "${specifier}". Install its package with "npm install ${name}", or start a file's path with "./".`;
}

/** Finds what `specifier` names in the file `importer`, as a bundler does. */
export function resolveImport(
  specifier: string,
  importer: string,
  kind: ImportKind,
  config: () => ProjectConfig,
): Resolution {
  if (specifier.startsWith("node:")) return { error: nodeModuleRefusal(specifier) };
  if (namesDeviceModule(specifier)) {
    const path = findDeviceModule(specifier);
    if (path) return { path };
    return { error: `There is no "${specifier}" on a device. The modules are ${listDeviceModules().join(", ")}.` };
  }
  if (namesDeviceScript(specifier)) {
    const path = findLayer(specifier);
    return path ? { path } : { error: noLayerMessage(specifier) };
  }
  const directory = dirname(importer);
  const bare = !isPath(specifier);
  const mapped = bare && !isInstalled(importer) ? mappedPaths(specifier, config().options) : [];
  const resolution =
    mapped.map((path) => lookUp(path, directory, kind, false)).find((result) => "path" in result) ??
    lookUp(specifier, directory, kind, bare || isInstalled(importer));
  if ("error" in resolution) return { error: notFound(specifier, resolution.error) };
  if (resolution.path && ![...sourceExtensions, ".wasm"].includes(extname(resolution.path))) {
    return {
      error: `Cannot import "${specifier}": only TypeScript, JavaScript and JSON files, and .wasm modules, can be imported.`,
    };
  }
  return resolution;
}
