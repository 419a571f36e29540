/** A project's own files: chipscript.json, and custom boards. */
import { existsSync, statSync } from "node:fs";
import { dirname, join } from "node:path";
import boardSchema from "../../boards/board.schema.json" with { type: "json" };
import projectSchema from "../../boards/project.schema.json" with { type: "json" };
import { displayPath } from "../../compiler/project/paths.js";
import { UserError } from "../../compiler/user-error.js";
import { readJsonFile, readText } from "../json-file.js";
import { suggestion } from "../suggestion.js";
import { boardIdsIn, builtInBoard, builtInFolder, defaultBoard } from "./built-in.js";
import { composeBoard, resolvePath, withUsb } from "./compose.js";
import type { Board, BoardFile, ProjectSettings } from "./types.js";

type Refusal = (problem: string) => UserError;

/** An editor follows the reference into the other file, and here it is written out. */
const settingsSchema = {
  ...projectSchema,
  properties: { ...projectSchema.properties, usb: boardSchema.properties.usb },
};
const validId = /^[A-Za-z0-9][\w-]{0,39}$/;

export class ProjectBoards {
  readonly #folder: string;

  constructor(
    root: string,
    private readonly read = readText,
  ) {
    this.#folder = join(root, "boards");
  }

  customIds(): string[] {
    const isFolder = statSync(this.#folder, { throwIfNoEntry: false })?.isDirectory();
    return isFolder && this.#folder !== builtInFolder ? boardIdsIn(this.#folder) : [];
  }

  /** `choice` is from the command line, and comes before the settings'. */
  choose(settingsFile: string | undefined, choice: string | undefined): Board {
    const settings = settingsFile ? readJsonFile<ProjectSettings>(settingsFile, settingsSchema, this.read) : undefined;
    let board = defaultBoard;
    if (choice !== undefined) board = this.find(choice);
    else if (settingsFile && settings?.value.board !== undefined) {
      board = this.find(settings.value.board, dirname(settingsFile), (problem) => settings.error(["board"], problem));
    }
    return { ...board, usb: withUsb(board.usb, settings?.value.usb) };
  }

  /** `name` is an id, or a path from `directory`. `heirs` are the files that have led here by extending. */
  find(
    name: string,
    directory = process.cwd(),
    refuse: Refusal = (problem) => new UserError(problem.replace(/^./, (first) => first.toUpperCase())),
    heirs: readonly string[] = [],
  ): Board {
    const isPath = /\.json$/i.test(name);
    const file = isPath ? resolvePath(directory, name) : join(this.#folder, `${name}.json`);
    const builtIn = boardIdsIn(builtInFolder);
    // A project's board may have the id of one of ours, and extend that.
    const isOwn = this.customIds().includes(name) && !(file === heirs.at(-1) && builtIn.includes(name));
    if (!isPath && !isOwn) {
      if (builtIn.includes(name)) return builtInBoard(name);
      const hint = suggestion(name, [...this.customIds(), ...builtIn]) ?? '"devs boards" lists them.';
      throw refuse(`there is no board ${JSON.stringify(name)}. ${hint}`);
    }
    if (!existsSync(file)) throw refuse(`cannot find the board's file, ${displayPath(file)}.`);
    if (heirs.includes(file)) throw refuse(`the boards extend each other in a circle, back to ${displayPath(file)}.`);
    return this.#load(file, heirs);
  }

  #load(file: string, heirs: readonly string[]): Board {
    const source = readJsonFile<BoardFile>(file, boardSchema, this.read);
    const refuse: Refusal = (problem) => source.error(["extends"], problem);
    const baseName = source.value.extends;
    const base = baseName === undefined ? undefined : this.find(baseName, dirname(file), refuse, [...heirs, file]);
    const board = composeBoard(file, source, base, true);
    if (validId.test(board.id)) return board;
    throw new UserError(
      `Rename ${displayPath(file)}: a board's id is its file's name, of up to 40 letters, digits, - and _.`,
    );
  }
}
