import { dirname, join, resolve } from "node:path";
import ts from "typescript";
import { isDeviceScriptTypings } from "../devicescript/packages.js";
import { packagePath } from "../package-path.js";
import type { SourceFiles } from "./files.js";
import { findUpwards, withForwardSlashes } from "./paths.js";
import { BuildError, fromTypeScript } from "./problems.js";

export interface ProjectConfig {
  readonly options: ts.CompilerOptions;
  /** The project's own declaration files, which nothing needs to import. */
  readonly declarationFiles: readonly string[];
}

export const loneFileConfig: ProjectConfig = { options: { strict: true }, declarationFiles: [] };

/** "No inputs were found" and "The 'files' list is empty": such a tsconfig.json just does not cover the entry. */
const emptyProjectCodes = new Set([18002, 18003]);

const installedBase = /\/node_modules\/chipscript\/tsconfig\.json$/;
const ownBase = withForwardSlashes(packagePath("runtime", "tsconfig.app.json"));

function parseConfig(path: string, files: SourceFiles): ts.ParsedCommandLine {
  const host: ts.ParseConfigHost = {
    ...ts.sys,
    // Like our modules, "chipscript/tsconfig.json" needs no install: it seems to be there, as a link to our own.
    directoryExists: undefined,
    fileExists: (name) => installedBase.test(name) || ts.sys.fileExists(name),
    realpath: (name) => (installedBase.test(name) ? ownBase : (ts.sys.realpath?.(name) ?? name)),
    readFile: (name) => (ts.sys.fileExists(name) ? files.read(resolve(name)) : undefined),
  };
  const source = ts.readJsonConfigFile(path, () => files.read(path));
  return ts.parseJsonSourceFileConfigFileContent(source, host, dirname(path), undefined, path);
}

function configCovering(entry: string, path: string, files: SourceFiles, seen: Set<string>): ProjectConfig | undefined {
  if (seen.has(path) || !ts.sys.fileExists(path)) return undefined;
  seen.add(path);
  // Read first, because TypeScript would reduce an error in the encoding to "cannot read".
  files.read(path);
  const parsed = parseConfig(path, files);
  const fileNames = parsed.fileNames.map((name) => resolve(name));
  const errors = ts.getConfigFileParsingDiagnostics(parsed).filter(({ code }) => !emptyProjectCodes.has(code));
  if (errors.length > 0) throw new BuildError(errors.map(fromTypeScript));
  if (fileNames.includes(entry)) {
    const declarationFiles = fileNames.filter((name) => /\.d\.[cm]?ts$/.test(name) && !isDeviceScriptTypings(name));
    return { options: parsed.options, declarationFiles };
  }
  for (const reference of parsed.projectReferences ?? []) {
    const config = configCovering(entry, resolve(ts.resolveProjectReferencePath(reference)), files, seen);
    if (config) return config;
  }
  return undefined;
}

/** As in an editor, the nearest tsconfig.json counts if it, or a project that it refers to, includes the entry. */
export function loadConfig(entry: string, files: SourceFiles): ProjectConfig {
  const directory = findUpwards(dirname(entry), "tsconfig.json");
  return (directory && configCovering(entry, join(directory, "tsconfig.json"), files, new Set())) || loneFileConfig;
}

/** The absolute paths that `paths` and `baseUrl` offer for a bare specifier, best first. */
export function mappedPaths(specifier: string, { paths = {}, baseUrl, pathsBasePath }: ts.CompilerOptions): string[] {
  let targets = Object.hasOwn(paths, specifier) ? paths[specifier] : undefined;
  let longestPrefix = targets ? Number.POSITIVE_INFINITY : -1;
  for (const [pattern, substitutions] of Object.entries(paths)) {
    const [prefix = "", suffix] = pattern.split("*");
    if (suffix === undefined || prefix.length <= longestPrefix) continue;
    if (!specifier.startsWith(prefix) || !specifier.slice(prefix.length).endsWith(suffix)) continue;
    const matched = specifier.slice(prefix.length, specifier.length - suffix.length);
    targets = substitutions.map((target) => target.replace("*", () => matched));
    longestPrefix = prefix.length;
  }
  const base = baseUrl ?? String(pathsBasePath);
  return [...(targets ?? []), ...(baseUrl ? [specifier] : [])].map((target) => resolve(base, target));
}
