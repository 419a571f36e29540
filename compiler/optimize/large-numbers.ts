import { forEachNode } from "../ir/edit.js";
import type { Hint, IrFunction, IrModule, Node } from "../ir/graph.js";
import { includes, integers, isOnly, Kind, numberKinds, objectKinds } from "../ir/types.js";

/**
 * Reasons to expect a number that a tagged value would have to allocate. Shifted left by `inElements`, they say the
 * same of an array's elements.
 */
export const Large = { fraction: 1, word: 2 } as const;
const either = Large.fraction | Large.word;
const inElements = 2;

export const smallIntegers = integers(-(2 ** 30), 2 ** 30 - 1);

const ofHint: Record<Hint, number> = {
  number: 0,
  string: 0,
  floatArray: Large.fraction << inElements,
  wordArray: Large.word << inElements,
};

const fractionalMath = "sin cos tan asin acos atan atan2 sinh cosh tanh exp expm1 log log2 log10 log1p sqrt cbrt hypot";
/** What the standard library gives, by the name of the function, constant or class. */
const ofBuiltIn = new Map<unknown, number>([
  ...`${fractionalMath} pow random fround PI SQRT2 SQRT1_2 LN2 LN10 parseFloat getFloat32 getFloat64 now`
    .split(" ")
    .map((name) => [name, Large.fraction] as const),
  ...["imul", "getUint32", "getInt32"].map((name) => [name, Large.word] as const),
  ...["Float32Array", "Float64Array"].map((name) => [name, ofHint.floatArray] as const),
  ...["Int32Array", "Uint32Array"].map((name) => [name, ofHint.wordArray] as const),
]);

const maxRounds = 5;

/**
 * Guesses which values are large numbers, by following fractions and 32-bit arithmetic through the module: its
 * variables, and its properties and functions by name. A wrong guess only costs time.
 */
export class LargeNumbers {
  /** By node, slot, variable, or a string that names a property, a parameter or a result. */
  private readonly places = new Map<unknown, number>();
  private readonly fieldHints: IrModule["fieldHints"];
  /** A value that serves as an index is small, whatever else speaks against it. */
  private readonly indexes = new Set<Node>();
  private changed = false;

  constructor(module: IrModule, functions: readonly IrFunction[]) {
    this.fieldHints = module.fieldHints;
    for (const fn of functions) {
      forEachNode(fn, ({ op, b }) => {
        if (op === "get" || op === "set") this.indexes.add(b);
      });
    }
    for (let round = 0; round < maxRounds; round++) {
      this.changed = false;
      for (const fn of functions) {
        forEachNode(fn, (node) => {
          this.add(node, this.visit(fn, node) | (node.hint ? ofHint[node.hint] : 0));
        });
      }
      if (!this.changed) break;
    }
  }

  /** The bits of `Large` that apply to the value itself. */
  of(value: Node): number {
    return this.flags(value) & either;
  }

  private flags(value: Node): number {
    const { type, literal } = value;
    if (value.op === "constant") {
      if (typeof literal !== "number" || !Number.isFinite(literal) || includes(smallIntegers, type)) return 0;
      return Number.isInteger(literal) ? Large.word : Large.fraction;
    }
    const flags = this.at(value);
    if (flags !== 0 && this.indexes.has(value)) return 0;
    if (flags === 0 || type.kinds & objectKinds) return flags;
    if (!(type.kinds & numberKinds)) return 0;
    if (type.kinds & Kind.fraction) return flags;
    return includes(smallIntegers, { ...type, kinds: Kind.integer }) ? 0 : flags & Large.word;
  }

  private at(place: unknown): number {
    return this.places.get(place) ?? 0;
  }

  private add(place: unknown, flags: number): 0 {
    if (flags !== 0 && flags & ~this.at(place)) {
      this.places.set(place, this.at(place) | flags);
      this.changed = true;
    }
    return 0;
  }

  /** Marks a box or an array, and the place that it came from. */
  private addToContainer(fn: IrFunction, container: Node, flags: number): 0 {
    if (flags === 0) return 0;
    this.add(container, flags);
    return this.add(sourceOf(fn, container), flags);
  }

  private joined(values: readonly Node[]): number {
    let flags = 0;
    for (const value of values) flags |= this.flags(value);
    return flags;
  }

