/** Runs bundles under ASan and UBSan. test/native/stress.c is the other side. */
import type { RunResult } from "../../cli/simulator/index.js";
import { packagePath } from "../../compiler/package-path.js";
import { BatchRunner } from "./batch.js";
import { buildTarget } from "./build.js";

const heap = 1 << 20;

export class StressVm {
  private constructor(private readonly runner: BatchRunner) {}

  static async start(): Promise<StressVm> {
    return new StressVm(new BatchRunner(packagePath(await buildTarget("stress"))));
  }

  /** Every allocation collects, and moves every object. */
  runMoving(bundle: Uint8Array): Promise<RunResult> {
    return this.runner.run({ bundle, heap, options: 1 });
  }

  async runCounting(bundle: Uint8Array): Promise<RunResult & { allocations: number }> {
    const result = await this.runner.run({ bundle, heap });
    return { ...result, allocations: result.figures[0] ?? 0 };
  }

  /** The allocation of that number, from 1, fails as on a full heap. */
  runFailing(bundle: Uint8Array, allocation: number): Promise<RunResult> {
    return this.runner.run({ bundle, heap, sliceLimit: 5000, options: allocation << 1 });
  }

  stop(): void {
    this.runner.stop();
  }
}
