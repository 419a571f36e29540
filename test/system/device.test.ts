// The system program on the posix port, with real sockets and a flash in a file, and real curl against both ports.
import { execFile } from "node:child_process";
import { promisify } from "node:util";
import { beforeAll, describe, expect, onTestFinished, test } from "vitest";
import { sha256Hex } from "../../cli/device/digest.js";
import { Device } from "../../cli/device/index.js";
import { packagePath } from "../../compiler/package-path.js";
import { buildPosix } from "../../scripts/build/posix.js";
import { bundleOf, counter, idOf, saying } from "../device/support/programs.js";
import { key, Rig } from "../device/support/rig.js";
import { Wire } from "../device/support/wire.js";
import { TestProcess } from "../support/process.js";
import { Workspace } from "../support/workspace.js";

beforeAll(async () => void (await buildPosix()));

async function startPosix(workspace = new Workspace()) {
  const args = ["--device", "--port", "0", "--state", workspace.path("state")];
  const vm = new TestProcess(packagePath("build", "native", "devs-vm"), args, { env: { DEVS_KEY: key } });
  onTestFinished(async () => void (await vm.stop()));
  const [, url = "", port] = await vm.waitFor(/^listening on (http:\/\/127\.0\.0\.1:(\d+))\n/);
  return { vm, url, port: Number(port), device: new Device({ url, key }) };
}

async function curl(...args: string[]): Promise<{ status: number; body: string }> {
  const options = ["-q", "--silent", "--show-error", "--noproxy", "*", "--write-out", "%{http_code}"];
  const { stdout } = await promisify(execFile)("curl", [...options, ...args]).catch((error) => {
    throw error.code === "ENOENT" ? new Error("curl is missing. Install the Debian package curl.") : error;
  });
  return { status: Number(stdout.slice(-3)), body: stdout.slice(0, -3) };
}

describe("the posix port", () => {
  test("reloads one module while the count goes on, and comes back from flash after a kill", async () => {
    const workspace = new Workspace();
    const { vm, device } = await startPosix(workspace);
    await device.deploy(counter("old"));
    await vm.waitFor(/(?=old 3\n)/);
    expect(await device.deploy(counter("new"))).toMatchObject({ outcome: "reloaded", sent: ["label.ts"] });
    const [, last, next] = await vm.waitFor(/old (\d+)\nnew (\d+)\n/);
    expect(Number(next)).toBe(Number(last) + 1);
    await vm.stop();
    await (await startPosix(workspace)).vm.waitFor(/^new 1\n/);
  });

  test("takes a large deploy beside a spinning app and a crowd of idle connections", async () => {
    const { vm, device, port } = await startPosix();
    await device.deploy(bundleOf('setTimeout(() => { console.log("spins"); for (;;); }, 10);'));
    await vm.waitFor(/spins\n/);
    for (let count = 0; count < 40; count++) new Wire(port).send("GET /sta");
    await device.deploy(saying("large", 256 * 1024));
    await vm.waitFor(/large\n/);
  });
});

describe.each([
  ["wasm", async () => (await Rig.start()).simulator.url],
  ["posix", async () => (await startPosix()).url],
])("curl against the %s port", (_, start) => {
  const owner = ["--digest", "-u", `devs:${key}`];

  test("deploys a form with the key, and gets 401 without it", async () => {
    const url = await start();
    const bundle = saying("form", 256 * 1024);
    const upload = [
      "-F",
      `file=@${new Workspace({ "app.bundle": bundle }).path("app.bundle")}`,
      `${url}/upload-and-reload`,
    ];
    expect(await curl(...upload)).toMatchObject({ status: 401, body: expect.stringContaining('"error"') });
    expect((await curl("--digest", "-u", "devs:wrong", ...upload)).status).toBe(401);
    expect(JSON.parse((await curl(`${url}/status`)).body).app.state).toBe("none");
    expect((await curl(...owner, ...upload)).status).toBe(200);
    expect(JSON.parse((await curl(`${url}/status`)).body).app).toMatchObject({
      state: "running",
      program: idOf(bundle),
    });
  });

  test("uses every route, with raw and chunked bodies", async () => {
    const url = await start();
    const files = {
      one: saying("one"),
      two: saying("two"),
      bad: bundleOf('throw new Error("no");'),
      junk: "junk ".repeat(9),
    };
    const workspace = new Workspace(files);
    const body = (name: string) => ["--data-binary", `@${workspace.path(name)}`];
    const steps: [string[], string, number][] = [
      [body("one"), `/upload?sha256=${sha256Hex(files.one)}`, 200],
      [["-X", "POST"], "/reload", 200],
      [[...body("two"), "-H", "Transfer-Encoding: chunked", "-H", "Expect: 100-continue"], "/upload-and-reload", 200],
      [body("bad"), "/upload-and-reload", 422],
      [body("junk"), "/upload-and-reload", 400],
      [["-X", "POST"], "/rollback", 200],
      [["-X", "POST"], "/unload", 200],
    ];
    for (const [args, target, status] of steps)
      expect(await curl(...owner, ...args, url + target), target).toMatchObject({ status });
    expect((await curl(...owner, `${url}/logs?follow=0`)).body).toMatch(/^one\ntwo\n.*\none\n/s);
  });
});
