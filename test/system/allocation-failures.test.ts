import { afterAll, beforeAll, expect, test } from "vitest";
import { findCaseFiles, loadCases } from "../language/harness/cases.js";
import { runOnVm } from "../language/harness/compare.js";
import { StressVm } from "../support/stress.js";

/** A program runs once for each allocation, so CI takes a sample of the language cases. SWEEP_CASES enlarges it. */
const caseCount = Number(process.env.SWEEP_CASES ?? 40);
/** A program with more allocations has this many of them fail, evenly spread. */
const maxRuns = 400;

const cases = findCaseFiles().flatMap(loadCases);
const sample = cases.filter((_, index) => index % Math.ceil(cases.length / caseCount) === 0);

let vm: StressVm;
beforeAll(async () => {
  vm = await StressVm.start();
});
afterAll(() => vm?.stop());

const catchesErrors = /catch|finally|\.then\(|allSettled|\.any\(|\.race\(|using /;
/** An error in a promise or a listener is reported only after other code has run. */
const defersErrors = /async|Promise|Event|Abort/;

async function sweep(bundle: Uint8Array, source: string) {
  const normal = await vm.runCounting(bundle);
  expect(normal.allocations).toBeGreaterThan(0);
  const stride = Math.ceil(normal.allocations / (normal.allocations > 20_000 ? 10 : maxRuns));
  for (let allocation = 1; allocation <= normal.allocations; allocation += stride) {
    const { exitCode, stdout, stderr } = await vm.runFailing(bundle, allocation);
    const report = `allocation ${allocation}: exit code ${exitCode}\n${stderr}`;
    expect(exitCode, report).not.toBe(124);
    if (catchesErrors.test(source) || (exitCode === normal.exitCode && stdout === normal.stdout)) continue;
    if (defersErrors.test(source) && exitCode === 1 && stderr === normal.stderr) continue;
    // Nothing in the program could have hidden the error, so it must be told, after output that was right.
    expect(stderr, report).toContain("Out of memory");
    expect(exitCode, report).toBe(1);
    if (!defersErrors.test(source)) expect(normal.stdout.slice(0, stdout.length), report).toBe(stdout);
  }
  return normal;
}

test.each(sample.map((testCase) => [`${testCase.place} ${testCase.name}`, testCase] as const))(
  "each failed allocation ends cleanly: %s",
  async (_, testCase) => {
    const source = Object.values(testCase.files).join();
    const { outcome, detail } = await runOnVm(testCase, { port: (bundle) => sweep(bundle, source) });
    expect(outcome, detail).not.toBe("broke");
  },
);
