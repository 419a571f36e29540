// Users' C and the glue that `devs firmware build` gives it, linked into the posix port, which stands for a board.
import { rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { afterAll, beforeAll, expect, onTestFinished, test } from "vitest";
import { Device } from "../../cli/device/index.js";
import { findUserModules, userFiles } from "../../cli/firmware/user-natives.js";
import { openProject } from "../../cli/program.js";
import { run } from "../../cli/tools.js";
import { packagePath } from "../../compiler/package-path.js";
import { listFiles } from "../../scripts/build/files.js";
import { runTool } from "../../scripts/build/installed-toolchain.js";
import { key, refusal } from "../device/support/rig.js";
import { probe, probeOutput } from "../natives/probe.js";
import { buildTarget } from "../support/build.js";
import { createFolder, writeFiles } from "../support/folders.js";
import { TestProcess } from "../support/process.js";

const example = packagePath("examples", "native-c", "src", "main.ts");
const counting = (text: string) =>
  `import { count } from "./probe/probe.native";\nsetInterval(() => console.log("${text}", count()), 5);`;
const folder = createFolder({
  ...probe,
  "counting.ts": counting("old"),
  "levels.ts": `import { amplitude } from ${JSON.stringify(join(dirname(example), "tone", "tone.native"))};
    const loud = Int16Array.from({ length: 512 }, (_, i) => (i % 37 < 30 ? 32767 : -32768));
    console.log(JSON.stringify([50, 216, 1000, 3999].map((hertz) => amplitude(loud, hertz, 8000))));`,
});
const inFolder = (name: string) => join(folder, name);
const build = async (entry: string) => (await openProject(entry)).build({ check: false });
const ownVm = inFolder("devs-vm");

beforeAll(async () => {
  await buildTarget("native");
  const files = userFiles([await build(example), await build(inFolder("probe.ts"))].flatMap(findUserModules));
  writeFiles(inFolder("stage"), Object.fromEntries(files));
  const sources = [...files.keys()].filter((name) => name.endsWith(".c")).map((name) => inFolder(`stage/${name}`));
  // The cache may keep the objects of sources that are gone.
  const current = new Set([...listFiles("native", ".c"), ...listFiles("build/generated", ".c")]);
  current.delete("build/generated/host_natives.c");
  const objects = listFiles("build/objects/posix", ".o").filter((path) => current.has(path.slice(20, -2)));
  const includes = ["native/vm", "native/device", "native/ports", "native/include", "build/generated"];
  const flags = ["-O2", "-Wall", "-Wextra", "-Werror", "-fno-strict-aliasing", ...includes.map((path) => `-I${path}`)];
  await runTool("cc", [...flags, ...sources, ...objects, "-lm", "-o", ownVm], "gcc");
});
afterAll(() => rmSync(folder, { recursive: true }));

async function runWithC(entry: string, vm = ownVm) {
  writeFileSync(inFolder("app.bundle"), (await build(entry)).bundle);
  return new TestProcess(vm, ["--heap", "24k", inFolder("app.bundle")]).ended;
}

async function startDevice(program: string) {
  const vm = new TestProcess(program, ["--device", "--port", "0"], { env: { DEVS_KEY: key } });
  onTestFinished(async () => void (await vm.stop()));
  const [, url] = await vm.waitFor(/^listening on (\S+)\n/);
  return { vm, device: new Device({ url, key }) };
}

test("every type crosses into C as it does into the stand-in, which is never loaded", async () => {
  expect(await runWithC(inFolder("probe.ts"))).toEqual({
    exitCode: 0,
    stdout: probeOutput,
    stderr: "released after 2\n",
  });
});

test("the example's C agrees with its stand-in", async () => {
  expect((await runWithC(example)).stdout).toBe("heard 42#\n");
  expect((await run(example, { check: false })).stdout).toBe("heard 42#\n");
  const [inC, standIn] = [await runWithC(inFolder("levels.ts")), await run(inFolder("levels.ts"), { check: false })];
  expect(JSON.parse(inC.stdout)).toEqual(JSON.parse(standIn.stdout).map((level: number) => expect.closeTo(level, 0)));
});

test("a device without the native refuses the bundle by name, and so does devs-vm", async () => {
  const plain = packagePath("build", "native", "devs-vm");
  const { device } = await startDevice(plain);
  const { status, message } = await refusal(device.deploy((await build(example)).bundle));
  expect(status).toBe(409);
  expect(message).toMatch(/needs the native function tone\.amplitude#\w{6}, which .* Run "devs firmware build"/);
  expect((await runWithC(example, plain)).stderr).toMatch(/needs the native function tone\.amplitude#/);
});

test("C keeps its state through a reload, refuses a changed signature, and hears when the app ends", async () => {
  const { vm, device } = await startDevice(ownVm);
  const deploy = async () => device.deploy((await build(inFolder("counting.ts"))).bundle);
  await deploy();
  await vm.waitFor(/(?=old 2\n)/);
  const declaration = probe["probe/probe.native.ts"];
  writeFiles(folder, { "counting.ts": counting("new"), "probe/probe.native.ts": declaration.replace("= 0", "= 9") });
  expect((await deploy()).outcome).toBe("reloaded");
  const [, last, next] = await vm.waitFor(/old (\d+)\nnew (\d+)\n/);
  expect(Number(next)).toBe(Number(last) + 1);

  writeFiles(folder, { "probe/probe.native.ts": declaration.replace("count(): Int", "count(): number") });
  expect((await refusal(deploy())).message).toMatch(/native function probe\.count#/);
  expect(vm.stdout + vm.stderr).not.toMatch(/released|stand-in/);
  await device.unload();
  await vm.waitFor(/released after [1-9]/, "stderr");
});
