import { diffLines } from "diff";
import type { Colors } from "picocolors/types.js";
import { countOf, type FileResult, type TestResult } from "./results.js";

function describeDifference(expected: string, actual: string, paint: Colors): string[] {
  const lines = diffLines(`${expected}\n`, `${actual}\n`).flatMap(({ added, removed, value }) => {
    const mark = (line: string): string =>
      removed ? paint.green(`- ${line}`) : added ? paint.red(`+ ${line}`) : `  ${line}`;
    return value.slice(0, -1).split("\n").map(mark);
  });
  return ["", `${paint.green("- expected")}  ${paint.red("+ actual")}`, ...lines, ""];
}

export function describeFailure({ failure }: TestResult, paint: Colors): string {
  if (!failure) return "";
  const { message, expected, actual, stack } = failure;
  const differs = expected !== undefined && actual !== undefined && expected !== actual;
  return [message, ...(differs ? describeDifference(expected, actual, paint) : []), ...(stack ? [stack] : [])].join(
    "\n",
  );
}

export function describeCounts(files: readonly FileResult[]): string {
  const counts = (["failed", "passed", "skipped"] as const).map(
    (outcome) => [countOf(files, outcome), outcome] as const,
  );
  return counts
    .filter(([count]) => count > 0)
    .map((pair) => pair.join(" "))
    .join(", ");
}

export function describeFile(result: FileResult, paint: Colors): string {
  const failed = result.tests.filter(({ outcome }) => outcome === "failed");
  const heading = `${failed.length > 0 ? paint.red("FAIL") : paint.green("ok  ")} ${result.file} (${describeCounts([result])})`;
  const details = failed.map(
    (test) => `\n  ${paint.bold(test.name)}\n${describeFailure(test, paint).replace(/^(?=.)/gm, "    ")}\n`,
  );
  return [heading, ...details].join("\n");
}
