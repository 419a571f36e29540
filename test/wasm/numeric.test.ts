import { expect, test } from "vitest";
import { numericInstructions, saturatingInstructions } from "../../compiler/wasm/instructions.js";
import { everyInstruction, withConstantOperands } from "./numeric.js";
import { expectAgreement } from "./support.js";

test.each([true, false])(
  "every numeric instruction agrees with Node on edge values (optimised: %s)",
  async (optimize) => {
    expect(new Set([...numericInstructions, ...saturatingInstructions]).size).toBe(0xc5 - 0x45 + 8);
    expect((await expectAgreement(...everyInstruction(), { optimize })).join()).toContain("trap");
  },
);

test("so do the integer instructions with a constant operand, which have forms of their own", async () => {
  await expectAgreement(...withConstantOperands());
});
