import { type ChildProcessWithoutNullStreams, spawn } from "node:child_process";
import { EventEmitter, once } from "node:events";
import { packagePath } from "../../compiler/package-path.js";

type Stream = "stdout" | "stderr";

export interface ProcessOptions {
  readonly cwd?: string;
  readonly env?: NodeJS.ProcessEnv;
}

export interface Ending {
  readonly exitCode: number | null;
  readonly stdout: string;
  readonly stderr: string;
}

/** A child process whose output a test can wait for. It never sees the DEVS_ variables of whoever runs the tests. */
export class TestProcess {
  stdout = "";
  stderr = "";
  readonly ended: Promise<Ending>;
  readonly #child: ChildProcessWithoutNullStreams;
  readonly #activity = new EventEmitter();
  readonly #consumed = { stdout: 0, stderr: 0 };
  #running = true;

  constructor(command: string, args: readonly string[], { cwd, env }: ProcessOptions = {}) {
    const inherited = Object.entries(process.env).filter(([name]) => !name.startsWith("DEVS_"));
    this.#child = spawn(command, args, { cwd, env: { ...Object.fromEntries(inherited), ...env } });
    for (const stream of ["stdout", "stderr"] as const) {
      this.#child[stream].setEncoding("utf8").on("data", (text) => {
        this[stream] += text;
        this.#activity.emit("change");
      });
    }
    this.ended = once(this.#child, "close").then(([exitCode]) => {
      this.#running = false;
      this.#activity.emit("change");
      return { exitCode, stdout: this.stdout, stderr: this.stderr };
    });
  }

  /** Waits for a match that comes after the one before on the same stream. */
  async waitFor(pattern: RegExp, stream: Stream = "stdout", timeoutMs = 30_000): Promise<RegExpExecArray> {
    const signal = AbortSignal.timeout(timeoutMs);
    for (;;) {
      const match = pattern.exec(this[stream].slice(this.#consumed[stream]));
      if (match) {
        this.#consumed[stream] += match.index + match[0].length;
        return match;
      }
      if (!this.#running || signal.aborted) {
        const output = `stdout: ${this.stdout.slice(-1500)}\nstderr: ${this.stderr.slice(-1500)}`;
        throw new Error(`${pattern} never came on ${stream}.\n${output}`);
      }
      await once(this.#activity, "change", { signal }).catch(() => {});
    }
  }

  closeStdout(): void {
    this.#child.stdout.destroy();
  }

  stop(signal: NodeJS.Signals = "SIGKILL"): Promise<Ending> {
    this.#child.kill(signal);
    return this.ended;
  }
}

/** The built `devs`, as a user runs it. */
export function spawnDevs(args: readonly string[], options?: ProcessOptions): TestProcess {
  return new TestProcess(process.execPath, [packagePath("dist", "devs.cjs"), ...args], options);
}
