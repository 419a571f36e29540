import { beforeAll, expect, onTestFinished, test } from "vitest";
import { packagePath } from "../../compiler/package-path.js";
import { describeRunning } from "../ports/run-suite.js";
import { bundleOf, occupyPort } from "../ports/support.js";
import { buildTarget } from "../support/build.js";
import type { Files } from "../support/folders.js";
import { TestProcess } from "../support/process.js";
import { Workspace } from "../support/workspace.js";

let executable: string;
beforeAll(async () => {
  executable = packagePath(await buildTarget("native"));
});

function start(args: string[], files: Files = {}) {
  const child = new TestProcess(executable, args, { cwd: new Workspace(files).folder });
  onTestFinished(async () => void (await child.stop()));
  return child;
}

describeRunning(async (bundle) => {
  const ending = await start(["app.bundle"], { "app.bundle": bundle }).ended;
  return { ...ending, exitCode: ending.exitCode ?? -1 };
});

test("--heap sets the heap", async () => {
  const { exitCode, stderr } = await start(["--heap", "16k", "app"], { app: bundleOf("new Uint8Array(20000)") }).ended;
  expect([exitCode, stderr]).toEqual([1, expect.stringContaining("16384")]);
});

test.each([
  [["--heap", "lots", "app"], 2, 'not "lots"'],
  [["--device", "--port", "70000"], 2, "0 to 65535"],
  [["--device", "--cut-after", "3:2"], 2, "such as 12:0.5"],
  [[], 2, "Usage"],
  [["missing.bundle"], 1, "Cannot read missing.bundle"],
  [["--device", "--port", "0", "--state", "."], 1, "not a flash image"],
])("%j is refused", async (args, exitCode, message) => {
  const ending = await start(args, { "flash.bin": "notes" }).ended;
  expect(ending).toEqual({ exitCode, stdout: "", stderr: expect.stringContaining(message) });
});

test("a port or a state folder that is in use is named", async () => {
  const { port } = await occupyPort();
  expect((await start(["--device", "--port", `${port}`]).ended).stderr).toContain(`Port ${port} is in use`);
  const args = ["--device", "--port", "0", "--state", new Workspace().path("state")];
  await start(args).waitFor(/^listening on/);
  expect((await start(args).ended).stderr).toContain("Another device is using");
});
