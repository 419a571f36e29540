import { existsSync } from "node:fs";
import { join, resolve } from "node:path";
import { Command } from "commander";
import { UserError } from "../../compiler/user-error.js";
import { boardOption, jsonOption } from "../options.js";
import { paint, printJson, say } from "../terminal.js";

interface Options {
  readonly board?: string;
  readonly install: boolean;
  readonly json?: boolean;
}

async function installDependencies(root: string): Promise<void> {
  const { sync } = await import("cross-spawn");
  say(paint.dim("running npm install"));
  const { status, error } = sync("npm", ["install", "--no-audit", "--no-fund"], { cwd: root, stdio: ["ignore", 2, 2] });
  if (status === 0) return;
  const cause = error ? `npm could not be started (${error.message})` : "npm install failed";
  throw new UserError(`The project is made, but ${cause}. Run "npm install" in ${root} when that is mended.`);
}

async function init(directory: string, { board: choice, install, json }: Options): Promise<void> {
  const { createProjectFiles } = await import("../init/create.js");
  const { ownSource } = await import("../init/own-source.js");
  const root = resolve(directory);
  const { board, created, kept } = await createProjectFiles(root, choice);
  for (const name of created) say(`${paint.green("created")} ${name}`);
  for (const name of kept) say(`${paint.yellow("kept")}    ${name}`);
  // A package.json of the user's own is theirs to add to.
  const ownsManifest = created.includes("package.json");
  if (install && ownsManifest) await installDependencies(root);
  if (json) return printJson({ directory: root, board: board.id, created, kept });
  const steps = root === process.cwd() ? [] : [`cd ${/^[\w./-]+$/.test(directory) ? directory : `"${directory}"`}`];
  if (!existsSync(join(root, "node_modules", "chipscript")))
    steps.push(ownsManifest ? "npm install" : `npm install --save-dev "${ownSource()}"`);
  steps.push(ownsManifest ? "npm start" : "npx devs watch");
  say(`\nThe project is for the ${board.name}. To run it on a simulated one:\n\n  ${steps.join("\n  ")}\n`);
}

export const initCommand = new Command("init")
  .description("make a project, leaving any file that is there as it is")
  .argument("[dir]", "the project's folder", ".")
  .addOption(boardOption())
  .option("--no-install", "do not run npm install")
  .addOption(jsonOption())
  .action(init);
