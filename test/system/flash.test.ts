// The built `devs flash`, through serialport, against a scripted loader on pseudo-terminals.
import { beforeAll, expect, onTestFinished, test } from "vitest";
import { packagePath } from "../../compiler/package-path.js";
import manifest from "../../package.json" with { type: "json" };
import { expectFailure, expectSuccess } from "../cli/support.js";
import { Rig } from "../device/support/rig.js";
import { mergedImage, noise } from "../flash/images.js";
import { op } from "../flash/rom-loader.js";
import { buildTerminal, openTerminal, TerminalBoard } from "../flash/terminal-board.js";
import { TestProcess } from "../support/process.js";
import { Workspace } from "../support/workspace.js";

const image = mergedImage();

beforeAll(buildTerminal);

async function plugIn(mode: "download" | "running") {
  const built = `.devs/firmware/chipscript-${manifest.version}-lolin-s2-mini.bin`;
  const workspace = new Workspace({ "package.json": "{}", [built]: image });
  const board = new TerminalBoard(workspace);
  await board.boot(mode);
  const flash = (args: string[] = [], env = {}) => workspace.devs(["flash", ...args], { ...board.env, ...env });
  const hasApp = () => board.rom.flash.subarray(0x10000, image.length).equals(image.subarray(0x10000));
  return { workspace, board, flash, hasApp };
}

test("it finds the board, follows it through two new ports, keeps its settings, and provisions it", async () => {
  const { workspace, board, flash, hasApp } = await plugIn("running");
  const rig = await Rig.start({ serialPort: 0 });
  board.firmware = rig.simulator.serialUrl;
  board.rom.flash.set(mergedImage({ seed: "older" }));
  board.rom.flash.set(noise("settings", 0x5000), 0x9000);

  const { stderr } = expectSuccess(await flash(["--ssid", "sim-home"], { DEVS_WIFI_PASSWORD: "sim-password" }));
  expect(stderr).toContain(`the board came back as ${workspace.path("ttyACM1")}`);
  expect(stderr).toMatch(/4 MB of flash\n.*app +39\.4 KB {2}written and verified\n.*are kept\n.*provisioned/s);
  expect(hasApp()).toBe(true);
  expect(board.rom.flash.subarray(0x9000, 0xe000).equals(noise("settings", 0x5000))).toBe(true);
});

test("it gets past noise, a refused block and a lost answer, and reports as JSON", async () => {
  const { board, flash, hasApp } = await plugIn("download");
  const faults = { 4: "noise", 8: "refuse", 12: "mute" } as const;
  board.rom.fault = (command, earlier) => (command === op.flashData ? faults[earlier] : undefined);
  const port = board.path;
  const { stdout, stderr } = expectSuccess(await flash(["--serial", port, "--json"]));
  expect(JSON.parse(stdout)).toMatchObject({ port, mac: "7c:df:a1:b2:c3:d4", flashSize: 4 << 20, erased: false });
  expect(stderr).toMatch(/Next, give it Wi-Fi and a key with "devs provision"/);
  expect(hasApp()).toBe(true);
});

test("it reports a board that is unplugged halfway, a bad flash, and no board", async () => {
  const { board, flash } = await plugIn("download");
  board.rom.fault = (command, earlier) => void (command === op.flashData && earlier === 9 && board.unplug());
  expectFailure(await flash(), /ttyACM0 went away\. The firmware may be incomplete/);
  expectFailure(await flash(), /No board is plugged in/);
  await board.boot("download");
  board.rom.afterWrite = () => void board.rom.flash.fill(0, 0x12000, 0x12001);
  expectFailure(await flash(), /app at 0x10000 reads back wrong/);
  expectFailure(await flash(["--board", "adafruit-qt-py-s2", "x.bin"]), /Give one of the two/);
});

test("at a terminal it asks before it erases, and offers to provision", async () => {
  const { workspace, board, flash, hasApp } = await plugIn("download");
  board.rom.flash.set(mergedImage({ layout: "app,app,factory,0x10000,1M\nvfs,data,fat,2M,2M" }).subarray(0, 0x9000));
  board.rom.flash.set(noise("files", 100), 0x300000);
  expectFailure(await flash(), /"vfs" \(2 MB\)\. Nothing was written\. Use --erase/);

  await board.boot("download");
  const keyboard = await openTerminal();
  const command = [process.execPath, packagePath("dist", "devs.cjs"), "flash"];
  const options = { cwd: workspace.folder, env: board.env };
  const devs = new TestProcess("/bin/sh", ["-c", `exec "$@" <${keyboard.path}`, "sh", ...command], options);
  onTestFinished(async () => void (await devs.stop()));
  await devs.waitFor(/Erase the whole flash\? \[y\/N\]/, "stderr");
  keyboard.relay.stdin.write("y\r");
  await devs.waitFor(/Give it Wi-Fi and a new key now\? \[Y\/n\]/, "stderr");
  keyboard.relay.stdin.write("n\r");
  expectSuccess(await devs.ended);
  expect(hasApp()).toBe(true);
  expect(board.rom.flash[0x300000]).toBe(0xff);
});
