import { dirname, join, resolve } from "node:path";
import { Command } from "commander";
import { fileError } from "../../compiler/project/files.js";
import type { Build } from "../../compiler/project/index.js";
import { UserError } from "../../compiler/user-error.js";
import { bankSizeOf } from "../../runtime/system/store/geometry.js";
import { boardOption, checkOption, entryArgument, jsonOption } from "../options.js";
import { counted, formatBytes, paint, printJson, say } from "../terminal.js";
import { existingTarget, writeFileWhole } from "../write-file.js";

interface Options {
  readonly output: string;
  readonly board?: string;
  readonly wasm?: string;
  readonly check: boolean;
  readonly json?: boolean;
}

function write(path: string, bytes: Uint8Array, inputs: ReadonlyMap<string, string>, option: string): void {
  const replaced = existingTarget(path);
  if (replaced && inputs.has(replaced)) {
    throw new UserError(`${path} is one of the program's own files. Give ${option} another name.`);
  }
  try {
    writeFileWhole(path, bytes);
  } catch (error) {
    throw fileError("write", resolve(path), error);
  }
}

/** Each AssemblyScript module goes to the same place in `folder` as it has in the project. */
function writeWasm(folder: string, modules: Build["modules"], inputs: ReadonlyMap<string, string>): string[] {
  return modules.flatMap(({ id, wasm }) => {
    if (!wasm) return [];
    const path = join(folder, id.replace(/^(\.\.\/)+/, "").replace(/\.as\.ts$/, ".wasm"));
    write(path, wasm, inputs, "--wasm");
    return [path];
  });
}

/** The largest program that the board's module store takes. */
async function roomOnBoard(entry: string, choice: string | undefined): Promise<{ name: string; room: number }> {
  const { findBoard, storageOf } = await import("../boards.js");
  const board = await findBoard(dirname(entry), choice);
  return { name: board.name, room: bankSizeOf((await storageOf(board)).flashSize) };
}

async function build(entry: string, { output, wasm, board, check, json }: Options): Promise<void> {
  const { openProject } = await import("../program.js");
  const project = await openProject(entry, board);
  const { bundle, modules } = project.build({ check });
  write(output, bundle, project.inputs, "-o");
  const written = wasm === undefined ? undefined : writeWasm(wasm, modules, project.inputs);
  const sizes = modules.map(({ id, unit }) => ({ id, bytes: unit.bytes.length }));
  const { name, room } = await roomOnBoard(entry, board);
  if (json)
    return printJson({
      file: resolve(output),
      bytes: bundle.length,
      room,
      modules: sizes,
      wasm: written?.map((path) => resolve(path)),
    });
  const share = (bytes: number): string => `${((100 * bytes) / room).toFixed(1)}%`;
  for (const { id, bytes } of sizes)
    say(paint.dim(`${formatBytes(bytes).padStart(9)} ${share(bytes).padStart(6)}  ${id}`));
  for (const path of written ?? []) say(`${paint.green("wrote")} ${path}`);
  if (written?.length === 0) say("The program has no AssemblyScript module for --wasm to write.");
  const size = `${formatBytes(bundle.length)}, ${share(bundle.length)} of the ${name}'s ${formatBytes(room)}`;
  say(`${paint.green("built")} ${output}: ${counted(modules.length, "module")}, ${size}`);
  if (bundle.length > room) say(`${paint.yellow("warning")}: it is too large for that board to take.`);
}

export const buildCommand = new Command("build")
  .description("compile a program to one bundle file")
  .addArgument(entryArgument())
  .option("-o, --output <file>", "where to write the bundle", "app.bundle")
  .option("--wasm <dir>", "also write the optimised .wasm of each AssemblyScript module")
  .addOption(boardOption())
  .addOption(checkOption())
  .addOption(jsonOption())
  .action(build);
