import colors from "picocolors";
import { describeError } from "./errors.js";
import { runProgram } from "./run-program.js";

export interface RunOptions {
  /** A board's id, or its file. The default is the project's. */
  readonly board?: string;
  /** In bytes, stack included. The default is the board's. */
  readonly heap?: number;
  /** False lets type errors pass. */
  readonly check?: boolean;
  /** How long the program may run, once it is compiled. The default is no limit. */
  readonly timeoutMs?: number;
}

export interface RunResult {
  /** 0, 1 for a compile error or an uncaught error, or 124 for a time-out. */
  readonly exitCode: number;
  readonly stdout: string;
  readonly stderr: string;
}

/** `devs run` as a function: runs an entry file or a bundle in the simulator until nothing is pending. Never rejects. */
export async function run(entry: string, options: RunOptions = {}): Promise<RunResult> {
  const { board, heap, check = true, timeoutMs } = options;
  try {
    return await runProgram(entry, { board, heap, check, timeoutMs });
  } catch (error) {
    return { exitCode: 1, stdout: "", stderr: `${describeError(error, colors.createColors(false))}\n` };
  }
}
