import { renameSync, rmSync } from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";
import { expect, test } from "vitest";
import { packagePath } from "../../compiler/package-path.js";
import { Workspace } from "../support/workspace.js";
import { closedUrl, counter, expectSuccess, labelled } from "./support.js";

async function watching(args: string[] = []) {
  const workspace = new Workspace(counter);
  const watch = workspace.start(["watch", ...args]);
  await watch.waitFor(/tick 2\n/);
  return { workspace, watch };
}

test("starts a simulator, reloads on save with the state kept, and ends cleanly on Ctrl-C", async () => {
  const { workspace, watch } = await watching();
  workspace.write(labelled("tock"));
  const [, count] = await watch.waitFor(/tock (\d+)\n/);
  expect(Number(count)).toBeGreaterThan(2);
  await watch.waitFor(/reloaded src\/label\.ts/, "stderr");
  expectSuccess(await workspace.devs(["status"]));
  const { stdout } = expectSuccess(await watch.stop("SIGINT"));
  expect(stdout).toMatch(/^(t[io]ck \d+\n)+$/);

  // The simulator that .devs/ now names has ended.
  await workspace.start(["watch"]).waitFor(/tock 1\n/);
});

test("survives every way of saving", async () => {
  const { workspace, watch } = await watching();
  const label = workspace.path("src/label.ts");
  for (const text of ["renamed", "again"]) {
    workspace.write({ "src/.label.ts.tmp": labelled(text)["src/label.ts"] });
    renameSync(workspace.path("src/.label.ts.tmp"), label);
    await watch.waitFor(new RegExp(`${text} \\d`));
  }
  renameSync(label, `${label}~`);
  await watch.waitFor(/Cannot find module/, "stderr");
  workspace.write(labelled("backup"));
  await watch.waitFor(/backup \d/);
  rmSync(workspace.path("src"), { recursive: true });
  await watch.waitFor(/Cannot read/, "stderr");
  workspace.write({ ...counter, ...labelled("checkout") });
  await watch.waitFor(/checkout \d/);
  workspace.write(labelled("after"));
  await watch.waitFor(/after \d/);
});

test("shows each error once, and goes on", async () => {
  const { workspace, watch } = await watching();
  workspace.write({ "src/label.ts": "export function label(count: number): string {\n  return count;\n}" });
  await watch.waitFor(/label\.ts:2:3 - error TS2322/, "stderr");
  await sleep(1200);
  expect(watch.stderr.match(/TS2322/g)).toHaveLength(1);
  workspace.write({ "src/label.ts": `${labelled("never")["src/label.ts"]}throw new Error("at the start");` });
  await watch.waitFor(/Error: at the start\n.*label\.ts:4:/, "stderr");
  workspace.write({ "src/label.ts": 'export { label } from "./new/folder/text";' });
  await watch.waitFor(/Cannot find module/, "stderr");
  workspace.write({ "src/new/folder/text.ts": labelled("found")["src/label.ts"] });
  await watch.waitFor(/found \d/);
});

test("makes one deploy of a burst of saves", async () => {
  const { workspace, watch } = await watching(["--debounce", "1500"]);
  for (const text of ["one", "two", "three"]) {
    workspace.write(labelled(text));
    await sleep(50);
  }
  await watch.waitFor(/three \d/);
  expect(watch.stdout).not.toMatch(/one|two/);
});

test("waits for a device, shows its log, and reconnects after it reboots", async () => {
  const workspace = new Workspace(counter);
  const url = await closedUrl();
  const env = { DEVS_KEY: "a-key-for-both" };
  const boot = async () => (await workspace.startSim(["--port", new URL(url).port], env)).sim;
  const watch = workspace.start(["watch", "--url", url], env);
  await watch.waitFor(/waiting for the device/, "stderr");
  const first = await boot();
  await watch.waitFor(/tick 2\n/);

  await first.stop();
  await watch.waitFor(/waiting for the device/, "stderr");
  workspace.write(labelled("tock"));
  const second = await boot();
  await watch.waitFor(/tock 2\n/);

  // With no save in between, a device that comes back empty gets the program again.
  await second.stop();
  await boot();
  await watch.waitFor(/tock 2\n/);
  expectSuccess(await watch.stop("SIGINT"));
});

test("stops on a wrong key, which no save can mend", async () => {
  const { url } = await new Workspace().startSim();
  const { exitCode, stderr } = await new Workspace(counter).devs(["watch", "--url", url], { DEVS_KEY: "wrong" });
  expect(stderr).toMatch(/key/);
  expect(exitCode).toBe(1);
});

test("runs the example", async () => {
  await new Workspace()
    .start(["watch", packagePath("examples", "blink", "src", "main.ts")])
    .waitFor(/blink 1\nblink 2\n/);
});
