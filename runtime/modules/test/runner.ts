import { AssertionError } from "./assertion-error";
import type { Failure, Outcome, RadioEvent, RunSettings, TestEvent } from "./events";
import { connectRadio } from "./radio";
import { show } from "./show";
import { collect, isSuite, rootSuite, type Step, type Suite, type Test } from "./suites";

// Taken before a test can replace them.
const { setTimeout, clearTimeout } = globalThis;
const { log } = console;
const now = performance.now.bind(performance);

/** An event is one line of the device's log, which has little room. */
const maxTextLength = 800;
/** Stands for no limit, which a time limit of 0 or Infinity asks for. */
const longestTimer = 2 ** 31 - 1;

function cut(text: string): string {
  return text.length > maxTextLength ? `${text.slice(0, maxTextLength)}…` : text;
}

function failureOf(error: unknown): Failure {
  if (!(error instanceof Error)) return { message: cut(`A value that is not an Error was thrown: ${show(error)}`) };
  const frames = (error.stack ?? "")
    .split("\n")
    .filter((line) => /^ +at /.test(line) && !line.includes("chipscript:modules/test/"));
  const sides = error instanceof AssertionError ? error.sides : undefined;
  return {
    message: cut(`${error.name}: ${error.message}`),
    stack: frames.join("\n"),
    ...(sides && { actual: cut(show(sides.actual)), expected: cut(show(sides.expected)) }),
  };
}

function hasOnly(test: Test): boolean {
  return test.mode === "only" || (isSuite(test) && test.children.some(hasOnly));
}

class Run {
  constructor(private readonly settings: RunSettings) {}

  tell(event: TestEvent | RadioEvent): void {
    log(this.settings.marker + JSON.stringify(event));
  }

  /** `failure` is that of a `beforeAll` around the suite, which fails its tests without running them. */
  async suite(suite: Suite, outer: readonly Suite[], failure?: Failure): Promise<void> {
    const path = [...outer, suite];
    const name = this.#nameOf(outer, suite) || "the file";
    const usesHooks = !failure && this.#runsAny(suite, outer);
    const cleanups: Step[] = [];
    const setUpFailure = usesHooks
      ? await this.#setUp(`${name} > beforeAll`, suite.hooks.beforeAll, cleanups)
      : failure;
    for (const child of suite.children) {
      if (isSuite(child)) await this.suite(child, path, setUpFailure);
      else await this.#test(child, path, setUpFailure);
    }
    if (!usesHooks) return;
    const late = await this.#tearDown(`${name} > afterAll`, [...cleanups, ...suite.hooks.afterAll]);
    if (late) this.#end(`${name} > afterAll`, "failed", now(), late);
  }

  #nameOf(path: readonly Suite[], test: Test): string {
    return [...path, test]
      .slice(1)
      .map(({ name }) => name)
      .join(" > ");
  }

  #runsAny(test: Test, path: readonly Suite[]): boolean {
    if (isSuite(test)) return test.children.some((child) => this.#runsAny(child, [...path, test]));
    const chain = [...path, test];
    const isPassedOver = (link: Test, index: number): boolean =>
      link.mode === "skip" || (index > 0 && !hasOnly(link) && path[index - 1].children.some(hasOnly));
    return !chain.some(isPassedOver) && this.#nameOf(path, test).includes(this.settings.filter);
  }

  async #test(test: Test, path: readonly Suite[], inherited?: Failure): Promise<void> {
    const name = this.#nameOf(path, test);
    const start = now();
    if (!this.#runsAny(test, path)) return this.#end(name, "skipped", start);
    if (inherited) return this.#end(name, "failed", start, inherited);
    const cleanups: Step[] = [];
    const before = path.flatMap(({ hooks }) => hooks.beforeEach);
    const early = (await this.#setUp(name, before, cleanups)) ?? (await this.#attempt(name, test));
    const late = await this.#tearDown(name, [...cleanups, ...path.flatMap(({ hooks }) => hooks.afterEach)]);
    this.#end(name, early || late ? "failed" : "passed", start, early ?? late);
  }

  #end(name: string, outcome: Outcome, start: number, failure?: Failure): void {
    this.tell({ type: "end", name, outcome, ms: Math.round(now() - start), failure });
  }

  /** Stops at the first failure. A hook may return a function that undoes it. */
  async #setUp(name: string, steps: readonly Step[], cleanups: Step[]): Promise<Failure | undefined> {
    for (const { body, timeout } of steps) {
      const keepCleanup = async (): Promise<void> => {
        const result = await body();
        if (typeof result === "function") cleanups.push({ body: () => result(), timeout });
      };
      const failure = await this.#attempt(name, { body: keepCleanup, timeout });
      if (failure) return failure;
    }
    return undefined;
  }

  /** Runs them all, last first, and gives the first failure. */
  async #tearDown(name: string, steps: readonly Step[]): Promise<Failure | undefined> {
    let first: Failure | undefined;
    for (const step of steps.toReversed()) {
      const failure = await this.#attempt(name, step);
      first ??= failure;
    }
    return first;
  }

  async #attempt(name: string, { body, timeout: wanted = this.settings.timeout }: Step): Promise<Failure | undefined> {
    const timeout = wanted > 0 && wanted < longestTimer ? wanted : longestTimer;
    this.tell({ type: "begin", name, timeout });
    let timer: number | undefined;
    const late = new Promise<Failure>((resolve) => {
      timer = setTimeout(resolve, timeout, {
        message: `It timed out after ${timeout} ms. A longer limit goes after its body.`,
      });
    });
    const run = async (): Promise<undefined> => void (await body());
    try {
      return await Promise.race([run(), late]);
    } catch (error) {
      return failureOf(error);
    } finally {
      clearTimeout(timer);
    }
  }
}

/** `devs test` calls this once the test file has been evaluated. */
export async function runTests(settings: RunSettings): Promise<void> {
  const run = new Run(settings);
  if (settings.hasRadio) connectRadio((event) => run.tell(event));
  // A device accepts a program when it first waits, and a failing test is no reason to refuse it.
  await new Promise((resolve) => setTimeout(resolve, 0));
  try {
    await collect();
    await run.suite(rootSuite, []);
  } catch (error) {
    run.tell({ type: "end", name: "describe", outcome: "failed", ms: 0, failure: failureOf(error) });
  }
  // Lets a rejection that the last test left unhandled come to light.
  await new Promise((resolve) => setTimeout(resolve, 0));
  run.tell({ type: "done" });
}
