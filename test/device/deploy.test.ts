import { rmSync } from "node:fs";
import { expect, onTestFinished, test } from "vitest";
import type { DeployResult } from "../../cli/device/index.js";
import { createFolder } from "../support/folders.js";
import { bundleOf, counter, idOf, saying } from "./support/programs.js";
import { Rig, refusal, smallFlash } from "./support/rig.js";
import { ask, form, formType, post } from "./support/wire.js";

test("an edit sends one module, the count goes on, and the program comes back from flash", async () => {
  const stateDirectory = createFolder();
  onTestFinished(() => rmSync(stateDirectory, { recursive: true }));
  const rig = await Rig.start({ stateDirectory });
  expect(await rig.device.deploy(counter("old"))).toMatchObject({ outcome: "started", sent: ["main.ts", "label.ts"] });
  await rig.prints(/(?=old 3\n)/);

  const result = await rig.device.deploy(counter("new"));
  expect(result).toMatchObject({ outcome: "reloaded", sent: ["label.ts"], reloaded: [{ id: "label.ts" }] });
  const [, last, next] = await rig.prints(/old (\d+)\nnew (\d+)\n/);
  expect(Number(next)).toBe(Number(last) + 1);

  await rig.simulator.stop();
  const again = await Rig.start({ stateDirectory });
  await again.prints(/^new 1\n/);
  expect(again.simulator.flash.operations).toBe(0);
});

test("a new device tells anyone about itself", async () => {
  const { json } = await ask((await Rig.start()).port, "GET /status HTTP/1.1\r\n\r\n");
  expect(json).toMatchObject({ board: expect.any(String), firmware: expect.any(String), app: { state: "none" } });
});

test("a whole bundle from a form reloads only what differs, and stores only that", async () => {
  const rig = await Rig.start();
  await rig.device.deploy(counter("old"));
  const before = await rig.device.status();
  const bundle = counter("new");
  const { json } = await post(rig.port, "/upload-and-reload", form({ note: "x", file: bundle }), formType);
  expect(json).toMatchObject({ program: idOf(bundle), outcome: "reloaded", reloaded: [{ id: "label.ts" }] });
  expect(before.store.freeBytes - (await rig.device.status()).store.freeBytes).toBeLessThan(bundle.length * 0.7);
});

test("the same program again changes nothing, unless a restart is asked for", async () => {
  const rig = await Rig.start();
  await rig.device.deploy(saying("one"));
  await rig.device.deploy(saying("two"));
  expect(await rig.device.deploy(saying("two"))).toMatchObject({ outcome: "unchanged", sent: [] });
  expect(await rig.device.deploy(saying("two"), { restart: true })).toMatchObject({ outcome: "restarted" });
  expect(rig.stdout).toBe("one\ntwo\ntwo\n");
  expect((await rig.device.status()).store.previous).toBe(idOf(saying("one")));
});

test("an upload leaves the app alone, across a reset too, until a reload", async () => {
  const rig = await Rig.start();
  await rig.device.deploy(saying("one"));
  await rig.device.upload(saying("two"));
  await rig.reset();
  await rig.prints(/one\n/);
  expect((await rig.device.status()).store.staged).toBe(idOf(saying("two")));
  await rig.device.reload();
  expect(rig.stdout).toBe("one\none\ntwo\n");
});

test("unload stops the app until a reload, and a rollback swaps two programs", async () => {
  const rig = await Rig.start();
  expect((await refusal(rig.device.reload())).status).toBe(404);
  await rig.device.deploy(saying("one"));
  expect((await refusal(rig.device.rollback())).message).toMatch(/no earlier program/);
  await rig.device.deploy(saying("two"));
  await rig.device.unload();
  await rig.reset();
  expect((await rig.device.status()).app.state).toBe("stopped");
  expect(await rig.device.reload()).toMatchObject({ outcome: "started" });
  await rig.device.rollback();
  await rig.reset();
  await rig.device.rollback();
  expect(rig.stdout).toBe("one\ntwo\ntwo\none\none\ntwo\n");
});

