import { realpathSync, statSync } from "node:fs";
import { dirname, extname, resolve } from "node:path";
import { writeBundle } from "../bundle/index.js";
import { UserError } from "../user-error.js";
import { Checker, type FindStandIn, type LoadedProgram } from "./checker.js";
import { loadConfig, type ProjectConfig } from "./config.js";
import { SourceFiles, type Substitutes } from "./files.js";
import { findUnlinkedImports } from "./link-check.js";
import { type CompiledModule, ModuleGraph, type UnitCache } from "./module-graph.js";
import { displayPath, findProjectRoot, findUpwards } from "./paths.js";
import { BuildError, type Problem } from "./problems.js";
import { resolveImport, sourceExtensions } from "./resolver.js";
import { checkMemories, isWasm, WasmFiles } from "./wasm-files.js";

export { BuildError };

export interface Build {
  readonly bundle: Uint8Array;
  /** The entry module is first. */
  readonly modules: readonly CompiledModule[];
  /** The ids of the modules that this build had to compile. */
  readonly compiled: readonly string[];
}

export interface ProjectOptions {
  readonly optimize?: boolean;
  /** Units compiled before. Builds keep it up to date. */
  readonly units?: UnitCache;
  readonly substitutes?: Substitutes;
  /** The app's heap in bytes. It is asked for only by a program with a WebAssembly memory, which must fit in it. */
  readonly boardHeap?: (files: SourceFiles) => number;
}

export interface BuildOptions {
  readonly check?: boolean;
  /** In place of the board's. */
  readonly heap?: number;
}

function refuse(problems: readonly Problem[]): void {
  if (problems.length > 0) throw new BuildError(problems);
}

/** A program, named by its entry file. Building it again compiles and checks only what has changed. */
export class Project {
  readonly #entry: string;
  readonly #files: SourceFiles;
  readonly #checker: Checker;
  readonly #wasm: WasmFiles;
  readonly #boardHeap: ProjectOptions["boardHeap"];
  readonly #graph: ModuleGraph;

  constructor(entry: string, { optimize = true, units = new Map(), substitutes, boardHeap }: ProjectOptions = {}) {
    this.#entry = resolve(entry);
    this.#files = new SourceFiles(substitutes);
    this.#checker = new Checker(this.#files);
    this.#wasm = new WasmFiles(this.#files);
    this.#boardHeap = boardHeap;
    this.#graph = new ModuleGraph(this.#files, this.#wasm, units, optimize);
  }

  /** The files that the last build read, whether or not it succeeded, each with its `fileStamp` at the time. */
  get inputs(): ReadonlyMap<string, string> {
    return this.#files.inputs;
  }

  /** Throws a UserError, which is a BuildError if the fault is in the program's text. */
  build({ check = true, heap }: BuildOptions = {}): Build {
    this.#files.beginBuild();
    const entry = this.#locateEntry();
    let loaded: ProjectConfig | undefined;
    const config = (): ProjectConfig => {
      loaded ??= loadConfig(entry, this.#files);
      return loaded;
    };
    const findStandIn: FindStandIn = (specifier, importer) => {
      if (!/\.(wasm|as(\.[jt]s)?)$/.test(specifier)) return undefined;
      const found = resolveImport(specifier, resolve(importer), "import", config);
      return "path" in found && found.path && isWasm(found.path) ? this.#wasm.declarations(found.path) : undefined;
    };
    let checkable: LoadedProgram | undefined;
    const load = (): LoadedProgram => {
      checkable ??= this.#checker.load(entry, this.#graph.dialect.adjust(config()), findStandIn);
      return checkable;
    };
    try {
      // The compiler goes first: where the checker can only say that a name is unknown, it says what to use instead.
      const { modules, compiled } = this.#graph.build(
        entry,
        findProjectRoot(dirname(entry)),
        config,
        () => load().program,
      );
      for (const { path } of modules) {
        if (isWasm(path) && findUpwards(dirname(path), "tsconfig.json")) this.#wasm.writeDeclarations(path);
      }
      if (check) refuse(this.#checker.check(load()));
      refuse(findUnlinkedImports(modules));
      refuse(checkMemories(modules, () => heap ?? this.#boardHeap?.(this.#files) ?? Infinity));
      return { bundle: writeBundle(modules.map(({ unit }) => unit.bytes)), modules, compiled };
    } catch (error) {
      if (!(error instanceof RangeError && error.message.includes("call stack"))) throw error;
      throw new UserError(
        `An expression or a type in ${displayPath(entry)} or its imports is nested too deeply to compile. Split it up.`,
      );
    }
  }

  #locateEntry(): string {
    const shown = displayPath(this.#entry);
    if (!statSync(this.#entry, { throwIfNoEntry: false })?.isFile()) {
      // Throws with the reason, and leaves the path among the inputs for a watcher to wait on.
      this.#files.read(this.#entry);
    }
    if (isWasm(this.#entry)) {
      throw new UserError(`${shown} is not a program. Import it from a TypeScript file, and name that.`);
    }
    if (!sourceExtensions.includes(extname(this.#entry))) {
      throw new UserError(`${shown} is not a program. Name a file that ends in .ts or .js, in lower case.`);
    }
    return realpathSync.native(this.#entry);
  }
}
