import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { Workspace } from "../support/workspace.js";
import { expectFailure, expectSuccess } from "./support.js";

const mistyped = 'const n: number = "one";\nconsole.log(n);\n';

describe("devs run", () => {
  test("runs src/main.ts until nothing is pending, with only its output on stdout", async () => {
    const main = 'setTimeout(() => console.log("later"), 20); console.log("now"); console.error("aside");';
    const ending = await new Workspace({ "src/main.ts": main }).devs(["run"]);
    expect(ending).toEqual({ exitCode: 0, stdout: "now\nlater\n", stderr: "aside\n" });
  });

  test("prints an uncaught error with its TypeScript stack", async () => {
    const main = 'type T = 1;\nfunction fail(): T {\n  throw new Error("boom");\n}\nfail();\n';
    expectFailure(await new Workspace({ "a.ts": main }).devs(["run", "a.ts"]), /Error: boom\n.*a\.ts:3:\d+/);
  });

  test("shows a type error with a code frame, unless told not to check", async () => {
    const workspace = new Workspace({ "a.ts": mistyped });
    expectFailure(
      await workspace.devs(["run", "a.ts"]),
      /^a\.ts:1:7 - error TS2322: .*\n> 1 \| const n.*\n +\| {7}\^\n/,
    );
    expect((await workspace.devs(["run", "a.ts", "--no-check"])).stdout).toBe("one\n");
  });

  test("gives the app the board's heap, or the one asked for", async () => {
    const workspace = new Workspace({ "a.ts": "console.log(new Uint8Array(500_000).length);" });
    expect((await workspace.devs(["run", "a.ts"])).stdout).toBe("500000\n");
    expectFailure(await workspace.devs(["run", "a.ts", "--heap", "64k"]), /RangeError/);
  });

  test("ends quietly when its reader goes away", async () => {
    const child = new Workspace({ "a.ts": 'setInterval(() => console.log("y"), 1);' }).start(["run", "a.ts"]);
    await child.waitFor(/y\n/);
    child.closeStdout();
    expect(await child.ended).toMatchObject({ exitCode: 0, stderr: "" });
  });

  test.each([
    [["run"], /Cannot find src\/main\.ts\. Create it/],
    [["run", "syntax.ts", "--no-check"], /syntax\.ts:2:\d+ - error.*\n[\s\S]*> 2 \| let = ;/],
    [["run", "import.ts", "--no-check"], /import\.ts:1:\d+ - error: .*"\.\/gone"/],
    [["run", "folder"], /Cannot read folder: it is a folder/],
    [["run", "notes.txt"], /notes\.txt is not a program/],
    [["run", "empty.bundle"], /not a bundle/],
    [["run", "fine.ts", "--heap", "lots"], /such as 65536, 64k or 1m/],
    [["run", "fine.ts", "--heap", "1"], /heap/],
    [["run", "fine.ts", "--heap", "99999m"], /heap/],
    [["run", "fine.ts", "--haep", "1"], /Did you mean --heap/],
    [["rnu"], /Did you mean run/],
  ])("%j names the cause", async (args, message) => {
    const files = { "syntax.ts": "1;\nlet = ;", "import.ts": 'import "./gone";', "folder/a.ts": "", "notes.txt": "1" };
    expectFailure(await new Workspace({ ...files, "empty.bundle": "", "fine.ts": "" }).devs(args), message);
  });
});

describe("devs build", () => {
  const files = {
    "src/main.ts": 'import { a } from "./a"; console.log(a);',
    "src/a.ts": "export const a = 1;",
    "package.json": "{}",
  };

  test("writes a bundle that runs, and that is refused once damaged", async () => {
    const workspace = new Workspace(files);
    const { stdout, stderr } = expectSuccess(await workspace.devs(["build"]));
    expect(stdout).toBe("");
    expect(stderr).toMatch(/src\/a\.ts\n.*app\.bundle: 2 modules, \d+ B, 0\.\d% of the Lolin S2 Mini's 312 KB\n$/);
    expect((await workspace.devs(["run", "app.bundle"])).stdout).toBe("1\n");
    workspace.write({ "cut.bin": readFileSync(workspace.path("app.bundle")).subarray(0, -8) });
    expectFailure(await workspace.devs(["run", "cut.bin"]), /damaged/);
  });

  test("reports as JSON, and makes the output's folder", async () => {
    const workspace = new Workspace(files);
    const report = JSON.parse(
      (await workspace.devs(["build", "-o", "out/a.bundle", "--json", "--board", "adafruit-qt-py-s2"])).stdout,
    );
    expect(report).toMatchObject({
      file: workspace.path("out/a.bundle"),
      room: 208 * 1024,
      modules: [{ id: "src/main.ts" }, { id: "src/a.ts" }],
    });
    expect(readFileSync(report.file)).toHaveLength(report.bytes);
  });

  test("loses nothing when it fails", async () => {
    const workspace = new Workspace({ ...files, "bad.ts": mistyped, "app.bundle": "before" });
    expectFailure(await workspace.devs(["build", "bad.ts"]), /TS2322/);
    expectFailure(await workspace.devs(["build", "--no-check", "-o", "src/a.ts"]), /one of the program's own files/);
    expectFailure(await workspace.devs(["build", "--no-check", "-o", "src"]), /Cannot write src: it is a folder/);
    expect(readFileSync(workspace.path("app.bundle"), "utf8")).toBe("before");
    expect(readFileSync(workspace.path("src/a.ts"), "utf8")).toBe(files["src/a.ts"]);
  });
});

test("devs disasm shows the same code for a program and for its bundle", async () => {
  const workspace = new Workspace({ "a.ts": "export function triple(n: number) { return n * 3; }" });
  await workspace.devs(["build", "a.ts"]);
  const { stdout } = expectSuccess(await workspace.devs(["disasm", "a.ts"]));
  expect(stdout).toMatch(/^module a\.ts[\s\S]*triple[\s\S]*Multiply/);
  expect((await workspace.devs(["disasm", "app.bundle"])).stdout).toBe(stdout);
  expect(JSON.parse((await workspace.devs(["disasm", "app.bundle", "--json"])).stdout).modules[0].id).toBe("a.ts");
  expectFailure(await workspace.devs(["disasm", "app.bundle", "--module", "b.ts"]), /Its modules are a\.ts/);
});

test.each(["build", "run", "sim", "deploy", "watch", "status", "logs", "rollback", "disasm"])(
  "devs %s --help",
  async (name) => {
    const { stdout } = expectSuccess(await new Workspace().devs([name, "--help"]));
    expect(stdout).toContain(`Usage: devs ${name}`);
  },
);
