import { resolve } from "node:path";
import { Command } from "commander";
import { UserError } from "../../compiler/user-error.js";
import { jsonOption, parseSize } from "../options.js";
import { paint, print, printJson, say } from "../terminal.js";

interface Options {
  readonly output?: string;
  readonly flashSize?: number;
  readonly json?: boolean;
}

async function partitions(file: string, { output, flashSize, json }: Options): Promise<void> {
  const { fileError, readBytes } = await import("../../compiler/project/files.js");
  const { encodeTable } = await import("../partitions/binary.js");
  const { checkTable } = await import("../partitions/check.js");
  const { readCsv } = await import("../partitions/csv.js");
  const { drawLayout, leastFlashSize } = await import("../partitions/draw.js");
  const { existingTarget, writeFileWhole } = await import("../write-file.js");

  const path = resolve(file);
  const bytes = readBytes(path);
  // A link is another name for the same file, and so is another case on Windows and macOS.
  const replaced = output && existingTarget(output);
  if (replaced && replaced === existingTarget(path)) {
    throw new UserError(`-o would overwrite ${file} itself. Give the binary table another name.`);
  }
  const table = readCsv(bytes, path);
  for (const warning of checkTable(table, file, flashSize)) say(`${paint.yellow("warning")}: ${warning}`);
  if (output !== undefined) {
    try {
      writeFileWhole(resolve(output), encodeTable(table));
    } catch (error) {
      throw fileError("write", resolve(output), error);
    }
  }
  const size = flashSize ?? leastFlashSize(table);
  if (json) printJson({ flashSize: size, partitions: table.map(({ place: _place, ...partition }) => partition) });
  else print(drawLayout(table, size));
}

export const partitionsCommand = new Command("partitions")
  .description("check and show a partition table, and write its binary form")
  .argument("<table>", "the table, as ESP-IDF's CSV")
  .option("-o, --output <file>", "write the binary table here")
  .option("--flash-size <size>", "check that the table fits a flash such as 4MB", parseSize)
  .addOption(jsonOption())
  .action(partitions);
