// What differs from Node on purpose: small heaps, time slices, and data that the device lacks.
import { expect, test } from "vitest";
import { run, timeout } from "./agree.js";

async function attempt(expression: string, heapKilobytes: number) {
  const source = `try { console.log(${expression}); } catch (error) { console.log(error.name + ": " + error.message); }`;
  const { stdout, stderr } = await run(source, heapKilobytes * 1024);
  return stdout.trim() + stderr;
}

test.each([
  ["JSON that nests", `JSON.parse("[".repeat(6000) + "]".repeat(6000))`],
  ["a value that nests", `JSON.stringify(Array.from({ length: 900 }).reduce((inner) => [inner], []))`],
  ["a pattern that nests", `new RegExp("(".repeat(3000) + ")".repeat(3000))`],
  ["a match that backtracks", `/^(a|b)*$/.test("ab".repeat(4000))`],
])("%s beyond the heap is a RangeError", { timeout }, async (_, expression) => {
  expect(await attempt(expression, 32)).toMatch(/^RangeError: /);
});

test("a long pattern compiles and runs in a small heap", { timeout }, async () => {
  const octet = "(25[0-5]|2[0-4]\\d|1?\\d?\\d)";
  const url = `^(?<scheme>https?|mqtts?)://(?:[\\w.%+-]+(?::[^@]*)?@)?(?:${octet}(?:\\.${octet}){3}|(?:[a-z\\d-]+\\.)+[a-z]{2,})(?::\\d{1,5})?(?:/\\S*)?$`;
  expect(
    await attempt(`new RegExp(${JSON.stringify(url)}, "i").exec("mqtt://u:p@10.0.0.1:1883/a").groups.scheme`, 8),
  ).toBe("mqtt");
});

test("a run of single characters needs no heap to backtrack", { timeout }, async () => {
  expect(await attempt(`/^[ab]*a$/.test("ba".repeat(6000))`, 16)).toBe("true");
});

test("an endless match can be stopped", { timeout }, async () => {
  const { exitCode } = await run(`/(a+)+b/.test("a".repeat(60));`, 32 * 1024, 200);
  expect(exitCode).toBe(124);
});

test.each([
  [`"\\uf900".normalize()`, "Cannot normalize U+F900"],
  [`"㎒".normalize("NFKC")`, "Cannot normalize U+3392"],
  [`"א".localeCompare("ب")`, "Cannot collate U+0628"],
  [`"a".localeCompare("ä", "sv")`, `The locale "sv" is not supported`],
  [`"I".toLocaleLowerCase("tr")`, `The locale "tr" is not supported`],
  [`(1).toLocaleString("de-DE")`, `The locale "de-DE" is not supported`],
  [`(1).toLocaleString("en-US", { notation: "compact" })`, "The value compact of the option notation is not supported"],
  [
    `new Date(0).toLocaleString("en-US", { timeZone: "Asia/Tokyo" })`,
    "Asia/Tokyo of the option timeZone is not supported",
  ],
  [`new RegExp("\\\\p{Script=Tamil}", "u")`, "Invalid property name"],
  [`/(a)/.test("a".repeat(2000)) && RegExp.$1`, "forget a subject longer than 1024"],
])("%s is refused with the reason", { timeout }, async (expression, reason) => {
  expect(await attempt(expression, 32)).toContain(reason);
});
