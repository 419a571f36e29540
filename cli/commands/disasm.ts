import { Command } from "commander";
import { UserError } from "../../compiler/user-error.js";
import { checkOption, jsonOption, programArgument } from "../options.js";
import { print, printJson } from "../terminal.js";

interface Options {
  readonly module?: string;
  readonly check: boolean;
  readonly json?: boolean;
}

async function disasm(entry: string, { module, check, json }: Options): Promise<void> {
  const { loadProgram } = await import("../program.js");
  const { readBundle } = await import("../../compiler/bundle/index.js");
  const { disassemble } = await import("../../compiler/bytecode/disassemble.js");
  const { units } = readBundle(await loadProgram(entry, check));
  const modules = units
    .filter(({ metadata }) => module === undefined || metadata.id === module)
    .map(({ metadata, bytes }) => ({ id: metadata.id, bytes: bytes.length, text: disassemble(bytes) }));
  if (modules.length === 0) {
    const ids = units.map(({ metadata }) => metadata.id);
    throw new UserError(`The program has no module ${module}. Its modules are ${ids.join(", ")}.`);
  }
  if (json) printJson({ modules });
  else print(modules.map(({ id, bytes, text }) => `module ${id} (${bytes} bytes)\n\n${text.trimEnd()}`).join("\n\n"));
}

export const disasmCommand = new Command("disasm")
  .description("show a program's bytecode")
  .addArgument(programArgument())
  .option("--module <id>", "only this module, such as src/main.ts")
  .addOption(checkOption())
  .addOption(jsonOption())
  .action(disasm);
