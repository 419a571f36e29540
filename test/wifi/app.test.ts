import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { runBundle } from "../../cli/simulator/index.js";
import { packagePath } from "../../compiler/package-path.js";
import { Project } from "../../compiler/project/index.js";
import { saying } from "../device/support/programs.js";
import { Rig } from "../device/support/rig.js";
import { Wire } from "../device/support/wire.js";
import { Workspace } from "../support/workspace.js";
import { eventually, home, WifiRig } from "./support.js";

function app(code: string, check = false): Uint8Array {
  const workspace = new Workspace({
    "package.json": "{}",
    "main.ts": `import { wifi } from "chipscript/wifi";\n${code}`,
  });
  return new Project(workspace.path("main.ts")).build({ check }).bundle;
}

test("the example starts before the network is up, and follows it", async () => {
  const wifi = await WifiRig.start({ networks: [] });
  const { rig } = wifi;
  await rig.device.deploy(new Project(packagePath("examples", "wifi", "src", "main.ts")).build().bundle);
  expect(rig.stdout).toBe("");
  wifi.radio.setNetworks([home]);
  await wifi.pass(30_000);
  await rig.prints(/^On sim-home as 127\.0\.0\.1\nsim-home: -50 dBm, wpa2\n/);
  expect(rig.simulator.readPin(15)).toBe(true);
  wifi.radio.setNetworks([]);
  await eventually(() => rig.simulator.readPin(15)).toBe(false);
});

test("connect may be called twice, and each call learns its own outcome", async () => {
  const wifi = await WifiRig.start({ networks: [home, { ssid: "cafe" }], delays: { connect: 30 } });
  await wifi.reaches("Connected");
  wifi.calls.length = 0;
  await wifi.rig.device.deploy(
    app(`const report = (attempt) => attempt.then(({ ssid }) => ssid, (error) => error.message);
      console.log(await Promise.all([report(wifi.connect("cafe")), report(wifi.connect("cafe"))]));
      console.log(await Promise.all([report(wifi.connect("sim-home", "mistyped")), report(wifi.connect("sim-home", "sim-password"))]));
      console.log(await report(wifi.connect("a", "short")));`),
  );
  await wifi.rig.prints(/'cafe', 'cafe'.*password is wrong',\s+'sim-home'.*8 to 64 bytes/s);
  expect(wifi.calls.filter((call) => call === "connect cafe")).toHaveLength(1);
});

test("a listener ends with its module, and Wi-Fi that an app turned off returns when the app ends", async () => {
  const wifi = await WifiRig.start();
  const { rig } = wifi;
  await rig.device.deploy(app('wifi.on("disconnected", () => console.log("old"));'));
  await rig.device.deploy(
    app('wifi.on("disconnected", console.log); await wifi.disconnect(); console.log(await wifi.status());'),
  );
  await rig.prints(/state: 'Started'/);
  expect(rig.stdout).toBe("{ unexpected: false }\n{ state: 'Started' }\n");
  await rig.device.unload();
  await wifi.reaches("Connected");
});

test("an app can bind the service, with its types", async () => {
  const { rig } = await WifiRig.start();
  await rig.device.deploy(
    app(
      `import { bind } from "chipscript/services"; import type { WifiService } from "chipscript/wifi";
      const service = await bind<WifiService>("Wifi");
      await service.subscribe("ScanApInfosUpdated", ({ ApInfos }) => console.log(ApInfos[0]?.ssid));
      await service.TriggerScanOnce();`,
      true,
    ),
  );
  await rig.prints(/sim-home\n/);
});

test("an app's connections break with the link, and work again when it is back", async () => {
  const wifi = await WifiRig.start();
  const { rig } = wifi;
  await rig.device.deploy(
    app(`import { tcpAccept, tcpListen, tcpRead } from "native:app/tcp"; import { netLocalPort } from "native:app/net";
      const pause = () => new Promise((resolve) => setTimeout(resolve, 5));
      const listener = tcpListen(0);
      while (!netLocalPort(listener)) await pause();
      console.log("port", netLocalPort(listener));
      for (;; await pause()) {
        const socket = tcpAccept(listener);
        if (socket < 0) continue;
        console.log("accepted");
        let result;
        while ((result = tcpRead(socket, new Uint8Array(1), 0, 1)) === -1) await pause();
        console.log("read", result);
      }`),
  );
  const port = Number((await rig.prints(/port (\d+)\n/))[1]);
  new Wire(port);
  await rig.prints(/accepted\n/);
  wifi.radio.setNetworks([]);
  await rig.prints(/read -2\n/);
  await new Wire(port).send("x").answer;
  await rig.prints(/^accepted\nread -2\n/);
  wifi.radio.setNetworks([home]);
  await wifi.pass(30_000);
  await wifi.reaches("Connected");
  new Wire(port).send("x");
  await rig.prints(/^accepted\nread 1\n/);
});

test("under `devs run` the network is simply there", async () => {
  const { stdout } = await runBundle(
    app(
      "console.log((await wifi.connected()).address); await wifi.scan().catch((error) => console.log(error.message));",
    ),
  );
  expect(stdout).toMatch(/^127\.0\.0\.1\n.*devs sim/);
});

test("`devs sim --wifi` follows its file, and names a fault in it", async () => {
  const example = /```json\n(.*?)```/s.exec(readFileSync(packagePath("docs", "wifi.md"), "utf8"))[1];
  const workspace = new Workspace({
    "air.json": `\ufeff${example.replace(/"delays".*/, "")}`,
    "bad.json": '{"networks": [{"ssid": "a", "signal": 5}]}',
  });
  expect(await workspace.devs(["sim", "--port", "0", "--wifi", "bad.json"])).toMatchObject({
    exitCode: 1,
    stderr: expect.stringMatching(/bad\.json:1: "networks\[0\]\.signal" must be a whole number from -127 to 0/),
  });
  const { sim } = await workspace.startSim(["--wifi", "air.json"]);
  const [, page] = await sim.waitFor(/is at (http:\S+)\n.*to set up Wi-Fi/s, "stderr");
  const names = async () => (await (await fetch(`${page}/networks`)).json()).networks.map(({ ssid }) => ssid);
  expect(await names()).toEqual(["sim-home"]);
  workspace.write({ "air.json": '{"networks": [{"ssid": "moved"}]}' });
  await eventually(names).toEqual(["moved"]);
  workspace.write({ "air.json": "{" });
  await sim.waitFor(/air\.json:1: a \} is missing/, "stderr");
  expect(await names()).toEqual(["moved"]);
});

test("Wi-Fi settings that cannot be read keep neither the store shut nor the app from starting", async () => {
  const workspace = new Workspace();
  const stateDirectory = workspace.path("state");
  const first = await Rig.start({ stateDirectory });
  await first.device.deploy(saying("started"));
  await first.simulator.stop();
  workspace.write({ "state/nvs.bin": "CHN\x01system\0wifi\0{broken\0" });
  const second = await Rig.start({ stateDirectory });
  await second.prints(/started/);
  expect(second.stderr).toMatch(/Wi-Fi could not be started/);
});
