import { expect, onTestFinished, test } from "vitest";
import { packagePath } from "../../compiler/package-path.js";
import { counter, expectFailure, expectSuccess, labelled } from "../cli/support.js";
import { buildTarget } from "../support/build.js";
import { TestProcess } from "../support/process.js";
import { Workspace } from "../support/workspace.js";

test("devs deploys to and monitors the posix port's pseudo-terminal, through serialport", async () => {
  const vm = new TestProcess(packagePath(await buildTarget("native")), ["--device", "--port", "0"]);
  onTestFinished(async () => void (await vm.stop()));
  const [, path] = await vm.waitFor(/^serial on (\S+)\n/, "stderr");
  const workspace = new Workspace(counter);

  expectSuccess(await workspace.devs(["deploy", "--serial", path]));
  await vm.waitFor(/tick 2\n/);
  workspace.write(labelled("tock"));
  expect(expectSuccess(await workspace.devs(["deploy", "--serial", path])).stderr).toMatch(/sent 1 of 2.*reloaded/);

  const monitor = workspace.start(["monitor", "--serial", path, "--channel", "2", "--json"]);
  await monitor.waitFor(/{"channel":2,"name":"log","text":"tock \d+"}\n/);
  expectFailure(await workspace.devs(["monitor", "--serial", path]), /is in use\. Close the program/);
  expectSuccess(await monitor.stop("SIGINT"));
  const { stdout } = expectSuccess(await workspace.devs(["monitor", "--serial", path, "--line", "status"]));
  expect(JSON.parse(stdout).app.state).toBe("running");
});
