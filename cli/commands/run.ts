import { dirname } from "node:path";
import { Command } from "commander";
import { findBoard } from "../boards.js";
import { boardOption, checkOption, heapOption, programArgument } from "../options.js";
import { forwardOutput } from "../terminal.js";

interface Options {
  readonly board?: string;
  readonly heap?: number;
  readonly check: boolean;
}

async function run(entry: string, { board: choice, heap, check }: Options): Promise<void> {
  const { loadProgram } = await import("../program.js");
  const { runBundle } = await import("../simulator/index.js");
  const board = await findBoard(dirname(entry), choice);
  const { exitCode } = await runBundle(await loadProgram(entry, check, choice), {
    board,
    heap,
    onOutput: forwardOutput,
  });
  process.exitCode = exitCode;
}

export const runCommand = new Command("run")
  .description("run a program in the simulator until nothing is pending")
  .addArgument(programArgument())
  .addOption(boardOption())
  .addOption(heapOption())
  .addOption(checkOption())
  .action(run);
