// Runs one function over many inputs, on Node and on the VM, and compares the results.
import fc from "fast-check";
import { expect } from "vitest";
import { runBundle } from "../../cli/simulator/index.js";
import { compileCase } from "../language/harness/compare.js";

process.env.TZ = "UTC";

/** For a long run: TEXT_SEED=2 TEXT_SCALE=20 npx vitest run test/text */
const seed = Number(process.env.TEXT_SEED ?? 1);
const scale = Number(process.env.TEXT_SCALE ?? 1);

export const timeout = 60_000 * scale;

export function samples<Input>(arbitrary: fc.Arbitrary<Input>, count: number): Input[] {
  return fc.sample(arbitrary, { seed, numRuns: count * scale });
}

export function textOf(pieces: readonly string[], maxLength: number): fc.Arbitrary<string> {
  return fc.string({ unit: fc.constantFrom(...pieces), maxLength, size: "max" });
}

export function run(source: string, heap: number, timeoutMs = timeout) {
  return runBundle(compileCase({ name: "", place: "", files: { "main.ts": source } }), { heap, timeoutMs });
}

function outcome<Input>(compute: (input: Input) => unknown, input: Input): string {
  try {
    return JSON.stringify([compute(input)]);
  } catch (error) {
    return JSON.stringify(String(error));
  }
}

/**
 * `compute` goes to the VM as its source, so it may use only globals, and the inputs go as JSON.
 * `refusals` is the share of the inputs for which the VM may say that it lacks the data.
 */
export async function expectAgreement<Input>(inputs: Input[], compute: (input: Input) => unknown, refusals = 0) {
  const program = `const compute = ${compute};
    ${outcome}
    for (const input of JSON.parse(${JSON.stringify(JSON.stringify(inputs))})) console.log(outcome(compute, input));`;
  const { stdout, stderr } = await run(program, 64 << 20);
  expect(stderr).toBe("");
  const lines = stdout.split("\n");
  const rows = inputs.map((input, index) => ({ input, node: outcome(compute, input), ours: lines[index] }));
  const differing = rows.filter(({ node, ours }) => node !== ours);
  const wrong = differing.filter(({ ours }) => !/^"RangeError: .*the device/.test(ours));
  const report = wrong.slice(0, 8).map((row) => `${JSON.stringify(row.input)}\n  Node ${row.node}\n  ours ${row.ours}`);
  expect(wrong.length, report.join("\n")).toBe(0);
  expect(differing.length).toBeLessThanOrEqual(inputs.length * refusals);
}
