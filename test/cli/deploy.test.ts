import { readFileSync, statSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { Workspace } from "../support/workspace.js";
import { closedUrl, counter, expectFailure, expectSuccess, labelled } from "./support.js";

describe("devs deploy", () => {
  test("sends only the edited module, keeps the count, and outlives the simulator", async () => {
    const workspace = new Workspace(counter);
    const { sim } = await workspace.startSim(["--state", "flash"]);
    expect(expectSuccess(await workspace.devs(["deploy"])).stderr).toMatch(/sent 2 of 2 modules.*started/);
    await sim.waitFor(/(?=tick 3\n)/);

    workspace.write(labelled("tock"));
    const { stdout, stderr } = expectSuccess(await workspace.devs(["deploy"]));
    expect(stderr).toMatch(/sent 1 of 2 modules \(src\/label\.ts,.*reloaded src\/label\.ts\n/);
    expect(stdout).toBe("");
    const [, before, after] = await sim.waitFor(/tick (\d+)\ntock (\d+)\n/);
    expect(Number(after)).toBe(Number(before) + 1);

    await sim.stop("SIGKILL");
    const again = await workspace.startSim(["--state", "flash"]);
    await again.sim.waitFor(/^tock 1\n/);
    expect(expectSuccess(await workspace.devs(["deploy"])).stderr).toMatch(/sent 0 of 2 modules.*unchanged/);
    expectSuccess(await workspace.devs(["deploy", "--restart"]));
    await again.sim.waitFor(/tock 1\n/);
  });

  test("leaves the device with what it had when the build or the start fails", async () => {
    const workspace = new Workspace(counter);
    await workspace.startSim();
    const { program } = JSON.parse((await workspace.devs(["deploy", "--json"])).stdout).devices[0];
    workspace.write({ "src/label.ts": "export const label: string = 1;" });
    expectFailure(await workspace.devs(["deploy"]), /label\.ts:1:14 - error/);
    workspace.write({ ...counter, "src/main.ts": '\nthrow new Error("at the start");' });
    expectFailure(await workspace.devs(["deploy"]), /Error: at the start\n.*src\/main\.ts:2:/);
    expect(JSON.parse((await workspace.devs(["status", "--json"])).stdout).app).toMatchObject({
      state: "running",
      program,
    });
  });

  test("compiles only what changed since the last deploy, unless what it saved is damaged", async () => {
    const workspace = new Workspace(counter);
    const { sim } = await workspace.startSim();
    const compiled = async () => JSON.parse((await workspace.devs(["deploy", "--json"])).stdout).compiled;
    expect(await compiled()).toEqual(["src/main.ts", "src/label.ts"]);
    workspace.write(labelled("tock"));
    expect(await compiled()).toEqual(["src/label.ts"]);
    await sim.waitFor(/tock \d/);
    const saved = readFileSync(workspace.path(".devs/units.cache"));
    saved.write("tack", saved.indexOf("tock"));
    workspace.write({ ".devs/units.cache": saved });
    expect(await compiled()).toEqual(["src/main.ts", "src/label.ts"]);
  });

  test("goes to every --url, and reports each", async () => {
    const workspace = new Workspace(counter);
    const [first, second, gone] = [await workspace.startSim(), await workspace.startSim(), await closedUrl()];
    const ending = await workspace.devs(["deploy", "--json", "--url", first.url, "--url", gone, "--url", second.url]);
    expect(ending.exitCode).toBe(1);
    expect(JSON.parse(ending.stdout)).toMatchObject({
      ok: false,
      devices: [
        { url: first.url, ok: true, outcome: "started" },
        { url: gone, ok: false, error: expect.stringContaining(gone) },
        { url: second.url, ok: true, outcome: "started" },
      ],
    });
    await Promise.all([first.sim.waitFor(/tick 1\n/), second.sim.waitFor(/tick 1\n/)]);
  });

  test("takes the device and its key from the environment, and shows neither key", async () => {
    const { sim, url } = await new Workspace().startSim([], { DEVS_KEY: "the-right-key" });
    const workspace = new Workspace(counter);
    await workspace.devs(["build"]);
    expectFailure(await workspace.devs(["deploy", "app.bundle"]), /No device is set up.*devs sim/);
    expectFailure(await workspace.devs(["deploy", "app.bundle"], { DEVS_URL: url }), /DEVS_KEY/);
    const wrong = await workspace.devs(["deploy", "app.bundle"], { DEVS_URL: url, DEVS_KEY: "the-wrong-key" });
    expectFailure(wrong, /key/);
    const right = expectSuccess(
      await workspace.devs(["deploy", "app.bundle"], { DEVS_URL: url, DEVS_KEY: "the-right-key" }),
    );
    await sim.waitFor(/tick 1\n/);
    expect(JSON.stringify([wrong, right, sim.stdout, sim.stderr])).not.toMatch(/the-\w+-key/);
  });
});

describe("devs sim", () => {
  test("leaves its address and key in a folder that git ignores, and ends cleanly on Ctrl-C", async () => {
    const workspace = new Workspace();
    const { sim, url } = await workspace.startSim();
    const path = workspace.path(".devs/devices.json");
    expect(JSON.parse(readFileSync(path, "utf8"))).toEqual({
      version: 1,
      current: "simulator",
      devices: { simulator: { url, key: expect.stringMatching(/^.{20,}$/) } },
    });
    expect(statSync(path).mode & 0o077).toBe(0);
    expect(readFileSync(workspace.path(".devs/.gitignore"), "utf8")).toBe("*\n");
    expect(await sim.stop("SIGINT")).toMatchObject({ exitCode: 0, stdout: `listening on ${url}\n` });
  });

  test("keeps the other devices that .devs/ knows", async () => {
    const kitchen = { url: await closedUrl(), key: "kitchen-key" };
    const workspace = new Workspace({
      ".devs/devices.json": JSON.stringify({ version: 1, current: "kitchen", devices: { kitchen } }),
    });
    await workspace.startSim();
    expect(JSON.parse(readFileSync(workspace.path(".devs/devices.json"), "utf8")).devices.kitchen).toEqual(kitchen);
  });

  test.each([
    ['{"version": 2}', /has version 2.*Update chipscript/],
    ['{"version": 1, "devices": {"a": {"key": "secret', /devices\.json is damaged/],
  ])("leaves alone a .devs/ that holds %s", async (text, message) => {
    const workspace = new Workspace({ ".devs/devices.json": text });
    expectFailure(await workspace.devs(["sim", "--port", "0"], { DEVS_KEY: "a-key" }), message);
    expect(readFileSync(workspace.path(".devs/devices.json"), "utf8")).toBe(text);
  });

  test("names a port that is in use or impossible, and a --state that is no folder", async () => {
    const workspace = new Workspace({ file: "" });
    const { port } = new URL((await workspace.startSim()).url);
    expectFailure(await workspace.devs(["sim", "--port", port]), new RegExp(`${port}.*in use[\\s\\S]*--port`));
    expectFailure(await workspace.devs(["sim", "--port", "70000"]), /0 to 65535/);
    expectFailure(await workspace.devs(["sim", "--port", "0", "--state", "file"]), /file/);
    expectSuccess(await workspace.devs(["status"]));
  });
});

test("status, logs and rollback follow a device through two programs", async () => {
  const workspace = new Workspace(counter);
  await workspace.startSim();
  expect((await workspace.devs(["status"])).stdout).toMatch(/^board +lolin-s2-mini$[\s\S]*^app +none$/m);
  expectFailure(await workspace.devs(["rollback"]), /error: /);
  const logs = workspace.start(["logs"]);
  await workspace.devs(["deploy"]);
  await logs.waitFor(/tick \d+\n/);
  workspace.write(labelled("tock"));
  await workspace.devs(["deploy"]);
  await logs.waitFor(/tock \d+\n/);
  expect((await workspace.devs(["status"])).stdout).toMatch(/^app +running$/m);
  expect(expectSuccess(await workspace.devs(["rollback"])).stderr).toContain("rolled back");
  await logs.waitFor(/tick \d+\n/);
  expect((await logs.stop("SIGINT")).exitCode).toBe(0);
  const { stdout } = expectSuccess(await workspace.devs(["logs", "--no-follow", "--json"]));
  const lines = stdout.trimEnd().split("\n");
  expect(lines.map((line) => JSON.parse(line))).toContainEqual({ line: expect.stringMatching(/tick \d+$/) });
});

test.each(["deploy", "status", "logs", "rollback"])(
  "devs %s names a device that cannot be reached",
  async (command) => {
    const url = await closedUrl();
    const workspace = new Workspace(counter);
    expectFailure(await workspace.devs([command, "--url", url], { DEVS_KEY: "a-key" }), new RegExp(url));
    expectFailure(await workspace.devs([command, "--url", "not a url"]), /not a url/);
  },
);
