import { availableParallelism } from "node:os";
import { defineConfig } from "vitest/config";

// Time limits only end a test that hangs. Speed is for the benchmarks to judge.
const shared = { testTimeout: 120_000, hookTimeout: 300_000 };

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
