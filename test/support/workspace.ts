import { rmSync } from "node:fs";
import { join } from "node:path";
import { onTestFinished } from "vitest";
import { createFolder, type Files, writeFiles } from "./folders.js";
import { type Ending, spawnDevs, type TestProcess } from "./process.js";

/** A user's folder, for one test. It and the commands started in it are gone when the test ends. */
export class Workspace {
  readonly folder: string;
  readonly #processes: TestProcess[] = [];

  constructor(files: Files = {}) {
    this.folder = createFolder(files);
    onTestFinished(async () => {
      await Promise.all(this.#processes.map((child) => child.stop()));
      rmSync(this.folder, { recursive: true, force: true });
    });
  }

  path(name: string): string {
    return join(this.folder, name);
  }

  write(files: Files): void {
    writeFiles(this.folder, files);
  }

  start(args: readonly string[], env?: NodeJS.ProcessEnv): TestProcess {
    const child = spawnDevs(args, { cwd: this.folder, env });
    this.#processes.push(child);
    return child;
  }

  devs(args: readonly string[], env?: NodeJS.ProcessEnv): Promise<Ending> {
    return this.start(args, env).ended;
  }

  async startSim(args: readonly string[] = [], env?: NodeJS.ProcessEnv): Promise<{ sim: TestProcess; url: string }> {
    const sim = this.start(["sim", "--port", "0", ...args], env);
    const [, url = ""] = await sim.waitFor(/^listening on (http:\/\/127\.0\.0\.1:\d+)\n/);
    return { sim, url };
  }
}
