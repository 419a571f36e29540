/** Builds the firmware for one board, in .devs/firmware/. */
import { createHash } from "node:crypto";
import { existsSync, readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import type { UserModule } from "../../compiler/natives/user-module.js";
import { packagePath } from "../../compiler/package-path.js";
import { readBytes } from "../../compiler/project/files.js";
import { displayPath } from "../../compiler/project/paths.js";
import { decodeSource } from "../../compiler/project/source-text.js";
import { UserError } from "../../compiler/user-error.js";
import { type Board, readPartitions } from "../boards.js";
import { writeToDevsFolder } from "../devs-folder.js";
import { bootChoice, firstSlot, readImage } from "../flash/image.js";
import type { Partition } from "../partitions/table.js";
import { formatBytes, say } from "../terminal.js";
import { writeFileWhole } from "../write-file.js";
import { boardDefaults, partitionsCsv, partitionsName } from "./board-settings.js";
import { encodeUf2, mergeImage } from "./formats.js";
import { firmwareFolder, imageName } from "./images.js";
import { findSdk, runSdk, type Sdk } from "./sdk.js";
import { userFiles } from "./user-natives.js";
import { type Files, filesIn, updateWorkspace } from "./workspace.js";

export interface FirmwareOptions {
  readonly root: string;
  readonly board: Board;
  readonly natives: readonly UserModule[];
  readonly docker?: boolean;
}

export interface Firmware {
  readonly bin: string;
  readonly uf2?: string;
  readonly appBytes: number;
  readonly slotBytes: number;
}

/** What ESP-IDF reads only when it configures a build, along with the list of sources. */
const configuresBuild = /\/(sdkconfig[^/]*|Kconfig[^/]*|idf_component\.yml)$/;

function ownSources(): Files {
  if (!existsSync(packagePath("build", "generated", "system_unit.c"))) {
    throw new UserError('Chipscript is incomplete: its generated C is missing. In a checkout, run "npm run build".');
  }
  return new Map([
    ...filesIn(packagePath("firmware"), ["CMakeLists.txt", "sdkconfig.{defaults,psram}", "*/**"], "firmware"),
    ...filesIn(packagePath("native"), ["**"], "native"),
    ...filesIn(packagePath("build", "generated"), ["*.{c,h}"], "build/generated"),
  ]);
}

function settingsFiles({ root, board }: FirmwareOptions, partitions: readonly Partition[]): Files {
  const own = join(root, "sdkconfig.defaults");
  return new Map([
    [`firmware/${partitionsName}`, partitionsCsv(partitions)],
    ["firmware/sdkconfig.board", boardDefaults(board)],
    ["firmware/sdkconfig.project", existsSync(own) ? decodeSource(readBytes(own), own) : ""],
  ]);
}

function shortHash(parts: readonly (string | Buffer)[]): string {
  return parts
    .reduce((hash, part) => hash.update(part).update("\0"), createHash("sha256"))
    .digest("hex")
    .slice(0, 8);
}

/** Gives the folder of the results. */
function compile(sdk: Sdk, folder: string, files: Files, board: Board): string {
  const output = `out-${shortHash([sdk.name, folder])}`;
  const stampFile = join(folder, "configured.txt");
  const stamp = shortHash([output, ...[...files].flatMap((file) => (configuresBuild.test(file[0]) ? file : file[0]))]);
  const isConfigured = existsSync(stampFile) && readFileSync(stampFile, "utf8") === stamp;
  // ESP-IDF applies defaults only to an sdkconfig that is not there yet.
  if (!isConfigured)
    for (const file of [stampFile, join(folder, "firmware", "sdkconfig")]) rmSync(file, { force: true });
  updateWorkspace(folder, files);
  const layers = ["defaults", ...(board.psramMegabytes > 0 ? ["psram"] : []), "board", "project"];
  const defaults = `-DSDKCONFIG_DEFAULTS=${layers.map((layer) => `sdkconfig.${layer}`).join(";")}`;
  runSdk(sdk, folder, ["-C", "firmware", "-B", output, defaults, ...(isConfigured ? [] : ["reconfigure"]), "build"]);
  writeFileWhole(stampFile, stamp);
  return join(folder, output);
}

export async function buildFirmware(options: FirmwareOptions): Promise<Firmware> {
  const { root, board } = options;
  const partitions = await readPartitions(board);
  const slot = firstSlot(partitions);
  if (!slot || !bootChoice(partitions)) {
    throw new UserError(`${displayPath(board.partitions)} needs an app partition ota_0, and a data partition ota.`);
  }
  const files = new Map([...ownSources(), ...settingsFiles(options, partitions), ...userFiles(options.natives)]);
  const sdk = findSdk(options);
  say(`building the firmware for ${board.name} with ${sdk.name}`);
  const save = (name: string, data: Buffer | string): string => {
    writeToDevsFolder(root, join("firmware", name), data);
    return join(firmwareFolder(root), name);
  };
  save(join(board.id, "sdk.txt"), sdk.name);
  const output = compile(sdk, join(firmwareFolder(root), board.id), files, board);

  const app = readBytes(join(output, "chipscript.bin"));
  if (app.length > slot.size) {
    const excess = `The firmware is ${formatBytes(app.length - slot.size)} too large for its ${formatBytes(slot.size)} slot.`;
    throw new UserError(`${excess} Give the board a partition table with a larger ota_0.`);
  }
  const image = mergeImage(readBytes(join(output, "bootloader", "bootloader.bin")), partitions, app);
  // Whatever `devs flash` would refuse is refused here.
  readImage(image, `What ${sdk.name} built`);
  return {
    bin: save(imageName(board, "bin"), image),
    uf2: board.tinyUf2 ? save(imageName(board, "uf2"), encodeUf2(app)) : undefined,
    appBytes: app.length,
    slotBytes: slot.size,
  };
}
