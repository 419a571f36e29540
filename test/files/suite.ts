/** What chipscript/fs does on every port that has /flash. */
import fs from "node:fs";
import { describe, expect, test } from "vitest";
import { Workspace } from "../support/workspace.js";
import { expectSameAsNode } from "./beside-node.js";
import { linesOf, type Port, program } from "./support.js";

export function describeFiles(port: Port): void {
  const run = async (text: string, state?: string) => linesOf(await port(program(text), state));

  test.each([
    ["/mem", 100],
    ["/extra", 200_000],
    ["/flash", 400_000],
  ])("random operations on %s do what they do with node:fs", async (mount, firstSeed) => {
    const lines = await expectSameAsNode(port, mount, firstSeed, 12);
    const outcomes = lines.map((line) => line.replace(/^\d+ (\w+).*: /, "$1 "));
    expect(outcomes).toEqual(expect.arrayContaining(["rename done", "unlink done", "rmdir done", "ftruncate done"]));
  });

  describe("memory files", () => {
    test("stop at their limits, and lose nothing", async () => {
      expect(
        await run(`fs.mountSync("/m", { maxFiles: 3, maxBytes: 1000 });
          fs.writeFileSync("/m/a", bytes(600, 1));
          fs.mkdirSync("/m/d");
          attempt(() => fs.writeFileSync("/m/b", bytes(401)), () => fs.existsSync("/m/b"), () => fs.mkdirSync("/m/x/y", { recursive: true }));
          const fd = fs.openSync("/m/b", "w");
          attempt(() => fs.writeSync(fd, bytes(401)), () => fs.writeSync(fd, bytes(1), 0, 1, 400), () => fs.ftruncateSync(fd, 401), () => fs.fstatSync(fd).size);
          attempt(() => fs.writeFileSync("/m/c", ""), () => fs.openSync("/m/c", "a"), () => fs.mkdirSync("/m/c"));
          attempt(() => fs.writeFileSync("/m/a", bytes(1001)), () => fs.appendFileSync("/m/a", bytes(401)), () => fs.readFileSync("/m/a").join("") === "1".repeat(600));
          attempt(() => fs.freeSpaceSync("/m"), () => fs.writeSync(fd, bytes(400)), () => fs.freeSpaceSync("/m"), () => fs.writeFileSync("/m/a", bytes(600, 2)));
          attempt(() => fs.writeSync(fd, bytes(1), 0, 1, 2 ** 40), () => fs.ftruncateSync(fd, 2 ** 31 - 1), () => fs.ftruncateSync(fd, 2 ** 32));
          attempt(() => fs.unlinkSync("/m/b"), () => fs.freeSpaceSync("/m"), () => fs.closeSync(fd), () => JSON.stringify(fs.statfsSync("/m")));`),
      ).toEqual([
        "ENOSPC false EMFILE",
        "ENOSPC ENOSPC ENOSPC 0",
        "EMFILE EMFILE EMFILE",
        "ENOSPC ENOSPC true",
        "400 400 0 done",
        "EFBIG ENOSPC EFBIG",
        'done 0 done {"bsize":1,"blocks":1000,"bfree":400,"bavail":400,"files":3,"ffree":1}',
      ]);
    });

    test("take the device's memory only as they grow, and give it back", async () => {
      expect(
        await run(`for (const name of ["/a", "/b"]) fs.mountSync(name, { maxFiles: 9, maxBytes: 10e6 });
          const all = fs.freeSpaceSync("/b");
          fs.writeFileSync("/a/x", bytes(400000));
          const left = fs.freeSpaceSync("/b");
          attempt(() => all, () => left, () => fs.writeFileSync("/b/x", bytes(left + 1)), () => fs.writeFileSync("/b/x", bytes(left)));
          attempt(() => fs.writeFileSync("/mem/x", "x"), () => fs.unmountSync("/a"), () => fs.writeFileSync("/mem/x", "x"));`),
      ).toEqual(["524032 123904 ENOSPC done", "ENOSPC done done"]);
    });

    test("are mounted, given other limits, and unmounted", async () => {
      expect(
        await run(`const mount = (path, maxFiles = 2, maxBytes = 10) => () => fs.mountSync(path, { maxFiles, maxBytes });
          attempt(mount("/m"), () => fs.writeFileSync("/m/a", "12345"), () => fs.readdirSync("/").join());
          attempt(mount("/m", 2, 4), mount("/m", 0), mount("/m", 1, 6), () => fs.freeSpaceSync("/m"), () => fs.readFileSync("/m/a", "utf8"));
          const fd = fs.openSync("/m/a");
          attempt(() => fs.unmountSync("/m"), () => fs.closeSync(fd), () => fs.unmountSync("/m"), () => fs.statSync("/m"), () => fs.unmountSync("/m"));
          attempt(mount("/m"), () => fs.readdirSync("/m").length, mount("/flash"), () => fs.unmountSync("/flash"), () => fs.unmountSync("/mem"));
          attempt(...["m", "/", "/a/b", "/..", "/fifteen-letters"].map((path) => mount(path)), mount("/x", -1), () => fs.mountSync("/x"));
          attempt(...["/1", "/2", "/3", "/4", "/fourteen-chars", "/6"].map((path) => mount(path)));`),
      ).toEqual([
        "done done flash,m,mem",
        "ENOSPC EMFILE done 1 12345",
        "EBUSY done done ENOENT ENOENT",
        "done 0 EBUSY EBUSY EBUSY",
        `${"ERR_INVALID_ARG_VALUE ".repeat(5)}ERR_OUT_OF_RANGE ERR_INVALID_ARG_TYPE`,
        "done done done done done EMFILE",
      ]);
    });
  });

  describe("/flash", () => {
    test("is kept in the state folder, as files that the PC can read and add to", async () => {
      const state = new Workspace({ "files/from-pc.txt": "hello" });
      await run(
        `fs.mkdirSync("/flash/logs");
        fs.writeFileSync("/flash/logs/Grüße 1.txt", fs.readFileSync("/flash/from-pc.txt"));
        fs.writeSync(fs.openSync("/flash/never-closed", "w"), "kept");
        fs.writeFileSync("/mem/gone", "");`,
        state.folder,
      );
      expect(fs.readFileSync(state.path("files/logs/Grüße 1.txt"), "utf8")).toBe("hello");
      const again = `console.log(fs.readdirSync("/", { recursive: true }).join(), fs.readFileSync("/flash/never-closed", "utf8"))`;
      expect(await run(again, state.folder)).toEqual([
        "flash,mem,flash/from-pc.txt,flash/logs,flash/never-closed,flash/logs/Grüße 1.txt kept",
      ]);
      expect(await run('console.log(fs.readdirSync("/flash"))')).toEqual(["[]"]);
    });

    test("holds what its free space says, and when full keeps every byte and lets a small file change", async () => {
      expect(
        await run(`fs.writeFileSync("/flash/settings", "old");
          const free = fs.freeSpaceSync("/flash");
          attempt(() => fs.statfsSync("/flash").blocks, () => free, () => fs.writeFileSync("/flash/big", bytes(free + 1)), () => fs.readdirSync("/flash").join());
          attempt(() => fs.writeFileSync("/flash/big", bytes(free)), () => fs.writeFileSync("/flash/big", bytes(free, 2)), () => fs.readFileSync("/flash/big").every((byte) => byte === 7));
          const big = fs.openSync("/flash/big", "r+");
          attempt(() => fs.writeSync(big, "x", 0), () => fs.writeSync(big, "x", free - 1), () => fs.writeSync(big, "x", free), () => fs.mkdirSync("/flash/d"));
          attempt(() => fs.writeFileSync("/flash/settings", "new"), () => fs.unlinkSync("/flash/big"), () => fs.freeSpaceSync("/flash") < 1000, () => fs.closeSync(big));
          const log = fs.openSync("/flash/log", "a");
          let written = 0;
          attempt(() => { for (;;) written += fs.writeSync(log, bytes(1000)); }, () => free - written < 1000, () => fs.statSync("/flash/log").size === written);`),
      ).toEqual([
        "524288 498736 ENOSPC settings",
        "done ENOSPC true",
        "ENOSPC 1 ENOSPC ENOSPC",
        "done done true done",
        "ENOSPC true true",
      ]);
    });

    test("counts empty files and folders against its size", async () => {
      const fill = (make: string) =>
        run(`let count = 0; attempt(() => { for (;; count++) ${make}; }, () => count);`).then(String);
      expect(await fill('fs.mkdirSync("/flash/" + count)')).toBe("ENOSPC 57");
      expect(await fill('fs.writeFileSync("/flash/" + count, bytes(100))')).toBe("ENOSPC 453");
    });

    test("hides and clears what a power cut left of a write", async () => {
      const state = new Workspace({ "files/a": "whole", "files/.chipscript-tmp": "ha", "files/.chipscript-tmp-a": "" });
      const text =
        'attempt(() => fs.readdirSync("/flash").join(), () => fs.writeFileSync("/flash/.chipscript-tmp", ""))';
      expect(await run(text, state.folder)).toEqual(["a EACCES"]);
      expect(fs.readdirSync(state.path("files"))).toEqual(["a"]);
    });
  });

  test("no path leaves its mount", async () => {
    const state = new Workspace({ "secret.txt": "secret", "files/a/b": "", "outside/c": "secret" });
    fs.symlinkSync(state.path("outside"), state.path("files/link"), "junction");
    const paths = [
      ...["/flash/../secret.txt", "/flash/a/../../secret.txt", "/flash/./../files/a/b", "/mem/../flash/a/b"],
      ...["/flash/link/c", "/flash/link", "/flash/..", state.path("secret.txt"), "../x/y", "/flashy/x", "/flash/\0"],
    ];
    const lines = await run(
      `for (const path of ${JSON.stringify(paths)}) attempt(
        () => fs.readFileSync(path), () => fs.writeFileSync(path, "x"), () => fs.statSync(path), () => fs.mkdirSync(path),
        () => fs.renameSync("/flash/a/b", path), () => fs.renameSync(path, "/flash/z"), () => fs.rmSync(path, { recursive: true }));
      fs.writeFileSync("/flash/..\\\\x", "");
      console.log(fs.readdirSync("/flash").join());
      attempt(() => fs.renameSync("/flash/a/b", "/mem/b"), () => fs.renameSync("/flash", "/other"), () => fs.rmdirSync("/mem"));
      attempt(() => fs.rmSync("/flash", { recursive: true }), () => fs.rmSync("/flash/a/..", { recursive: true }), () => fs.existsSync("flash/a/b"));
      attempt(() => fs.writeFileSync("data.txt", ""), () => fs.mkdirSync("/tmp"), () => fs.readFileSync("data.txt"), () => fs.statSync(""));`,
      state.folder,
    );
    const all = (code: string, times: number) => Array(times).fill(Array(7).fill(code).join(" "));
    expect(lines).toEqual([
      ...[...all("EACCES", 7), ...all("ENOENT", 3), ...all("ERR_INVALID_ARG_VALUE", 1)],
      ...["..\\x,a", "EXDEV EBUSY EBUSY", "EBUSY EINVAL true", "EROFS EROFS ENOENT ENOENT"],
    ]);
    expect(fs.readdirSync(state.folder).sort()).toEqual(["files", "outside", "secret.txt"]);
    expect(["secret.txt", "outside/c"].map((name) => fs.readFileSync(state.path(name), "utf8")).join()).toBe(
      "secret,secret",
    );
  });

  test("names, paths and descriptors have the same limits on every mount", async () => {
    const lines = await run(`for (const root of ["/mem", "/flash"]) {
        const make = (name) => () => fs.mkdirSync(root + name, { recursive: true }) && undefined;
        const deep = "/d" + ("/" + "x".repeat(62)).repeat(4);
        attempt(make("/" + "x".repeat(63)), make("/" + "x".repeat(64)), make("/" + "é".repeat(32)), make("/x".repeat(5000)), () => fs.existsSync(root + "/x"));
        attempt(make(deep + "y"), make(deep + "/z"), () => fs.renameSync(root + "/d", root + "/dd"), () => fs.renameSync(root + "/d", root + "/e"));
        const fds = Array.from({ length: 16 }, (_, index) => fs.openSync(root + "/" + index, "w"));
        attempt(() => fs.openSync(root + "/more", "w"), () => fs.existsSync(root + "/more"));
        for (const [index, fd] of fds.entries()) { fs.writeSync(fd, "x".repeat(index)); fs.unlinkSync(root + "/" + index); }
        attempt(() => fds.every((fd, index) => fs.fstatSync(fd).size === index), () => fds.forEach((fd) => fs.closeSync(fd)), () => fs.closeSync(fds[0]));
      }`);
    const each = [
      "done ENAMETOOLONG ENAMETOOLONG ENAMETOOLONG false",
      "done ENAMETOOLONG ENAMETOOLONG done",
      "EMFILE false",
      "true done EBADF",
    ];
    expect(lines).toEqual([...each, ...each]);
  });
}
