import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { Workspace } from "../support/workspace.js";
import { startWithSystem } from "./support.js";

const imports = `import { flashCopy, flashErase, flashIsErased, flashRead, flashReadWord, flashSize, flashWrite } from "native:system/flash";`;

test("a write only clears bits, and an erase sets one sector's", async () => {
  const { simulator, lines } = await startWithSystem(`${imports}
    flashWrite(4095, Uint8Array.of(0, 0xf0, 0x3c), 1, 3);
    flashWrite(4095, Uint8Array.of(0x3f, 0xff), 0, 2);
    console.log(flashSize(), flashReadWord(4094).toString(16));
    flashCopy(9000, 4000, 600);
    flashErase(4096);
    console.log(flashReadWord(4094).toString(16), flashReadWord(9094).toString(16), flashIsErased(4096, 4096), flashIsErased(0, 4096));
    console.log("done");`);
  expect(await lines()).toEqual(["16384 ff3c30ff", "ffff30ff ff3c30ff true false"]);
  expect(simulator.flash.eraseCounts()).toEqual([0, 1, 0, 0]);
});

test("a range outside the flash is refused, and changes nothing", async () => {
  const { simulator, lines } = await startWithSystem(`${imports}
    const bytes = new Uint8Array(8);
    attempt(() => flashWrite(16380, bytes, 0, 8));
    attempt(() => flashRead(-4, bytes, 0, 8));
    attempt(() => flashErase(100));
    attempt(() => flashCopy(10, 0, 11));
    console.log("done");`);
  expect(await lines()).toEqual([
    "8 bytes at 16380 are not within the module store",
    "8 bytes at -4 are not within the module store",
    "No sector starts at 100",
    "A copy within the flash cannot overlap its source",
  ]);
  expect(simulator.flash.operations).toBe(0);
});

const writeThenErase = `${imports}
  if (flashIsErased(0, 1)) {
    flashWrite(0, new Uint8Array(1), 0, 1);
    flashWrite(4096, new Uint8Array(4096), 0, 4096);
    flashErase(4096);
    console.log("finished");
  }
  console.log("done");`;

async function cutSector(operations: number, fraction: number) {
  const { simulator, lines } = await startWithSystem(writeThenErase);
  await simulator.flash.cutPowerAfter(operations, fraction);
  const sector = simulator.flash.image().subarray(4096, 8192);
  await simulator.reset();
  expect(await lines()).toEqual([]);
  return sector;
}

test("a cut inside a write leaves a prefix", async () => {
  expect(new Set(await cutSector(1, 0))).toEqual(new Set([0xff]));
  expect(new Set(await cutSector(1, 1))).toEqual(new Set([0]));
  const sector = await cutSector(1, 0.25);
  expect([new Set(sector.subarray(0, 1024)), new Set(sector.subarray(1025))]).toEqual([new Set([0]), new Set([0xff])]);
});

test("a cut inside an erase leaves noise, the same each time", async () => {
  const sector = await cutSector(2, 0.5);
  expect(new Set(sector.subarray(0, 2048))).toEqual(new Set([0xff]));
  expect(new Set(sector.subarray(2048)).size).toBeGreaterThan(100);
  expect(await cutSector(2, 0.5)).toEqual(sector);
});

test("the state folder keeps the flash, and its size", async () => {
  const stateDirectory = new Workspace().path("a/state");
  const first = await startWithSystem(writeThenErase, { stateDirectory });
  expect(await first.lines()).toEqual(["finished"]);
  await first.simulator.stop();
  const second = await startWithSystem(writeThenErase, { stateDirectory, flashSize: 65536 });
  expect(await second.lines()).toEqual([]);
  expect(second.simulator.flash.image().length).toBe(16384);
});

test("a file that is no flash image is refused, and left alone", async () => {
  const workspace = new Workspace({ "flash.bin": "notes" });
  await expect(startWithSystem("", { stateDirectory: workspace.folder })).rejects.toThrow("not a flash image");
  expect(readFileSync(workspace.path("flash.bin"), "utf8")).toBe("notes");
});
