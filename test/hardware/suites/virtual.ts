import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { defaultBoard } from "../../../cli/boards.js";
import { runTestFile } from "../../../cli/testing/run.js";
import { packagePath } from "../../../compiler/package-path.js";
import { bundleOf } from "../../device/support/programs.js";
import { linesOf, units } from "../support.js";

test.each([
  ["test/hardware/virtual.spec.ts", 6],
  ["examples/barometer/src/bmp280.test.ts", 2],
])("%s passes in the VM", async (file, count) => {
  const { signal } = new AbortController();
  const options = { board: defaultBoard, check: true, filter: "", timeout: 60_000, onOutput: console.log, signal };
  const { tests } = await runTestFile(packagePath(file), options, units);
  expect(tests.map(({ outcome, name, failure }) => (outcome === "passed" ? outcome : { name, failure }))).toEqual(
    Array(count).fill("passed"),
  );
});

test("where the port has no virtual hardware, the module says so", async () => {
  const path = "runtime/modules/virtual.ts";
  const lines = await linesOf(
    bundleOf({
      [path]: readFileSync(packagePath(path), "utf8").replace("hasVirtualHardware()", "false"),
      "main.ts": `import * as virtual from "chipscript/virtual";
        for (const call of [() => virtual.drive(1, true), () => virtual.attachI2c(1, {}), () => virtual.sendToUart("")]) {
          try { call(); } catch (error) { console.log(virtual.isVirtual, error.code, error.message); }
        }`,
    }),
  );
  expect(lines).toEqual(Array(3).fill(expect.stringMatching(/^false ENOTSUP .* real chip/)));
});
