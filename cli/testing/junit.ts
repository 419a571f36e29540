import colors from "picocolors";
import { describeFailure } from "./report.js";
import { countOf, type FileResult, type TestResult } from "./results.js";

/** XML 1.0 has no way to write most control characters, or half a surrogate pair. */
function escapeXml(text: string): string {
  return text
    .replace(/[^\t\n\r\u0020-\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/gu, "\ufffd")
    .replace(/[<>&"]/g, (character) => `&#${character.charCodeAt(0)};`);
}

function element(name: string, attributes: Record<string, string | number>, content = ""): string {
  const pairs = Object.entries(attributes).map(([key, value]) => ` ${key}="${escapeXml(String(value))}"`);
  return `<${name}${pairs.join("")}>${content}</${name}>\n`;
}

function totals(files: readonly FileResult[]): Record<string, number> {
  const tests = files.flatMap((file) => file.tests);
  const time = tests.reduce((sum, { ms }) => sum + ms, 0) / 1000;
  return { tests: tests.length, failures: countOf(files, "failed"), skipped: countOf(files, "skipped"), time };
}

function testCase(file: string, test: TestResult): string {
  let content = test.outcome === "skipped" ? element("skipped", {}) : "";
  if (test.failure) {
    const details = escapeXml(describeFailure(test, colors.createColors(false)));
    content = element("failure", { message: test.failure.message }, details);
  }
  return element("testcase", { classname: file, name: test.name, time: test.ms / 1000 }, content);
}

export function toJUnit(files: readonly FileResult[]): string {
  const suites = files.map((result) => {
    const cases = result.tests.map((test) => testCase(result.file, test));
    return element("testsuite", { name: result.file, ...totals([result]) }, `\n${cases.join("")}`);
  });
  return `<?xml version="1.0" encoding="UTF-8"?>\n${element("testsuites", totals(files), `\n${suites.join("")}`)}`;
}
