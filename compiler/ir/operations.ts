/** JavaScript's operators, with their whole meaning. `imul` is `Math.imul`. */
export const arithmeticOperators = ["add", "subtract", "multiply", "divide", "remainder", "power"] as const;
export const bitwiseOperators = [
  "bitAnd",
  "bitOr",
  "bitXor",
  "shiftLeft",
  "shiftRight",
  "shiftRightUnsigned",
  "imul",
] as const;
export const comparisons = ["less", "lessEqual", "greater", "greaterEqual", "looseEqual", "strictEqual"] as const;

export type Comparison = (typeof comparisons)[number];
export type BinaryOperator =
  (typeof arithmeticOperators)[number] | (typeof bitwiseOperators)[number] | Comparison | "instanceOf";

/** `increment` is `+a + 1`. `isNullish` is `a === null || a === undefined`. */
export type UnaryOperator =
  "increment" | "not" | "isNullish" | "typeOf" | "toNumber" | "toString" | "toPropertyKey" | "getPrototype";

/** Made by `WordBuilder`. A `highWord` is the second result of its input. These take or give raw 32-bit words. */
const rawOperations = ["word", "highWord", "numberBits", "bitsNumber", "loadMemory", "storeMemory"] as const;
export type WordOperation = (typeof rawOperations)[number] | "memoryOf";

/** The builder's method of the same name says what each takes and does. */
export type Operation =
  | BinaryOperator
  | UnaryOperator
  | "constant"
  /** `index` counts as `Signature` does. */
  | "parameter"
  | "callee"
  | "capture"
  /** What a handler has caught. Always its first node. */
  | "caught"
  /** One input for each predecessor, in their order. */
  | "phi"
  /** After `buildSsa`, only for the variables that a handler needs. */
  | "read"
  | "write"
  /** Whether `typeof` of the input is `name`. */
  | "isType"
  /** True only if the input is a closure of `code`, made by this instance of the module. */
  | "isCode"
  /** The function of the global `Math` that is called `name`, on one or two arguments. */
  | "math"
  /** `toString`, for a `concat`: a number may stay as it is. */
  | "toText"
  | "checkInitialized"
  | "newBox"
  | "loadBox"
  | "storeBox"
  | "loadSlot"
  | "storeSlot"
  | "loadGlobal"
  | "concat"
  | "newObject"
  | "newRecord"
  | "newArray"
  | "append"
  | "closure"
  | "get"
  | "set"
  | "define"
  | "getWithReceiver"
  | "call"
  | "apply"
  | "construct"
  | "constructApply"
  | "callHelper"
  | "callNative"
  | "iterOpen"
  | "iterNext"
  | "iterClose"
  | "start"
  | "suspend"
  | "resume"
  | "resumeThrow"
  | WordOperation
  | Terminator;

/** `branch` has the successors [truthy, falsy], and `try` has [body, handler]. */
export type Terminator = "jump" | "branch" | "try" | "return" | "throw";

const arithmeticSet: ReadonlySet<Operation> = new Set(arithmeticOperators);
const bitwiseSet: ReadonlySet<Operation> = new Set(bitwiseOperators);
const rawSet: ReadonlySet<Operation> = new Set(rawOperations);
const comparisonSet: ReadonlySet<Operation> = new Set(comparisons);

export const isArithmetic = (op: Operation): boolean => arithmeticSet.has(op);
export const isBitwise = (op: Operation): boolean => bitwiseSet.has(op);
export const isComparison = (op: Operation): op is Comparison => comparisonSet.has(op);
/** The operations that give a boolean, and that a branch can be made of. */
export const isTest = (op: Operation): boolean =>
  op === "isNullish" || op === "isType" || op === "isCode" || comparisonSet.has(op);
export const worksOnWords = (op: Operation): boolean => rawSet.has(op);
