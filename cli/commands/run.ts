import { Command } from "commander";
import { appHeapOf, defaultBoard } from "../boards.js";
import { checkOption, heapOption, programArgument } from "../options.js";
import { forwardOutput } from "../terminal.js";

interface Options {
  readonly heap?: number;
  readonly check: boolean;
}

async function run(entry: string, { heap = appHeapOf(defaultBoard), check }: Options): Promise<void> {
  const { loadProgram } = await import("../program.js");
  const { runBundle } = await import("../simulator/index.js");
  const { exitCode } = await runBundle(await loadProgram(entry, check), { heap, onOutput: forwardOutput });
  process.exitCode = exitCode;
}

export const runCommand = new Command("run")
  .description("run a program in the simulator until nothing is pending")
  .addArgument(programArgument())
  .addOption(heapOption())
  .addOption(checkOption())
  .action(run);
