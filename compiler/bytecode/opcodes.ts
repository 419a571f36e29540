/**
 * The instruction set. The C enum, operand structs, dispatch table and verifier rules, the encoder and the
 * disassembler all come from this table. An opcode's number is its position, so a released table only grows at its end.
 *
 * A frame has three classes of register:
 * - tagged: any value in one word. Integers of 31 bits need no allocation; other numbers do.
 * - wide: any value in two words, so that no number allocates. Wide and tagged operators mean the same thing.
 * - raw: 32 bits that the compiler knows to be an integer. Raw operators wrap.
 *
 * Tagged and wide operators have JavaScript's whole meaning: they may call user code, and throw.
 * The "hole" is the value of a binding before its declaration, and of an exhausted cursor.
 */
import { type Layout, layOut } from "./operands.js";

const table = {
  Move: "dst:out src:in",
  LoadUndefined: "dst:out",
  LoadNull: "dst:out",
  LoadTrue: "dst:out",
  LoadFalse: "dst:out",
  LoadHole: "dst:out",
  LoadInt: "dst:out value:i16",
  /** `value` must fit in 31 bits. */
  LoadLargeInt: "dst:out value:i32",
  LoadConstant: "dst:out value:constant",
  LoadFarConstant: "dst:out value:farConstant",
  /** The running function. */
  LoadCallee: "dst:out",

  /** Throws the ReferenceError for `name` if `src` is the hole. The name "this" gives the one about `super()`. */
  CheckInitialized: "src:in name:name",
  LoadCapture: "dst:out index:capture",
  NewBox: "dst:out src:in",
  LoadBox: "dst:out box:in",
  StoreBox: "box:in src:in",
  /** Reads or writes the box that is capture `index`. */
  LoadCapturedBox: "dst:out index:capture",
  StoreCapturedBox: "index:capture src:in",
  /** Module slots and boxes start as the hole. */
  LoadSlot: "dst:out slot:slot",
  LoadSlotChecked: "dst:out slot:slot name:name",
  StoreSlot: "slot:slot src:in",
  /** Reads an import or export, and checks it as CheckInitialized does. */
  LoadShared: "dst:out slot:boxSlot name:name",
  StoreShared: "slot:boxSlot src:in",
  /** Throws a ReferenceError if the global object lacks `name`. */
  LoadGlobal: "dst:out name:name",

  Add: "dst:out a:in b:in",
  Subtract: "dst:out a:in b:in",
  Multiply: "dst:out a:in b:in",
  Divide: "dst:out a:in b:in",
  Remainder: "dst:out a:in b:in",
  Power: "dst:out a:in b:in",
  BitAnd: "dst:out a:in b:in",
  BitOr: "dst:out a:in b:in",
  BitXor: "dst:out a:in b:in",
  ShiftLeft: "dst:out a:in b:in",
  ShiftRight: "dst:out a:in b:in",
  ShiftRightUnsigned: "dst:out a:in b:in",
  AddImm: "dst:out a:in b:i8",
  SubtractImm: "dst:out a:in b:i8",
  MultiplyImm: "dst:out a:in b:i16",
  RemainderImm: "dst:out a:in b:i16",
  BitAndImm: "dst:out a:in b:i16",
  ShiftLeftImm: "dst:out a:in b:u8",
  ShiftRightImm: "dst:out a:in b:u8",
  /** `+a + 1`. Decrement is SubtractImm, negation is MultiplyImm by -1, and `~a` is BitXor with -1. */
  Increment: "dst:out a:in",
  Not: "dst:out a:in",
  TypeOf: "dst:out a:in",
  ToNumber: "dst:out a:in",
  ToString: "dst:out a:in",
  /** ToString for a Concat: an integer stays as it is. */
  ToText: "dst:out a:in",
  /** Turns an object into a string or symbol, and leaves a primitive alone. */
  ToPropertyKey: "dst:out a:in",
  /** Joins primitives as a template literal does. ToPropertyKey makes one of an object. */
  Concat: "dst:out items:list",
  InstanceOf: "dst:out a:in b:in",
  Compare: "dst:out a:in b:in operator:relation",
  /** `Math.f(a)` or `Math.f(a, b)`, on the global Math. A function of one argument takes it as both operands. */
  Math: "dst:out a:in b:in which:math",

  Jump: "target:jump",
  JumpFar: "target:farJump",
  JumpIfTruthy: "a:in target:jump",
  JumpIfFalsy: "a:in target:jump",
  JumpIfNullish: "a:in target:jump",
  JumpIfNotNullish: "a:in target:jump",
  /** Compares with one of `specialValues`. */
  JumpIfSpecial: "a:in special:u8 target:jump",
  JumpIfNotSpecial: "a:in special:u8 target:jump",
  /** Compares `typeof a` with one of `typeNames`. */
  JumpIfType: "a:in type:u8 target:jump",
  JumpIfNotType: "a:in type:u8 target:jump",
  /** Whether `a` is a closure of `code`, which has no captures, made by this instance of the module. May miss. */
  JumpIfCode: "a:in code:code target:jump",
  JumpIfNotCode: "a:in code:code target:jump",
  JumpIfStrictEqual: "a:in b:in target:jump",
  JumpIfNotStrictEqual: "a:in b:in target:jump",
  JumpIfLooseEqual: "a:in b:in target:jump",
  JumpIfNotLooseEqual: "a:in b:in target:jump",
  JumpIfLess: "a:in b:in target:jump",
  JumpIfNotLess: "a:in b:in target:jump",
  JumpIfLessEqual: "a:in b:in target:jump",
  JumpIfNotLessEqual: "a:in b:in target:jump",
  JumpIfGreater: "a:in b:in target:jump",
  JumpIfNotGreater: "a:in b:in target:jump",
  JumpIfGreaterEqual: "a:in b:in target:jump",
  JumpIfNotGreaterEqual: "a:in b:in target:jump",
  JumpIfStrictEqualImm: "a:in b:i16 target:jump",
  JumpIfNotStrictEqualImm: "a:in b:i16 target:jump",
  JumpIfLessImm: "a:in b:i16 target:jump",
  JumpIfNotLessImm: "a:in b:i16 target:jump",
  JumpIfLessEqualImm: "a:in b:i16 target:jump",
  JumpIfNotLessEqualImm: "a:in b:i16 target:jump",
  JumpIfGreaterImm: "a:in b:i16 target:jump",
  JumpIfNotGreaterImm: "a:in b:i16 target:jump",
  JumpIfGreaterEqualImm: "a:in b:i16 target:jump",
  JumpIfNotGreaterEqualImm: "a:in b:i16 target:jump",
  /** Adds 1 to `counter`, which must be a number, then jumps as the comparison does. */
  LoopLess: "counter:out limit:in target:jump",
  LoopLessEqual: "counter:out limit:in target:jump",
  LoopLessImm: "counter:out limit:i16 target:jump",
  /** If it is quick to see that `counter + 1 < object.length`, adds 1 to `counter` and jumps. Else it does nothing. */
  LoopWithinLength: "counter:out object:in target:jump",
  /** Takes Jump number `a - first` of those that follow, or skips them all if there is none for `a`. */
  JumpTable: "a:in first:i16 size:cases",

  /** An empty object with room for `capacity` properties. One that outgrows its room becomes a dictionary. */
  NewObject: "dst:out capacity:u8",
  /** An object literal whose keys are distinct names, with room for `spare` more. */
  NewRecord: "dst:out keys:keys spare:u8 items:list",
  /** A hole among the items is an elision. */
  NewArray: "dst:out items:list",
  /** Adds to an array literal under construction. */
  Append: "array:in src:in",
  /** The items become the captures. */
  NewClosure: "dst:out code:code items:list",
  /**
   * With a private name as the key, getting and setting see own properties only and throw if it is absent, and
   * defining throws if it is present. The same holds for the Index forms.
   */
  GetField: "dst:out object:in name:name",
  SetField: "object:in name:name src:in",
  /** Makes an own, writable, enumerable and configurable property, as a literal or a class field does. */
  DefineField: "object:in name:name src:in",
  GetIndex: "dst:out object:in key:in",
  SetIndex: "object:in key:in src:in",
  DefineIndex: "object:in key:in src:in",
  GetLength: "dst:out object:in",
  GetPrototype: "dst:out object:in",
  /** Looks `key` up from `object`, and gives a getter `receiver` as its `this`. */
  GetWithReceiver: "dst:out object:in key:in receiver:in",

  /** Calls with an undefined `this`. */
  Call: "dst:out callee:in items:list",
  CallMethod: "dst:out callee:in receiver:in items:list",
  /** GetField and CallMethod in one. */
  CallField: "dst:out receiver:in name:name items:list",
  /** LoadSlot and Call in one. The hole is not a function, so the slot must have been initialised. */
  CallSlot: "dst:out slot:slot items:list",
  /** LoadCallee and Call in one. */
  CallSelf: "dst:out items:list",
  /** CallField of `push`, `pop` and `charCodeAt`, for any receiver, but quick for the built-in ones. */
  CallPush: "dst:out receiver:in item:in",
  CallPop: "dst:out receiver:in",
  CallCharCodeAt: "dst:out receiver:in index:in",
  /** CallMethod, where `callee` is what an earlier GetField of that name gave for `receiver`. */
  CallFoundPush: "dst:out callee:in receiver:in item:in",
  CallFoundCharCodeAt: "dst:out callee:in receiver:in index:in",
  /** Calls with the elements of an array, holes as undefined. */
  Apply: "dst:out callee:in receiver:in array:in",
  Construct: "dst:out callee:in newTarget:in items:list",
  ConstructApply: "dst:out callee:in newTarget:in array:in",
  CallHelper: "dst:out helper:helper items:list",
  CallNative: "dst:out native:native items:list",
  /** When the function was constructed and is not a derived constructor, a primitive result gives way to `this`. */
  Return: "src:in",
  ReturnUndefined: "",
  Throw: "src:in",

  /** Makes a cursor over an iterable. A cursor is only for IterNext, IterClose and the helpers that take one. */
  IterOpen: "dst:out iterable:in",
  /** The next value, or the hole from the end on. A cursor whose step threw has ended. */
  IterNext: "dst:out cursor:in",
  /** IterNext, then a jump if that gave a value. */
  IterLoop: "dst:out cursor:in target:jump",
  /** Calls `return` on an iterator that has not ended. With `quiet`, ignores how that goes. */
  IterClose: "cursor:in quiet:u8",

  /**
   * Moves the frame into a coroutine, and returns `helper(coroutine, callee)` to the caller. It is the first
   * instruction of an async function, and follows the parameters' initialisation in either kind of generator.
   */
  Start: "helper:helper",
  /**
   * Hands `src` to whoever resumed the coroutine, with one of `suspensions`. After a yield, `dst` is the hole if
   * the generator must return the result of the helper `takeReturnValue`. The drivers do all the awaiting that async
   * generators imply, except that of a `return` statement's operand.
   */
  Suspend: "dst:out src:in kind:u8",
  /** Runs a coroutine to its next Suspend or its end. */
  Resume: "dst:out coroutine:in src:in",
  ResumeThrow: "dst:out coroutine:in src:in",

  WideMove: "dst:wideOut src:wideIn",
  WideInt: "dst:wideOut value:i32",
  WideConstant: "dst:wideOut value:constant",
  Widen: "dst:wideOut src:in",
  Narrow: "dst:out src:wideIn",
  WideAdd: "dst:wideOut a:wideIn b:wideIn",
  WideSubtract: "dst:wideOut a:wideIn b:wideIn",
  WideMultiply: "dst:wideOut a:wideIn b:wideIn",
  WideDivide: "dst:wideOut a:wideIn b:wideIn",
  WideRemainder: "dst:wideOut a:wideIn b:wideIn",
  /** Jumps if `a` and `b` stand in the relation `operator` (one of `operators`), or if they don't. */
  JumpIfWide: "a:wideIn b:wideIn operator:relation target:jump",
  JumpIfNotWide: "a:wideIn b:wideIn operator:relation target:jump",
  WideMath: "dst:wideOut a:wideIn b:wideIn which:math",
  WideGetField: "dst:wideOut object:in name:name",
  WideGetIndex: "dst:wideOut object:in key:in",
  WideSetIndex: "object:in key:in src:wideIn",

  RawMove: "dst:rawOut src:rawIn",
  RawInt: "dst:rawOut value:i32",
  /** ToInt32. */
  Truncate: "dst:rawOut src:in",
  TruncateWide: "dst:rawOut src:wideIn",
  TagSigned: "dst:out src:rawIn",
  TagUnsigned: "dst:out src:rawIn",
  WidenSigned: "dst:wideOut src:rawIn",
  WidenUnsigned: "dst:wideOut src:rawIn",
  RawAdd: "dst:rawOut a:rawIn b:rawIn",
  RawSubtract: "dst:rawOut a:rawIn b:rawIn",
  RawMultiply: "dst:rawOut a:rawIn b:rawIn",
  RawAnd: "dst:rawOut a:rawIn b:rawIn",
  RawOr: "dst:rawOut a:rawIn b:rawIn",
  RawXor: "dst:rawOut a:rawIn b:rawIn",
  RawShiftLeft: "dst:rawOut a:rawIn b:rawIn",
  RawShiftRight: "dst:rawOut a:rawIn b:rawIn",
  RawShiftRightUnsigned: "dst:rawOut a:rawIn b:rawIn",
  RawAddImm: "dst:rawOut a:rawIn b:i8",
  RawAndImm: "dst:rawOut a:rawIn b:i16",
  RawShiftLeftImm: "dst:rawOut a:rawIn b:u8",
  RawShiftRightImm: "dst:rawOut a:rawIn b:u8",
  RawShiftRightUnsignedImm: "dst:rawOut a:rawIn b:u8",
  /** GetIndex and Truncate in one. */
  RawGetIndex: "dst:rawOut object:in key:in",
  /** TagSigned, or TagUnsigned, and SetIndex in one. */
  RawSetIndex: "object:in key:in src:rawIn isUnsigned:u8",
  /** Tests `a & mask`. */
  JumpIfRawBits: "a:rawIn mask:i16 target:jump",
  JumpIfRawNoBits: "a:rawIn mask:i16 target:jump",
  JumpIfRawZero: "a:rawIn target:jump",
  JumpIfRawNotZero: "a:rawIn target:jump",
  JumpIfRawEqual: "a:rawIn b:rawIn target:jump",
  JumpIfRawNotEqual: "a:rawIn b:rawIn target:jump",
  JumpIfRawLess: "a:rawIn b:rawIn target:jump",
  JumpIfRawLessEqual: "a:rawIn b:rawIn target:jump",
  /** Unsigned. */
  JumpIfRawBelow: "a:rawIn b:rawIn target:jump",
  JumpIfRawBelowEqual: "a:rawIn b:rawIn target:jump",
  RawRotateLeft: "dst:rawOut a:rawIn b:rawIn",
  RawRotateLeftImm: "dst:rawOut a:rawIn b:u8",
  RawSelect: "dst:rawOut condition:rawIn a:rawIn b:rawIn",

  /** On the bits of 32-bit floats. */
  FloatAdd: "dst:rawOut a:rawIn b:rawIn",
  FloatSubtract: "dst:rawOut a:rawIn b:rawIn",
  FloatMultiply: "dst:rawOut a:rawIn b:rawIn",
  /** One of `calculations`, on as many of the operands as it needs. A trap is a RangeError. */
  Calculate: "dst:rawOut a:rawIn b:rawIn c:rawIn d:rawIn calculation:u8",
  /** The low word of a number as a double. */
  NumberBits: "dst:rawOut src:in",
  /** The high word from the last Calculate or NumberBits. */
  RawHigh: "dst:rawOut",
  NumberFromBits: "dst:out low:rawIn high:rawIn",
  /** All of the buffer behind a typed array, for the loads and stores below. Out of its bounds they throw a RangeError. */
  MemoryOf: "dst:out array:in",
  LoadMemoryInt8: "dst:rawOut memory:in address:rawIn offset:i16",
  LoadMemoryUint8: "dst:rawOut memory:in address:rawIn offset:i16",
  LoadMemoryInt16: "dst:rawOut memory:in address:rawIn offset:i16",
  LoadMemoryUint16: "dst:rawOut memory:in address:rawIn offset:i16",
  LoadMemory32: "dst:rawOut memory:in address:rawIn offset:i16",
  /** The address is `address + index`, or `address + (index << shift)`, which wraps. */
  LoadIndexedUint8: "dst:rawOut memory:in address:rawIn offset:i16 index:rawIn",
  LoadIndexed32: "dst:rawOut memory:in address:rawIn offset:i16 index:rawIn shift:u8",
  StoreMemory8: "memory:in address:rawIn src:rawIn offset:i16",
  StoreMemory16: "memory:in address:rawIn src:rawIn offset:i16",
  StoreMemory32: "memory:in address:rawIn src:rawIn offset:i16",
} as const;

