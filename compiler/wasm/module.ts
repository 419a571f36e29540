/** A decoded WebAssembly module. In each index space the imports come first. */

export type ValueType = "i32" | "i64" | "f32" | "f64" | "funcref" | "externref";

export interface FunctionType {
  readonly parameters: readonly ValueType[];
  readonly results: readonly ValueType[];
}

export interface Instruction {
  /** As in the text format. */
  readonly name: string;
  /** Bytes from the start of the module. */
  readonly offset: number;
  /** Indexes and labels in their binary order, a memory access's offset and alignment, or a constant's words. */
  readonly operands: readonly number[];
  /** Of a block or an indirect call. A typed `select` has its type as the result. */
  readonly type?: FunctionType;
}

export interface Origin {
  readonly module: string;
  readonly name: string;
}

export interface Body {
  readonly offset: number;
  /** Without the parameters. */
  readonly locals: readonly { readonly count: number; readonly type: ValueType }[];
  readonly instructions: readonly Instruction[];
}

export interface WasmFunction {
  readonly type: FunctionType;
  readonly origin?: Origin;
  body?: Body;
  name?: string;
}

export interface Limits {
  readonly initial: number;
  readonly maximum?: number;
  readonly origin?: Origin;
}

export interface Table extends Limits {
  readonly type: ValueType;
}

export interface Global {
  readonly type: ValueType;
  readonly mutable: boolean;
  readonly origin?: Origin;
  readonly initial?: Instruction;
  name?: string;
}

export interface Export {
  readonly name: string;
  readonly kind: "function" | "table" | "memory" | "global";
  readonly index: number;
}

export interface ElementSegment {
  /** Where an active segment goes. */
  readonly target?: { readonly table: number; readonly offset: Instruction };
  readonly passive: boolean;
  readonly items: readonly Instruction[];
}

export interface DataSegment {
  /** A passive segment has none. */
  readonly offset?: Instruction;
  readonly bytes: Uint8Array;
}

export interface CustomSection {
  readonly name: string;
  readonly contents: Uint8Array;
  /** Of the whole section, in the module. */
  readonly start: number;
  readonly end: number;
}

export class WasmModule {
  readonly types: FunctionType[] = [];
  readonly functions: WasmFunction[] = [];
  readonly tables: Table[] = [];
  readonly globals: Global[] = [];
  readonly exports: Export[] = [];
  readonly elements: ElementSegment[] = [];
  readonly data: DataSegment[] = [];
  readonly customSections: CustomSection[] = [];
  memory: Limits | undefined;
  start: number | undefined;
}

/** The module cannot be used. The message follows the file's name. */
export class WasmError extends Error {}

export const pageSize = 0x10000;

export const isReference = (type: ValueType): boolean => type.endsWith("ref");

/** How many of the IR's values hold one of this type. */
export const wordCount = (type: ValueType): number => (type.endsWith("64") ? 2 : 1);

export const totalWords = (types: readonly ValueType[]): number =>
  types.reduce((total, type) => total + wordCount(type), 0);

/** For an index that validation has checked. */
export const at = <Item>(items: readonly Item[], index: number): Item => items[index] as Item;
