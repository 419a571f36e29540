import { maxCellSize } from "../bytecode/format.js";
import { textSize } from "../bytecode/text.js";
import { PrivateName } from "../ir/graph.js";
import { type Code, fixedBytes, opcodeOf } from "./code.js";
import type { Constant, Instruction } from "./machine.js";
import { encodePositions } from "./positions.js";

/** How far past its instruction a near constant may start. */
export const nearReach = 4 * 0xffff;

/** Equal for the constants that may share a cell. */
export type ConstantKey = string | PrivateName;

export function keyOf(constant: Constant): ConstantKey {
  if (typeof constant === "string") return `s${constant}`;
  if (constant instanceof PrivateName) return constant;
  if ("keys" in constant) return `k${JSON.stringify(constant.keys)}`;
  return Object.is(constant.number, -0) ? "n-0" : `n${constant.number}`;
}

/** Without the header word and the padding. */
export function contentSize(constant: Constant): number {
  if (typeof constant === "string") return textSize(constant);
  if (constant instanceof PrivateName) return textSize(constant.text);
  return "keys" in constant ? 4 * constant.keys.length : 8;
}

export const cellSize = (content: number): number => 4 + ((content + 3) & ~3);

/** Functions, and the near constants that follow them. */
export interface Group {
  readonly codes: Code[];
  readonly pool: Map<ConstantKey, Constant>;
}

export function forEachConstant(next: Instruction, visit: (constant: Constant, isNear: boolean) => void): void {
  const skipped = next.output ? 1 : 0;
  opcodeOf(next).operands.forEach(({ kind }, at) => {
    const isNear = kind === "name" || kind === "constant" || kind === "keys";
    if (isNear || kind === "farConstant") visit(next.operands[at - skipped] as Constant, isNear);
  });
}

function nearConstants(code: Code): Map<ConstantKey, Constant> {
  const found = new Map<ConstantKey, Constant>();
  for (const next of code.instructions) {
    forEachConstant(next, (constant, isNear) => {
      if (isNear) found.set(keyOf(constant), constant);
    });
  }
  return found;
}

function codeSize(code: Code): number {
  return cellSize(fixedBytes(code) - 4 + encodePositions(code, () => 0).length);
}

function poolSize(constants: Iterable<Constant>): number {
  let size = 0;
  for (const constant of constants) size += cellSize(contentSize(constant));
  return size;
}

export function fitsWithItsPool(code: Code): boolean {
  const constants = nearConstants(code);
  return codeSize(code) + poolSize(constants.values()) <= (constants.size > 0 ? nearReach : maxCellSize);
}

/** Shares one pool between as many functions as can reach it. Each must fit with its own. */
export function groupCodes(codes: readonly Code[]): Group[] {
  let group: Group = { codes: [], pool: new Map() };
  const groups = [group];
  let size = 0;
  for (const code of codes) {
    const needed = nearConstants(code);
    const { pool } = group;
    size += codeSize(code) + poolSize([...needed].filter(([key]) => !pool.has(key)).map(([, one]) => one));
    if (size > nearReach) {
      group = { codes: [], pool: new Map() };
      groups.push(group);
      size = codeSize(code) + poolSize(needed.values());
    }
    group.codes.push(code);
    for (const [key, constant] of needed) group.pool.set(key, constant);
  }
  return groups;
}
