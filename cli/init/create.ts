import { existsSync, lstatSync, mkdirSync, writeFileSync } from "node:fs";
import hostPaths, { basename, dirname, join } from "node:path";
import { fileError } from "../../compiler/project/files.js";
import { UserError } from "../../compiler/user-error.js";
import { type Board, builtInBoards, defaultBoard, findBoard, settingsName, writeBoardTypes } from "../boards.js";
import { ownSource } from "./own-source.js";
import { packageName, templateGroups } from "./template.js";

export interface NewProject {
  readonly board: Board;
  readonly created: readonly string[];
  /** Those that were there already. */
  readonly kept: readonly string[];
}

/** A link that leads nowhere counts, since writing to it would make a file elsewhere. */
function isTaken(path: string): boolean {
  try {
    return lstatSync(path, { throwIfNoEntry: false }) !== undefined;
  } catch (error) {
    throw fileError("write", path, error);
  }
}

function writeNew(path: string, text: string): void {
  try {
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, text, { flag: "wx" });
  } catch (error) {
    throw fileError("write", path, error);
  }
}

async function chooseBoard(root: string, choice: string | undefined): Promise<Board> {
  const chosen = choice === undefined ? undefined : await findBoard(root, choice);
  if (!existsSync(join(root, settingsName))) return chosen ?? defaultBoard;
  const settled = await findBoard(root);
  if (chosen === undefined || chosen.id === settled.id) return settled;
  throw new UserError(`${settingsName} already names the board ${settled.id}. To use ${chosen.id}, edit that file.`);
}

/** On Windows, no relative path leads to another drive. */
export function pathFromRoot(root: string, file: string, paths = hostPaths): string {
  const path = paths.relative(root, file);
  return (paths.isAbsolute(path) ? "" : "./") + path.replaceAll(paths.sep, "/");
}

/** How the settings name the board: a file that was given by its path keeps being found from the project's root. */
function settingFor(root: string, board: Board, choice: string | undefined): string {
  const isPath = choice !== undefined && choice !== board.id && !builtInBoards().some(({ id }) => id === choice);
  return isPath ? pathFromRoot(root, choice) : board.id;
}

/** Writes the files that `root` lacks. */
export async function createProjectFiles(root: string, boardChoice: string | undefined): Promise<NewProject> {
  const board = await chooseBoard(root, boardChoice);
  const groups = templateGroups(packageName(basename(root)), board, settingFor(root, board, boardChoice), ownSource());
  const kept = groups.flatMap(Object.keys).filter((name) => isTaken(join(root, name)));
  const missing = groups.filter((group) => !kept.some((name) => name in group)).flatMap(Object.entries);
  for (const [name, text] of missing) writeNew(join(root, name), text);
  writeBoardTypes(root, board);
  return { board, created: missing.map(([name]) => name), kept };
}
