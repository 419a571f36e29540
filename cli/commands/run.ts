import { Command } from "commander";
import { boardOption, checkOption, heapOption, programArgument } from "../options.js";
import { forwardOutput, interruption } from "../terminal.js";

interface Options {
  readonly board?: string;
  readonly heap?: number;
  readonly state?: string;
  readonly check: boolean;
}

async function run(entry: string, { state, ...options }: Options): Promise<void> {
  const { runProgram } = await import("../run-program.js");
  // Ctrl-C goes through the signal, so that it leaves no temporary /flash behind.
  const ending = { signal: interruption(), onOutput: forwardOutput };
  process.exitCode = (await runProgram(entry, { ...options, ...ending, stateDirectory: state })).exitCode;
}

export const runCommand = new Command("run")
  .description("run a program in the simulator until nothing is pending")
  .addArgument(programArgument())
  .addOption(boardOption())
  .addOption(heapOption())
  .option("--state <dir>", "a folder that keeps /flash from one run to the next")
  .addOption(checkOption())
  .action(run);
