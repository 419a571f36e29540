import { describe, expect, it } from "vitest";
import { describeDifference, runOnVm } from "../language/harness/compare.js";
import { runOnNode } from "../language/harness/node-answers.js";
import { moduleProgram, orderingProgram, printingProgram } from "./generators.js";

/** For a long run: RUNTIME_SEEDS=2000 npx vitest run test/runtime/random.test.ts */
const seeds = Array.from({ length: Number(process.env.RUNTIME_SEEDS ?? 20) }, (_, index) => index + 1);

describe.each([printingProgram, orderingProgram, moduleProgram].map((make) => [make.name, make] as const))(
  "%s",
  (name, make) => {
    it.each(seeds)("%i prints what Node prints", async (seed) => {
      const testCase = { name, place: `seed ${seed}`, files: make(seed) };
      const node = await runOnNode(testCase);
      expect(node.outcome, node.detail).toBe("finished");
      expect(describeDifference(node, await runOnVm(testCase))).toBeUndefined();
    });
  },
);
