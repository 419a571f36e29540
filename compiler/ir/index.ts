export { FunctionBuilder } from "./builder.js";
export type { FunctionKind, Hint, IrModule, Literal, Position, Signature, SlotOptions, Value } from "./graph.js";
export { Block, hole, IrFunction, PrivateName, Slot, Variable } from "./graph.js";
export type { BinaryOperator, UnaryOperator } from "./operations.js";
export { type LoadKind, type StoreKind, WordBuilder, type Words } from "./words.js";
