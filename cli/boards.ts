/** Boards, and a project's choice among them. What checks a user's files is loaded only if there are any. */
import { dirname, join, resolve } from "node:path";
import { readBytes } from "../compiler/project/files.js";
import { displayPath, findProjectRoot, findUpwards } from "../compiler/project/paths.js";
import { UserError } from "../compiler/user-error.js";
import { builtInBoards, defaultBoard } from "./boards/built-in.js";
import { writeBoardTypes } from "./boards/module.js";
import type { Board } from "./boards/types.js";
import type { Partition } from "./partitions/table.js";

export type { Ability, Board } from "./boards/types.js";
export { builtInBoards, defaultBoard, writeBoardTypes };

export const settingsName = "chipscript.json";

/** The store shares a 4 MB window of the address space with the firmware's constants. */
const maxStoreSize = 3 << 20;

/** Reads the files anew at each call, through `read` if that is given. */
export type BoardSource = (read?: (path: string) => string) => Board;

/** `root` is the folder that may hold boards/. */
export function locateSettings(directory: string): { root: string; settingsFile?: string } {
  const root = findUpwards(resolve(directory), settingsName);
  return root ? { root, settingsFile: join(root, settingsName) } : { root: findProjectRoot(resolve(directory)) };
}

function tellEditor(root: string, board: Board): void {
  try {
    writeBoardTypes(root, board);
  } catch {
    // A project in a read-only folder still builds.
  }
}

/** For a caller that cannot wait when it needs the board, or needs it again after an edit. */
export async function openBoard(directory: string, choice?: string): Promise<BoardSource> {
  const { root, settingsFile } = locateSettings(directory);
  if (settingsFile === undefined && choice === undefined) return () => defaultBoard;
  const { ProjectBoards } = await import("./boards/project-files.js");
  return (read) => {
    const board = new ProjectBoards(root, read).choose(settingsFile, choice);
    if (choice === undefined) tellEditor(root, board);
    return board;
  };
}

/** `choice` (an id, or a file's path), or else the board of the project around `directory`, with its USB overrides. */
export async function findBoard(directory: string, choice?: string): Promise<Board> {
  return (await openBoard(directory, choice))();
}

/** Ours, then those in the project's boards/. */
export async function listBoards(directory: string): Promise<Board[]> {
  const { ProjectBoards } = await import("./boards/project-files.js");
  const project = new ProjectBoards(locateSettings(directory).root);
  const custom = project.customIds();
  return [...builtInBoards().filter(({ id }) => !custom.includes(id)), ...custom.map((id) => project.find(id))];
}

/** The text of a new project's chipscript.json. */
export function settingsText(board: string): string {
  const settings = { $schema: "./node_modules/chipscript/boards/project.schema.json", version: 1, board };
  return `${JSON.stringify(settings, undefined, 2)}\n`;
}

/** The bytes that the firmware gives an app, stack included. */
export function appHeapOf(board: Board): number {
  return board.psramMegabytes > 0 ? 1024 * 1024 : 48 * 1024;
}

/** The pins that a program may use, one bit each. */
export function pinMask(board: Board): bigint {
  return Object.keys(board.gpios).reduce((mask, pin) => mask | (1n << BigInt(pin)), 0n);
}

/** The board's table, which is known to fit its flash and to have what the firmware needs. */
export async function readPartitions(board: Board): Promise<Partition[]> {
  const { checkTable } = await import("./partitions/check.js");
  const { readCsv } = await import("./partitions/csv.js");
  const shown = displayPath(board.partitions);
  const table = readCsv(readBytes(board.partitions), board.partitions);
  checkTable(table, shown, board.flashMegabytes << 20);
  if (table.some(({ name, size }) => name === "modules" && size > maxStoreSize)) {
    throw new UserError(
      `In ${shown}, "modules" is over ${maxStoreSize >> 20} MB, which the chip cannot map. Make it smaller.`,
    );
  }
  const missing = ["nvs", "modules", "files"].find((wanted) => !table.some(({ name }) => name === wanted));
  if (missing === undefined) return table;
  const example = join(dirname(defaultBoard.partitions), "4mb.csv");
  throw new UserError(`${shown} has no partition named "${missing}", which the firmware needs. See ${example}.`);
}

/** The sizes of the board's module store and of its /flash, as a simulator takes them. */
export async function storageOf(board: Board): Promise<{ flashSize: number; filesSize: number }> {
  const table = await readPartitions(board);
  const sizeOf = (wanted: string): number => table.find(({ name }) => name === wanted)?.size ?? 0;
  return { flashSize: sizeOf("modules"), filesSize: sizeOf("files") };
}
