import { existsSync } from "node:fs";
import { join } from "node:path";
import { Command } from "commander";
import type { UserModule } from "../../compiler/natives/user-module.js";
import { displayPath, findProjectRoot } from "../../compiler/project/paths.js";
import { boardOption, defaultEntry, jsonOption } from "../options.js";
import { formatBytes, paint, printJson, say } from "../terminal.js";

interface Options {
  readonly board?: string;
  readonly docker?: boolean;
  readonly json?: boolean;
}

async function findNatives(entry: string | undefined, board: string | undefined): Promise<UserModule[]> {
  if (entry === undefined) return [];
  const { findUserModules } = await import("../firmware/user-natives.js");
  const { openProject } = await import("../program.js");
  return findUserModules((await openProject(entry, board)).build({ check: false }));
}

async function build(named: string | undefined, { board: choice, docker, json }: Options): Promise<void> {
  const { findBoard } = await import("../boards.js");
  const { buildFirmware } = await import("../firmware/build.js");
  const root = findProjectRoot(process.cwd());
  const board = await findBoard(process.cwd(), choice);
  const natives = await findNatives(named ?? [join(root, defaultEntry)].find(existsSync), choice);
  for (const { path } of natives) say(`with the natives of ${displayPath(path)}`);
  const firmware = await buildFirmware({ root, board, natives, docker });
  const symbols = natives.flatMap((module) => module.natives.map(({ symbol }) => symbol));
  if (json) return printJson({ board: board.id, ...firmware, natives: symbols });
  for (const file of [firmware.bin, firmware.uf2]) if (file) say(`${paint.green("built")} ${displayPath(file)}`);
  const flash = choice === undefined ? "devs flash" : `devs flash --board ${choice}`;
  say(`It leaves ${formatBytes(firmware.slotBytes - firmware.appBytes)} free in its slot. Next: ${flash}`);
}

export const firmwareCommand = new Command("firmware").description("build the firmware");

firmwareCommand
  .command("build")
  .description("build the firmware for a board, with the project's own C, using ESP-IDF or Docker")
  .argument("[entry]", `the program whose natives to build in (default: ${defaultEntry}, if there is one)`)
  .addOption(boardOption())
  .option("--docker", "use Espressif's Docker image even if ESP-IDF is installed")
  .addOption(jsonOption())
  .action(build);
