import { expect, test } from "vitest";
import { compareWithNode } from "./check.js";
import { randomProgram } from "./program.js";

const seeds = (from: number, count: number) => Array.from({ length: count }, (_, index) => from + index);

test.each(seeds(1, 80))("random program %i prints what Node prints", async (seed) => {
  expect(await compareWithNode(randomProgram(seed))).toBeUndefined();
});

test.each(seeds(101, 20))("random program %i prints what Node prints, without the optimiser", async (seed) => {
  expect(await compareWithNode(randomProgram(seed), { optimize: false })).toBeUndefined();
});
