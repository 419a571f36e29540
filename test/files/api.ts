import { readdirSync } from "node:fs";
import { expect, test } from "vitest";
import { runBundle } from "../../cli/simulator/index.js";
import { TestProcess } from "../support/process.js";
import { Workspace } from "../support/workspace.js";
import { bundleOf, linesOf, program } from "./support.js";

/** Plain JavaScript that needs `fs` and `root`. */
const calls = `
  const show = (work) => {
    try { console.log(JSON.stringify(work())?.replaceAll(root, "ROOT")); } catch (error) {
      const { name, code, errno, syscall, path, dest, message } = error;
      console.log([name, code, ...(errno ? [errno, syscall, path, dest, message] : [])].join("|").replaceAll(root, "ROOT"));
    }
  };
  const file = root + "/file", missing = root + "/missing", contents = () => [...fs.readFileSync(file)];
  fs.writeFileSync(file, "");
  for (const name of ["readFileSync", "openSync", "statSync", "accessSync", "readdirSync", "rmdirSync", "unlinkSync", "truncateSync"]) {
    show(() => fs[name](missing));
    for (const path of [undefined, {}, file + "\\0"]) show(() => fs[name](path));
  }
  show(() => fs.mkdirSync(file));
  show(() => fs.mkdirSync(file + "/a", { recursive: true }));
  show(() => fs.renameSync(missing, file));
  show(() => fs.writeFileSync(missing + "/a", ""));
  show(() => fs.writeFileSync(file, "", { flag: "wx" }));
  show(() => [fs.statSync(missing, { throwIfNoEntry: false }), fs.rmSync(missing, { force: true }), fs.existsSync(5), fs.existsSync("\\0")]);
  for (const name of ["closeSync", "fsyncSync", "fstatSync", "ftruncateSync"]) for (const fd of [9999, "3", -1, 1.5]) show(() => fs[name](fd));

  for (const flags of "r r+ rs rs+ w w+ wx wx+ xw a a+ ax ax+ as as+ q rw".split(" ").concat("", "r r+")) {
    for (const path of [file, missing]) {
      fs.writeFileSync(file, "abc");
      show(() => {
        const fd = fs.openSync(path, flags);
        show(() => fs.readSync(fd, new Uint8Array(1)));
        show(() => fs.writeSync(fd, "X"));
        fs.closeSync(fd);
        return fs.readFileSync(path, "utf8");
      });
      fs.rmSync(missing, { force: true });
    }
  }

  const fd = fs.openSync(file, fs.constants.O_RDWR | fs.constants.O_TRUNC);
  const words = new Uint16Array([0x0201, 0x0403, 0x0605]);
  show(() => [fs.writeSync(fd, words), fs.writeSync(fd, words.subarray(1), 1), fs.writeSync(fd, new DataView(words.buffer, 2), 1, 2, 12), contents()]);
  show(() => [fs.writeSync(fd, "ff", 0, "hex"), fs.readSync(fd, words, { offset: 1, length: 3, position: 0 }), [...words], fs.readSync(fd, words, 0, 2, -1)]);
  for (const range of [[7, 0], [-1, 1], [0, 7], [4, 3], [0, -1], [0, 1, -2], [0, 1, "1"], [0, 1, 2 ** 40]]) show(() => fs.readSync(fd, words, ...range));
  for (const data of [5, null, [1], new ArrayBuffer(1)]) for (const name of ["writeSync", "writeFileSync", "appendFileSync"]) show(() => fs[name](fd, data));
  show(() => [fs.ftruncateSync(fd, 2), contents(), fs.ftruncateSync(fd, -1), contents(), fs.closeSync(fd)]);

  const texts = ["", "\\ufeffhé😀\\ud800", "00fFa", "0g11", "aGk=", "aG k_-x", "a", "aGk=aGk="];
  for (const encoding of ["utf8", "UTF-8", "latin1", "ascii", "hex", "base64", "klingon"]) {
    for (const text of encoding === "base64" ? texts.slice(2) : texts) show(() => [fs.writeFileSync(file, text, encoding), contents()]);
    fs.writeFileSync(file, new Uint8Array([0xef, 0xbb, 0xbf, 0, 65, 0xc3, 0xa9, 0xff]));
    show(() => fs.readFileSync(file, { encoding }));
  }
  show(() => fs.readFileSync(file, 5));

  show(() => [fs.mkdirSync(root + "/x/y/", { recursive: true }), fs.mkdirSync(root + "/x", { recursive: true }), fs.copyFileSync(file, root + "/x/copy")]);
  show(() => fs.readdirSync(root, { recursive: true, withFileTypes: true }).map((entry) => [entry.parentPath, entry.name, entry.isFile(), entry.isDirectory()].join()).sort());
  show(() => [fs.statSync(root + "/x/copy").size, Math.abs(fs.statSync(file).mtime - Date.now()) < 600000]);`;

test("arguments, flags, encodings and errors are node:fs's", async () => {
  const workspace = new Workspace({
    "calls.cjs": `const fs = require("fs"), root = process.argv[2]; ${calls}`,
    "root/file": "",
  });
  const onNode = await new TestProcess(process.execPath, [workspace.path("calls.cjs"), workspace.path("root")]).ended;
  const onDevice = await runBundle(program(`const root = "/mem"; ${calls}`));
  expect(linesOf(onDevice)).toEqual(linesOf({ ...onNode, exitCode: onNode.exitCode ?? -1 }));
});

test("devs run checks a program's types, and keeps /flash in --state", async () => {
  const workspace = new Workspace({
    "count.ts": `import { existsSync, readFileSync, writeFileSync } from "chipscript/fs";
      const text: string = existsSync("/flash/count") ? readFileSync("/flash/count", "utf8") : "";
      writeFileSync("/flash/count", text + "x");
      const bytes: Uint8Array = readFileSync("/flash/count");
      console.log(bytes.length);`,
  });
  for (const stdout of ["1\n", "2\n"]) {
    expect(await workspace.devs(["run", "count.ts", "--state", "state"])).toEqual({ exitCode: 0, stdout, stderr: "" });
  }
});

test("without --state, not even Ctrl-C leaves a folder behind", async () => {
  const workspace = new Workspace({
    "app.bundle": program('fs.writeFileSync("/flash/a", ""); console.log("written"); for (;;);'),
    "temporary/.keep": "",
  });
  const run = workspace.start(["run", "app.bundle"], { TMPDIR: workspace.path("temporary") });
  const folders = () => readdirSync(workspace.path("temporary")).filter((name) => name.startsWith("chipscript-files"));
  await run.waitFor(/written/);
  expect(folders()).toHaveLength(1);
  expect((await run.stop("SIGINT")).exitCode).toBe(130);
  expect(folders()).toEqual([]);
});

test("importing node:fs points here", () => {
  expect(() => bundleOf('import "node:fs";')).toThrow(/functions.* from "chipscript\/fs"/);
});
