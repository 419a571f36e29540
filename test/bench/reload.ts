import { rmSync } from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";
import { createFolder, writeFiles } from "../support/folders.js";
import { spawnDevs, type TestProcess } from "../support/process.js";
import { timeRounds } from "./timing.js";

const saves = 21;

/** About 30 lines, with a class, state and an import of the module before. */
function sensorModule(index: number, version: number): string {
  const earlier =
    index > 1 ? `import { read${index - 1} as earlier } from "./sensor${index - 1}";` : "const earlier = Math.abs;";
  return `${earlier}

interface Sample {
  readonly at: number;
  readonly value: number;
}

class Window {
  readonly #samples: Sample[] = [];

  add(value: number): void {
    this.#samples.push({ at: Date.now(), value });
    if (this.#samples.length > 8) this.#samples.shift();
  }

  get mean(): number {
    return this.#samples.reduce((sum, { value }) => sum + value, 0) / this.#samples.length;
  }
}

const recent = new Window();
let readings = 0;

export function read${index}(raw: number): number {
  readings++;
  recent.add(earlier(raw) + ${version});
  return recent.mean;
}

console.log("sensor${index} version ${version}");
`;
}

function projectOf(modules: number): Record<string, string> {
  const last = modules - 1;
  const files: Record<string, string> = {
    "package.json": "{}",
    "src/main.ts": `import { read${last} } from "./sensor${last}";\nsetInterval(() => read${last}(1), 100);\n`,
  };
  for (let index = 1; index <= last; index++) files[`src/sensor${index}.ts`] = sensorModule(index, 0);
  return files;
}

/** Edits the module that all the others depend on, and waits for the line that its new code prints. */
async function timeSaves(modules: number, separateSimulator: boolean) {
  const cwd = createFolder(projectOf(modules));
  let sim: TestProcess | undefined;
  let watch: TestProcess | undefined;
  try {
    if (separateSimulator) sim = spawnDevs(["sim", "--port", "0", "--state", "flash"], { cwd });
    await sim?.waitFor(/listening on/);
    const watching = spawnDevs(["watch"], { cwd });
    watch = watching;
    await watching.waitFor(/sensor1 version 0\n/);
    const save = (round: number): Promise<unknown> => {
      writeFiles(cwd, { "src/sensor1.ts": sensorModule(1, round + 1) });
      return watching.waitFor(new RegExp(`sensor1 version ${round + 1}\n`));
    };
    return await timeRounds(saves, save, () => sleep(250));
  } finally {
    await Promise.all([watch?.stop(), sim?.stop()]);
    rmSync(cwd, { recursive: true });
  }
}

export async function measureReload(): Promise<void> {
  console.log(
    `From a save to the new code's first output under "devs watch", ${saves} saves. Target: a median of 200 ms.`,
  );
  console.table({
    "2 modules": await timeSaves(2, false),
    "20 modules": await timeSaves(20, false),
    "20 modules, to a separate devs sim": await timeSaves(20, true),
  });
}
