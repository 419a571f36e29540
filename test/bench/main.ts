/** `npm run bench`. docs/performance.md gives the method. */
import { resolve } from "node:path";
import { Command, Option } from "commander";
import { UserError } from "../../compiler/user-error.js";
import { BuildError } from "../../scripts/build/files.js";
import { XtensaVm } from "../support/xtensa.js";
import { measureCodeSize } from "./code-size.js";
import { measureBesideDeviceScript } from "./devicescript.js";
import { measureHostTime } from "./host.js";
import { measureMemory } from "./memory.js";
import { showProfile } from "./profile.js";
import { defaultProgramPaths, loadProgram, type Program } from "./programs.js";
import { measureWasm } from "./wasm.js";
import { measureInstructions } from "./xtensa.js";

const programSections = ["xtensa", "host", "memory"] as const;
const allSections = [...programSections, "wasm", "size", "devicescript", "startup", "reload"] as const;
type Section = (typeof allSections)[number];

async function bench(files: string[], options: { only?: Section[]; profile?: true; lines?: true }): Promise<void> {
  const programs: Program[] = [];
  for (const path of files.length > 0 ? files : defaultProgramPaths()) {
    programs.push(await loadProgram(resolve(process.env.INIT_CWD ?? ".", path)));
  }
  let started: Promise<XtensaVm> | undefined;
  const xtensa = (): Promise<XtensaVm> => {
    started ??= XtensaVm.start();
    return started;
  };
  const sections: Record<Section, () => Promise<void>> = {
    xtensa: async () => measureInstructions(await xtensa(), programs),
    host: () => measureHostTime(programs),
    memory: async () => measureMemory(await xtensa(), programs),
    wasm: () => xtensa().then(measureWasm),
    size: () => xtensa().then(measureCodeSize),
    devicescript: measureBesideDeviceScript,
    startup: async () => (await import("./startup.js")).measureStartup(),
    reload: async () => (await import("./reload.js")).measureReload(),
  };
  try {
    if (options.profile || options.lines) {
      for (const program of programs) await showProfile(await xtensa(), program, options.lines === true);
      return;
    }
    for (const section of options.only ?? (files.length > 0 ? programSections : allSections)) {
      await sections[section]();
      console.log();
    }
  } finally {
    await started?.then((vm) => vm.stop());
  }
}

try {
  await new Command("npm run bench --")
    .argument("[files...]", "programs of one file each, in place of test/bench/programs")
    .addOption(new Option("--only <sections...>", "what to measure").choices(allSections))
    .option("--profile", "show where the Xtensa instructions go, by function and by opcode")
    .option("--lines", "show that by line of C")
    .action(bench)
    .parseAsync();
} catch (error) {
  if (!(error instanceof UserError || error instanceof BuildError)) throw error;
  console.error(error.message);
  process.exitCode = 1;
}
