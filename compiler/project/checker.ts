import { createHash } from "node:crypto";
import { existsSync, readFileSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import ts from "typescript";
import { findLayer } from "../devicescript/packages.js";
import { packagePath } from "../package-path.js";
import { UserError } from "../user-error.js";
import type { ProjectConfig } from "./config.js";
import { findDeviceModule, runtimeDirectory } from "./device-modules.js";
import type { SourceFiles } from "./files.js";
import { isInside, withForwardSlashes } from "./paths.js";
import { fromTypeScript, type Problem } from "./problems.js";
import { exportConditions } from "./resolver.js";

const typingsEntry = join(runtimeDirectory, "typings", "index.d.ts");

/** What a tsconfig.json cannot change, because it describes the compiler and the device rather than a preference. */
const fixedOptions: ts.CompilerOptions = {
  target: ts.ScriptTarget.ES2023,
  module: ts.ModuleKind.Preserve,
  moduleResolution: ts.ModuleResolutionKind.Bundler,
  moduleDetection: ts.ModuleDetectionKind.Force,
  customConditions: exportConditions,
  lib: undefined,
  noLib: true,
  allowJs: true,
  allowImportingTsExtensions: true,
  allowArbitraryExtensions: true,
  resolveJsonModule: true,
  useDefineForClassFields: true,
  importHelpers: false,
  composite: false,
  skipLibCheck: true,
  noEmit: true,
};

/** Our own typings never change, so every checker in the process shares them, parsed and bound. */
const sharedFiles = new Map<string, ts.SourceFile>();

function isOurs(path: string): boolean {
  return [runtimeDirectory, packagePath("build", "typings")].some((folder) => isInside(folder, path));
}

/** Most of the typings' text is documentation, which only an editor wants. */
function readOurs(path: string): string {
  if (!existsSync(path)) {
    throw new UserError(`Chipscript is incomplete: ${path} is missing. In a checkout, run "npm run build".`);
  }
  const text = readFileSync(path, "utf8");
  return path.endsWith(".d.ts") ? text.replace(/^\s*\/\*\*[\s\S]*?\*\//gm, "") : text;
}

function parse(name: string, text: string, options: ts.ScriptTarget | ts.CreateSourceFileOptions): ts.SourceFile {
  // The incremental builder tells changed files by this version.
  const version = createHash("sha1").update(text).digest("base64");
  return Object.assign(ts.createSourceFile(name, text, options), { version });
}

function ownModulePath(specifier: string): string | undefined {
  const native = /^native:(.+)/.exec(specifier)?.[1];
  if (native) return [join(runtimeDirectory, "natives", `${native}.d.ts`)].find(existsSync);
  return findDeviceModule(specifier) ?? findLayer(specifier);
}

/** The declarations that stand for an import which is not TypeScript. Their file need not exist. */
export type FindStandIn = (specifier: string, importer: string) => { path: string; text: string } | undefined;

export interface LoadedProgram {
  readonly program: ts.Program;
  readonly host: ts.CompilerHost;
}

/** Type-checks a program. From the second time on, it checks only the files that a change can affect. */
export class Checker {
  #parsed = new Map<string, ts.SourceFile>();
  #builder: ts.SemanticDiagnosticsBuilderProgram | undefined;
  #optionsKey = "";

  constructor(private readonly files: SourceFiles) {}

  /** Parses what has changed. No type is looked at until someone asks. */
  load(entry: string, config: ProjectConfig, findStandIn: FindStandIn): LoadedProgram {
    const types = config.options.types?.filter((name) => !/^(node|\*|chipscript(\/.*)?)$/.test(name)) ?? [];
    const options = { ...config.options, ...fixedOptions, types };
    // Binding depends on the options, and is stored in the parsed files.
    const optionsKey = JSON.stringify(options);
    if (optionsKey !== this.#optionsKey) {
      this.#optionsKey = optionsKey;
      this.#parsed.clear();
      this.#builder = undefined;
    }
    const host = this.#createHost(options, dirname(entry), findStandIn);
    return { program: ts.createProgram([typingsEntry, ...config.declarationFiles, entry], options, host), host };
  }

  check({ program, host }: LoadedProgram): Problem[] {
    const builder = ts.createSemanticDiagnosticsBuilderProgram(program, host, this.#builder);
    this.#builder = builder;

    const userFiles = new Set(
      program
        .getSourceFiles()
        .filter((file) => !isOurs(file.fileName) && !program.isSourceFileFromExternalLibrary(file)),
    );
    while (builder.getSemanticDiagnosticsOfNextAffectedFile(undefined, (file) => !userFiles.has(file)));
    const syntactic = [...userFiles].flatMap((file) => builder.getSyntacticDiagnostics(file));
    const diagnostics =
      syntactic.length > 0 ? syntactic : [...userFiles].flatMap((file) => builder.getSemanticDiagnostics(file));
    return diagnostics.filter(({ category }) => category === ts.DiagnosticCategory.Error).map(fromTypeScript);
  }

  #createHost(options: ts.CompilerOptions, directory: string, findStandIn: FindStandIn): ts.CompilerHost {
    const standIns = new Map<string, string>();
    const previous = this.#parsed;
    this.#parsed = new Map();
    const base = ts.createCompilerHost(options);
    base.readFile = (name) => (base.fileExists(name) ? this.files.read(resolve(name)) : undefined);
    const resolutions = ts.createModuleResolutionCache(directory, base.getCanonicalFileName, options);
    return {
      ...base,
      jsDocParsingMode: ts.JSDocParsingMode.ParseForTypeErrors,
      getSourceFile: (name, parseOptions) => {
        const ours = isOurs(name) && !this.files.substitutes.has(resolve(name));
        const shared = ours ? sharedFiles.get(name) : undefined;
        if (shared || !(ours || standIns.has(name) || base.fileExists(name))) return shared;
        const text = ours ? readOurs(name) : (standIns.get(name) ?? this.files.read(resolve(name)));
        const known = previous.get(name);
        const file = known?.text === text ? known : parse(name, text, parseOptions);
        (ours ? sharedFiles : this.#parsed).set(name, file);
        return file;
      },
      resolveModuleNameLiterals: (literals, importer, _reference, _options, file) =>
        literals.map((literal) => {
          const own = ownModulePath(literal.text);
          if (own) {
            const extension = own.endsWith(".d.ts") ? ts.Extension.Dts : ts.Extension.Ts;
            return { resolvedModule: { resolvedFileName: withForwardSlashes(own), extension } };
          }
          const standIn = findStandIn(literal.text, importer);
          if (standIn) {
            const resolvedFileName = withForwardSlashes(standIn.path);
            standIns.set(resolvedFileName, standIn.text);
            return { resolvedModule: { resolvedFileName, extension: ts.Extension.Dts } };
          }
          const mode = ts.getModeForUsageLocation(file, literal, options);
          return ts.resolveModuleName(literal.text, importer, options, base, resolutions, undefined, mode);
        }),
    };
  }
}
