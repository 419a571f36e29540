import { expect, test } from "vitest";
import { packagePath } from "../../compiler/package-path.js";
import { TestProcess } from "../support/process.js";
import { Workspace } from "../support/workspace.js";

test("devs build writes its bundle into a pipe", async () => {
  const { folder } = new Workspace({ "main.ts": 'console.log("through the pipe");' });
  const line = '"$0" "$1" build main.ts --no-check -o /dev/stdout | cat';
  const args = ["-c", line, process.execPath, packagePath("dist", "devs.cjs")];
  const { stdout, stderr } = await new TestProcess("sh", args, { cwd: folder }).ended;
  expect(stderr).toContain("built /dev/stdout");
  expect(stdout).toContain("through the pipe");
});
