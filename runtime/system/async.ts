/** Whole milliseconds since boot. */
export function now(): number {
  return Math.floor(performance.now());
}

export function sleep(ms: number): Promise<void> {
  return new Promise((resolve) => setTimeout(resolve, ms));
}

function ignore(): void {}

/** Runs tasks one at a time, in the order they came. */
export class Queue {
  private last: Promise<void> = Promise.resolve();

  run<Result>(task: () => Result | Promise<Result>): Promise<Result> {
    const result = this.last.then(task);
    this.last = result.then(ignore, ignore);
    return result;
  }
}

/** Lets one task wait for something that another announces. An announcement with no one waiting is not kept. */
export class Signal {
  private resolve: ((announced: boolean) => void) | undefined;
  private timer: ReturnType<typeof setTimeout> | undefined;

  /** Gives false if the time ran out. */
  wait(timeoutMs: number): Promise<boolean> {
    return new Promise((resolve) => {
      this.resolve = resolve;
      if (timeoutMs !== Infinity) this.timer = setTimeout(() => this.announce(false), timeoutMs);
    });
  }

  announce(announced = true): void {
    clearTimeout(this.timer);
    this.resolve?.(announced);
    this.resolve = this.timer = undefined;
  }
}
