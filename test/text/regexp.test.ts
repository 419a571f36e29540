import fc from "fast-check";
import { test } from "vitest";
import { expectAgreement, samples, textOf, timeout } from "./agree.js";

const atoms = [
  ..."aaabbcAé😀. ",
  "\\w",
  "\\W",
  "\\d",
  "\\s",
  "[ab]",
  "[^a]",
  "[a-zé]",
  "[^\\d😀]",
  "\\n",
  "\\1",
  "\\2",
  "(a)",
];
const quantifiers = ["", "", "", "*", "+", "?", "*?", "+?", "??", "{2}", "{0,2}", "{1,3}?", "{2,}"];

function patterns(depth: number): fc.Arbitrary<string> {
  const quantified = (atom: fc.Arbitrary<string>) =>
    fc.tuple(atom, fc.constantFrom(...quantifiers)).map((parts) => parts.join(""));
  const terms = [
    { weight: 6, arbitrary: quantified(fc.constantFrom(...atoms)) },
    fc.constantFrom("^", "$", "\\b", "\\B"),
  ];
  if (depth > 0) {
    const inner = patterns(depth - 1);
    const group = (...openings: string[]) =>
      fc.tuple(fc.constantFrom(...openings), inner).map((parts) => `${parts.join("")})`);
    terms.push({ weight: 4, arbitrary: quantified(group("(", "(", "(?:")) }, group("(?=", "(?!", "(?<=", "(?<!"));
  }
  const alternative = fc.array(fc.oneof(...terms), { maxLength: 3 }).map((parts) => parts.join(""));
  return fc.array(alternative, { minLength: 1, maxLength: 2 }).map((parts) => parts.join("|"));
}

const flags = fc.subarray([..."gimsuy"]).map((letters) => letters.join(""));
const subjects = textOf([..."aaaabbbcAB1 \néÉ😀"], 9);

/** With the flag u, V8 can find an empty match inside a surrogate pair, which the specification rules out. */
function withoutV8Fault([source, letters, text]: [string, string, string]): [string, string, string] {
  return [source, letters, letters.includes("u") && /\\B|\(\?<?!/.test(source) ? text.replaceAll("😀", "€") : text];
}

const searches = (depth: number) => fc.tuple(patterns(depth), flags, subjects).map(withoutV8Fault);

test("exec finds the same groups at the same places", { timeout }, async () => {
  await expectAgreement(samples(searches(2), 3000), ([source, letters, text]) => {
    const regexp = new RegExp(source, `d${letters}`);
    // A group that repeats without limit can take exponential time, on Node too: minutes for 13 characters.
    const longer = /\)(\*|\+|\{2,\})/.test(source) ? (text + text).slice(0, 9) : text + text;
    return [regexp.exec(text)?.indices, regexp.lastIndex, regexp.exec(text), regexp.exec(longer)];
  });
});

test("the string methods agree, directly and through exec", { timeout }, async () => {
  await expectAgreement(samples(searches(1), 1000), ([source, letters, text]) =>
    // V8's direct `replace` can skip an empty match, depending on what ran before. So Node goes through exec both times.
    [typeof process === "undefined" ? RegExp : class extends RegExp {}, class extends RegExp {}].map((Maker) => {
      const regexp = new Maker(source, letters);
      return [
        text.split(regexp),
        text.search(regexp),
        text.match(regexp),
        text.replace(regexp, "<$1$&>"),
        regexp.lastIndex,
      ];
    }),
  );
});

test("the same patterns are refused, with the same message", { timeout }, async () => {
  const pieces = [..."()[]{}|\\\\\\^$.*+?-,:=!<>abcdkpux01289/", "(?", "(?<a>", "\\k<a>", "{1}", "\\u{61}", "\\p{L}"];
  await expectAgreement(samples(fc.tuple(textOf(pieces, 6), fc.constantFrom("", "u")), 5000), ([source, letters]) => {
    try {
      const regexp = new RegExp(source, letters);
      return [regexp.source, regexp.exec("a-b{1}\\c\x01k<a>8pu")];
    } catch (error) {
      // Of two faults, V8 reports one about a group's name last.
      return source.includes("<") ? (error as Error).name : String(error);
    }
  });
});
