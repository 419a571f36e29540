import { availableParallelism } from "node:os";
import { defineConfig } from "vitest/config";
import { BaseSequencer, type TestSpecification } from "vitest/node";

// Time limits only end a test that hangs. Speed is for the benchmarks to judge.
const limits = { testTimeout: 120_000, hookTimeout: 300_000 };
// A worker keeps its modules from one file to the next, since loading and warming the compiler takes seconds.
const shared = { ...limits, isolate: false };

// The slow files need only Node too, but would take `npm test` past five minutes in a fresh clone.
const system = ["test/system/**/*.test.ts", "test/**/*.slow.test.ts"];

const longest = /(language|install|fuzz|-cases)\.test\.ts$/;

/** Vitest starts the largest files first, and these short ones would leave one worker going alone at the end. */
class LongestFirst extends BaseSequencer {
  override async sort(files: TestSpecification[]): Promise<TestSpecification[]> {
    const rank = ({ moduleId }: TestSpecification): number => Number(!longest.test(moduleId));
    return (await super.sort(files)).toSorted((a, b) => rank(a) - rank(b));
  }
}

export default defineConfig({
  test: {
    sequence: { sequencer: LongestFirst },
    maxWorkers: availableParallelism(),
    projects: [
      {
        test: {
          ...shared,
          name: "node",
          include: ["test/**/*.test.ts"],
          exclude: [...system, "**/node_modules/**"],
        },
      },
      { test: { ...shared, name: "system", include: system } },
    ],
  },
});
