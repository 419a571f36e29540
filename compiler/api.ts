import type { ModuleMetadata } from "./bytecode/format.js";
import type { FunctionBuilder, Value } from "./ir/index.js";

export interface Diagnostic {
  /** A module's id. */
  readonly file: string;
  /** In UTF-16 units from the start of the source. */
  readonly start: number;
  readonly length: number;
  /** The cause, and what to do about it. */
  readonly message: string;
}

export interface SourceModule {
  /** Its extension chooses the language: TypeScript, JavaScript or JSON. */
  readonly id: string;
  readonly text: string;
  readonly commonjs?: boolean;
}

/**
 * Gives the id that `specifier` names in the module `from`, or the reason why there is none. It is asked only about
 * imports that survive the removal of types, and never about `native:…`.
 */
export type Resolve = (specifier: string, from: string, kind: "import" | "require") => string | { error: string };

export interface CompiledUnit {
  readonly bytes: Uint8Array;
  readonly metadata: ModuleMetadata;
}

export type CompileResult = { unit: CompiledUnit; diagnostics?: undefined } | { diagnostics: Diagnostic[] };

/** Code that another front end has lowered to the IR, for the same unit as a module that reaches it by intrinsics. */
export interface Embedded {
  /** Runs before anything of the module's. */
  instantiate(ir: FunctionBuilder): void;
  /** Lowers a call of an import from "native:embedded". */
  intrinsic(name: string, ir: FunctionBuilder, args: readonly Value[]): Value;
}

export interface ModuleOptions {
  readonly resolve: Resolve;
  /** False turns the optimiser off. */
  readonly optimize?: boolean;
  /** As in tsconfig.json. Without it, decorators are the standard kind, unless the module decorates a parameter. */
  readonly experimentalDecorators?: boolean;
  /** A module with this is generated, and stays out of stack traces. */
  readonly embedded?: Embedded;
}

/** For a program that is never reloaded in parts: its modules become one unit, and their imports plain slots. */
export interface MergedOptions extends ModuleOptions {
  readonly load: (id: string) => SourceModule;
  /** False leaves out source positions. */
  readonly positions?: boolean;
  /** Prefers small code to fast code, outside loops. */
  readonly compact?: boolean;
  /** Given for the built-ins alone: allows `native:intrinsics`, and calls `native:core/…` by these numbers. */
  readonly coreNatives?: ReadonlyMap<string, number>;
}
