import { readdirSync, readFileSync } from "node:fs";
import { readCsv } from "../../cli/partitions/csv.js";
import { calculations } from "../../compiler/bytecode/calculations.js";
import { functionKinds } from "../../compiler/bytecode/format.js";
import { helpers } from "../../compiler/bytecode/helpers.js";
import * as bytecode from "../../compiler/bytecode/opcodes.js";
import { readNatives } from "../../compiler/natives/declarations.js";
import { packagePath } from "../../compiler/package-path.js";

const filesIn = (folder) => readdirSync(packagePath(folder)).map((name) => [name, packagePath(folder, name)]);

/** Lists whose positions are in bundles, so that they may only grow at their ends. */
export function numberedLists() {
  const { opcodeList, specialValues, typeNames, mathFunctions, suspensions, operators } = bytecode;
  const opcodes = opcodeList.map(({ name, operands }) => `${name}(${operands.map(({ kind }) => kind)})`);
  return {
    ...{ opcodes, helpers, calculations, functionKinds },
    ...{ specialValues, typeNames, mathFunctions, suspensions, operators },
  };
}

/** What stored things rely on by name or by address, so that none may go or change. */
export function namedFacts() {
  const natives = filesIn("runtime/natives/app")
    .flatMap(([name, path]) => readNatives(name, readFileSync(path, "utf8")))
    .map(({ name, parameters, result }) => `native ${name}(${parameters.map(({ type }) => type)}): ${result}`);
  const partitions = filesIn("partitions").flatMap(([table, path]) =>
    readCsv(readFileSync(path), path).map(
      ({ name, type, subtype, offset, size }) => `${table}: ${name} ${type}/${subtype} at ${offset}, ${size} bytes`,
    ),
  );
  return [...natives, ...partitions];
}
