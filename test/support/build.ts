import { runTool } from "../../scripts/build/installed-toolchain.js";

const outputs = {
  native: "build/native/devs-vm",
  stress: "build/native/devs-stress",
  xtensa: "build/xtensa/vm.elf",
  fuzz: "build/fuzz",
};

/**
 * Brings a target up to date, and gives its path from the root. In a process of its own, since the compiler that this
 * one has loaded may be older than the sources.
 */
export async function buildTarget(target: keyof typeof outputs): Promise<string> {
  await runTool(process.execPath, ["--import", "tsx", "scripts/build.ts", target], "nodejs");
  return outputs[target];
}
