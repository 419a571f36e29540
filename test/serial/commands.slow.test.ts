import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { explainPortError } from "../../cli/serial/port.js";
import { crc32 } from "../../compiler/bundle/index.js";
import { packagePath } from "../../compiler/package-path.js";
import { encodeFrame } from "../../runtime/system/serial/wire/frames.js";
import { closedUrl, expectFailure, expectSuccess } from "../cli/support.js";
import { listening } from "../device/support/wire.js";
import { Workspace } from "../support/workspace.js";
import { encodeWith } from "./reference.js";

const example = { "src/main.ts": readFileSync(packagePath("examples", "channels", "src", "main.ts")) };

async function startSim(workspace: Workspace, args: string[] = []) {
  const { sim, url } = await workspace.startSim(args);
  const [, serial] = await sim.waitFor(/serial on (\S+)\n/, "stderr");
  return { sim, url, serial };
}

test("the example is deployed with no key, commanded and monitored through a reset", async () => {
  const { serial } = await startSim(new Workspace());
  const workspace = new Workspace(example);
  expect(expectSuccess(await workspace.devs(["deploy", "--serial", serial])).stderr).toMatch(/started/);
  const env = { DEVS_SERIAL: serial };
  expect(expectSuccess(await workspace.devs(["monitor", "--line", "rate 50"], env)).stdout).toBe(
    "a reading every 50 ms\n",
  );
  expect(await workspace.devs(["monitor", "--line", "rate fast"], env)).toMatchObject({
    exitCode: 1,
    stdout: expect.stringMatching(/^error: /),
  });

  const echo = workspace.start(["monitor", "--channel", "5", "--line", "quiet \x1b]0;please", "--follow"], env);
  await echo.waitFor(/^QUIET \ufffd\]0;PLEASE\n/);
  expectSuccess(await echo.stop("SIGINT"));

  const monitor = workspace.start(["monitor", "--line", "reboot", "--follow"], env);
  await monitor.waitFor(/\[console\] rebooting\n/);
  await monitor.waitFor(/connected[\s\S]*lost[\s\S]*connected/, "stderr");
  await monitor.waitFor(/\[telemetry\] {"reading":2,/);
});

test("devs provision gives a network and a new key, which later commands use", async () => {
  const workspace = new Workspace({ "src/main.ts": 'console.log("hello");' });
  const { sim, url, serial } = await startSim(workspace);
  const knownKey = () => JSON.parse(readFileSync(workspace.path(".devs/devices.json"), "utf8")).devices.simulator.key;
  const oldKey = knownKey();
  const provision = ["provision", "--serial", serial, "--ssid", "sim-home", "--json"];
  expectFailure(await workspace.devs([...provision, "--password", "not-the-password"]), /password/);
  expect(knownKey()).toBe(oldKey);

  const { stdout, stderr } = expectSuccess(await workspace.devs(provision, { DEVS_WIFI_PASSWORD: "sim-password" }));
  expect(JSON.parse(stdout)).toEqual({ url, ssid: "sim-home" });
  expectFailure(await workspace.devs(["logs", "--no-follow"], { DEVS_KEY: oldKey }), /key is wrong/);
  expectSuccess(await workspace.devs(["logs", "--no-follow"]));
  expect(stderr + sim.stderr + sim.stdout).not.toMatch(new RegExp(`sim-password|${knownKey()}`));
});

test("devs monitor passes boot text through, and goes on after a damaged frame", async () => {
  const logLine = (text: string) =>
    encodeFrame(encodeWith("Envelope", { channel: 2, direction: 2, kind: 1, payload: Buffer.from(text) }), crc32);
  const damaged = logLine("lost\n").with(-2, 0);
  const stream = Buffer.concat([Buffer.from("\x1b[0;32mESP-ROM:esp32s2\x1b[0m\r\n"), damaged, logLine("kept\n")]);
  const { port } = await listening((socket) => socket.resume().write(stream));
  const monitor = new Workspace().start(["monitor", "--serial", `tcp://127.0.0.1:${port}`]);
  await monitor.waitFor(/^ESP-ROM:esp32s2\n\[2\] kept\n$/);
  await monitor.waitFor(/a damaged frame was dropped/, "stderr");
});

test("a port that cannot be used is named, with the remedy", async () => {
  const workspace = new Workspace({ file: "" });
  expectFailure(
    await workspace.devs(["monitor", "--serial", workspace.path("ttyACM9")]),
    /no serial port at .*ttyACM9.*cable/,
  );
  expectFailure(
    await workspace.devs(["monitor", "--serial", workspace.path("file")]),
    /Cannot open .*file as a serial port/,
  );
  expectFailure(
    await workspace.devs(["provision", "--serial", (await closedUrl()).replace("http", "tcp")]),
    /no serial port/,
  );
  // Tests may run as root, whom no permission stops.
  expect(explainPortError("/dev/ttyACM0", new Error("Permission denied, cannot open /dev/ttyACM0")).message).toContain(
    "dialout",
  );
});
