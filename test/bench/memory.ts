/** What programs cost in heap, collector pauses, bundle size and compile time. */
import { runBundle } from "../../cli/simulator/index.js";
import type { XtensaVm } from "../support/xtensa.js";
import { reportTarget, rounded } from "./figures.js";
import { answerOnNode, benchHeap, checkAnswer, compile, compileSource, type Program } from "./programs.js";
import { timeRounds } from "./timing.js";

const step = 256;
const pauseHeap = 48 << 10;

const timerProgram = `let count = 0;
const timer = setInterval(() => {
  console.log(\`tick \${++count}\`);
  if (count === 20) clearInterval(timer);
}, 1);
`;

// The loop at the end makes the collector run over a heap that is nearly full of live records.
const recordsProgram = `const records: { id: number; value: number }[] = [];
for (let id = 0; id < 1500; id++) records.push({ id, value: id * 3 });
for (let i = 0; i < 20000; i++) records[(i * 7) % 1500] = { id: i, value: i % 100 };
console.log(records.reduce((sum, { value }) => sum + value, 0));
`;

type Runnable = Pick<Program, "name" | "bundle" | "answer">;

async function runnable(name: string, source: string): Promise<Runnable> {
  return { name, bundle: await compileSource(source), answer: await answerOnNode(source) };
}

/** In KB. In the simulator, which has the chip's word size. A heap so tight that the run takes ages is too small. */
async function leastHeap({ bundle, answer }: Runnable): Promise<number> {
  const fits = async (heap: number): Promise<boolean> => {
    const { exitCode, stdout } = await runBundle(bundle, { heap, timeoutMs: 20_000 });
    return exitCode === 0 && stdout === answer;
  };
  let [tooSmall, enough] = [2048 - step, benchHeap];
  for (; !(await fits(enough)); [tooSmall, enough] = [enough, enough * 2]) if (enough >= 16 << 20) return Infinity;
  while (enough - tooSmall > step) {
    const middle = Math.floor((tooSmall + enough) / 2 / step) * step;
    if (await fits(middle)) enough = middle;
    else tooSmall = middle;
  }
  return enough / 1024;
}

async function longestPause(vm: XtensaVm, program: Runnable): Promise<number> {
  const result = await vm.run(program.bundle, pauseHeap);
  checkAnswer(program, result);
  return result.longestPause;
}

export async function measureMemory(vm: XtensaVm, programs: readonly Program[]): Promise<void> {
  const rows: Record<string, object> = {};
  const [heaps, pauses]: [number[], number[]] = [[], []];
  for (const program of programs) {
    const heap = await leastHeap(program);
    const pause = heap * 1024 <= pauseHeap ? await longestPause(vm, program) : undefined;
    heaps.push(heap);
    pauses.push(pause ?? 0);
    rows[program.name] = {
      "least heap, KB": rounded(heap),
      "longest pause": pause ?? "-",
      "bundle, bytes": program.bundle.length,
      "compile, ms": (await timeRounds(5, async () => compile(program.path)))["median ms"],
    };
  }
  console.log("Heaps include the stack. Pauses are Xtensa instructions, with 48 KB. Compiling is warm and unchecked.");
  console.table(rows);

  const records = await runnable("records", recordsProgram);
  reportTarget("largest heap above, KB", Math.max(...heaps), "at most", 64);
  reportTarget("heap to log from a timer, KB", await leastHeap(await runnable("timer", timerProgram)), "at most", 4);
  reportTarget("heap for 1,500 two-field records, KB", await leastHeap(records), "at most", 48);
  reportTarget(
    "longest pause, those records included",
    Math.max(...pauses, await longestPause(vm, records)),
    "at most",
    500_000,
  );
  reportTarget("one line's bundle, bytes", (await compileSource('console.log("hello");\n')).length, "at most", 1024);
}
