import { existsSync, realpathSync } from "node:fs";
import { resolve } from "node:path";
import { Command } from "commander";
import { fileError } from "../../compiler/project/files.js";
import { UserError } from "../../compiler/user-error.js";
import { boardOption, checkOption, entryArgument, jsonOption } from "../options.js";
import { counted, formatBytes, paint, printJson, say } from "../terminal.js";
import { writeFileWhole } from "../write-file.js";

interface Options {
  readonly output: string;
  readonly board?: string;
  readonly check: boolean;
  readonly json?: boolean;
}

async function build(entry: string, { output, board, check, json }: Options): Promise<void> {
  const { openProject } = await import("../program.js");
  const project = await openProject(entry, board);
  const { bundle, modules } = project.build({ check });
  if (existsSync(output) && project.inputs.has(realpathSync.native(output))) {
    throw new UserError(`${output} is one of the program's own files. Give -o another name.`);
  }
  try {
    writeFileWhole(output, bundle);
  } catch (error) {
    throw fileError("write", resolve(output), error);
  }
  const sizes = modules.map(({ id, unit }) => ({ id, bytes: unit.bytes.length }));
  if (json) return printJson({ file: resolve(output), bytes: bundle.length, modules: sizes });
  for (const { id, bytes } of sizes) say(paint.dim(`${formatBytes(bytes).padStart(9)}  ${id}`));
  say(`${paint.green("built")} ${output}: ${counted(modules.length, "module")}, ${formatBytes(bundle.length)}`);
}

export const buildCommand = new Command("build")
  .description("compile a program to one bundle file")
  .addArgument(entryArgument())
  .option("-o, --output <file>", "where to write the bundle", "app.bundle")
  .addOption(boardOption())
  .addOption(checkOption())
  .addOption(jsonOption())
  .action(build);
