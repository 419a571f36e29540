/** Our simulator beside DeviceScript's. Both are wasm on this Node. */
import { mkdirSync, readFileSync, symlinkSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { runBundle } from "../../cli/simulator/index.js";
import { packagePath } from "../../compiler/package-path.js";
import { writeFiles } from "../support/folders.js";
import { spawnDevs, TestProcess } from "../support/process.js";
import { geometricMean, reportTarget, rounded } from "./figures.js";
import { installPeers, peersFolder } from "./peers.js";
import { answerOnNode, benchHeap, checkAnswer, compileSource, inFolder } from "./programs.js";
import { timeRounds } from "./timing.js";

/** DeviceScript stops a program after 131,072 steps without a pause, so both engines get the work in these slices. */
const slices = {
  calls: "fib(17)",
  crc: "crc16(frame)",
  filter: "Math.floor(energy(1500))",
  machine: "simulate(2000)",
  pipeline: "scaledSum(readings, 0, round) + scaledSum(readings, 1, round) + scaledSum(readings, 2, round)",
  sieve: "countPrimes(1500)",
  trees: "size(build(6)) + size(build(6)) + size(build(6)) + size(build(6))",
};
const sliceCount = 200;
const cliFolder = join(peersFolder, "node_modules", "@devicescript", "cli");

function slicedProgram(name: string, slice: string, pause: string): string {
  const source = readFileSync(packagePath("test", "bench", "programs", `${name}.ts`), "utf8");
  return `${source.slice(0, source.search(/^(let total|console\.log)/m))}
let total = 0;
for (let round = 0; round < ${sliceCount}; round++) {
  total += ${slice};
  await ${pause};
}
console.log(\`answer \${total}\`);
export {};
`;
}

async function succeed(child: TestProcess): Promise<void> {
  const { exitCode, stdout, stderr } = await child.ended;
  if (exitCode !== 0) throw new Error(stdout + stderr);
}

/** With its check for updates turned off, and only in modes that open no socket. */
function deviceScriptCli(cwd: string, ...args: string[]): Promise<void> {
  const env = { NO_UPDATE_NOTIFIER: "1" };
  return succeed(new TestProcess(process.execPath, [join(cliFolder, "devicescript"), ...args], { cwd, env }));
}

/** Its own `run --test` collects at every allocation, which would be unfair, so we take the VM out of its CLI. */
function deviceScriptVmFactory() {
  const path = join(cliFolder, "built", "devicescript-cli.cjs");
  const body = `${readFileSync(path, "utf8").replace(/^#!.*/, "")}\nreturn require_devicescript_vm();`;
  const load = new Function("require", "module", "exports", "__filename", "__dirname", body);
  return load(createRequire(path), {}, {}, path, dirname(path));
}

async function runOnDeviceScript(createVm: ReturnType<typeof deviceScriptVmFactory>, binary: Uint8Array) {
  const vm = await createVm();
  return () =>
    new Promise<string>((resolve, reject) => {
      let log = "";
      vm.sendPacket = () => {};
      vm.panicHandler = () => reject(new Error(`DeviceScript failed:\n${log}`));
      vm.dmesg = (line: string) => {
        log += `${line}\n`;
        const answer = /answer \d+/.exec(line);
        if (answer) setImmediate(() => resolve(`${answer[0]}\n`));
      };
      vm.devsSetDeviceId("0123456789abcdef");
      vm.devsStart();
      vm.devsDeploy(binary);
    }).finally(() => vm.devsStop());
}

/** The better of two runs, in milliseconds, leaving out the time for which Node was idle. */
async function busyTime(run: () => Promise<void>): Promise<number> {
  let best = Infinity;
  for (let round = 0; round < 2; round++) {
    await new Promise(setImmediate);
    const before = performance.eventLoopUtilization();
    await run();
    best = Math.min(best, performance.eventLoopUtilization(before).active);
  }
  return best;
}

async function compareSpeed(project: string): Promise<void> {
  const createVm = deviceScriptVmFactory();
  const rows: Record<string, object> = {};
  const speeds: number[] = [];
  for (const [name, slice] of Object.entries(slices)) {
    const source = slicedProgram(name, slice, "new Promise((resolve) => setTimeout(resolve, 1))");
    const expected = { name, answer: await answerOnNode(source) };
    const bundle = await compileSource(source);
    const ours = await busyTime(async () => checkAnswer(expected, await runBundle(bundle, { heap: benchHeap })));

    const theirSource = `import * as ds from "@devicescript/core";\n${slicedProgram(name, slice, "ds.sleep(1)")}`;
    writeFiles(project, { "src/main.ts": theirSource });
    await deviceScriptCli(project, "build", "src/main.ts");
    const run = await runOnDeviceScript(createVm, readFileSync(join(project, ".devicescript", "bin", "bytecode.devs")));
    const theirs = await busyTime(async () => checkAnswer(expected, { exitCode: 0, stdout: await run(), stderr: "" }));

    speeds.push(theirs / ours);
    rows[name] = { Chipscript: rounded(ours, 1), DeviceScript: rounded(theirs, 1), times: rounded(theirs / ours, 1) };
  }
  console.log(`Milliseconds of work in each simulator, for ${sliceCount} slices with a timer between them.`);
  console.table(rows);
  reportTarget("speed against DeviceScript, geometric mean", geometricMean(speeds), "at least", 10);
}

async function compareColdRun(project: string): Promise<void> {
  writeFiles(project, { "src/main.ts": 'console.log("hello");\n' });
  const rows = {
    Chipscript: await timeRounds(5, () => succeed(spawnDevs(["run", "src/main.ts"], { cwd: project }))),
    DeviceScript: await timeRounds(5, () => deviceScriptCli(project, "run", "--test", "src/main.ts")),
  };
  console.log("`devs run` of one line, type check included, in a new process.");
  console.table(rows);
  reportTarget(
    "time against DeviceScript",
    rows.Chipscript["median ms"] / rows.DeviceScript["median ms"],
    "at most",
    0.5,
  );
}

export async function measureBesideDeviceScript(): Promise<void> {
  installPeers();
  await inFolder({ "devsconfig.json": "{}" }, async (project) => {
    mkdirSync(join(project, "node_modules", "@devicescript"), { recursive: true });
    symlinkSync(cliFolder, join(project, "node_modules", "@devicescript", "cli"), "junction");
    await compareColdRun(project);
    await compareSpeed(project);
  });
}
