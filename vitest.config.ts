import { availableParallelism } from "node:os";
import { defineConfig } from "vitest/config";

// Time limits only end a test that hangs. Speed is for the benchmarks to judge.
const limits = { testTimeout: 120_000, hookTimeout: 300_000 };
// A worker keeps its modules from one file to the next, since loading and warming the compiler takes seconds.
const shared = { ...limits, isolate: false };

export default defineConfig({
  test: {
    maxWorkers: availableParallelism(),
    projects: [
      {
        test: {
          ...shared,
          name: "node",
          include: ["test/**/*.test.ts"],
          exclude: ["test/system/**", "**/node_modules/**"],
        },
      },
      { test: { ...shared, name: "system", include: ["test/system/**/*.test.ts"] } },
    ],
  },
});
