import fc from "fast-check";
import { test } from "vitest";
import { expectAgreement, samples, textOf, timeout } from "./agree.js";

const mixed = [..."aab é€😀\n", "\ud83d", "\ude00"];
const position = fc.oneof(fc.integer({ min: -12, max: 12 }), fc.constantFrom(1.5, -0.5, 1e10, -1e10));

test("methods count UTF-16 units in text of every width", { timeout }, async () => {
  await expectAgreement(
    samples(fc.tuple(textOf(mixed, 10), textOf(mixed, 2), position, position), 2000),
    ([text, part, a, b]) => [
      [text.slice(a, b), text.substring(a, b), text.substr(a, b), text.at(a), text.charCodeAt(a), text.codePointAt(a)],
      [text.indexOf(part, a), text.lastIndexOf(part, a), text.startsWith(part, a), text.endsWith(part, a)],
      [text.split(part, a), text.replaceAll(part, "$'"), text.padStart(a % 20, part), text.trim(), [...text]],
    ],
  );
});

test("percent-encoding and base64", { timeout }, async () => {
  await expectAgreement(samples(textOf([...mixed, ..."%/+~"], 5), 500), (text) => [
    escape(text),
    encodeURI(text),
    encodeURIComponent(text),
  ]);
  const escapes = ["%", "%41", "%2F", "%c3", "%A9", "%E2", "%82", "%F0", "%9F", "%u00e9", "a", "4"];
  await expectAgreement(samples(textOf(escapes, 4), 1000), (text) => [
    unescape(text),
    decodeURI(text),
    decodeURIComponent(text),
  ]);
  await expectAgreement(samples(textOf([..."AAZgz09+/= \n"], 8), 1000), (text) => {
    try {
      return [btoa(text), atob(text)];
    } catch (error) {
      return (error as Error).name;
    }
  });
});

test("TextDecoder mends the same bytes, however they are cut", { timeout }, async () => {
  const bytes = fc.array(
    fc.constantFrom(0, 0x61, 0x80, 0x9f, 0xa0, 0xbf, 0xc3, 0xd8, 0xdc, 0xe0, 0xe2, 0xed, 0xf0, 0xf4, 0xff),
    { maxLength: 5 },
  );
  await expectAgreement(
    samples(fc.tuple(fc.constantFrom("utf-8", "utf-16le", "utf-16be"), bytes, bytes), 2000),
    ([label, head, tail]) => {
      const decoder = new TextDecoder(label);
      const text = decoder.decode(new Uint8Array(head), { stream: true }) + decoder.decode(new Uint8Array(tail));
      return [text, [...new TextEncoder().encode(text)]];
    },
  );
});