  /** Passes on what the node stores, and gives the flags of its result. */
  private visit(fn: IrFunction, node: Node): number {
    const { a, b, inputs } = node;
    switch (node.op) {
      case "divide":
        return Large.fraction;
      case "multiply":
        return (
          this.joined(inputs) |
          (inputs.some(({ literal }) => typeof literal === "number" && literal >= 0x10000) ? Large.word : 0)
        );
      case "remainder":
        // Whatever is done next with so large a remainder overflows.
        if (typeof b.literal === "number" && b.literal >= 2 ** 26) return this.joined(inputs) | Large.word;
        return this.joined(inputs) & (this.of(b) ? either : Large.fraction);
      case "math":
        if (node.name === "sqrt") return Large.fraction;
        return this.joined(inputs) & (node.name === "abs" || inputs.length > 1 ? either : Large.word);
      case "imul":
      case "word":
      case "highWord":
      case "numberBits":
      case "loadMemory":
        return Large.word;
      case "shiftLeft":
        return typeof b.literal === "number" && b.literal < 12 ? this.of(a) & Large.word : Large.word;
      case "bitOr":
      case "shiftRightUnsigned":
        // `x | 0` and `x >>> 0` are how a program says that it expects to overflow.
        if (b.literal === 0 && !(this.of(a) & Large.fraction)) return Large.word;
        return this.joined(inputs) & Large.word;
      case "bitAnd":
      case "bitXor":
      case "shiftRight":
        return this.joined(inputs) & Large.word;
      case "add":
      case "subtract":
      case "power":
      case "increment":
      case "toNumber":
      case "loadBox":
      case "iterOpen":
        return this.joined(inputs);
      case "phi":
      case "newBox":
        return this.joined(inputs.filter((input) => !isLimit(input)));
      case "parameter":
      case "capture":
      case "loadSlot":
      case "read":
        return this.at(sourceOf(fn, node));
      case "storeSlot":
      case "write":
        return this.add(node.subject, this.flags(a));
      case "storeBox":
        return this.addToContainer(fn, a, this.flags(b));
      case "closure":
        inputs.forEach((input, index) => {
          const capture = named(node.code, `${node.code.signature.start}^${index}`);
          this.add(capture, this.flags(input));
          if (input.op === "newBox") this.add(input, this.at(capture));
        });
        return 0;
      case "newRecord":
        node.keys.forEach((key, index) => {
          this.add(named(fn, `.${key}`), this.flags(inputs[index] as Node));
        });
        return 0;
      case "newArray":
        return (this.joined(inputs) & either) << inElements;
      case "append":
        return this.addToContainer(fn, a, this.of(b) << inElements);
      case "iterNext":
        return this.flags(a) >> inElements;
      case "get":
        if (!isNamed(node)) return this.flags(a) >> inElements;
        if (a.op === "loadGlobal") return ofBuiltIn.get(b.literal) ?? 0;
        return this.at(sourceOf(fn, node)) | ofHint[this.fieldHints?.get(b.literal as string) ?? "number"];
      case "set":
      case "define":
        if (isNamed(node)) return this.add(sourceOf(fn, node), this.flags(node.c));
        return this.addToContainer(fn, a, (this.of(node.c) << inElements) & (this.flags(a) ? 0 : ~0));
      case "call":
      case "construct":
        return this.visitCall(fn, node);
      case "return":
        return isLimit(a) ? 0 : this.add(named(fn, `${fn.signature.name}()`), this.flags(a));
      default:
        return 0;
    }
  }

  private visitCall(fn: IrFunction, call: Node): number {
    const name = calleeName(call.a);
    if (!name) return 0;
    const args = call.inputs.slice(2);
    args.forEach((arg, index) => {
      const flags = this.flags(arg);
      if (flags && !isLimit(arg)) this.add(named(fn, `${name}(${index + 1})`), flags);
    });
    if (name === "push") return this.addToContainer(fn, call.b, (this.joined(args) & either) << inElements);
    if (name === "abs" || name === "min" || name === "max") return this.joined(args);
    const isConsole = name === "log" && call.b.name !== "Math";
    return this.at(named(fn, `${name}()`)) | (isConsole ? 0 : (ofBuiltIn.get(name) ?? 0));
  }
}

/** The same name in another file of a merged unit is another thing. */
function named(fn: IrFunction, name: string): string {
  return `${fn.signature.file} ${name}`;
}

/** These stand for "no limit" or cap a value, and say nothing about its usual size. */
function isLimit({ literal }: Node): boolean {
  return typeof literal === "number" && [2 ** 31 - 1, 2 ** 32 - 1, Number.MAX_SAFE_INTEGER].includes(Math.abs(literal));
}

function isNamed({ b }: Node): boolean {
  return b.op === "constant" && !isOnly(b.type, numberKinds);
}

/** The place that a load reads. */
function sourceOf(fn: IrFunction, node: Node): unknown {
  switch (node.op) {
    case "parameter":
      return named(fn, `${fn.signature.name}(${node.index})`);
    case "capture":
      return named(fn, `${fn.signature.start}^${node.index}`);
    case "get":
    case "set":
    case "define":
      if (!isNamed(node)) return node;
      return typeof node.b.literal === "string" ? named(fn, `.${node.b.literal}`) : node.b.literal;
    default:
      return node.op === "loadSlot" || node.op === "read" ? node.subject : node;
  }
}

function calleeName(callee: Node): string | undefined {
  if (callee.op === "get") return typeof callee.b.literal === "string" ? callee.b.literal : undefined;
  const closure = callee.op === "loadSlot" ? callee.slot.value : callee;
  return closure?.op === "closure" ? closure.code.signature.name : callee.name;
}
