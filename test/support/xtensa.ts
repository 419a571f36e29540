/** Runs bundles on the xtensa-qemu port. */
import type { RunResult } from "../../cli/simulator/index.js";
import { packagePath } from "../../compiler/package-path.js";
import { runTool } from "../../scripts/build/installed-toolchain.js";

import { BatchRunner } from "./batch.js";
import { buildTarget } from "./build.js";

export interface XtensaResult extends RunResult {
  /** For the whole run, loading included. All three counts are exact to 25. */
  readonly instructions: number;
  readonly collectorInstructions: number;
  readonly longestPause: number;
  readonly collections: number;
  /** The most bytes of C stack in use. */
  readonly stackSize: number;
  /** Samples by address, if asked for. Taking them adds about 0.7% to the counts. */
  readonly profile: ReadonlyMap<number, number>;
}

export const qemu = "qemu-system-xtensa";
export const instructionsPerTick = 25;

export function qemuArguments(elf: string): string[] {
  const machine = "-M sim -cpu de212 -display none -monitor none -serial none -semihosting -icount shift=0,sleep=off";
  return [...machine.split(" "), "-kernel", packagePath(elf)];
}

export class XtensaVm {
  readonly #runner: BatchRunner;

  private constructor(readonly elf: string) {
    this.#runner = new BatchRunner(qemu, qemuArguments(elf));
  }

  static async start(): Promise<XtensaVm> {
    await runTool(qemu, ["--version"], "qemu-system-misc");
    return new XtensaVm(await buildTarget("xtensa"));
  }

  async run(bundle: Uint8Array, heap: number, profile = false): Promise<XtensaResult> {
    const result = await this.#runner.run({ bundle, heap, options: profile ? 1 : 0 });
    const [ticks = 0, collections = 0, collectorTicks = 0, pauseTicks = 0, stackSize = 0] = result.figures;
    return {
      ...result,
      instructions: ticks * instructionsPerTick,
      collectorInstructions: collectorTicks * instructionsPerTick,
      longestPause: pauseTicks * instructionsPerTick,
      collections,
      stackSize,
    };
  }

  stop(): void {
    this.#runner.stop();
  }
}
