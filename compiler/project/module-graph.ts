import { createHash } from "node:crypto";
import type ts from "typescript";
import type { CompiledUnit, Diagnostic, Resolve } from "../api.js";
import { compileModule } from "../index.js";
import { addServiceSchemas } from "../services/index.js";
import type { ProjectConfig } from "./config.js";
import type { SourceFiles } from "./files.js";
import { declaredFormat, looksLikeCommonJs } from "./module-format.js";
import { ModuleIds } from "./module-ids.js";
import { BuildError, type Problem } from "./problems.js";
import { type ImportKind, resolveImport } from "./resolver.js";

export interface CompiledModule {
  readonly id: string;
  readonly path: string;
  readonly text: string;
  readonly unit: CompiledUnit;
}

/** A unit holds the ids that its imports resolved to, so it is stale when one of these answers changes. */
type Answer = [specifier: string, kind: ImportKind, id: string | undefined];

interface CachedUnit {
  /** A hash of all else that the unit depends on. */
  readonly fingerprint: string;
  readonly answers: readonly Answer[];
  readonly unit: CompiledUnit;
}

/** By module id. It is plain data, which may be saved for a later process of the same compiler. */
export type UnitCache = Map<string, CachedUnit>;

/** Stands in for what a package's `browser` field blanks out. */
const emptyModuleId = "chipscript:empty.cjs";

/** Spares most programs the reading of tsconfig.json. */
const mayDecorate = /@[\p{ID_Start}$_(]/u;

/** Compiles every module that an entry reaches, and keeps each until its text or its imports' targets change. */
export class ModuleGraph {
  constructor(
    private readonly files: SourceFiles,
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
      const resolution = resolveImport(specifier, ids.pathOf(from) ?? entry, kind, config);
      if ("error" in resolution) return resolution;
      return resolution.path === false ? emptyModuleId : ids.idOf(resolution.path);
    };
    const modules: CompiledModule[] = [];
    const compiled: string[] = [];
    const problems: Problem[] = [];
    const reached = new Set([ids.idOf(entry)]);
    for (const id of reached) {
      const path = ids.pathOf(id) ?? id;
      const text = id === emptyModuleId ? "" : this.files.read(path);
      const before = this.cache.get(id)?.unit;
      const source = addServiceSchemas(path, text, program);
      const unit = this.#unitOf({ id, path, text: source.text }, resolve, config);
      const faults = Array.isArray(unit)
        ? unit.map((each) => ({ ...each, start: source.originalOffset(each.start) }))
        : source.problems;
      problems.push(...faults.map(({ message, start, length }) => ({ message, place: { path, text, start, length } })));
      if (Array.isArray(unit)) continue;
      if (unit !== before) compiled.push(id);
      modules.push({ id, path, text, unit });
      const { requests = [], dynamic = [] } = unit.metadata;
      for (const target of [...requests, ...dynamic]) {
        if (target === emptyModuleId || ids.pathOf(target)) reached.add(target);
      }
    }
    if (problems.length > 0) throw new BuildError(problems);
    for (const id of this.cache.keys()) if (!reached.has(id)) this.cache.delete(id);
    return { modules, compiled };
  }

  #unitOf(
    { id, path, text }: Omit<CompiledModule, "unit">,
    resolve: Resolve,
    config: () => ProjectConfig,
  ): CompiledUnit | Diagnostic[] {
    const { optimize } = this;
    const format = declaredFormat(path, this.files);
    const experimentalDecorators = mayDecorate.test(text) && config().options.experimentalDecorators === true;
    const settings = JSON.stringify([path, format, optimize, experimentalDecorators]);
    const fingerprint = createHash("sha256").update(settings).update(text).digest("base64");
    const idOf = (target: ReturnType<Resolve>): string | undefined => (typeof target === "string" ? target : undefined);

    const cached = this.cache.get(id);
    const stillHolds = ([specifier, kind, target]: Answer): boolean => idOf(resolve(specifier, id, kind)) === target;
    if (cached?.fingerprint === fingerprint && cached.answers.every(stillHolds)) return cached.unit;

    const answers: Answer[] = [];
    const recording: Resolve = (specifier, from, kind) => {
      const target = resolve(specifier, from, kind);
      answers.push([specifier, kind, idOf(target)]);
      return target;
    };
    const commonjs = format ? format === "commonjs" : looksLikeCommonJs(path, text);
    const result = compileModule({ id, text, commonjs }, { optimize, experimentalDecorators, resolve: recording });
    if (result.diagnostics) return result.diagnostics;
    this.cache.set(id, { fingerprint, answers, unit: result.unit });
    return result.unit;
  }
}
