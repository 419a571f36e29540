import { dirname } from "node:path";
import { defaultBoard, findBoard, storageOf } from "./boards.js";
import { loadProgram } from "./program.js";
import { type RunOptions, type RunResult, runBundle } from "./simulator/index.js";

type Options = Omit<RunOptions, "board" | "filesSize"> & { readonly board?: string; readonly check: boolean };

/** Runs an entry file or a bundle as the chosen board would, or else the project's. */
export async function runProgram(entry: string, { board: choice, check, ...options }: Options): Promise<RunResult> {
  const bundle = await loadProgram(entry, check, choice, options.heap);
  const board = await findBoard(dirname(entry), choice);
  // Reading a table takes time, and the default size is the default board's.
  const filesSize = board === defaultBoard ? undefined : (await storageOf(board)).filesSize;
  return runBundle(bundle, { ...options, board, filesSize });
}
