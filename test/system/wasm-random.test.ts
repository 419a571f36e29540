// WASM_SEEDS=1-500 tries more.
import { expect, test } from "vitest";
import { runBundle } from "../../cli/simulator/index.js";
import { randomProgram } from "../wasm/random.js";
import { build } from "../wasm/support.js";

const [first, last] = (process.env.WASM_SEEDS ?? "1-6").split("-").map(Number);
const seeds = Array.from({ length: last - first + 1 }, (_, at) => first + at);

test.each(seeds)("the random module %i does what it does on Node", async (seed) => {
  const { files, expected } = randomProgram(seed);
  const { stdout, stderr } = await runBundle(build(files, { optimize: seed % 5 !== 0 }).bundle, { heap: 4 << 20 });
  expect(stdout + stderr).toBe(expected);
});
