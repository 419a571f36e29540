/** Instruction counts on the xtensa-qemu port. */
import { execFileSync } from "node:child_process";
import { exists } from "../../scripts/build/files.js";
import { buildXtensaProgram } from "../../scripts/build/xtensa.js";
import { instructionsPerTick, qemu, qemuArguments, type XtensaVm } from "../support/xtensa.js";
import { geometricMean, reportTarget, rounded } from "./figures.js";
import { benchHeap, checkAnswer, defaultProgramPaths, type Program } from "./programs.js";

/**
 * Millions of instructions, counted in the same way and with the same compiler: MicroQuickJS ee50431 on ES5 from tsc
 * with a 64 KB heap, and Lua 5.4.8 on the output of typescript-to-lua 1.37.1 with an unbounded one.
 */
const peers: Record<string, { MicroQuickJS: number; Lua: number }> = {
  calls: { MicroQuickJS: 563, Lua: 364 },
  crc: { MicroQuickJS: 957, Lua: 555 },
  filter: { MicroQuickJS: 1644, Lua: 746 },
  machine: { MicroQuickJS: 771, Lua: 658 },
  nmea: { MicroQuickJS: 482, Lua: 765 },
  pipeline: { MicroQuickJS: 358, Lua: 629 },
  sieve: { MicroQuickJS: 993, Lua: 643 },
  trees: { MicroQuickJS: 483, Lua: 531 },
};

/** In millions. `source` does the program's work in C. */
export async function countInC(program: Program, source: string): Promise<number> {
  const elf = await buildXtensaProgram(`c-${program.name}`, ["test/bench/c/main.c", source]);
  const words = execFileSync(qemu, qemuArguments(elf), { timeout: 60_000 });
  checkAnswer(program, { exitCode: 0, stdout: `${words.readUInt32LE(0)}\n`, stderr: "" });
  return (words.readUInt32LE(4) * instructionsPerTick) / 1e6;
}

export async function measureInstructions(vm: XtensaVm, programs: readonly Program[]): Promise<void> {
  const rows: Record<string, object> = {};
  const ratios: number[] = [];
  for (const program of programs) {
    const result = await vm.run(program.bundle, benchHeap);
    checkAnswer(program, result);
    const ours = result.instructions / 1e6;
    // Somebody's own crc.ts is not the one that the peers ran.
    const isOurs = defaultProgramPaths().includes(program.path);
    const peer = isOurs ? peers[program.name] : undefined;
    const ratio = peer && ours / Math.min(peer.MicroQuickJS, peer.Lua);
    if (ratio) ratios.push(ratio);
    const inC = `test/bench/c/${program.name}.c`;
    rows[program.name] = {
      Chipscript: rounded(ours, 1),
      "collector %": rounded((100 * result.collectorInstructions) / result.instructions, 1),
      "C stack, bytes": result.stackSize,
      ...(ratio && { ...peer, "to the better peer": rounded(ratio) }),
      ...(isOurs && exists(inC) && { C: rounded(await countInC(program, inC), 1) }),
    };
  }
  console.log("Millions of Xtensa instructions under QEMU, with a 64 KB heap. These are counts, not times on a board.");
  console.table(rows);
  if (ratios.length === 0) return;
  reportTarget("geometric mean against the better peer", geometricMean(ratios), "at most", 0.5);
  reportTarget("worst program against the better peer", Math.max(...ratios), "at most", 1);
}
