import { createHash } from "node:crypto";
import type ts from "typescript";
import type { CompiledUnit, Diagnostic, Resolve } from "../api.js";
import { DialectChoice } from "../devicescript/choice.js";
import { compileModule } from "../index.js";
import { nativeModuleText, standInPrefix } from "../natives/stand-ins.js";
import { addServiceSchemas } from "../services/index.js";
import { compileWasm } from "../wasm/index.js";
import type { ProjectConfig } from "./config.js";
import type { SourceFiles } from "./files.js";
import { declaredFormat, looksLikeCommonJs } from "./module-format.js";
import { ModuleIds } from "./module-ids.js";
import { BuildError, type Problem } from "./problems.js";
import { type ImportKind, resolveImport } from "./resolver.js";
import { type Assembled, isWasm, onWasmFile, type WasmFiles } from "./wasm-files.js";

export interface CompiledModule {
  readonly id: string;
  readonly path: string;
  readonly text: string;
  readonly unit: CompiledUnit;
  /** For WebAssembly: the heap that its memory and tables take at the start. */
  readonly memoryBytes?: number;
  /** For AssemblyScript: the optimised module. */
  readonly wasm?: Uint8Array;
}

/** A unit holds the ids that its imports resolved to, so it is stale when one of these answers changes. */
type Answer = [specifier: string, kind: ImportKind, id: string | undefined];

interface CachedUnit {
  /** A hash of all else that the unit depends on. */
  readonly fingerprint: string;
  readonly answers: readonly Answer[];
  readonly unit: CompiledUnit;
  readonly memoryBytes?: number;
  assembled?: Assembled;
}

/** By module id. It is plain data, which may be saved for a later process of the same compiler. */
export type UnitCache = Map<string, CachedUnit>;

interface LookUps {
  readonly resolve: Resolve;
  config(): ProjectConfig;
  program(): ts.Program;
}

/** Stands in for what a package's `browser` field blanks out. */
const emptyModuleId = "chipscript:empty.cjs";

