/** Writes the C that the firmware needs. With ESP-IDF, also builds it with and without PSRAM, and measures it. */
import { spawnSync } from "node:child_process";
import { rmSync } from "node:fs";
import { join } from "node:path";
import { packagePath } from "../../compiler/package-path.js";
import { BuildError, exists, hashOfFiles, readBytes, readText, writeIfChanged } from "./files.js";
import { buildSimulator } from "./simulator.js";

const variants = {
  psram: ["sdkconfig.defaults", "sdkconfig.psram"],
  "no-psram": ["sdkconfig.defaults"],
};

/** The ELF sections that take internal RAM. `.dram0.dummy` is the code's RAM again, as the data bus sees it. */
const ramSections = /^(?:\.iram0\.(?:vectors|text|data|bss)|\.dram0\.(?:data|bss)|\.noinit) +(\d+)/gm;

function run(command: string, args: readonly string[]): string {
  const { status, error, stdout, stderr } = spawnSync(command, args, { encoding: "utf8", maxBuffer: 2 ** 28 });
  if (error) throw new BuildError(`Cannot run ${command}: ${error.message}. Source ESP-IDF's export.sh first.`);
  if (status !== 0) throw new BuildError(stdout + stderr);
  return stdout + stderr;
}

/** ESP-IDF reads the defaults only into an sdkconfig that is not there yet. */
function dropStaleConfiguration(folder: string, defaults: readonly string[]): void {
  const stamp = `${folder}/defaults.sha256`;
  const hash = hashOfFiles([...defaults, "main/Kconfig.projbuild"].map((name) => `firmware/${name}`));
  if (exists(stamp) && readText(stamp) === hash) return;
  rmSync(packagePath(folder, "sdkconfig"), { force: true });
  writeIfChanged(stamp, hash);
}

function buildVariant(idfPath: string, name: string, defaults: readonly string[]): void {
  const folder = `build/firmware/${name}`;
  dropStaleConfiguration(folder, defaults);
  const output = run("python", [
    ...[join(idfPath, "tools", "idf.py"), "-C", packagePath("firmware"), "-B", packagePath(folder)],
    ...[`-DSDKCONFIG=${packagePath(folder, "sdkconfig")}`, `-DSDKCONFIG_DEFAULTS=${defaults.join(";")}`, "build"],
  ]);
  // The compiler's, the linker's, and Kconfig's for a setting that it does not know. ESP-IDF itself checks the slot.
  const warnings = output.split("\n").filter((line) => /\bwarning: /.test(line));
  if (warnings.length > 0) throw new BuildError(warnings.join("\n"));

  const sections = run("xtensa-esp32s2-elf-size", ["-A", packagePath(folder, "chipscript.elf")]);
  const ram = [...sections.matchAll(ramSections)].reduce((sum, [, size]) => sum + Number(size), 0);
  console.log(
    `${folder}/chipscript.bin: ${readBytes(`${folder}/chipscript.bin`).length} bytes; static RAM: ${ram} bytes`,
  );
}

export async function buildFirmware(): Promise<void> {
  await buildSimulator();
  const idfPath = process.env.IDF_PATH;
  if (!idfPath) {
    console.log("IDF_PATH is not set, so the firmware was NOT compiled. Only its generated C was written.");
    return;
  }
  for (const [name, defaults] of Object.entries(variants)) buildVariant(idfPath, name, defaults);
}
