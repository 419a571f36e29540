import type { Failure, Outcome, RadioEvent, TestEvent } from "../../runtime/modules/test/events.js";
import { longestTimerMs } from "../simulator/limits.js";
import type { VirtualRadio } from "../simulator/radio.js";

export interface TestResult {
  readonly name: string;
  readonly outcome: Outcome;
  readonly ms: number;
  readonly failure?: Failure;
}

export interface FileResult {
  readonly file: string;
  readonly tests: readonly TestResult[];
}

/** How long past a test's own limit the VM may be silent. Only code that never waits can outlast that limit. */
const graceMilliseconds = 2000;

export function countOf(files: readonly FileResult[], outcome: Outcome): number {
  return files.flatMap(({ tests }) => tests).filter((test) => test.outcome === outcome).length;
}

export function fileFailure(message: string, name = "the file"): TestResult {
  return { name, outcome: "failed", ms: 0, failure: { message } };
}

/** Follows one file's run through its lines of output, and aborts `signal` when there is no more to wait for. */
export class Listener {
  readonly #tests: TestResult[] = [];
  readonly #over = new AbortController();
  readonly signal = this.#over.signal;
  radio: VirtualRadio | undefined;
  #running: string | undefined;
  #watchdog: NodeJS.Timeout | undefined;

  constructor(
    private readonly marker: string,
    private readonly timeout: number,
    private readonly onOutput: (line: string) => void,
  ) {}

  /** The first events may have come already. */
  start(): void {
    if (!this.#watchdog) this.#expectWithin(this.timeout);
  }

  take(line: string): void {
    if (this.signal.aborted) return;
    const at = line.indexOf(this.marker);
    if (at < 0) {
      this.onOutput(line);
      return;
    }
    const event = JSON.parse(line.slice(at + this.marker.length)) as TestEvent | RadioEvent;
    if (event.type === "networks") this.radio?.setNetworks(event.networks);
    else if (event.type === "drop") this.radio?.drop();
    else this.#record(event);
  }

  #record(event: TestEvent): void {
    this.#running = event.type === "begin" ? event.name : undefined;
    this.#expectWithin(event.type === "begin" ? event.timeout : this.timeout);
    if (event.type === "end")
      this.#tests.push({ name: event.name, outcome: event.outcome, ms: event.ms, failure: event.failure });
    if (event.type === "done") this.#end();
  }

  /** The program has ended before its tests did. */
  fail(reason: string): void {
    if (this.signal.aborted) return;
    this.#tests.push(fileFailure(`${reason.trim()}\nThe rest of the file did not run.`, this.#running));
    this.#end();
  }

  get tests(): readonly TestResult[] {
    return this.#tests.length > 0 ? this.#tests : [fileFailure("It declares no tests.")];
  }

  #end(): void {
    clearTimeout(this.#watchdog);
    this.#over.abort();
  }

  #expectWithin(milliseconds: number): void {
    clearTimeout(this.#watchdog);
    const reason = `It was stopped after ${milliseconds} ms. Is there a loop that never ends?`;
    this.#watchdog = setTimeout(
      () => this.fail(reason),
      Math.min(milliseconds + graceMilliseconds, longestTimerMs),
    ).unref();
  }
}
