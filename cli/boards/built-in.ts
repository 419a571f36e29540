/** The boards that come with Chipscript. The tests hold their files to the schema, so no command has to. */
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { packagePath } from "../../compiler/package-path.js";
import { UserError } from "../../compiler/user-error.js";
import { composeBoard } from "./compose.js";
import type { Board, BoardFile } from "./types.js";

export const builtInFolder = packagePath("boards");

/** The ids of the boards among a folder's files. */
export function boardIdsIn(folder: string): string[] {
  return readdirSync(folder)
    .flatMap((name) => /^([^.]+)\.json$/.exec(name)?.[1] ?? [])
    .sort();
}

export function builtInBoard(id: string): Board {
  const file = join(builtInFolder, `${id}.json`);
  const value: BoardFile = JSON.parse(readFileSync(file, "utf8"));
  const base = value.extends === undefined ? undefined : builtInBoard(value.extends);
  return composeBoard(file, { value, error: (_, problem) => new UserError(`${file}: ${problem}`) }, base, false);
}

export function builtInBoards(): Board[] {
  return boardIdsIn(builtInFolder).map(builtInBoard);
}

export const defaultBoard: Board = builtInBoard("lolin-s2-mini");
