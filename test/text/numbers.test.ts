import fc from "fast-check";
import { test } from "vitest";
import { expectAgreement, samples, textOf, timeout } from "./agree.js";

const word = fc.noBias(fc.nat(0xffffffff));
const wordsOf = (value: number) => [...new Uint32Array(new Float64Array([value]).buffer)];
const everyday = fc.tuple(fc.integer(), fc.nat(12)).map(([digits, places]) => digits / 10 ** places);
const midRange = fc.tuple(word, fc.noBias(fc.integer({ min: 0x3e000000, max: 0x44600000 })));
/** Doubles travel as their two words, so that parsing has no part in the tests of printing. */
const doubles = fc.oneof(fc.tuple(word, word), midRange, everyday.map(wordsOf), fc.double().map(wordsOf));

test("numbers print with the shortest digits, and read back", { timeout }, async () => {
  const powersOfTwo = Array.from({ length: 2047 }, (_, exponent) => [0, exponent * 2 ** 20]);
  const powersOfTen = Array.from({ length: 632 }, (_, power) => wordsOf(Number(`1e${power - 323}`)));
  await expectAgreement([...powersOfTwo, ...powersOfTen, ...samples(doubles, 6000)], (words) => {
    const value = new Float64Array(new Uint32Array(words).buffer)[0];
    return [`${value}`, value.toExponential(), Number(`${value}`) === value];
  });
});

test("toFixed, toPrecision, toExponential and toString with a radix", { timeout }, async () => {
  await expectAgreement(samples(fc.tuple(doubles, fc.oneof(fc.nat(6), fc.nat(99))), 3000), ([words, count]) => {
    const value = new Float64Array(new Uint32Array(words).buffer)[0];
    return [
      value.toFixed(count),
      value.toPrecision(count + 1),
      value.toExponential(count),
      value.toString(2 + (count % 35)),
    ];
  });
});

test("text at and around the halfway points is rounded correctly", { timeout }, async () => {
  const halfway = fc
    .tuple(fc.noBias(fc.bigInt(2n ** 52n, 2n ** 53n - 1n)), fc.integer({ min: -1130, max: 972 }), fc.bigInt(-1n, 1n))
    .map(([mantissa, exponent, nudge]) => {
      const exact = (mantissa * 2n + 1n) * (exponent < 0 ? 5n : 2n) ** BigInt(Math.abs(exponent));
      return `${exact * 10n + nudge}e${Math.min(exponent, 0) - 1}`;
    });
  const digits = fc
    .tuple(textOf([..."0123456789"], 25), fc.integer({ min: -345, max: 310 }))
    .map((parts) => parts.join("e"));
  await expectAgreement(samples(fc.oneof(halfway, digits), 2000), (text) => [
    ...new Uint32Array(new Float64Array([+text]).buffer),
  ]);
});

test("Number, parseFloat and parseInt take the same texts", { timeout }, async () => {
  const pieces = [..."00112789..eE+- xXbofz_", "Infinity", "\u00a0", "123456789012"];
  const radix = fc.constantFrom(0, 2, 3, 8, 10, 16, 32, 36);
  await expectAgreement(samples(fc.tuple(textOf(pieces, 6), radix), 4000), ([text, base]) =>
    [Number(text), Number.parseFloat(text), Number.parseInt(text, base)].map((value) => `${value} ${1 / value > 0}`),
  );
});

test("toLocaleString", { timeout }, async () => {
  const options = fc.record(
    {
      style: fc.constantFrom("decimal", "percent", "currency"),
      currency: fc.constantFrom("USD", "EUR", "GBP", "INR", "JPY"),
      minimumFractionDigits: fc.nat(4),
      maximumFractionDigits: fc.nat(8),
      minimumIntegerDigits: fc.integer({ min: 1, max: 5 }),
      useGrouping: fc.boolean(),
    },
    { requiredKeys: [] },
  );
  const significant = fc.record({ maximumSignificantDigits: fc.integer({ min: 1, max: 21 }) });
  await expectAgreement(samples(fc.tuple(doubles, fc.oneof(options, significant)), 1000), ([words, settings]) =>
    new Float64Array(new Uint32Array(words).buffer)[0].toLocaleString("en-US", settings),
  );
});
