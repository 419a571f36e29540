import { setTimeout as sleep } from "node:timers/promises";
import type { SimulatorOptions } from "../../cli/simulator/index.js";
import { Rig, refusal } from "../device/support/rig.js";
import { compileCase } from "../language/harness/compare.js";

type Sources = Record<string, string>;

const bundles = new Map<string, Uint8Array>();

export function bundleOf(program: string | Sources): Uint8Array {
  const key = JSON.stringify(program);
  const files = typeof program === "string" ? { "main.ts": program } : program;
  const bundle = bundles.get(key) ?? compileCase({ name: "", place: "", files });
  bundles.set(key, bundle);
  return bundle;
}

export const sleepSource = "const sleep = (ms: number) => new Promise((resolve) => setTimeout(resolve, ms));";

/** A program on a simulated device, edited file by file. */
export class Session {
  private constructor(
    readonly rig: Rig,
    private sources: Sources,
  ) {}

  static async start(sources: Sources, options: SimulatorOptions = {}): Promise<Session> {
    const rig = await Rig.start(options);
    await rig.device.deploy(bundleOf(sources));
    return new Session(rig, sources);
  }

  /** Deploys with these files replaced. `ran` has the ids of the modules that were evaluated again. */
  async edit(files: Sources) {
    this.sources = { ...this.sources, ...files };
    const result = await this.rig.device.deploy(bundleOf(this.sources));
    return { ...result, ran: result.reloaded.map(({ id }) => id) };
  }

  editBadly(files: Sources) {
    return refusal(this.rig.device.deploy(bundleOf({ ...this.sources, ...files })));
  }

  prints(pattern: RegExp) {
    return this.rig.prints(pattern);
  }

  /** The lines after the first that matches `marker`, once there are `count` of them. */
  async linesAfter(marker: string, count: number): Promise<string[]> {
    const signal = AbortSignal.timeout(20_000);
    for (;;) {
      const lines = this.rig.stdout.split("\n").slice(0, -1);
      const start = lines.indexOf(marker) + 1;
      if (start > 0 && lines.length >= start + count) return lines.slice(start, start + count);
      if (signal.aborted) throw new Error(`No ${count} lines after "${marker}":\n${this.rig.stdout}${this.rig.stderr}`);
      await sleep(5);
    }
  }
}
