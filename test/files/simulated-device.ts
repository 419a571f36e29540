import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { readBundle } from "../../compiler/bundle/index.js";
import { packagePath } from "../../compiler/package-path.js";
import { Rig } from "../device/support/rig.js";
import { describeDeviceFiles } from "./device-suite.js";
import { bundleOf, program } from "./support.js";

describeDeviceFiles((stateDirectory, heap) => Rig.start({ stateDirectory, heap: heap << 10 }));

test("the host can list and read every mount, and a reset keeps /flash alone", async () => {
  const rig = await Rig.start({ filesSize: 64 << 10 });
  await rig.device.deploy(
    program(`const root = fs.existsSync("/flash/d") ? "nowhere" : "/";
      for (const mount of root === "/" ? ["/mem", "/flash"] : []) {
        fs.mkdirSync(mount + "/d");
        fs.writeSync(fs.openSync(mount + "/d/é", "w"), bytes(9000).map((_, index) => index));
      }
      console.log("ready");`),
  );
  await rig.prints(/ready/);
  const { files } = rig.simulator;
  expect(files.list("/").map(({ path, isDirectory }) => [path, isDirectory])).toEqual([
    ["/flash", true],
    ["/mem", true],
  ]);
  const contents = Uint8Array.from({ length: 9000 }, (_, index) => index);
  for (const mount of ["/mem", "/flash"]) {
    const path = `${mount}/d/é`;
    expect(files.list(`${mount}/d/`)).toEqual([
      { name: "é", path, isDirectory: false, size: 9000, modified: expect.any(Date) },
    ]);
    expect(files.read(path)).toEqual(contents);
  }
  expect([files.space("/mem"), files.space("/flash").size]).toEqual([{ size: 262144, free: 253144 }, 65536]);
  expect(() => files.read("/flash/../flash.bin")).toThrow("EACCES");
  expect(() => files.list("/mem/none")).toThrow(expect.objectContaining({ code: "ENOENT" }));

  await rig.reset();
  await rig.prints(/ready/);
  expect([files.list("/mem"), files.read("/flash/d/é")]).toEqual([[], contents]);
  await rig.simulator.stop();
  expect(() => files.list("/")).toThrow("its power is off");
});

test("chipscript/reload brings only the errors of chipscript/fs into a bundle", () => {
  const { units } = readBundle(bundleOf('import "chipscript/reload";'));
  expect(units.map(({ metadata }) => metadata.id).filter((id) => id.includes("/fs/"))).toEqual([
    "chipscript:modules/fs/errors.ts",
  ]);
});

test("the example saves its lines to flash in a batch, and counts its starts", async () => {
  const rig = await Rig.start();
  await rig.device.deploy(bundleOf(readFileSync(packagePath("examples/files/src/main.ts"), "utf8")));
  await rig.prints(/Start 1, /);
  for (let second = 0; second < 100 && !rig.stdout.includes("The log has"); second++) await rig.skipTime(1000);
  const [, size] = await rig.prints(/The log has (\d+) bytes/);
  await rig.reset();
  await rig.prints(/Start 2, /);
  const log = Buffer.from(rig.simulator.files.read("/flash/log.csv")).toString();
  expect(log).toMatch(/^([\dT:.-]+Z,1,\d+\n){50,}$/);
  expect(log.length).toBe(Number(size));
});
