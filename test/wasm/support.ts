import { format } from "node:util";
import binaryen from "binaryen";
import { expect } from "vitest";
import { type RunResult, runBundle } from "../../cli/simulator/index.js";
import { Project } from "../../compiler/project/index.js";
import type { Files } from "../support/folders.js";
import { Workspace } from "../support/workspace.js";

/** Assembles the fields of a module, valid or not. */
export function wat(fields: string): Uint8Array {
  const module = binaryen.parseText(`(module ${fields})`);
  const { All, GC, Strings, CompactImports } = binaryen.Features;
  module.setFeatures(All & ~(GC | Strings | CompactImports));
  binaryen.setDebugInfo(true);
  const bytes = module.emitBinary();
  module.dispose();
  return bytes;
}

export interface Settings {
  readonly check?: boolean;
  readonly optimize?: boolean;
  readonly heap?: number;
  /** Another port than the simulator. */
  readonly run?: (bundle: Uint8Array) => Promise<RunResult>;
}

export function build(files: Files, { check = false, optimize, heap }: Settings = {}) {
  return new Project(new Workspace(files).path("main.ts"), { optimize }).build({ check, heap });
}

/** The message of a build that fails, without the folder. */
export function refusal(files: Files, settings?: Settings): string {
  try {
    build(files, settings);
  } catch (error) {
    return (error as Error).message.replace(/\S*chipscript-\w+\//g, "");
  }
  throw new Error("The build succeeded");
}

/** The lines that main.ts prints. */
export async function output(files: Files, settings: Settings = {}): Promise<string[]> {
  const { heap, run = (bundle) => runBundle(bundle, { heap }) } = settings;
  const { stdout, stderr } = await run(build(files, settings).bundle);
  expect(stderr).toBe("");
  return stdout.trimEnd().split("\n");
}

/** A trap shows as "trap", and a fault of the test's or of the glue's as itself. */
export const prelude = `
  const show = (label, work) => {
    let result;
    try { result = work(); } catch (error) { result = /^R(ange|untime)Error$/.test(error.name) ? "trap" : error.stack; }
    console.log(label, [result].flat().map((each) => (Object.is(each, -0) ? "-0" : String(each))).join());
  };
  const call = (name, ...args) => show(name + "(" + args + ")", () => m[name](...args));`;

/** Runs `script`, which has the exports as `m` and may `call` them and `show` things, on Node and on our VM. */
export async function expectAgreement(bytes: Uint8Array, script: string, settings?: Settings): Promise<string[]> {
  const expected: string[] = [];
  const { exports } = new WebAssembly.Instance(new WebAssembly.Module(bytes), {});
  new Function("m", "console", prelude + script)(exports, { log: (...args) => expected.push(format(...args)) });
  const main = `import * as m from "./module.wasm"; ${prelude} ${script}`;
  const actual = await output({ "main.ts": main, "module.wasm": bytes }, settings);
  expect(actual.join("\n")).toBe(expected.join("\n").trimEnd());
  return actual;
}
