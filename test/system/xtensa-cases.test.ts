import { afterAll, beforeAll, expect, test } from "vitest";
import { compileCase } from "../language/harness/compare.js";
import { describeCases } from "../language/harness/suite.js";
import { XtensaVm } from "../support/xtensa.js";

const heap = 1 << 20;

let vm: XtensaVm;
beforeAll(async () => {
  vm = await XtensaVm.start();
});
afterAll(() => vm?.stop());

test("instruction counts repeat, and grow in step with the work", async () => {
  const count = async (rounds: number) => {
    const main = `let sum = 0; for (let i = 0; i < ${rounds}; i++) sum = (sum + i) & 255; console.log(sum >= 0);`;
    return (await vm.run(compileCase({ name: "", place: "", files: { "main.ts": main } }), heap)).instructions;
  };
  const [one, again, two, three] = [
    await count(100_000),
    await count(100_000),
    await count(200_000),
    await count(300_000),
  ];
  expect(Math.abs(again - one)).toBeLessThan(one / 1000);
  expect((three - two) / (two - one)).toBeCloseTo(1, 2);
});

describeCases({ port: (bundle) => vm.run(bundle, heap) });