export type OpcodeName = keyof typeof table;

export interface Opcode extends Layout {
  readonly name: OpcodeName;
  readonly number: number;
}

export const opcodeList: readonly Opcode[] = Object.entries(table).map(([name, signature], number) => ({
  name: name as OpcodeName,
  number,
  ...layOut(signature),
}));

export const opcodes = Object.fromEntries(opcodeList.map((opcode) => [opcode.name, opcode])) as Readonly<
  Record<OpcodeName, Opcode>
>;

/** The instructions that never run into the next one. A function must end with one. */
export const terminators: readonly OpcodeName[] = ["Jump", "JumpFar", "Return", "ReturnUndefined", "Throw"];

export const specialValues = ["undefined", "null", "false", "true", "hole"] as const;

export const typeNames = ["undefined", "object", "boolean", "number", "string", "symbol", "function"] as const;

/** Those from "min" on take two arguments. */
export const mathFunctions = ["floor", "ceil", "round", "trunc", "abs", "sqrt", "min", "max", "imul"] as const;

export const suspensions = ["await", "yield", "yieldStar"] as const;

/** Numbered for the helper `operate` and for the wide comparisons, which take those from "less" on. */
export const operators = [
  "add",
  "subtract",
  "multiply",
  "divide",
  "remainder",
  "power",
  "bitAnd",
  "bitOr",
  "bitXor",
  "shiftLeft",
  "shiftRight",
  "shiftRightUnsigned",
  "increment",
  "less",
  "lessEqual",
  "greater",
  "greaterEqual",
  "looseEqual",
  "strictEqual",
] as const;
