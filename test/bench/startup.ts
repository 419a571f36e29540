import { rmSync } from "node:fs";
import { join } from "node:path";
import { run } from "chipscript/tools";
import { packagePath } from "../../compiler/package-path.js";
import { createFolder } from "../support/folders.js";
import { spawnDevs, TestProcess } from "../support/process.js";
import { timeRounds } from "./timing.js";

const calls = 101;

function smallProgram(index: number): string {
  return `class Point {
  constructor(readonly x: number, readonly y: number) {}
}
const points = [1, 2, 3].map((n) => new Point(n, ${index}));
console.log(points.reduce((sum, { x, y }) => sum + x + y, 0));
`;
}

export async function measureStartup(): Promise<void> {
  const programs = Array.from({ length: calls }, (_, index) => [`${index}.ts`, smallProgram(index)]);
  const cwd = createFolder({ "hello.ts": 'console.log("hello");\n', ...Object.fromEntries(programs) });
  const succeed = async (child: TestProcess): Promise<void> => {
    const { exitCode, stderr } = await child.ended;
    if (exitCode !== 0) throw new Error(stderr);
  };
  const timeCommand = (...args: string[]) => timeRounds(9, () => succeed(spawnDevs(args, { cwd })));
  const timeCalls = (check: boolean) =>
    timeRounds(calls, async (index) => {
      const { stdout, stderr } = await run(join(cwd, `${index}.ts`), { check });
      if (stdout !== `${6 + 3 * index}\n`) throw new Error(`Program ${index} printed ${stdout}${stderr}`);
    });
  const dropCodeCache = async () => rmSync(packagePath("build", "code-cache"), { recursive: true, force: true });

  try {
    console.log(
      "Start-up, a new process each time; then run(), a new program each time. Targets: 150 ms for --help, 30 ms for run().",
    );
    console.table({
      "node, doing nothing": await timeRounds(9, () => succeed(new TestProcess(process.execPath, ["-e", ""]))),
      "devs run, first after an install": await timeRounds(
        3,
        () => succeed(spawnDevs(["run", "hello.ts"], { cwd })),
        dropCodeCache,
      ),
      "devs run": await timeCommand("run", "hello.ts"),
      "devs run --no-check": await timeCommand("run", "hello.ts", "--no-check"),
      "devs --help": await timeCommand("--help"),
      "run(), check: false": await timeCalls(false),
      "run()": await timeCalls(true),
    });
  } finally {
    rmSync(cwd, { recursive: true });
  }
}
