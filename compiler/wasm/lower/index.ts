/** Lowers one function of a valid module to the IR. */
import type { IrFunction, Position } from "../../ir/index.js";
import { numericInstructions, saturatingInstructions } from "../instructions.js";
import { type Linkage, maxLooseWords } from "../linkage.js";
import { at, type Body, type FunctionType, isReference, totalWords, type ValueType } from "../module.js";
import { controlRules, openBlock } from "./control.js";
import { Lowerer, type Rule } from "./lowerer.js";
import { stateRules } from "./state.js";

/** How a function appears in stack traces. */
export interface FunctionSource {
  readonly name: string;
  readonly file: string;
  /** Undefined keeps the position of the instruction before. */
  locate(offset: number): Position | undefined;
}

function numericRule(name: string): Rule {
  const isUnary = /\.(eqz|clz|ctz|popcnt|abs|neg|ceil|floor|trunc|nearest|sqrt|extend)|_[if]\d\d/.test(name);
  return (l) => l.stack.push(l.words.apply(name, ...l.popMany(isUnary ? 1 : 2)));
}

const constantRule: Rule = (l, { operands }) => l.stack.push(operands.map((word) => l.words.constant(word)));

const rules = new Map<string, Rule>([
  ...Object.entries({ ...controlRules, ...stateRules }),
  ...[...numericInstructions, ...saturatingInstructions].map((name) => [name, numericRule(name)] as const),
  ...["i32", "i64", "f32", "f64"].map((type) => [`${type}.const`, constantRule] as const),
]);

/** Only those that the body names: a function may declare thousands. */
function declareLocals(l: Lowerer, { parameters }: FunctionType, { locals, instructions }: Body): void {
  const { ir } = l;
  const isPacked = totalWords(parameters) > maxLooseWords;
  const given = l.receive(parameters, (word) =>
    isPacked ? ir.get(ir.parameter(0), ir.constant(word)) : ir.parameter(word),
  );
  const types = [...parameters, ...locals.flatMap(({ count, type }) => new Array<ValueType>(count).fill(type))];
  for (const { name, operands } of instructions) {
    const index = at(operands, 0);
    if (!name.startsWith("local.") || l.locals.has(index)) continue;
    const type = at(types, index);
    const place = l.place(type);
    l.locals.set(index, place);
    l.write(place, given[index] ?? place.map(() => ir.constant(isReference(type) ? null : 0)));
  }
}

export function lowerFunction(linkage: Linkage, type: FunctionType, body: Body, source: FunctionSource): IrFunction {
  const words = totalWords(type.parameters);
  const parameterCount = words > maxLooseWords ? 1 : words;
  const l = new Lowerer(linkage, { name: source.name, file: source.file, kind: "method", parameterCount });
  l.ir.position = source.locate(body.offset);
  declareLocals(l, type, body);
  openBlock(l, { parameters: [], results: type.results });

  // What follows a branch is skipped, up to the end of its block or arm.
  let deadDepth = 0;
  for (const instruction of body.instructions) {
    const { name } = instruction;
    if (!l.ir.isOpen && (deadDepth > 0 || (name !== "end" && name !== "else"))) {
      if (name === "block" || name === "loop" || name === "if") deadDepth++;
      else if (name === "end") deadDepth--;
      continue;
    }
    l.ir.position = source.locate(instruction.offset) ?? l.ir.position;
    (rules.get(name) as Rule)(l, instruction);
  }
  l.return(type.results.length);
  return l.ir.finish();
}
