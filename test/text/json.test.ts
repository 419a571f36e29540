import fc from "fast-check";
import { test } from "vitest";
import { expectAgreement, samples, textOf, timeout } from "./agree.js";

const documents = fc.oneof(fc.json({ maxDepth: 4 }), fc.json({ maxDepth: 2, stringUnit: "binary" }));

test("documents survive a round trip, with any indentation", { timeout }, async () => {
  await expectAgreement(samples(fc.tuple(documents, fc.nat(3)), 1000), ([text, indent]) => [
    JSON.stringify(JSON.parse(text), null, indent),
    JSON.stringify(
      JSON.parse(text, (_, value) => (value === null ? undefined : value)),
      (key, value) => (value === true ? key : value),
    ),
  ]);
});

test("damaged documents give the same value or the same message", { timeout }, async () => {
  const pieces = [...'{}[]",:\\ \n-+.e01uxé€', "true", "null", '"a"', '"a":', "\\u00e9", "\ud83d"];
  const damaged = fc
    .tuple(documents, fc.nat(), fc.nat(2), textOf(pieces, 2))
    .map(([text, at, cut, added]) => text.slice(0, at % text.length) + added + text.slice((at % text.length) + cut));
  await expectAgreement(samples(fc.oneof(damaged, textOf(pieces, 8)), 4000), (text) => JSON.parse(text));
});
