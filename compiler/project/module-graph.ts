import type { CompiledUnit, Diagnostic, Resolve } from "../api.js";
import { compileModule } from "../index.js";
import type { ProjectConfig } from "./config.js";
import type { SourceFiles } from "./files.js";
import { isCommonJs } from "./module-format.js";
import { ModuleIds } from "./module-ids.js";
import { BuildError, type Problem } from "./problems.js";
import { type ImportKind, resolveImport } from "./resolver.js";

export interface CompiledModule {
  readonly id: string;
  readonly path: string;
  readonly text: string;
  readonly unit: CompiledUnit;
}

interface Input {
  readonly id: string;
  readonly path: string;
  readonly text: string;
  readonly experimentalDecorators: boolean;
}

interface CachedModule extends CompiledModule, Input {
  /** A unit holds the ids that its imports resolved to, so it is stale when one of the answers changes. */
  readonly answers: readonly [specifier: string, kind: ImportKind, id: string | undefined][];
}

/** Stands in for what a package's `browser` field blanks out. */
const emptyModuleId = "chipscript:empty.cjs";

/** Spares most programs the reading of tsconfig.json. */
const mayDecorate = /@[\p{ID_Start}$_(]/u;

/** Compiles every module that an entry reaches, and keeps each until its text or its imports' targets change. */
export class ModuleGraph {
  readonly #cache = new Map<string, CachedModule>();

  constructor(
    private readonly files: SourceFiles,
    private readonly optimize: boolean,
  ) {}

  /** The entry comes first. `compiled` has the ids of the modules that were not in the cache. */
  build(entry: string, root: string, config: () => ProjectConfig): { modules: CompiledModule[]; compiled: string[] } {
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
      const experimentalDecorators = mayDecorate.test(text) && config().options.experimentalDecorators === true;
      const cached = this.#cache.get(id);
      const fresh =
        cached?.path === path &&
        cached.text === text &&
        cached.experimentalDecorators === experimentalDecorators &&
        cached.answers.every(([specifier, kind, target]) => resolve(specifier, id, kind) === target);
      const result = fresh ? cached : this.#compile({ id, path, text, experimentalDecorators }, resolve);
      if (Array.isArray(result)) {
        problems.push(
          ...result.map(({ message, start, length }) => ({ message, place: { path, text, start, length } })),
        );
        continue;
      }
      if (!fresh) compiled.push(id);
      modules.push(result);
      const { requests = [], dynamic = [] } = result.unit.metadata;
      for (const target of [...requests, ...dynamic]) {
        if (target === emptyModuleId || ids.pathOf(target)) reached.add(target);
      }
    }
    if (problems.length > 0) throw new BuildError(problems);
    for (const id of this.#cache.keys()) if (!reached.has(id)) this.#cache.delete(id);
    return { modules, compiled };
  }

  #compile(input: Input, resolve: Resolve): CachedModule | Diagnostic[] {
    const { id, path, text, experimentalDecorators } = input;
    const answers: [string, ImportKind, string | undefined][] = [];
    const result = compileModule(
      { id, text, commonjs: isCommonJs(path, text, this.files) },
      {
        optimize: this.optimize,
        experimentalDecorators,
        resolve(specifier, from, kind) {
          const target = resolve(specifier, from, kind);
          answers.push([specifier, kind, typeof target === "string" ? target : undefined]);
          return target;
        },
      },
    );
    if (result.diagnostics) return result.diagnostics;
    const module = { ...input, unit: result.unit, answers };
    this.#cache.set(id, module);
    return module;
  }
}
