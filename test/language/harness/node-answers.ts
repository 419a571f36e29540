import { type ChildProcess, fork } from "node:child_process";
import { createHash } from "node:crypto";
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import ts from "typescript";
import { writeFileWhole } from "../../../cli/write-file.js";
import { packagePath } from "../../../compiler/package-path.js";
import { type Case, languageDirectory } from "./cases.js";

export interface Answer {
  /** "refused" is a syntax or link error, before anything ran. "broke" is a hang or a crash of the engine itself. */
  readonly outcome: "finished" | "threw" | "refused" | "broke";
  readonly stdout: string;
  /** The error, for reports. It is not compared. */
  readonly detail: string;
}

const timeoutMs = 20_000;
const harnessFiles = ["oracle.mjs", "evaluate.mjs", "node-answers.ts"].map((name) =>
  join(languageDirectory, "harness", name),
);
const oracleVersion = hash([process.version, ts.version, ...harnessFiles.map((path) => readFileSync(path, "utf8"))]);

function hash(data: unknown): string {
  return createHash("sha256").update(JSON.stringify(data)).digest("hex").slice(0, 32);
}

/** tsc's output, with nothing lowered but decorators and `using`. Throws on a syntax error. */
function transpile({ files }: Case): Record<string, { text: string; esm: boolean }> {
  const { experimentalDecorators } = JSON.parse(files["tsconfig.json"] ?? "{}").compilerOptions ?? {};
  const compilerOptions = {
    target: ts.ScriptTarget.ES2023,
    module: ts.ModuleKind.ESNext,
    moduleDetection: ts.ModuleDetectionKind.Force,
    experimentalDecorators,
  };
  const entries = Object.entries(files).map(([fileName, text]) => {
    if (!fileName.endsWith(".ts")) {
      return [fileName, { text, esm: /\.m?js$/.test(fileName) && /^\s*(import|export)\b/m.test(text) }];
    }
    const { outputText, diagnostics = [] } = ts.transpileModule(text, {
      fileName,
      compilerOptions,
      reportDiagnostics: true,
    });
    if (diagnostics[0]) throw new SyntaxError(ts.flattenDiagnosticMessageText(diagnostics[0].messageText, "\n"));
    return [fileName, { text: outputText, esm: true }];
  });
  return Object.fromEntries(entries);
}

let oracle: ChildProcess | undefined;
let queue: Promise<unknown> = Promise.resolve();

function startOracle(): ChildProcess {
  const child = fork(harnessFiles[0] as string, {
    execArgv: ["--experimental-vm-modules", "--no-warnings"],
    env: { TZ: "UTC" },
    stdio: ["ignore", "ignore", "ignore", "ipc"],
  });
  // It ends with us, when its channel closes. Meanwhile a question's time limit keeps us alive.
  child.unref();
  child.channel?.unref();
  return child;
}

function askOracle(files: ReturnType<typeof transpile>): Promise<Answer> {
  oracle ??= startOracle();
  const child = oracle;
  return new Promise((resolve) => {
    const settle = (answer: Answer): void => {
      clearTimeout(timer);
      child.off("message", settle).off("exit", giveUp);
      resolve(answer);
    };
    const giveUp = (): void => {
      oracle = undefined;
      child.kill("SIGKILL");
      settle({ outcome: "broke", stdout: "", detail: `Node crashed, or took more than ${timeoutMs} ms` });
    };
    const timer = setTimeout(giveUp, timeoutMs);
    child.on("message", settle).on("exit", giveUp).send(files);
  });
}

/** Runs the case on Node, with no cache: for generated programs. */
export function runOnNode(testCase: Case): Promise<Answer> {
  const answer = queue.then((): Answer | Promise<Answer> => {
    try {
      return askOracle(transpile(testCase));
    } catch (error) {
      return { outcome: "refused", stdout: "", detail: String(error) };
    }
  });
  queue = answer;
  return answer;
}

/** What Node does with the case. The answer is kept in build/ until the case, Node or this harness changes. */
export async function nodeAnswer(testCase: Case): Promise<Answer> {
  const path = packagePath("build", "node-answers", `${hash([oracleVersion, testCase.files])}.json`);
  if (existsSync(path)) return JSON.parse(readFileSync(path, "utf8"));
  const answer = await runOnNode(testCase);
  if (answer.outcome !== "broke") writeFileWhole(path, JSON.stringify(answer));
  return answer;
}
