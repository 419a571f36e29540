import { randomBytes } from "node:crypto";
import { statSync } from "node:fs";
import { resolve } from "node:path";
import colors from "picocolors";
import { globSync } from "tinyglobby";
import type { UnitCache } from "../../compiler/project/module-graph.js";
import { displayPath, withForwardSlashes } from "../../compiler/project/paths.js";
import { UserError } from "../../compiler/user-error.js";
import type { Board } from "../boards.js";
import type { Device } from "../device/index.js";
import { buildTestBundle } from "./bundle.js";
import { runInSimulator } from "./in-simulator.js";
import { runOnDevice } from "./on-device.js";
import { type FileResult, fileFailure, Listener } from "./results.js";

export interface TestOptions {
  /** Without one, the tests run in the simulator, as `board`. */
  readonly device?: Device;
  readonly board: Board;
  readonly heap?: number;
  readonly check: boolean;
  readonly filter: string;
  readonly timeout: number;
  readonly onOutput: (line: string) => void;
  readonly signal: AbortSignal;
}

const interrupted = "It was interrupted.";

/** A folder stands for the test files in it. */
export function findTestFiles(names: readonly string[]): string[] {
  const places = names.length > 0 ? names : ["."];
  const files = places.flatMap((name) => {
    const found = statSync(name, { throwIfNoEntry: false });
    if (!found) throw new UserError(`Cannot find ${name}. Name test files, or folders that hold them.`);
    if (!found.isDirectory()) return [resolve(name)];
    const options = { cwd: resolve(name), ignore: ["**/node_modules/**"], absolute: true };
    return globSync("**/*.{test,spec}.{ts,mts,js,mjs}", options).map((path) => resolve(path));
  });
  if (files.length === 0) throw new UserError(`There is no file named *.test.ts in ${places.join(" or ")}.`);
  return [...new Set(files)].sort();
}

/** Each file has a VM of its own. */
export async function runTestFile(path: string, options: TestOptions, units: UnitCache): Promise<FileResult> {
  const { device, filter, timeout, signal } = options;
  const file = withForwardSlashes(displayPath(path));
  const marker = `#${randomBytes(6).toString("hex")} `;
  let bundle: Uint8Array;
  try {
    bundle = await buildTestBundle(path, { marker, filter, timeout, hasRadio: !device }, options.check, units);
  } catch (error) {
    if (!(error instanceof UserError)) throw error;
    return { file, tests: [fileFailure(error.render(colors.createColors(false)))] };
  }
  if (signal.aborted) return { file, tests: [fileFailure(interrupted)] };
  const listener = new Listener(marker, timeout, options.onOutput);
  signal.addEventListener("abort", () => listener.fail(interrupted), { signal: listener.signal });
  await (device ? runOnDevice(bundle, listener, device, marker) : runInSimulator(bundle, listener, options));
  return { file, tests: listener.tests };
}
