import { defaultBoard } from "../boards.js";
import { Driver } from "./driver.js";
import { FlashFiles } from "./flash-files.js";
import { VirtualHardware, watchOutputs } from "./hardware/index.js";
import { longestTimerMs } from "./limits.js";
import { startSerial } from "./serial.js";
import { Sockets } from "./sockets.js";
import type { OutputListener, RunOptions, RunResult } from "./types.js";

const turnMicroseconds = 10_000;
/** In characters, and well below the longest string that Node can make. */
const maxKeptOutput = 128 << 20;

/** Runs an app alone until nothing is pending. */
export function runBundle(bundle: Uint8Array, options: RunOptions = {}): Promise<RunResult> {
  return new Promise((resolve, reject) => {
    const { board = defaultBoard, hardware = new VirtualHardware(), timeoutMs, signal } = options;
    if (options.onPin) watchOutputs(hardware, options.onPin);
    const output = { stdout: "", stderr: "" };
    const sockets = new Sockets();
    const files = new FlashFiles(options.stateDirectory);

    const keep: OutputListener = (stream, text) => {
      output[stream] += text;
    };
    const keepWithinLimit: OutputListener = (stream, text) => {
      keep(stream, text);
      if (output[stream].length > maxKeptOutput) finish(1, "Stopped: the program printed more than 128 MB.\n");
    };
    const stop = (): void => {
      driver.stop();
      sockets.release();
      files.close();
      clearTimeout(deadline);
      signal?.removeEventListener("abort", abort);
    };
    const finish = (exitCode: number, reason?: string): void => {
      stop();
      if (reason) (options.onOutput ?? keep)("stderr", reason);
      resolve({ exitCode, ...output });
    };
    const abort = (): void => finish(130);

    const driver: Driver = new Driver({
      board,
      heap: options.heap,
      sockets,
      hardware,
      files,
      filesSize: options.filesSize,
      turnMicroseconds,
      onOutput: options.onOutput ?? keepWithinLimit,
      onEnd: () => finish(driver.machine.exports.exitCode()),
      onError: (error) => {
        stop();
        reject(error);
      },
    });
    const deadline =
      timeoutMs !== undefined && timeoutMs <= longestTimerMs
        ? setTimeout(() => finish(124, `Timed out: the program was still running after ${timeoutMs} ms.\n`), timeoutMs)
        : undefined;
    startSerial(driver.machine, board);
    driver.machine.exports.runBundle(driver.machine.copyIn(bundle), bundle.length);
    signal?.addEventListener("abort", abort);
    if (signal?.aborted) abort();
  });
}
