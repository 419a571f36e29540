import { FunctionBuilder, type Signature, type Value, type Variable, WordBuilder, type Words } from "../../ir/index.js";
import { type Linkage, maxLooseWords } from "../linkage.js";
import { type Instruction, isReference, totalWords, type ValueType, type WasmModule, wordCount } from "../module.js";
import type { Frame } from "./control.js";

export type Rule = (l: Lowerer, instruction: Instruction) => void;

/** The variables that hold one WebAssembly value. */
export type Place = readonly Variable[];

/** The state of lowering one function. The operand stack exists only here: each entry is a value's words. */
export class Lowerer {
  readonly ir: FunctionBuilder;
  readonly words: WordBuilder;
  readonly module: WasmModule;
  readonly stack: Words[] = [];
  /** The blocks around the current instruction, innermost last. */
  readonly frames: Frame[] = [];
  readonly locals = new Map<number, Place>();

  constructor(
    readonly linkage: Linkage,
    signature: Signature,
  ) {
    this.ir = new FunctionBuilder(signature);
    this.words = new WordBuilder(this.ir);
    this.module = linkage.module;
  }

  pop(): Words {
    return this.stack.pop() as Words;
  }

  popWord(): Value {
    return this.pop()[0] as Value;
  }

  /** The deepest first. */
  popMany(count: number): Words[] {
    return this.stack.splice(this.stack.length - count);
  }

  place(type: ValueType): Place {
    return Array.from({ length: wordCount(type) }, () => this.ir.variable());
  }

  read(place: Place): Words {
    return place.map((variable) => this.ir.read(variable));
  }

  write(place: Place, value: Words): void {
    for (const [at, variable] of place.entries()) this.ir.write(variable, value[at] as Value);
  }

  load(slotName: string): Value {
    return this.ir.loadSlot(this.linkage.slot(slotName));
  }

  /** Groups the words that come from outside the function, of which `wordAt` gives each, into values. */
  receive(types: readonly ValueType[], wordAt: (index: number) => Value): Words[] {
    let next = 0;
    return types.map((type) =>
      Array.from({ length: wordCount(type) }, () =>
        isReference(type) ? wordAt(next++) : this.words.fromValue(wordAt(next++)),
      ),
    );
  }

  /** Pushes the results. */
  call(callee: Value, args: readonly Words[], results: readonly ValueType[]): void {
    const { ir } = this;
    const words = args.flat();
    const result = ir.call(callee, ir.constant(undefined), words.length > maxLooseWords ? [ir.newArray(words)] : words);
    const isArray = totalWords(results) > 1;
    this.stack.push(...this.receive(results, (index) => (isArray ? ir.get(result, ir.constant(index)) : result)));
  }

  /** Has the glue do the instruction's work, on `count` operands. */
  callHelper({ name, operands }: Pick<Instruction, "name" | "operands">, count: number, ...results: ValueType[]): void {
    this.call(this.load(this.linkage.helper(name, operands)), this.popMany(count), results);
  }

  return(count: number): void {
    const words = this.popMany(count).flat();
    this.ir.return(words.length > 1 ? this.ir.newArray(words) : words[0]);
  }

  /** Throws what a helper gives. */
  trap(name: string, ...args: Value[]): void {
    this.ir.throw(this.ir.call(this.load(this.linkage.helper(name)), this.ir.constant(undefined), args));
  }
}
