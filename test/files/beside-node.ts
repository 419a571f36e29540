/** The property: on any mount, random operations give the results and the error codes that node:fs gives. */
import fs from "node:fs";
import { expect } from "vitest";
import { Workspace } from "../support/workspace.js";
import { perform } from "./operations.js";
import { linesOf, type Port, withOperations } from "./support.js";

const operationsPerSeed = 250;

function fail(code: string): never {
  throw Object.assign(new Error(code), { code });
}

/** node:fs, with the two differences that docs/files.md states. */
function reference() {
  const open = new Set<number>();
  const fileAt = (path: string) => (fs.existsSync(path) && fs.statSync(path).isFile() ? fs.statSync(path).ino : 0);
  return {
    ...fs,
    openSync(path: string, flags: string) {
      const fd = fs.openSync(path, flags);
      if (fs.fstatSync(fd).isDirectory()) {
        fs.closeSync(fd);
        fail("EISDIR");
      }
      open.add(fd);
      return fd;
    },
    closeSync(fd: number) {
      open.delete(fd);
      fs.closeSync(fd);
    },
    renameSync(from: string, to: string) {
      const [source, target] = [fileAt(from), fileAt(to)];
      if (source && source !== target && [...open].some((fd) => fs.fstatSync(fd).ino === target)) fail("EBUSY");
      fs.renameSync(from, to);
    },
  };
}

/** The device's codes are Linux's, and other systems choose others for some faults. */
const comparable = (line: string) => (process.platform === "linux" ? line : line.replace(/: E[A-Z]+$/, ": refused"));

/** FILES_SEEDS asks for a longer run. */
export async function expectSameAsNode(port: Port, mount: string, firstSeed: number, seedCount: number) {
  const seeds = Array.from({ length: Number(process.env.FILES_SEEDS ?? seedCount) }, (_, index) => firstSeed + index);
  const bundle = withOperations(`
    const root = "${mount}";
    if (!fs.existsSync(root)) fs.mountSync(root, { maxFiles: 100, maxBytes: 300000 });
    const before = JSON.stringify(fs.statfsSync(root));
    for (const seed of [${seeds}]) for (const line of perform(fs, root, seed, ${operationsPerSeed})) console.log(seed, line);
    console.log("all room is back:", JSON.stringify(fs.statfsSync(root)) === before);`);
  const actual = linesOf(await port(bundle)).map(comparable);
  const { folder } = new Workspace();
  const expected = seeds
    .flatMap((seed) =>
      perform(reference(), folder, seed, operationsPerSeed).map((line) => comparable(`${seed} ${line}`)),
    )
    .concat("all room is back: true");

  const first = expected.findIndex((line, index) => line !== actual[index]);
  const leadingUp = (lines: string[]) => lines.slice(Math.max(0, first - 8), first + 1);
  expect(leadingUp(actual)).toEqual(leadingUp(expected));
  expect(actual.length).toBe(expected.length);
  return actual;
}
