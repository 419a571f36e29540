import { setTimeout as sleep } from "node:timers/promises";
import { expect, onTestFinished, test, vi } from "vitest";
import { defaultBoard } from "../../cli/boards.js";
import { History } from "../../cli/dashboard/history.js";
import { startDashboard } from "../../cli/dashboard/index.js";
import { Device } from "../../cli/device/index.js";
import { startSimulator } from "../../cli/simulator/index.js";
import { expectSuccess } from "../cli/support.js";
import { Workspace } from "../support/workspace.js";
import { act, ask, dashboardOf, eventually, Reader } from "./support.js";

async function startEmptyDevice() {
  const simulator = await startSimulator({ port: 0, key: "a-key" });
  const device = new Device({ url: simulator.url, key: "a-key" });
  const history = new History();
  const { url, close } = await startDashboard([{ device, history, local: { simulator, board: defaultBoard } }], 0);
  onTestFinished(() => {
    close();
    return simulator.stop();
  });
  return { simulator, device, history, url };
}

test("answers its own page and a visit, and no other origin or name", async () => {
  const { url, simulator } = await startEmptyDevice();
  const { host, port } = new URL(url);
  const json = { "content-type": "application/json" };
  const drive = JSON.stringify({ type: "drive", gpio: 4, high: true });
  const foreign = [
    { host: `other.test:${port}` },
    { host: `other.test:${port}`, origin: `http://other.test:${port}`, "sec-fetch-site": "same-origin" },
    { host: `localhost.other.test:${port}` },
    { origin: "http://other.test" },
    { origin: "http://127.0.0.1:1" },
    { origin: "null" },
    { "sec-fetch-site": "cross-site" },
    { "sec-fetch-site": "same-site", "sec-fetch-dest": "iframe" },
  ];
  for (const headers of foreign) {
    for (const path of ["/", "/events", "/file?path=/flash/a"]) {
      expect((await ask(url + path, headers)).status, JSON.stringify(headers)).toBe(403);
    }
    expect((await ask(`${url}/actions`, { ...headers, ...json }, drive)).status).toBe(403);
  }
  expect((await ask(`${url}/actions`, { "content-type": "text/plain" }, drive)).status).toBe(403);
  expect(simulator.hardware.driven(4)).toBeUndefined();

  const link = { "sec-fetch-site": "cross-site", "sec-fetch-dest": "document" };
  expect((await ask(`${url}/events`, link)).status).toBe(403);
  const visit = await ask(url, { ...link, host: `localhost:${port}` });
  expect(visit.status).toBe(200);
  expect(visit.headers["content-security-policy"]).toMatch(/frame-ancestors 'none'.*require-trusted-types/);
  expect((await ask(`${url}/actions`, { ...json, origin: `http://${host}` }, drive)).status).toBe(200);
  expect(simulator.hardware.driven(4)).toBe(true);
});

test("says what is wrong with a request", async () => {
  const { url } = await startEmptyDevice();
  const refusals: [Promise<{ status: number; body: string }>, number, RegExp][] = [
    [act(url, null), 400, /not an action/],
    [act(url, { type: "constructor" }), 400, /not an action/],
    [act(url, { type: "drive", gpio: "4", high: true }), 400, /gpio/],
    [act(url, { type: "drive", gpio: 27, high: true }), 400, /no GPIO 27/],
    [act(url, { type: "analog", gpio: 3, millivolts: -1 }), 400, /millivolts/],
    [act(url, { type: "call", service: "Nothing", name: "at", params: {} }), 400, /Nothing/],
    [act(url, { type: "reset", padding: "x".repeat(20_000) }), 400, /at most 16384 bytes/],
    [ask(`${url}/actions`, { "content-type": "application/json" }, "{"), 400, /must be JSON/],
    [ask(`${url}/file?path=/flash/none`), 400, /ENOENT/],
    [ask(`${url}/events?device=1`), 404, /no such device/],
    [ask(`${url}//`), 404, /no such route/],
  ];
  for (const [answer, status, message] of refusals) {
    expect(await answer).toMatchObject({ status, body: expect.stringMatching(message) });
  }
});

