import { dirname, resolve } from "node:path";
import { Command, Option } from "commander";
import { findBoard } from "../boards.js";
import { checkOption, heapOption, jsonOption, wholeNumberUpTo } from "../options.js";
import { interruption, paint, print, printJson, say } from "../terminal.js";
import type { FileResult } from "../testing/results.js";

interface Options {
  readonly url?: string;
  readonly name: string;
  readonly timeout: number;
  readonly junit?: string;
  readonly heap?: number;
  readonly check: boolean;
  readonly json?: boolean;
}

async function writeJUnit(path: string, files: readonly FileResult[]): Promise<void> {
  const { fileError } = await import("../../compiler/project/files.js");
  const { toJUnit } = await import("../testing/junit.js");
  const { writeFileWhole } = await import("../write-file.js");
  try {
    writeFileWhole(path, toJUnit(files));
  } catch (error) {
    throw fileError("write", path, error);
  }
}

async function test(names: string[], { url, name, timeout, junit, heap, check, json }: Options): Promise<void> {
  const { findTestFiles, runTestFile } = await import("../testing/run.js");
  const { describeCounts, describeFile } = await import("../testing/report.js");
  const { countOf } = await import("../testing/results.js");
  const { findDevice } = await import("../targets.js");
  const paths = findTestFiles(names);
  const options = {
    device: url === undefined ? undefined : findDevice(url),
    board: await findBoard(dirname(paths[0] ?? ".")),
    heap,
    filter: name,
    onOutput: json ? say : print,
    signal: interruption(),
    check,
    timeout,
  };
  const units = new Map();
  const files: FileResult[] = [];
  for (const path of paths) {
    if (options.signal.aborted) break;
    const result = await runTestFile(path, options, units);
    files.push(result);
    if (!json) say(describeFile(result, paint));
  }
  const ranAny = countOf(files, "passed") + countOf(files, "failed") > 0;
  const ok = ranAny && countOf(files, "failed") === 0 && files.length === paths.length;
  if (junit !== undefined) await writeJUnit(resolve(junit), files);
  if (json) printJson({ ok, files });
  else say(`\n${describeCounts(files)}${ranAny ? "" : ". No test ran."}`);
  if (!ok) process.exitCode = 1;
}

export const testCommand = new Command("test")
  .description("run a project's tests in the simulator, or on a device")
  .argument("[files...]", "test files, or folders to search for *.test.ts (default: this folder)")
  .option("--url <url>", "run on this device, and then put its app back")
  .option("-t, --name <text>", "run only the tests whose full name contains this", "")
  .addOption(
    new Option("--timeout <ms>", "how long a test may take").argParser(wholeNumberUpTo(86_400_000)).default(5000),
  )
  .option("--junit <file>", "also write the results as JUnit XML")
  .addOption(heapOption())
  .addOption(checkOption())
  .addOption(jsonOption())
  .action(test);
