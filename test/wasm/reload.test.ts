import { expect, test } from "vitest";
import { Rig } from "../device/support/rig.js";
import { build, wat } from "./support.js";

const main = `import { next, spin } from "./counter.wasm";
  let ticks = 0;
  const held = next;
  setInterval(() => { const value = held(); console.log("tick", ++ticks, value); if (value >= 300) spin(); }, 5);`;

function bundleFrom(start: number): Uint8Array {
  const counter = wat(`(memory 1) (global $count (mut i32) (i32.const ${start}))
    (func (export "next") (result i32) (global.get $count) (global.set $count (i32.const ${start + 1})))
    (func (export "spin") (loop (i32.store (i32.const 0) (i32.load (i32.const 4))) (br 0)))`);
  return build({ "main.ts": main, "counter.wasm": counter }).bundle;
}

test("a module reloads under its importer, and one that spins cannot keep out a deploy", async () => {
  const rig = await Rig.start();
  await rig.device.deploy(bundleFrom(100));
  await rig.prints(/tick 2 101\n/);

  const { reloaded } = await rig.device.deploy(bundleFrom(200));
  expect(reloaded.map(({ id }) => id)).toEqual(["counter.wasm"]);
  const [, ticks] = await rig.prints(/tick (\d+) 200\n/);
  expect(Number(ticks)).toBeGreaterThan(2);

  await rig.device.deploy(bundleFrom(300));
  await rig.prints(/ 300\n/);
  await rig.device.deploy(bundleFrom(100));
  await rig.prints(/tick 1 100\n/);
});
