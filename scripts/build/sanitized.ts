/** The builds that look for faults in the C: both have ASan and UBSan, and the VM's CS_STRESS hooks. */
import { posix } from "node:path";
import { compileObjects, deviceSources, linkProgram, type ObjectSet, portSources } from "./c-program.js";
import { listFiles } from "./files.js";
import { installedToolchain } from "./installed-toolchain.js";
import { withLock } from "./lock.js";
import { buildVm, romSource } from "./simulator.js";

const sanitizers = ["-fsanitize=address,undefined,float-cast-overflow", "-fno-sanitize-recover=all"];
const compileFlags = [
  "-O1",
  "-g",
  "-fno-omit-frame-pointer",
  "-ffp-contract=off",
  "-DCS_STRESS",
  "-DCS_SOFT_FLOAT",
  ...sanitizers,
];

function compileShared(set: ObjectSet): Promise<string[]> {
  const port = [...portSources("batch", "emulated"), "test/native/guarded_memory.c"];
  return compileObjects(set, [...deviceSources(), ...port, romSource]);
}

/** Gives the path of the program that runs jobs under the moving collector, or with an allocation that fails. */
export async function buildStressRunner(): Promise<string> {
  const toolchain = await installedToolchain("gcc", "gcc");
  await buildVm();
  return withLock("stress", async () => {
    const set = { name: "stress", toolchain, flags: () => compileFlags };
    const objects = [...(await compileShared(set)), ...(await compileObjects(set, ["test/native/stress.c"]))];
    return linkProgram("build/native/devs-stress", toolchain, [...sanitizers, "-Wl,--wrap=cs_compact", "-lm"], objects);
  });
}

/** Builds build/fuzz/NAME from each test/native/fuzz/NAME.c. */
export async function buildFuzzers(): Promise<void> {
  const toolchain = await installedToolchain("clang", "clang libclang-rt-14-dev");
  await buildVm();
  await withLock("fuzz", async () => {
    const set = { name: "fuzz", toolchain, flags: () => [...compileFlags, "-fsanitize=fuzzer-no-link"] };
    const shared = [...(await compileShared(set)), ...(await compileObjects(set, ["test/native/fuzzing.c"]))];
    for (const target of listFiles("test/native/fuzz", ".c")) {
      const objects = [...shared, ...(await compileObjects(set, [target]))];
      const flags = [...sanitizers, "-fsanitize=fuzzer", "-lm"];
      await linkProgram(`build/fuzz/${posix.basename(target, ".c")}`, toolchain, flags, objects);
    }
  });
}