/** Spares most programs the reading of tsconfig.json. */
const mayDecorate = /@[\p{ID_Start}$_(]/u;

/** Compiles every module that an entry reaches, and keeps each until its text or its imports' targets change. */
export class ModuleGraph {
  readonly dialect = new DialectChoice();

  constructor(
    private readonly files: SourceFiles,
    private readonly wasmFiles: WasmFiles,
    private readonly cache: UnitCache,
    private readonly optimize: boolean,
  ) {}

  /** The entry comes first. `compiled` has the ids of the modules that were not in the cache. */
  build(
    entry: string,
    root: string,
    config: () => ProjectConfig,
    program: () => ts.Program,
  ): { modules: CompiledModule[]; compiled: string[] } {
    const ids = new ModuleIds(root);
    const resolve: Resolve = (specifier, from, kind) => {
      if (specifier === standInPrefix) return standInPrefix + from;
      const resolution = resolveImport(specifier, ids.pathOf(from) ?? entry, kind, config);
      if ("error" in resolution) return resolution;
      return resolution.path === false ? emptyModuleId : ids.idOf(resolution.path);
    };
    const modules: CompiledModule[] = [];
    const compiled: string[] = [];
    const problems: Problem[] = [];
    const reached = new Set([ids.idOf(entry)]);
    this.dialect.beginWalk();
    for (const id of reached) {
      const path = ids.pathOf(id) ?? id;
      const before = this.cache.get(id)?.unit;
      const module = isWasm(path)
        ? this.#wasmModule(id, path, resolve, problems)
        : this.#sourceModule(id, path, { resolve, config, program }, problems);
      if (!module) continue;
      if (module.unit !== before) compiled.push(id);
      modules.push(module);
      const { requests = [], dynamic = [] } = module.unit.metadata;
      for (const target of [...requests, ...dynamic]) {
        if (target === emptyModuleId || ids.pathOf(target)) reached.add(target);
      }
    }
    if (this.dialect.endWalk() === "again") return this.build(entry, root, config, program);
    if (problems.length > 0) throw new BuildError(problems);
    for (const id of this.cache.keys()) if (!reached.has(id)) this.cache.delete(id);
    return { modules, compiled };
  }

  #sourceModule(id: string, path: string, lookUps: LookUps, problems: Problem[]): CompiledModule | undefined {
    const text = id === emptyModuleId ? "" : this.files.read(path);
    const source =
      nativeModuleText(id, path, text) ?? this.dialect.apply(path, addServiceSchemas(path, text, lookUps.program));
    const unit = this.#unitOf({ id, path, text: source.text }, lookUps);
    const faults =
      Array.isArray(unit) && source.problems.length === 0
        ? unit.map((each) => ({ ...each, start: source.originalOffset(each.start) }))
        : source.problems;
    problems.push(...faults.map(({ message, start, length }) => ({ message, place: { path, text, start, length } })));
    return Array.isArray(unit) ? undefined : { id, path, text, unit };
  }

  #unitOf({ id, path, text }: Omit<CompiledModule, "unit">, lookUps: LookUps): CompiledUnit | Diagnostic[] {
    const { optimize } = this;
    const format = declaredFormat(path, this.files);
    const experimentalDecorators = mayDecorate.test(text) && lookUps.config().options.experimentalDecorators === true;
    const settings = JSON.stringify([path, format, optimize, experimentalDecorators]);
    const result = this.#cached(id, [settings, text], lookUps.resolve, (resolve) => {
      const commonjs = format ? format === "commonjs" : looksLikeCommonJs(path, text);
      const compiled = compileModule({ id, text, commonjs }, { optimize, experimentalDecorators, resolve });
      return compiled.diagnostics ?? compiled;
    });
    return Array.isArray(result) ? result : result.unit;
  }

  #wasmModule(id: string, path: string, resolve: Resolve, problems: Problem[]): CompiledModule | undefined {
    const { optimize } = this;
    try {
      const { assembled, ...source } = this.wasmFiles.load(path, this.cache.get(id)?.assembled);
      const inputs = [JSON.stringify([optimize, source.sourceMap]), source.bytes];
      const cached = this.#cached(id, inputs, resolve, (recording) =>
        onWasmFile(path, () => compileWasm(id, source, { optimize, resolve: recording })),
      ) as CachedUnit;
      cached.assembled = assembled;
      return {
        id,
        path,
        text: "",
        unit: cached.unit,
        memoryBytes: cached.memoryBytes,
        wasm: assembled && source.bytes,
      };
    } catch (error) {
      if (!(error instanceof BuildError)) throw error;
      problems.push(...error.problems);
      return undefined;
    }
  }

  /** `inputs` are all that the unit depends on, besides what its imports resolve to. */
  #cached(
    id: string,
    inputs: readonly (string | Uint8Array)[],
    resolve: Resolve,
    compile: (resolve: Resolve) => Pick<CachedUnit, "unit" | "memoryBytes"> | Diagnostic[],
  ): CachedUnit | Diagnostic[] {
    const fingerprint = inputs.reduce((hash, input) => hash.update(input), createHash("sha256")).digest("base64");
    const idOf = (target: ReturnType<Resolve>): string | undefined => (typeof target === "string" ? target : undefined);

    const cached = this.cache.get(id);
    const stillHolds = ([specifier, kind, target]: Answer): boolean => idOf(resolve(specifier, id, kind)) === target;
    if (cached?.fingerprint === fingerprint && cached.answers.every(stillHolds)) return cached;

    const answers: Answer[] = [];
    const result = compile((specifier, from, kind) => {
      const target = resolve(specifier, from, kind);
      answers.push([specifier, kind, idOf(target)]);
      return target;
    });
    if (Array.isArray(result)) return result;
    const entry = { fingerprint, answers, ...result };
    this.cache.set(id, entry);
    return entry;
  }
}
