import { beforeAll, expect, test } from "vitest";
import { runFuzzer } from "../native/fuzz-targets.js";
import { buildTarget } from "../support/build.js";

beforeAll(() => buildTarget("fuzz").then(() => {}));

test.each([
  ["unit", 6000],
  ["json", 3000],
  ["regexp", 2000],
] as const)("libFuzzer finds nothing in %s", async (name, runs) => {
  const { exitCode, stderr } = await runFuzzer(name, ["-seed=1", `-runs=${runs}`]);
  expect(exitCode, stderr.slice(-5000)).toBe(0);
  // A target that never got as far as the VM would pass too, with next to no coverage.
  expect(Number(/DONE\s+cov: (\d+)/.exec(stderr)?.[1])).toBeGreaterThan(1500);
});
