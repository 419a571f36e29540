import { existsSync, mkdirSync, symlinkSync } from "node:fs";
import { delimiter, join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, test } from "vitest";
import { packagePath } from "../../compiler/package-path.js";
import { TestProcess } from "../support/process.js";
import { Workspace } from "../support/workspace.js";

const tsc = packagePath("node_modules", "typescript", "bin", "tsc");

const files = {
  "package.json": '{"type": "module"}',
  "tsconfig.json": '{"extends": "chipscript/tsconfig.json", "include": ["hello.ts"]}',
  "hello.ts": 'import { output, pins } from "chipscript/gpio";\noutput(pins.LED).toggle();\nconsole.log("hello");\n',
  "api.mjs": 'import { run } from "chipscript/tools";\nconsole.log((await run("hello.ts")).stdout.trim());\n',
};

/** A machine with these programs and no other, so with no C compiler. */
function machineWith(...programs: string[]) {
  const workspace = new Workspace(files);
  const bin = workspace.path(".bin");
  mkdirSync(bin);
  for (const name of programs) {
    const path = process.env.PATH?.split(delimiter)
      .map((folder) => join(folder, name))
      .find((candidate) => existsSync(candidate));
    if (!path) throw new Error(`${name} is missing. Install the Debian packages in .ci/debian-packages.`);
    symlinkSync(path, join(bin, name));
  }
  const ofOurNpm = Object.keys(process.env).filter((name) => /^npm_(package|lifecycle|config_local_prefix)/.test(name));
  const env = { ...Object.fromEntries(ofOurNpm.map((name) => [name, undefined])), PATH: bin };
  return async (command: string, ...args: string[]) => {
    const { exitCode, stdout, stderr } = await new TestProcess(command, args, { cwd: workspace.folder, env }).ended;
    expect(exitCode, stdout + stderr).toBe(0);
    return stdout;
  };
}

async function expectToWork(shell: ReturnType<typeof machineWith>, source: string) {
  await shell("npm", "install", "--no-audit", "--no-fund", "--prefer-offline", source);
  expect(await shell("npx", "--no", "devs", "run", "hello.ts")).toBe("hello\n");
  expect(await shell("node", "api.mjs")).toBe("hello\n");
  // What an editor shows.
  expect(await shell("node", tsc)).toBe("");
}

test("the tarball of npm pack works in an empty folder", { timeout: 600_000 }, async () => {
  const shell = machineWith("node", "npm", "npx", "sh");
  const [{ filename }] = JSON.parse(await shell("npm", "pack", "--json", packagePath()));
  await expectToWork(shell, `./${filename}`);

  // A new project installs the same tarball, passes its test, and has no errors in an editor.
  await shell("npx", "--no", "devs", "init", "my café", "--board", "adafruit-qt-py-s2");
  await shell("npm", "--prefix", "my café", "test");
  expect(await shell("node", tsc, "-p", "my café")).toBe("");
});

test("the last commit works from a git+file:// URL", { timeout: 600_000 }, async () => {
  const shell = machineWith("node", "npm", "npx", "sh", "git", "git-upload-pack", "basename", "sed", "uname");
  await expectToWork(shell, `git+${pathToFileURL(packagePath())}`);
});
