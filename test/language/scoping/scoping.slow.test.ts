import { expect, test } from "vitest";
import { describeDifference, runOnVm } from "../harness/compare.js";
import { runOnNode } from "../harness/node-answers.js";
import { scopingProgram } from "./generator.js";

// For a longer run: SCOPING_SEEDS=5000 npx vitest run test/language/scoping
const seeds = Array.from({ length: Number(process.env.SCOPING_SEEDS ?? 100) }, (_, index) => index + 1);

test.each(seeds)("program %d resolves its names as Node does", async (seed) => {
  const text = scopingProgram(seed);
  const program = { name: `seed ${seed}`, place: "scoping", files: { "main.ts": text } };
  expect(describeDifference(await runOnNode(program), await runOnVm(program)), text).toBeUndefined();
});
