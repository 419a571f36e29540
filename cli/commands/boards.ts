import { Command } from "commander";
import type { Board } from "../boards.js";
import { jsonOption } from "../options.js";
import { print, printJson } from "../terminal.js";

function describe(board: Board, chosen: Board | undefined): string[] {
  const notes = [
    board.id === chosen?.id && "in use",
    board.isCustom && "the project's own",
    board.tinyUf2 && "TinyUF2",
    board.console === "uart" && "UART bridge",
  ];
  const psram = board.psramMegabytes > 0 ? `${board.psramMegabytes} MB` : "none";
  return [board.id, board.name, `${board.flashMegabytes} MB`, psram, notes.filter(Boolean).join(", ")];
}

async function boards({ json }: { readonly json?: boolean }): Promise<void> {
  const { findBoard, listBoards } = await import("../boards.js");
  const all = await listBoards(process.cwd());
  if (json) return printJson(all);
  // This list is where someone looks who has named a board that does not exist.
  const chosen = await findBoard(process.cwd()).catch(() => undefined);
  const rows = [["id", "name", "flash", "PSRAM", ""], ...all.map((board) => describe(board, chosen))];
  const width = (column: number): number => Math.max(...rows.map((row) => row[column]?.length ?? 0));
  for (const row of rows)
    print(
      row
        .map((cell, column) => cell.padEnd(width(column) + 2))
        .join("")
        .trimEnd(),
    );
}

export const boardsCommand = new Command("boards")
  .description("list the boards: ours, and the project's own")
  .addOption(jsonOption())
  .action(boards);
