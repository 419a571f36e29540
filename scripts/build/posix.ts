import { compileObjects, deviceSources, linkProgram, portSources } from "./c-program.js";
import { installedToolchain } from "./installed-toolchain.js";
import { withLock } from "./lock.js";
import { buildSimulator, romSource, systemUnitSource } from "./simulator.js";

/** Builds devs-vm, and gives its path. */
export async function buildPosix(): Promise<string> {
  const toolchain = await installedToolchain(process.env.CC ?? "cc", "gcc");
  await buildSimulator();
  return withLock("posix", async () => {
    const port = portSources("bsd", "emulated", "posix");
    // Fused multiply-add would round differently from JavaScript.
    const set = { name: "posix", toolchain, flags: () => ["-O2", "-g", "-ffp-contract=off"] };
    const objects = await compileObjects(set, [...deviceSources(), ...port, romSource, systemUnitSource]);
    return linkProgram("build/native/devs-vm", toolchain, ["-lm"], objects);
  });
}
