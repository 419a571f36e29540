/** Random operations on files. This one text runs on the device with chipscript/fs, and on Node with node:fs. */
import type NodeFs from "node:fs";
import { Random } from "../random/random.js";

const names = ["a", "b", "c.txt", "é 😀"];
const flags = ["r", "r", "r+", "r+", "w", "w+", "wx", "a", "a+", "ax+", "rs+", "as", 0x42, 0x201];
// Around the borders of a chunk of memory, an inline file and a block of flash.
const sizes = [0, 1, 3, 40, 255, 256, 257, 512, 513, 700, 4088, 4100];
const maxOpen = 5;

function digest(bytes: Uint8Array): string {
  let hash = 0;
  for (let index = 0; index < bytes.length; index++) hash = (hash * 31 + (bytes[index] ?? 0)) | 0;
  return `${bytes.length} bytes ${hash}`;
}

function describe(stats: NodeFs.Stats): string {
  return stats.isDirectory() ? "folder" : `file of ${stats.size}`;
}

/** Gives a line for each operation, and then one for each file. It leaves `root` empty. */
export function perform(fs: typeof NodeFs, root: string, seed: number, count: number): string[] {
  const random = new Random(seed);
  const lines: string[] = [];
  const fds: number[] = [];
  let shown = "";

  const show = <Value>(value: Value): Value => {
    shown += ` ${value}`;
    return value;
  };
  const plainPath = (): string => {
    let path = `/${random.pick(names)}`;
    for (let depth = 0; depth < 2 && random.chance(35); depth++) path += `/${random.pick(names)}`;
    return path;
  };
  const simplePath = (): string => root + show(plainPath());
  const path = (): string => {
    const oddity = random.chance(15) ? random.pick(["/", "/.", "//a", "/./b", "/../a", "/a/..", "/../b/"]) : "";
    return root + show(plainPath() + oddity);
  };
  const size = (): number => show(random.pick(sizes));
  const position = (): number | null => (random.chance(50) ? show(null) : size());
  const data = (): Uint8Array => {
    const bytes = new Uint8Array(size());
    const first = random.below(256);
    for (let index = 0; index < bytes.length; index += 7) bytes[index] = first + index;
    return bytes;
  };
  const withFd = (work: (fd: number, slot: number) => unknown) => () => {
    const slot = show(random.below(fds.length || 1));
    return fds[slot] === undefined ? "none is open" : work(fds[slot], slot);
  };

  const operations: [weight: number, name: string, work: () => unknown][] = [
    [8, "open", () => fds.length < maxOpen && fds.push(fs.openSync(path(), show(random.pick(flags))))],
    [3, "close", withFd((_, slot) => fs.closeSync(fds.splice(slot, 1)[0]))],
    [8, "write", withFd((fd) => fs.writeSync(fd, data(), { position: position() }))],
    [2, "write text", withFd((fd) => fs.writeSync(fd, "añ😀", position()))],
    [
      8,
      "read",
      withFd((fd) => {
        const into = new Uint8Array(size() + 2);
        return `${fs.readSync(fd, into, 1, into.length - 2, position())} ${digest(into)}`;
      }),
    ],
    [2, "ftruncate", withFd((fd) => fs.ftruncateSync(fd, size()))],
    [1, "fsync", withFd((fd) => fs.fsyncSync(fd))],
    [2, "fstat", withFd((fd) => describe(fs.fstatSync(fd)))],
    [1, "readFile of", withFd((fd) => digest(fs.readFileSync(fd)))],
    [1, "writeFile of", withFd((fd) => fs.writeFileSync(fd, "more"))],
    [5, "writeFile", () => fs.writeFileSync(path(), data(), { flag: show(random.pick(["w", "w", "wx", "ax", "r+"])) })],
    [3, "appendFile", () => fs.appendFileSync(path(), data())],
    [4, "readFile", () => digest(fs.readFileSync(path()))],
    [2, "truncate", () => fs.truncateSync(path(), size())],
    [3, "stat", () => describe(fs.statSync(path()))],
    [1, "exists", () => fs.existsSync(path())],
    [2, "readdir", () => fs.readdirSync(path()).sort()],
    [6, "mkdir", () => fs.mkdirSync(path())],
    [1, "mkdir -p", () => fs.mkdirSync(simplePath(), { recursive: true })?.slice(root.length)],
    [3, "rmdir", () => fs.rmdirSync(path())],
    [4, "unlink", () => fs.unlinkSync(path())],
    [1, "rm -r", () => fs.rmSync(simplePath(), { recursive: true })],
    [8, "rename", () => fs.renameSync(path(), path())],
  ];
  const choices = operations.map((operation): [number, () => typeof operation] => [operation[0], () => operation]);

  for (let step = 0; step < count; step++) {
    const [, name, work] = random.weighted(choices);
    shown = name;
    let result: unknown;
    try {
      result = work() ?? "done";
    } catch (error) {
      result = (error as NodeJS.ErrnoException).code ?? error;
    }
    lines.push(`${shown}: ${result}`);
  }
  for (const fd of fds) fs.closeSync(fd);
  for (const name of fs.readdirSync(root, { recursive: true }).sort()) {
    const place = `${root}/${name}`;
    lines.push(`${name}: ${fs.statSync(place).isFile() ? digest(fs.readFileSync(place)) : "folder"}`);
  }
  for (const name of fs.readdirSync(root)) fs.rmSync(`${root}/${name}`, { recursive: true });
  return lines;
}
