import { EventEmitter, once } from "node:events";
import { readdirSync, readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { format } from "node:util";
import { expect, onTestFinished } from "vitest";
import { type RunResult, runBundle } from "../../../cli/simulator/index.js";
import { packagePath } from "../../../compiler/package-path.js";
import { Project } from "../../../compiler/project/index.js";
import { createFolder } from "../../support/folders.js";

export const smallHeap = 48 * 1024;
const units = new Map();

/** Every program can `await attempt(work)`, which prints the result or what went wrong, and `await sleep(ms)`. */
const helpers = `const sleep = (ms) => new Promise((resolve) => setTimeout(resolve, ms));
  const explain = (error) => console.log([error.name, error.code ?? error.cause?.code, error.message].filter(Boolean).join(" | "));
  const attempt = async (work) => { try { console.log(await work()); } catch (error) { explain(error); } };`;

export function compile(program: string | Record<string, string>): Uint8Array {
  const sources = typeof program === "string" ? { "main.ts": program } : program;
  const files = Object.entries(sources).map(([name, text]) => [name, `${helpers}\n${text}`]);
  const folder = createFolder({ "package.json": "{}", ...Object.fromEntries(files) });
  try {
    return new Project(join(folder, "main.ts"), { units }).build({ check: false }).bundle;
  } finally {
    rmSync(folder, { recursive: true });
  }
}

/** With the test's own broker, and a free port to serve on. */
export function compileExample(name: string, broker = ""): Uint8Array {
  const folder = packagePath("examples", name, "src");
  const read = (file: string) =>
    readFileSync(join(folder, file), "utf8").replace("mqtt://127.0.0.1:1883", broker).replace("port: 8000", "port: 0");
  return compile(Object.fromEntries(readdirSync(folder).map((file) => [file, read(file)])));
}

/** A program under `devs run`, in a 48 KB heap unless told otherwise. */
export class App {
  stdout = "";
  stderr = "";
  readonly ended: Promise<RunResult>;
  readonly #printed = new EventEmitter();
  readonly #stopper = new AbortController();
  #seen = 0;

  constructor(code: string, heap = smallHeap) {
    onTestFinished(() => this.stop());
    this.ended = runBundle(compile(code), {
      heap,
      timeoutMs: 60_000,
      signal: this.#stopper.signal,
      onOutput: (stream, text) => {
        this[stream] += text;
        this.#printed.emit("text");
      },
    });
  }

  stop(): void {
    this.#stopper.abort();
  }

  /** Waits for a match that comes after the one before. */
  async prints(pattern: RegExp): Promise<RegExpExecArray> {
    const signal = AbortSignal.timeout(20_000);
    for (;;) {
      const match = pattern.exec(this.stdout.slice(this.#seen));
      if (match) {
        this.#seen += match.index + match[0].length;
        return match;
      }
      if (signal.aborted) throw new Error(`${pattern} never came:\n${this.stdout.slice(-900)}\n${this.stderr}`);
      await once(this.#printed, "text", { signal }).catch(() => {});
    }
  }

  /** What it printed, once it has ended by itself and without complaint. */
  async lines(): Promise<string[]> {
    const { exitCode } = await this.ended;
    expect({ exitCode, stderr: this.stderr }, this.stdout.slice(-900)).toEqual({ exitCode: 0, stderr: "" });
    return this.stdout.split("\n").slice(0, -1);
  }
}

export function linesOf(code: string, heap?: number): Promise<string[]> {
  return new App(code, heap).lines();
}

/** Runs JavaScript with no imports on Node and on the VM. An error's message is left out of the comparison. */
export async function expectSameAsNode(code: string, heap?: number): Promise<void> {
  const program = `const show = async (label, work) => {
      try { console.log(label, await work()); } catch (error) { console.log(label, "throws", error.name); }
    };\n${code}`;
  let expected = "";
  const log = (...values) => {
    expected += `${format(...values)}\n`;
  };
  await (async () => {}).constructor("console", `${helpers}\n${program}`)({ log });
  expect(expected).not.toBe("");
  expect(await linesOf(program, heap)).toEqual(expected.split("\n").slice(0, -1));
}

export function eventually<Value>(read: () => Value) {
  return expect.poll(read, { interval: 5, timeout: 20_000 });
}