test("256 KB bundles pass through the system's 32 KB heap, again and again", async () => {
  const rig = await Rig.start();
  for (const text of ["a", "b", "c", "d"]) {
    const bundle = saying(text, 256 * 1024);
    const answer = await post(rig.port, "/upload-and-reload", form({ file: bundle }), formType);
    expect(answer.json).toMatchObject({ program: idOf(bundle) });
  }
  await rig.device.rollback();
  expect(rig.stdout).toBe("a\nb\nc\nd\nc\n");
  expect((await rig.device.status()).system.heap.size).toBe(32 * 1024);
});

test("a program of 400 modules deploys and reloads, and one more is refused", async () => {
  const program = (count: number, text: string) => {
    const names = Array.from({ length: count - 1 }, (_, index) => `m${index}`);
    return bundleOf({
      ...Object.fromEntries(names.map((name) => [`${name}.ts`, "export {};"])),
      "main.ts": `${names.map((name) => `import "./${name}";`).join("")} console.log("${text}");`,
    });
  };
  const rig = await Rig.start({ heap: 1 << 20 });
  await rig.device.deploy(program(400, "one"));
  expect(await rig.device.deploy(program(400, "two"))).toMatchObject({ sent: ["main.ts"], outcome: "reloaded" });
  expect((await refusal(rig.device.deploy(program(401, "three")))).message).toMatch(/401 modules.*at most 400/);
  expect(rig.stdout).toBe("one\ntwo\n");
});

test("a full bank is compacted across a restart, with the modules that were not sent", async () => {
  const rig = await Rig.start({ flashSize: smallFlash });
  await rig.device.deploy(counter("v0"));
  let version = 0;
  let result: DeployResult;
  do result = await rig.device.deploy(counter(`v${++version}`));
  while (result.outcome === "reloaded" && version < 100);
  expect(result).toMatchObject({
    outcome: "restarted",
    reason: expect.stringMatching(/compacted/),
    sent: ["label.ts"],
  });
  await rig.prints(new RegExp(`v${version} 1\n`));
  await rig.device.rollback();
  await rig.prints(new RegExp(`v${version - 1} 1\n`));
});

test("1,000 reloads leave both heaps flat, and wear every sector alike", async () => {
  const program = (version: number) =>
    bundleOf({
      "main.ts": 'import { label } from "./label"; setInterval(() => label(), 60_000);',
      "label.ts": `let calls = 0; setInterval(() => calls++, 60_000);
        export const label = (): string => "${String(version).padStart(4, "0")}" + calls;`,
    });
  const rig = await Rig.start({ flashSize: 256 * 1024 });
  const systemHeap: number[] = [];
  // One list for each life of the app, so that the restart after a compaction cannot hide a leak.
  const appHeaps: number[][] = [];
  for (let version = 0; version <= 1000; version++) {
    if ((await rig.device.deploy(program(version))).outcome !== "reloaded") appHeaps.push([]);
    else if (version % 20 === 0) {
      const { app, system } = await rig.device.status();
      appHeaps.at(-1).push(app.heap.used);
      systemHeap.push(system.heap.used);
    }
  }
  const spread = (values: number[]) => Math.max(...values) - Math.min(...values);
  expect(appHeaps[0].length).toBeGreaterThanOrEqual(4);
  for (const life of appHeaps) expect(spread(life.slice(1)), String(life)).toBeLessThan(128);
  expect(spread(systemHeap), String(systemHeap)).toBeLessThan(1024);
  const erases = rig.simulator.flash.eraseCounts();
  expect(Math.min(...erases)).toBeGreaterThan(0);
  expect(Math.max(...erases), String(erases)).toBeLessThanOrEqual(Math.min(...erases) * 3);
});
