/**
 * Where the two halves of a module meet. Its functions are lowered straight to the IR. All else is a generated
 * JavaScript module, the glue: imports, exports, segments, and the instructions that the VM lacks. Both reach the slots
 * here by name, and only what one of them asks for is compiled.
 */
import { Slot, type SlotOptions } from "../ir/index.js";
import { at, type FunctionType, isReference, type WasmModule } from "./module.js";

/** A function with more words than this takes them in one array. Several words are always returned in one. */
export const maxLooseWords = 48;

/** Equal exactly for the types that an indirect call takes as equal. */
export function signatureOf({ parameters, results }: FunctionType): string {
  const letters = { i32: "i", i64: "l", f32: "f", f64: "d", funcref: "r", externref: "e" };
  return [parameters, results].map((types) => types.map((type) => letters[type]).join("")).join(":");
}

/** A call, by lowered code, of a function in the glue. */
export interface Helper {
  readonly name: string;
  /** The indexes that the instruction names. */
  readonly operands: readonly number[];
}

export class Linkage {
  /** The indexes of the functions that are called or referred to. */
  readonly functions = new Set<number>();
  /** Those that have a funcref. */
  readonly references = new Set<number>();
  /** The globals that lowered code names. */
  readonly globals = new Set<number>();
  /** The globals whose every change the glue must hear of, through the helper "global.changed". */
  readonly watchedGlobals = new Set<number>();
  /** By the name of their slot. */
  readonly helpers = new Map<string, Helper>();
  readonly #slots = new Map<string, Slot>();

  constructor(
    readonly module: WasmModule,
    /** Whether it is AssemblyScript of ours. See assemblyscript/worker/fixed-fields.ts. */
    readonly marksFixedFields: boolean,
  ) {}

  slot(name: string): Slot {
    return this.#slots.get(name) as Slot;
  }

  function(index: number): string {
    this.functions.add(index);
    return this.#named(`function ${index}`, { constant: true });
  }

  /** Holds `{ code, signature }`. */
  reference(index: number): string {
    this.references.add(index);
    this.function(index);
    return this.#named(`reference ${index}`, { constant: true });
  }

  global(index: number, word: number): string {
    const { mutable, type } = at(this.module.globals, index);
    return this.#named(`global ${index} ${word}`, { constant: !mutable, word: !isReference(type) });
  }

  /** Holds what loads and stores take. A memory grows in place, so that never changes. */
  memory(): string {
    return this.#named("memory", { constant: true });
  }

  helper(name: string, operands: readonly number[] = []): string {
    const key = [name, ...operands].join();
    this.helpers.set(key, { name, operands });
    return this.#named(key, { constant: true });
  }

  #named(name: string, options: SlotOptions): string {
    if (!this.#slots.has(name)) this.#slots.set(name, new Slot(options));
    return name;
  }
}
