/** Feeds jobs to a program built on native/ports/batch, one at a time, and starts it again if it dies. */
import { type ChildProcessWithoutNullStreams, spawn } from "node:child_process";
import type { RunResult } from "../../cli/simulator/index.js";

export interface Job {
  readonly bundle: Uint8Array;
  readonly heap: number;
  /** Each time slice is 20,000 calls and jumps, or ends at a wait. After this many the exit code is 124. */
  readonly sliceLimit?: number;
  readonly options?: number;
}

export interface JobResult extends RunResult {
  /** What the port reports after the exit code. */
  readonly figures: readonly number[];
  /** Samples by address. */
  readonly profile: ReadonlyMap<number, number>;
}

const reports = { stdout: 1, stderr: 2, result: 3, profile: 4 } as const;
const hangMs = 100_000;

function encodeJob({ bundle, heap, sliceLimit = 1_000_000, options = 0 }: Job): Buffer {
  return Buffer.concat([new Uint8Array(Uint32Array.of(heap, sliceLimit, options, bundle.length).buffer), bundle]);
}

function wordsOf(bytes: Buffer): number[] {
  return Array.from({ length: bytes.length / 4 }, (_, index) => bytes.readUInt32LE(index * 4));
}

/** Gives a function that takes the program's output in pieces, and gives the result once it is whole. */
function reportReader(): (chunk: Buffer) => JobResult | undefined {
  let [unread, stdout, stderr] = [Buffer.alloc(0), "", ""];
  const profile = new Map<number, number>();
  return (chunk) => {
    unread = Buffer.concat([unread, chunk]);
    while (unread.length >= 4 && unread.length >= 4 + unread.readUIntLE(1, 3)) {
      const [kind, body] = [unread[0], unread.subarray(4, 4 + unread.readUIntLE(1, 3))];
      unread = unread.subarray(4 + body.length);
      if (kind === reports.stdout) stdout += body.toString();
      else if (kind === reports.stderr) stderr += body.toString();
      else if (kind === reports.profile) profile.set(body.readUInt32LE(0), body.readUInt32LE(4));
      else return { exitCode: body.readInt32LE(0), stdout, stderr, figures: wordsOf(body).slice(1), profile };
    }
    return undefined;
  };
}

export class BatchRunner {
  #child: ChildProcessWithoutNullStreams | undefined;
  #lastJob: Promise<unknown> = Promise.resolve();

  constructor(
    private readonly command: string,
    private readonly args: readonly string[] = [],
  ) {}

  /** Rejects, with what the program said, if it dies or hangs. */
  run(job: Job): Promise<JobResult> {
    const result = this.#lastJob.then(() => this.#runNow(job));
    this.#lastJob = result.catch(() => {});
    return result;
  }

  stop(): void {
    this.#child?.kill("SIGKILL");
    this.#child = undefined;
  }

  #runNow(job: Job): Promise<JobResult> {
    this.#child ??= spawn(this.command, this.args);
    const child = this.#child;
    const read = reportReader();
    let complaint = "";
    const watchdog = setTimeout(() => {
      complaint += `No result after ${hangMs} ms.`;
      child.kill("SIGKILL");
    }, hangMs);

    return new Promise<JobResult>((resolve, reject) => {
      const die = (reason: unknown): void => {
        this.#child = undefined;
        reject(new Error(`${this.command} ended (${reason}).\n${complaint}`));
      };
      child.on("error", die).on("close", (code, signal) => die(signal ?? code));
      child.stderr.on("data", (text) => {
        complaint += text;
      });
      child.stdout.on("data", (chunk) => {
        const result = read(chunk);
        if (result) resolve(result);
      });
      // If the program dies, its end tells more than the broken pipe does.
      child.stdin.on("error", () => {}).write(encodeJob(job));
    }).finally(() => {
      clearTimeout(watchdog);
      child.removeAllListeners("error").removeAllListeners("close");
      child.stdout.removeAllListeners("data");
      child.stderr.removeAllListeners("data");
      child.stdin.removeAllListeners("error");
    });
  }
}
