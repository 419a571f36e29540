import fc from "fast-check";
import { test } from "vitest";
import { expectAgreement, samples, textOf, timeout } from "./agree.js";

const times = fc.noBias(fc.oneof(fc.integer({ min: -8.64e15, max: 8.64e15 }), fc.integer({ min: -3e12, max: 5e12 })));

test("times break into the same fields and forms", { timeout }, async () => {
  await expectAgreement(samples(times, 1000), (time) => {
    const date = new Date(time);
    return [
      date.toISOString(),
      date.toString(),
      date.toUTCString(),
      date.toLocaleString(),
      Date.parse(date.toISOString()),
    ];
  });
});

test("fields out of range carry over in the same way", { timeout }, async () => {
  const field = fc.oneof(fc.integer({ min: -70, max: 70 }), fc.integer({ min: -3e5, max: 3e5 }), fc.constant(1.5));
  await expectAgreement(samples(fc.tuple(field, field, field, field, field, field, field), 1000), (fields) => [
    Date.UTC(...fields),
    new Date(1e12).setMonth(fields[0], fields[1]),
    new Date(-1e12).setHours(fields[2], fields[3], fields[4]),
  ]);
});

test("the same texts are dates", { timeout }, async () => {
  const pieces = [
    ..."-/:.,+  TZ()",
    ..."1 07 12 24 31 59 99 123 2024 0530 Mar june Thu PM am GMT EST x 10:20 2024-03-07".split(" "),
  ];
  const spaced = fc.array(fc.constantFrom(...pieces), { maxLength: 6 }).map((parts) => parts.join(" "));
  const dated = fc.tuple(fc.constantFrom("2024-03-07T10:20", "Mar 7 2024 ", "3/7/2024 10:20"), textOf(pieces, 4));
  await expectAgreement(
    samples(
      fc.oneof(
        textOf(pieces, 7),
        spaced,
        dated.map((parts) => parts.join("")),
      ),
      4000,
    ),
    (text) => Date.parse(text),
  );
});

test("locale options give Node's text, or are refused", { timeout }, async () => {
  const width = fc.constantFrom("numeric", "2-digit");
  const name = fc.constantFrom("short", "long");
  const style = fc.constantFrom("short", "medium", "long", "full");
  const fields = {
    weekday: name,
    year: width,
    month: fc.oneof(width, name),
    day: width,
    hour: width,
    minute: width,
    second: width,
  };
  const extras = { hour12: fc.boolean(), hourCycle: fc.constantFrom("h12", "h23", "h24"), timeZoneName: name };
  const some = (model: Record<string, fc.Arbitrary<unknown>>) =>
    fc
      .tuple(fc.record(model), fc.subarray(Object.keys(model)))
      .map(([all, keys]) => Object.fromEntries(keys.map((key) => [key, all[key]])));
  const options = fc.oneof(
    some(fields),
    some({ ...fields, ...extras }),
    some({ dateStyle: style, timeStyle: style, hour12: extras.hour12 }),
  );
  const method = fc.constantFrom("toLocaleString", "toLocaleDateString", "toLocaleTimeString");
  const time = fc.constantFrom(0, 1e12, 1700000000000, 1709294709000);
  await expectAgreement(
    samples(fc.tuple(time, method, options), 1500),
    ([at, form, settings]) => new Date(at)[form]("en-US", settings),
    0.4,
  );
});
