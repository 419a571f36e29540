import { type CaseOptions, describeDifference, runOnVm } from "../language/harness/compare.js";
import { runOnNode } from "../language/harness/node-answers.js";
import { prelude } from "./program.js";

export const sourceOf = (lines: readonly string[]): string => `${prelude}${lines.join("\n")}\nflush();\n`;

/** How the VM's run of a generated program differs from Node's, if it does. Null if Node cannot finish it. */
export async function compareWithNode(
  lines: readonly string[],
  options?: CaseOptions,
): Promise<string | undefined | null> {
  const testCase = { name: "random", place: "random", files: { "main.ts": sourceOf(lines) } };
  const [node, ours] = await Promise.all([runOnNode(testCase), runOnVm(testCase, options)]);
  return node.outcome === "finished" ? describeDifference(node, ours) : null;
}

/** Drops statements, and unwraps blocks, for as long as the program still goes wrong. */
export async function shrink(program: readonly string[], options?: CaseOptions): Promise<readonly string[]> {
  let lines = program;
  for (let size = Infinity; lines.length < size; ) {
    size = lines.length;
    for (let start = 0; start < lines.length; start++) {
      if (lines[start]?.startsWith("}")) continue;
      const end = endOfStatement(lines, start);
      const attempts = [lines.toSpliced(start, end - start)];
      if (end > start + 1) attempts.push(lines.toSpliced(end - 1, 1).toSpliced(start, 1));
      for (const attempt of attempts) {
        const difference = await compareWithNode(attempt, options);
        if (!difference || difference.includes("ours refused")) continue;
        lines = attempt;
        start--;
        break;
      }
    }
  }
  return lines;
}

function endOfStatement(lines: readonly string[], start: number): number {
  let depth = 0;
  let end = start;
  do {
    const line = lines[end++] ?? "}";
    depth += Number(line.endsWith("{")) - Number(line.startsWith("}"));
  } while (depth > 0);
  return end;
}
