/** Writes the C side of the instruction set: `opcodes.h`. */
import { calculations } from "../../compiler/bytecode/calculations.js";
import { bytecodeVersion, codeFlags, functionKinds, unitMagic } from "../../compiler/bytecode/format.js";
import { helpers } from "../../compiler/bytecode/helpers.js";
import {
  mathFunctions,
  type Opcode,
  opcodeList,
  operators,
  specialValues,
  suspensions,
  terminators,
  typeNames,
} from "../../compiler/bytecode/opcodes.js";
import { type Operand, type OperandKind, operandSizes } from "../../compiler/bytecode/operands.js";
import { snakeCase } from "../../compiler/natives/declarations.js";

const signedKinds: readonly OperandKind[] = ["i8", "i16", "jump"];
const cKeywords = new Set(["operator"]);

function constantName(prefix: string, name: string): string {
  return `${prefix}_${snakeCase(name).toUpperCase()}`;
}

function enumeration(prefix: string, names: readonly string[]): string {
  return `enum { ${[...names, "count"].map((name) => constantName(prefix, name)).join(", ")} };`;
}

function field({ name, kind }: Operand): string {
  const fieldName = snakeCase(name) + (cKeywords.has(name) ? "_index" : "");
  if (kind === "list") return `uint8_t count; uint8_t ${fieldName}[];`;
  // Instructions are only 2-aligned, and the chip cannot load a word from there.
  if (operandSizes[kind] === 4) return `uint16_t ${fieldName}[2];`;
  return `${signedKinds.includes(kind) ? "" : "u"}int${operandSizes[kind] * 8}_t ${fieldName};`;
}

function operandStruct({ name, operands }: Opcode): string {
  const fields = [...operands].sort((a, b) => a.offset - b.offset).map(field);
  return `typedef struct __attribute__((aligned(2))) { uint8_t opcode; ${fields.join(" ")} } CsOp${name};`;
}

function verifierRule({ name, operands, fixedSize }: Opcode): string {
  const rules = operands.map(({ kind, offset }) => `{${constantName("CS_OPERAND", kind)}, ${offset}}`);
  return `{${fixedSize}, ${terminators.includes(name)}, ${operands.length}, {${rules.join(", ") || "{0, 0}"}}}`;
}

function macro(head: string, lines: readonly string[]): string {
  return [`#define ${head}`, ...lines].join(" \\\n  ");
}

export function generateOpcodesHeader(): string {
  return [
    "// Generated from compiler/bytecode.",
    "#pragma once",
    "#include <stdint.h>",
    `#define CS_UNIT_MAGIC ${unitMagic}u`,
    `#define CS_BYTECODE_VERSION ${bytecodeVersion}u`,
    `#define CS_MAX_OPERANDS ${Math.max(...opcodeList.map(({ operands }) => operands.length))}`,
    `#define CS_HELPER_COUNT ${helpers.length}`,
    ...Object.entries(codeFlags).map(([name, bit]) => `#define ${constantName("CS_CODE", name)} ${bit}`),
    enumeration(
      "CS_CALCULATE",
      calculations.map((name) => name.replace(".", "_")),
    ),
    enumeration("CS_FUNCTION", functionKinds),
    enumeration("CS_MATH", mathFunctions),
    enumeration("CS_OPERAND", Object.keys(operandSizes)),
    enumeration("CS_OPERATOR", operators),
    enumeration("CS_SPECIAL_INDEX", specialValues),
    enumeration("CS_SUSPENSION", suspensions),
    enumeration("CS_TYPE", typeNames),
    `enum { ${opcodeList.map(({ name }) => `CS_OP_${name}`).join(", ")}, CS_OP_COUNT };`,
    ...opcodeList.map(operandStruct),
    macro(
      "CS_OPCODES(X)",
      opcodeList.map(({ name }) => `X(${name})`),
    ),
    macro(
      "CS_OPCODE_RULES",
      opcodeList.map((opcode) => `${verifierRule(opcode)},`),
    ),
    macro(
      "CS_HELPERS(X)",
      helpers.map((name) => `X(${name})`),
    ),
    "",
  ].join("\n");
}
