/** Builds the named targets, or the simulator. docs/ports.md describes them. */
import { BuildError } from "./build/files.js";
import { buildFirmware } from "./build/firmware.js";
import { buildPosix } from "./build/posix.js";
import { buildFuzzers, buildStressRunner } from "./build/sanitized.js";
import { buildSimulator, buildVm } from "./build/simulator.js";
import { buildXtensa } from "./build/xtensa.js";

const targets: Record<string, () => Promise<unknown>> = {
  simulator: buildSimulator,
  vm: buildVm,
  native: buildPosix,
  xtensa: buildXtensa,
  firmware: buildFirmware,
  stress: buildStressRunner,
  fuzz: buildFuzzers,
};

try {
  const names = process.argv.length > 2 ? process.argv.slice(2) : ["simulator"];
  for (const name of names) {
    const build = targets[name];
    if (!build) throw new BuildError(`There is no target "${name}". Choose from: ${Object.keys(targets).join(", ")}.`);
    await build();
  }
} catch (error) {
  if (!(error instanceof BuildError)) throw error;
  console.error(error.message);
  process.exitCode = 1;
}
