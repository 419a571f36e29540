/** Where firmware images are kept, and what they are called. */
import { existsSync } from "node:fs";
import { join } from "node:path";
import { packagePath } from "../../compiler/package-path.js";
import { displayPath } from "../../compiler/project/paths.js";
import { UserError } from "../../compiler/user-error.js";
import manifest from "../../package.json" with { type: "json" };
import type { Board } from "../boards.js";
import { inDevsFolder } from "../devs-folder.js";

/** With the version in it, so that an image from before an upgrade is never taken for a current one. */
export function imageName({ id }: Board, extension: "bin" | "uf2"): string {
  return `chipscript-${manifest.version}-${id}.${extension}`;
}

export function firmwareFolder(root: string): string {
  return inDevsFolder(root, "firmware");
}

/** The image that the project has built for the board, or else the one that came with a release. */
export function findImage(root: string, board: Board): string {
  const folders = [firmwareFolder(root), ...(board.isCustom ? [] : [packagePath("build", "images")])];
  const found = folders.map((folder) => join(folder, imageName(board, "bin"))).find(existsSync);
  if (found) return found;
  const build = `devs firmware build --board ${board.isCustom ? displayPath(board.file) : board.id}`;
  throw new UserError(
    `There is no firmware image for ${board.name} yet. Make one with "${build}", or name a .bin file.`,
  );
}
