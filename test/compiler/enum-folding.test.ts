import { expect, test } from "vitest";
import { checkCase } from "../language/harness/compare.js";

test("an enum counts on from a power that is left to the device", async () => {
  const main = "enum E { A = 2 ** 0.5, B, C = 10 ** -2, D = 2 ** 4, F }\nconsole.log(E, E.B, E.F);";
  expect(await checkCase({ name: "powers", place: "enum-folding", files: { "main.ts": main } })).toBeUndefined();
});

test("an enum's member is not folded once a pattern or a loop assigns to it", async () => {
  const writes = [
    "[§] = [5];",
    "[[§ = 5]] = [[]];",
    "[...§] = [5];",
    "({ a: § } = { a: 5 });",
    "({ a: [§] } = { a: [5] });",
    "({ ...§ } = { a: 5 });",
    "for (§ of [5]);",
    "for (§ in { a: 5 });",
    "for ([§] of [[5]]);",
  ];
  const blocks = writes.map(
    (write) => `{ enum E { A, B } ${write.replace("§", "(E as any).A")} console.log(E.A, E.B); }`,
  );
  expect(
    await checkCase({ name: "enum writes", place: "enum-folding", files: { "main.ts": blocks.join("\n") } }),
  ).toBeUndefined();
});