test("asks and listens only while a page is open, and keeps a bounded log for the next", async () => {
  const { url, simulator, device, history } = await startEmptyDevice();
  const status = vi.spyOn(device, "status");
  const listenIn = vi.spyOn(simulator.usb, "listenIn");
  for (let line = 1; line <= 1500; line++) history.addOutput(`${line}\n`);
  await ask(url);
  expect([status.mock.calls, listenIn.mock.calls, simulator.hardware.listeners("pin")]).toEqual([[], [], []]);

  const [first, second] = [new Reader(url), new Reader(url)];
  await eventually(() => second.latest("services")?.length).toBe(2);
  first.close();
  history.addOutput("later\n");
  await eventually(() => second.all("log").length).toBe(1001);
  expect([second.all("log")[0].text, second.all("log")[1000].text]).toEqual(["501\n", "later\n"]);
  second.close();
  await eventually(() => simulator.hardware.listenerCount("pin")).toBe(0);
  expect(listenIn.mock.results.map(({ value }) => value.destroyed)).toEqual([true]);
  status.mockClear();
  await sleep(1200);
  expect(status).not.toHaveBeenCalled();
});

test("devs sim shows everybody's deploys, and shares its serial line", async () => {
  const reporting = (value: number, more = "") => ({
    "src/main.ts": `import { telemetry } from "chipscript/channels";\nsetInterval(() => telemetry({ value: ${value} }), 20);\n${more}`,
  });
  const workspace = new Workspace({ "package.json": "{}", ...reporting(1) });
  const deploy = (...args: string[]) => workspace.devs(["deploy", "--no-check", ...args]);
  const { sim } = await workspace.startSim(["--dashboard-port", "0"]);
  const [, serial] = await sim.waitFor(/serial on (\S+)/, "stderr");
  const url = await dashboardOf(sim);
  expectSuccess(await deploy());
  workspace.write(reporting(0, 'throw new Error("at the start");'));
  await deploy();

  const reader = new Reader(url);
  const value = () => reader.all("telemetry").at(-1)?.values.value;
  await eventually(value).toBe(1);
  expect(reader.all("reloads")).toMatchObject([
    { outcome: "started", milliseconds: expect.any(Number) },
    { outcome: "failed", detail: expect.stringMatching(/at the start\n.*main\.ts:3/s) },
  ]);

  const monitor = workspace.start(["monitor", "--serial", serial, "--channel", "3"]);
  await monitor.waitFor(/"value":1/);
  const seen = reader.all("telemetry").length;
  await eventually(() => reader.all("telemetry").length).toBeGreaterThan(seen + 10);
  await monitor.stop();

  const pulse =
    'import { output } from "chipscript/gpio";\nconst pin = output(7);\nsetInterval(() => [pin.toggle(), pin.toggle()], 100);';
  workspace.write(reporting(2, pulse));
  expectSuccess(await deploy("--serial", serial));
  await eventually(value).toBe(2);
  await eventually(() => reader.all("reloads").map(({ outcome }) => outcome)).toEqual([
    "started",
    "failed",
    "switched",
  ]);
  await eventually(() => reader.all("pins").filter(({ gpio, high }) => gpio === 7 && high).length).toBeGreaterThan(1);

  // An app that takes the USB port has it to itself, and its telemetry comes over the UART.
  const usb =
    'import * as usb from "chipscript/usb";\nconst port = usb.open();\nsetInterval(() => telemetry({ value: port.isAttached === false ? 3 : 0 }), 20);';
  workspace.write({ "src/main.ts": `import { telemetry } from "chipscript/channels";\n${usb}` });
  expectSuccess(await deploy());
  await eventually(value).toBe(3);
  reader.updates.length = 0;
  await act(url, { type: "reset" });
  await eventually(() => reader.all("telemetry").length).toBeGreaterThan(20);

  const taken = await workspace.devs(["sim", "--port", "0", "--dashboard-port", new URL(url).port]);
  expect(taken).toMatchObject({ exitCode: 1, stderr: expect.stringMatching(/in use.*--dashboard-port/) });
  expect(expectSuccess(await sim.stop("SIGINT")).stdout).toMatch(/^listening on \S+\n$/);
});

test("under devs watch, a save made during a deep sleep arrives once the device is woken", async () => {
  const sleepy =
    'import { deepSleep, resetReason } from "chipscript/power";\nif (resetReason() !== "sleep") setTimeout(() => deepSleep({ ms: 600_000 }), 50);';
  const workspace = new Workspace({ "package.json": "{}", "src/main.ts": sleepy });
  const watch = workspace.start(["watch", "--no-check", "--dashboard-port", "0"]);
  const url = await dashboardOf(watch);
  const reader = new Reader(url);
  await eventually(() => reader.latest("isAsleep")).toBe(true);
  workspace.write({ "src/main.ts": 'console.log("awake");' });
  await watch.waitFor(/waiting for the device/, "stderr");
  await act(url, { type: "wake" });
  await eventually(() => reader.all("log").map(({ text }) => text)).toContain("awake\n");
});
