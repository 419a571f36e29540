import type { Literal, Node } from "../ir/graph.js";
import { isExactPower } from "../ir/powers.js";

type Plain = undefined | null | boolean | number | string;

/** The host's operators are JavaScript's, so they serve for any primitive, whatever the parameters are declared as. */
const operators = new Map<string, (a: number, b: number) => Plain>(
  Object.entries({
    add: (a, b) => a + b,
    subtract: (a, b) => a - b,
    multiply: (a, b) => a * b,
    divide: (a, b) => a / b,
    remainder: (a, b) => a % b,
    power: (a, b) => a ** b,
    bitAnd: (a, b) => a & b,
    bitOr: (a, b) => a | b,
    bitXor: (a, b) => a ^ b,
    shiftLeft: (a, b) => a << b,
    shiftRight: (a, b) => a >> b,
    shiftRightUnsigned: (a, b) => a >>> b,
    imul: Math.imul,
    less: (a, b) => a < b,
    lessEqual: (a, b) => a <= b,
    greater: (a, b) => a > b,
    greaterEqual: (a, b) => a >= b,
    // biome-ignore lint/suspicious/noDoubleEquals: this is the operator being folded
    looseEqual: (a, b) => a == b,
    strictEqual: (a, b) => a === b,
    increment: (a) => +a + 1,
    not: (a) => !a,
    typeOf: (a) => typeof a,
    toNumber: (a) => +a,
    toString: (a: number) => String(a),
  } satisfies Record<string, (a: number, b: number) => Plain>),
);

/** Doubling a string again and again must not happen in the compiler. */
export const maxFoldedLength = 4096;

export function isPlainConstant({ op, literal }: Node): boolean {
  return op === "constant" && (literal === null || (typeof literal !== "object" && typeof literal !== "symbol"));
}

/** The result of an operator whose inputs are all constants. */
export function fold(node: Node): { literal: Literal } | undefined {
  if (node.inputs.length === 0 || !node.inputs.every(isPlainConstant)) return undefined;
  const [a, b] = node.inputs.map((input) => input.literal);
  if (node.op === "get") return typeof a === "string" && b === "length" ? { literal: a.length } : undefined;
  const operator = operators.get(node.op);
  if (!operator || (node.op === "power" && !isExactPower(a, b))) return undefined;
  const literal = operator(a as number, b as number);
  if (typeof literal === "string" && literal.length > maxFoldedLength) return undefined;
  return { literal };
}
