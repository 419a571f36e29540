/** Files across reloads, restarts and loads, on any port that is a whole device. */
import { expect, test } from "vitest";
import type { Device } from "../../cli/device/index.js";
import { Workspace } from "../support/workspace.js";
import { bundleOf, prelude, program } from "./support.js";

export interface FilesRig {
  readonly device: Device;
  prints(pattern: RegExp): Promise<RegExpExecArray>;
}

export function describeDeviceFiles(start: (stateDirectory: string, heapKilobytes: number) => Promise<FilesRig>): void {
  test("a reload closes the files of the modules that it ends, and keeps the others' and all memory files", async () => {
    const rig = await start(new Workspace().folder, 128);
    const version = (number: number) =>
      bundleOf({
        "log.ts": 'import { openSync } from "chipscript/fs"; export const log = openSync("/mem/log", "a");',
        "main.ts": `import { log } from "./log"; ${prelude}
          let stale = 0;
          fs.mountSync("/extra", { maxFiles: 1, maxBytes: 10 });
          const fds = Array.from({ length: 14 }, () => fs.openSync("/extra/a", "a"));
          fs.writeSync(fds[0], "${number}");
          fs.writeSync(log, "${number}");
          attempt(() => "version ${number}", () => fs.readFileSync("/extra/a", "utf8"), () => fs.readFileSync("/mem/log", "utf8"), () => fs.writeSync(stale, "!"));
          stale = fds[0];`,
      });
    await rig.device.deploy(version(1));
    await rig.prints(/version 1 1 1 EBADF\n/);
    expect((await rig.device.deploy(version(2))).reloaded.map(({ id }) => id)).toEqual(["main.ts"]);
    await rig.prints(/version 2 12 12 EBADF\n/);
  });

  test("an app that ends gives up its descriptors, its limits and its empty mounts, but no file", async () => {
    const rig = await start(new Workspace().folder, 128);
    await rig.device.deploy(
      program(`for (const path of ["/empty", "/full", "/mem"]) fs.mountSync(path, { maxFiles: 2, maxBytes: 10 });
        fs.writeFileSync("/full/a", "kept");
        fs.writeSync(fs.openSync("/mem/unlinked", "w"), "12345");
        fs.unlinkSync("/mem/unlinked");
        for (let count = 1; count < 16; count++) fs.writeSync(fs.openSync("/flash/a", "a"), "x");
        setInterval(() => {}, 1000);`),
    );
    await rig.device.deploy(
      program(`attempt(() => fs.readdirSync("/", { recursive: true }).join(), () => fs.freeSpaceSync("/mem"), () => fs.statSync("/flash/a").size,
        () => Array.from({ length: 16 }, () => fs.openSync("/full/a")).length);`),
      { restart: true },
    );
    expect((await rig.prints(/flash.*/))[0]).toBe("flash,full,mem,flash/a,full/a 262144 15 16");
  });

  test("loadBundle streams a file that is larger than the heap, and closes one that it cannot load", async () => {
    const next = bundleOf(`export const padding = "${"x".repeat(100_000)}"; console.log("loaded");`);
    const state = new Workspace({ "files/next.bundle": next, "files/cut.bundle": next.subarray(0, 5000) });
    const rig = await start(state.folder, 48);
    await rig.device.deploy(
      bundleOf(`import { loadBundle } from "chipscript/reload";
        setTimeout(async () => {
          for (const path of ["/flash/none", "/flash"]) await loadBundle(path).catch((error) => console.log(error.message));
          const messages = new Set();
          for (let count = 0; count < 17; count++) await loadBundle("/flash/cut.bundle").catch((error) => messages.add(error.message));
          console.log(messages.size, ...messages);
          await loadBundle("/flash/next.bundle");
        }, 50);`),
    );
    await rig.prints(/ENOENT: no such file or directory, open '\/flash\/none'\nEISDIR.*\n1 .*cut short.*\nloaded\n/);
  });
}
