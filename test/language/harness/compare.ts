import { rmSync } from "node:fs";
import { join } from "node:path";
import { type RunResult, runBundle } from "../../../cli/simulator/index.js";
import { BuildError, Project } from "../../../compiler/project/index.js";
import { createFolder } from "../../support/folders.js";
import type { Case } from "./cases.js";
import { type Answer, nodeAnswer } from "./node-answers.js";

/** Runs a bundle as `devs run` does. */
export type Port = (bundle: Uint8Array) => Promise<RunResult>;

export interface CaseOptions {
  readonly port?: Port;
  readonly optimize?: boolean;
}

export const simulatorPort: Port = (bundle) => runBundle(bundle, { heap: 1024 * 1024, timeoutMs: 20_000 });

/** Compiles without the type checker, as `devs run --no-check` does. Throws a BuildError. */
export function compileCase({ files }: Case, optimize = true): Uint8Array {
  const folder = createFolder({ "package.json": "{}", ...files });
  try {
    return new Project(join(folder, "main.ts"), { optimize }).build({ check: false }).bundle;
  } finally {
    rmSync(folder, { recursive: true });
  }
}

export async function runOnVm(testCase: Case, { port = simulatorPort, optimize }: CaseOptions = {}): Promise<Answer> {
  try {
    const { exitCode, stdout, stderr } = await port(compileCase(testCase, optimize));
    const outcome = (["finished", "threw"] as const)[exitCode] ?? "broke";
    return { outcome, stdout, detail: outcome === "broke" ? `exit code ${exitCode}\n${stderr}` : stderr };
  } catch (error) {
    if (error instanceof BuildError) return { outcome: "refused", stdout: "", detail: error.message };
    return { outcome: "broke", stdout: "", detail: (error as Error).stack ?? String(error) };
  }
}

function differingLines(expected: string, actual: string): string[] {
  const [node, ours] = [expected.split("\n"), actual.split("\n")];
  const lines = Array.from({ length: Math.max(node.length, ours.length) }, (_, index) => index);
  const show = (line: string | undefined): string => line?.slice(0, 300) ?? "(nothing)";
  return lines
    .filter((index) => node[index] !== ours[index])
    .slice(0, 3)
    .map((index) => `output line ${index + 1}\n  Node: ${show(node[index])}\n  ours: ${show(ours[index])}`);
}

/** Says how the two differ, or gives undefined if they agree. */
export function describeDifference(node: Answer, ours: Answer): string | undefined {
  if (node.outcome === "broke") return node.detail;
  if (node.outcome === "finished" && node.stdout === "") return "The case prints nothing, so it tests nothing.";
  const report = ours.outcome === "refused" ? [] : differingLines(node.stdout, ours.stdout);
  if (node.outcome !== ours.outcome) {
    const show = ({ outcome, detail }: Answer): string => `${outcome} ${detail.split("\n", 8).join("\n")}`.trim();
    report.unshift(`Node ${show(node)}`, `ours ${show(ours)}`);
  }
  return report.length > 0 ? report.join("\n") : undefined;
}

export async function checkCase(testCase: Case, options?: CaseOptions): Promise<string | undefined> {
  const node = await nodeAnswer(testCase);
  return describeDifference(node, await runOnVm(testCase, options));
}
