import { existsSync, readdirSync, readFileSync } from "node:fs";
import { resolve, win32 } from "node:path";
import { describe, expect, test } from "vitest";
import { builtInBoards } from "../../cli/boards.js";
import { createProjectFiles, pathFromRoot } from "../../cli/init/create.js";
import { ownSource } from "../../cli/init/own-source.js";
import { packageName } from "../../cli/init/template.js";
import { run } from "../../cli/tools.js";
import { packagePath } from "../../compiler/package-path.js";
import { Workspace } from "../support/workspace.js";
import { expectFailure, expectSuccess } from "./support.js";

const readJson = (path) => JSON.parse(readFileSync(path, "utf8"));

describe("devs init", () => {
  test("makes a project that passes its test and runs, before anything is installed", async () => {
    const workspace = new Workspace();
    expectSuccess(await workspace.devs(["init", "--no-install", "--board", "adafruit-qt-py-s2"]));
    expect(readJson(workspace.path("chipscript.json")).board).toBe("adafruit-qt-py-s2");
    expect(readJson(workspace.path("package.json")).devDependencies).toEqual({
      chipscript: `file:${resolve(packagePath())}`,
    });
    expect(expectSuccess(await workspace.devs(["test"])).stderr).toMatch(/1 passed\n$/);
    await workspace.start(["run"]).waitFor(/^blink 1\n/);
  });

  test("its program runs on every board", async () => {
    const workspace = new Workspace();
    for (const { id } of builtInBoards()) {
      await createProjectFiles(workspace.path(id), id);
      workspace.write({ [`${id}/src/once.ts`]: 'import "./fast";\nimport "./main";' });
      workspace.write({ [`${id}/src/fast.ts`]: "globalThis.setInterval = (tick) => tick();" });
      const result = await run(workspace.path(`${id}/src/once.ts`), { check: false });
      expect(result, id).toEqual({ exitCode: 0, stdout: "blink 1\n", stderr: "" });
    }
  });

  test("leaves every file that is there, and keeps its sample out of a program of the user's", async () => {
    const mine = { "package.json": '{"name": "mine"}', ".gitignore": "mine\n", "src/label.ts": "// mine" };
    const workspace = new Workspace(mine);
    const { stdout } = expectSuccess(await workspace.devs(["init", "--json"]));
    expect(JSON.parse(stdout)).toMatchObject({
      created: ["tsconfig.json", "chipscript.json", "README.md"],
      kept: [".gitignore", "package.json", "src/label.ts"],
    });
    for (const [name, text] of Object.entries(mine)) expect(readFileSync(workspace.path(name), "utf8")).toBe(text);
    expect(readdirSync(workspace.path("src"))).toEqual(["label.ts"]);
    expectFailure(await workspace.devs(["init", "--board", "adafruit-qt-py-s2"]), /already names the board lolin/);
  });

  test("refuses an unknown board or a file for a folder, and writes nothing", async () => {
    const workspace = new Workspace({ taken: "" });
    expectFailure(await workspace.devs(["init", "app", "--board", "lolin-s2-mimi"]), /lolin-s2-mini/);
    expect(existsSync(workspace.path("app"))).toBe(false);
    expectFailure(await workspace.devs(["init", "taken"]), /taken/);
  });

  test("says so when npm cannot be started", async () => {
    const workspace = new Workspace();
    expectFailure(await workspace.devs(["init", "café app"], { PATH: "" }), /project is made, but npm could not/);
    expect(readJson(workspace.path("café app/package.json")).name).toBe("cafe-app");
  });

  test("names a board's file from the project, or in full if it is on another drive", () => {
    expect(pathFromRoot("C:\\app", "C:\\boards\\pump.json", win32)).toBe("./../boards/pump.json");
    expect(pathFromRoot("C:\\app", "D:\\boards\\pump.json", win32)).toBe("D:/boards/pump.json");
  });

  test("names a package as npm allows", () => {
    expect(["_My App!", "日本", "chipscript"].map(packageName)).toEqual(["my-app", "chipscript-app", "chipscript-app"]);
  });

  test("depends on the package from where it was installed", () => {
    const workspace = new Workspace({ "c.tgz": "" });
    const installed = workspace.path("host/node_modules/chipscript");
    const sourceFor = (chipscript) => {
      workspace.write({ "host/package.json": JSON.stringify({ dependencies: { chipscript } }) });
      return ownSource(installed);
    };
    expect(sourceFor("file:../c.tgz")).toBe(`file:${workspace.path("c.tgz")}`);
    expect(sourceFor("git+file:///repo#main")).toBe("git+file:///repo#main");
    expect(sourceFor("file:../gone.tgz")).toBe(`file:${installed}`);
    expect(sourceFor(undefined)).toBe(`file:${installed}`);
  });
});
