import ts from "typescript";
import { expect, test } from "vitest";
import { findBoard, settingsText } from "../../cli/boards.js";
import { createProject } from "../../cli/program.js";
import { run } from "../../cli/tools.js";
import { packagePath } from "../../compiler/package-path.js";
import { expectFailure, expectSuccess } from "../cli/support.js";
import { errorsOf } from "../project/support.js";
import { Workspace } from "../support/workspace.js";

const facts = `import { board, pins } from "chipscript/board";
  import { descriptors } from "chipscript/usb";
  console.log(board.id, pins.BOOT, descriptors().product);`;

test("a program is built and run for the project's board, or for the one named", async () => {
  const workspace = new Workspace({ "main.ts": `${facts} new Uint8Array(100_000);` });
  const output = (board?) => run(workspace.path("main.ts"), { board, check: false });
  expect(await output()).toMatchObject({ exitCode: 0, stdout: "lolin-s2-mini 0 S2 Mini\n" });
  workspace.write({
    "chipscript.json": '{ "version": 1, "board": "adafruit-qt-py-s2", "usb": { "product": "Pump" } }',
  });
  expect(await output()).toMatchObject({ exitCode: 0, stdout: "adafruit-qt-py-s2 0 Pump\n" });
  expect(await output("espressif-saola-1-wroom")).toMatchObject({
    stdout: "espressif-saola-1-wroom 0 Pump\n",
    stderr: expect.stringMatching(/out of memory/i),
  });
});

test("an edit of the board's file reaches the next build, which lists it for a watcher", async () => {
  const board = (pins: string) => ({
    "boards/x.json": `{ "version": 1, "extends": "lolin-s2-mini", "pins": ${pins} }`,
  });
  const workspace = new Workspace({
    "chipscript.json": settingsText("x"),
    "tsconfig.json": '{ "extends": "chipscript/tsconfig.json", "compilerOptions": { "noUnusedLocals": true } }',
    "src/main.ts": 'import { output, pins } from "chipscript/gpio";\noutput(pins.PUMP);\nconst unused = 1;',
    ...board("{}"),
  });
  const project = await createProject(workspace.path("src/main.ts"));
  expect(errorsOf(project)).toEqual([
    expect.stringMatching(/2:13 Property 'PUMP' does not exist/),
    expect.stringMatching(/3:7 'unused'/),
  ]);
  expect([...project.inputs.keys()]).toContain(workspace.path("boards/x.json"));
  workspace.write(board('{ "PUMP": 5 }'));
  expect(errorsOf(project)).toEqual([expect.stringMatching(/'unused'/)]);
});

test("an editor sees the default board's pins, and then the project's", async () => {
  const workspace = new Workspace({
    "tsconfig.json": JSON.stringify({ extends: packagePath("runtime", "tsconfig.app.json") }),
    "src/main.ts": `import { output, pins } from ${JSON.stringify(packagePath("runtime", "modules", "gpio"))};
      output(pins.LED);\noutput(41);`,
  });
  const errorLines = () => {
    const { fileNames, options } = ts.getParsedCommandLineOfConfigFile(workspace.path("tsconfig.json"), {}, ts.sys);
    const program = ts.createProgram(fileNames, options);
    return program
      .getSemanticDiagnostics()
      .map(({ file, start }) => file.getLineAndCharacterOfPosition(start).line + 1);
  };
  expect(errorLines()).toEqual([3]);
  workspace.write({ "chipscript.json": settingsText("adafruit-qt-py-s2") });
  await findBoard(workspace.folder);
  expect(errorLines()).toEqual([2]);
});

test("run, build and sim take --board", async () => {
  const workspace = new Workspace({ "src/main.ts": facts });
  const ran = await workspace.devs(["run", "--no-check", "--board", "adafruit-feather-s2"]);
  expect(expectSuccess(ran).stdout).toBe("adafruit-feather-s2 0 Feather S2\n");
  expectFailure(
    await workspace.devs(["build", "--board", "qt-py"]),
    /no board "qt-py". Did you mean "adafruit-qt-py-s2"/,
  );
  const { url } = await workspace.startSim(["--board", "adafruit-qt-py-s2"]);
  const status = await (await fetch(`${url}/status`)).json();
  expect(status.board).toBe("adafruit-qt-py-s2");
  expect(status.store.maxProgramBytes).toBeLessThan(320 << 10);
});
