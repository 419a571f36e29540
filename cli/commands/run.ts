import { dirname } from "node:path";
import { Command } from "commander";
import { defaultBoard, findBoard, readPartitions } from "../boards.js";
import { boardOption, checkOption, heapOption, programArgument } from "../options.js";
import { forwardOutput, interruption } from "../terminal.js";

interface Options {
  readonly board?: string;
  readonly heap?: number;
  readonly state?: string;
  readonly check: boolean;
}

async function run(entry: string, { board: choice, heap, state, check }: Options): Promise<void> {
  const { loadProgram } = await import("../program.js");
  const { runBundle } = await import("../simulator/index.js");
  const board = await findBoard(dirname(entry), choice);
  // Reading a table takes time, and the default size is the default board's.
  const table = board === defaultBoard ? [] : await readPartitions(board);
  const { exitCode } = await runBundle(await loadProgram(entry, check, choice, heap), {
    board,
    heap,
    stateDirectory: state,
    filesSize: table.find(({ name }) => name === "files")?.size,
    // So that Ctrl-C leaves no temporary /flash behind.
    signal: interruption(),
    onOutput: forwardOutput,
  });
  process.exitCode = exitCode;
}

export const runCommand = new Command("run")
  .description("run a program in the simulator until nothing is pending")
  .addArgument(programArgument())
  .addOption(boardOption())
  .addOption(heapOption())
  .option("--state <dir>", "a folder that keeps /flash from one run to the next")
  .addOption(checkOption())
  .action(run);
