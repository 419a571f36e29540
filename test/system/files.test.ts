import fs from "node:fs";
import { beforeAll, expect, onTestFinished, test } from "vitest";
import { Device } from "../../cli/device/index.js";
import { runBundle } from "../../cli/simulator/index.js";
import { packagePath } from "../../compiler/package-path.js";
import { key } from "../device/support/rig.js";
import { expectSameAsNode } from "../files/beside-node.js";
import { describeDeviceFiles } from "../files/device-suite.js";
import { describeFiles } from "../files/suite.js";
import { linesOf, type Port, program } from "../files/support.js";
import { buildTarget } from "../support/build.js";
import { TestProcess } from "../support/process.js";
import { StressVm } from "../support/stress.js";
import { Workspace } from "../support/workspace.js";

let executable: string;
beforeAll(async () => {
  executable = packagePath(await buildTarget("native"));
});

function start(args: string[], workspace = new Workspace()): TestProcess {
  const vm = new TestProcess(executable, args, {
    cwd: workspace.folder,
    env: { DEVS_KEY: key, TMPDIR: workspace.folder },
  });
  onTestFinished(async () => void (await vm.stop()));
  return vm;
}

const posixPort: Port = async (bundle, state) => {
  const workspace = new Workspace({ app: bundle });
  const ending = await start([...(state ? ["--state", state] : []), "app"], workspace).ended;
  expect(fs.readdirSync(workspace.folder)).toEqual(["app"]);
  return { ...ending, exitCode: ending.exitCode ?? -1 };
};

describeFiles(posixPort);

describeDeviceFiles(async (state, heap) => {
  const vm = start(["--device", "--port", "0", "--state", state, "--heap", `${heap}k`]);
  const [, url = ""] = await vm.waitFor(/^listening on (\S+)\n/);
  return { device: new Device({ url, key }), prints: (pattern) => vm.waitFor(pattern) };
});

test("the simulator and the posix port share a state folder", async () => {
  const { folder } = new Workspace();
  const bundle = program('fs.appendFileSync("/flash/12:00", "x"); console.log(fs.statSync("/flash/12:00").size);');
  const runs = [
    await posixPort(bundle, folder),
    await runBundle(bundle, { stateDirectory: folder }),
    await posixPort(bundle, folder),
  ];
  expect(runs.flatMap(linesOf)).toEqual(["1", "2", "3"]);
});

test("a process that is killed while it replaces a file leaves one version, whole", async () => {
  const workspace = new Workspace({
    app: program(`const versions = [bytes(150000, 1), bytes(150000, 2)];
      for (let count = 0; ; count++) { fs.writeFileSync("/flash/a", versions[count % 2]); console.log("written"); }`),
  });
  for (let round = 0; round < 20; round++) {
    const vm = start(["--state", "state", "app"], workspace);
    await vm.waitFor(/written/);
    await vm.stop();
    const contents = fs.readFileSync(workspace.path("state/files/a"));
    expect([contents.length, new Set(contents).size]).toEqual([150000, 1]);
  }
});

test("memory files pass the random operations under ASan and UBSan", async () => {
  const vm = await StressVm.start();
  onTestFinished(() => vm.stop());
  await expectSameAsNode((bundle) => vm.runCounting(bundle), "/extra", 600_000, 12);
  const listing =
    'for (const name of "abcdefghij") fs.mkdirSync("/mem/" + name); console.log(fs.readdirSync("/mem").join(""));';
  expect(linesOf(await vm.runMoving(program(listing)))).toEqual(["abcdefghij"]);
});
