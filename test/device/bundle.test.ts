import { expect, test } from "vitest";
import { BundleError, crc32, isBundle, readBundle, unitHash, writeBundle } from "../../compiler/bundle/index.js";
import { altered, bundleOf, compileUnits, counter } from "./support/programs.js";

test("a one-line program's bundle is under 1 KB", () => {
  expect(bundleOf('console.log("Hello, world");').length).toBeLessThan(1024);
});

test("the CRC is zlib's", () => {
  expect(crc32(Buffer.from("123456789"))).toBe(0xcbf43926);
});

test("a bundle reads back, with its entry first and the same bytes in whatever order the rest came", () => {
  const [entry, ...rest] = compileUnits({
    "main.ts": 'import "./z"; import "./😀"; import { gpioRead } from "native:app/gpio"; gpioRead(1);',
    "z.ts": "export {};",
    "😀.ts": "export {};",
  });
  const bundle = writeBundle([entry, ...rest]);
  expect(writeBundle([entry, ...rest.toReversed()])).toEqual(bundle);
  const { units, natives } = readBundle(bundle);
  expect(units.map(({ metadata }) => metadata.id)).toEqual(["main.ts", "z.ts", "😀.ts"]);
  expect(units[0].bytes).toEqual(entry);
  expect(natives).toEqual(["gpioRead"]);
});

test("units can be left out, and such a bundle does not pass for a whole one", () => {
  const whole = counter("a");
  const units = readBundle(whole).units.map(({ bytes }) => bytes);
  const partial = writeBundle(units, { omit: new Set([unitHash(units[0])]) });
  expect(partial.length).toBe(whole.length - units[0].length);
  expect(() => readBundle(partial)).toThrow(/only part/);
});

test("every cut and every changed byte is noticed", () => {
  const bundle = counter("a");
  for (let at = 0; at < bundle.length; at++) {
    expect(() => readBundle(bundle.subarray(0, at))).toThrow(BundleError);
    expect(() => readBundle(bundle.with(at, bundle[at] ^ 0x10))).toThrow(at < 4 ? /not a bundle/ : /damaged/);
  }
  expect(isBundle(bundle.subarray(0, 3))).toBe(false);
});

test("another version is named beside ours", () => {
  expect(() => readBundle(altered(counter("a"), (bytes) => bytes.writeUInt16LE(7, 6)))).toThrow(/1\.7.*1\.1.*update/);
});
