/** A module's functions as trees that are quick to walk, and the means to change them. */
import type binaryen from "binaryen";

export type Expression = binaryen.ExpressionRef;
type Setter<Value = Expression> = (expression: Expression, value: Value) => void;

/** Binaryen's typings lack the setters. */
export type Tools = typeof binaryen & {
  Block: { setChildAt(block: Expression, index: number, child: Expression): void };
  If: Record<"setIfTrue" | "setIfFalse", Setter>;
  Binary: { setLeft: Setter };
  Load: { setAlign: Setter<number> };
};

export interface Tree {
  readonly expression: Expression;
  readonly info: binaryen.ExpressionInfo & Record<string, unknown>;
  readonly children: readonly Tree[];
}

const childFields =
  "condition ifTrue ifFalse body ptr value left right delta dest size source target children operands";

function treeOf(tools: Tools, expression: Expression): Tree {
  const id = tools.getExpressionId(expression);
  // Binaryen cannot describe the two that have no fields.
  const isBare = id === tools.NopId || id === tools.UnreachableId;
  const info = (isBare ? { id } : tools.getExpressionInfo(expression)) as Tree["info"];
  const fields = id === tools.ConstId ? [] : childFields.split(" ").flatMap((field) => info[field]);
  const children = fields.filter((child) => typeof child === "number" && child !== 0) as Expression[];
  return { expression, info, children: children.map((child) => treeOf(tools, child)) };
}

/** By the function's name. An import has none. */
export function readBodies(tools: Tools, module: binaryen.Module): Map<string, Tree> {
  const bodies = new Map<string, Tree>();
  for (let index = 0; index < module.getNumFunctions(); index++) {
    const { name, body } = tools.getFunctionInfo(module.getFunctionByIndex(index));
    if (body) bodies.set(name, treeOf(tools, body));
  }
  return bodies;
}
