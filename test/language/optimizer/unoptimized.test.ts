import { expect, test } from "vitest";
import { checkCase } from "../harness/compare.js";

test("arithmetic on two constants is right when nothing has folded it", async () => {
  const constants = ["0", "1", "2", "-1", "200", "0.5"];
  const lines = ["+", "-", "*", "%", "&", "|", "^", "<<", ">>", ">>>"].flatMap((operator) =>
    constants.map((a) => `console.log(${constants.map((b) => `${a} ${operator} ${b}`)});`),
  );
  const testCase = { name: "", place: "", files: { "main.ts": lines.join("\n") } };
  expect(await checkCase(testCase, { optimize: false })).toBeUndefined();
});
