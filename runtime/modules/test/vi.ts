import { Clock } from "./clock";
import { fn, restoreAllMocks, spyOn } from "./mocks";

const { setImmediate } = globalThis;
let installed: Clock | undefined;

function clock(): Clock {
  if (!installed) throw new Error("Time is not virtual. Call vi.useFakeTimers() first.");
  return installed;
}

function advance(milliseconds: number): void {
  const steps = clock().advance(milliseconds);
  while (!steps.next().done);
}

/** Lets promises settle before each timer, so that a loop that awaits its next one goes round. */
async function advanceAsync(milliseconds: number): Promise<void> {
  const steps = clock().advance(milliseconds);
  do await new Promise<void>((resolve) => setImmediate(resolve));
  while (!steps.next().done);
}

export const vi = {
  fn,
  spyOn,
  restoreAllMocks,
  useFakeTimers(): void {
    installed ??= new Clock();
  },
  /** Drops the virtual timers that have not fired. */
  useRealTimers(): void {
    installed?.uninstall();
    installed = undefined;
  },
  setSystemTime(time: Date | number | string): void {
    clock().epoch = new Date(time).getTime() - clock().elapsed;
  },
  getTimerCount: (): number => clock().timers.size,
  advanceTimersByTime: advance,
  advanceTimersByTimeAsync: advanceAsync,
  runAllTimers: (): void => advance(Infinity),
  runAllTimersAsync: (): Promise<void> => advanceAsync(Infinity),
};
