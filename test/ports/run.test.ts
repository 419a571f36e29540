import { expect, test } from "vitest";
import { runBundle } from "../../cli/simulator/index.js";
import { describeRunning } from "./run-suite.js";
import { bundleOf } from "./support.js";

describeRunning((bundle) => runBundle(bundle));

test("a program that spins leaves Node's loop turning, and ends at its time limit with its output", async () => {
  let turns = 0;
  const timer = setInterval(() => turns++, 1);
  const result = await runBundle(bundleOf('console.log("before"); for (;;);'), { timeoutMs: 1000 });
  clearInterval(timer);
  expect(result).toEqual({ exitCode: 124, stdout: "before\n", stderr: expect.stringContaining("1000 ms") });
  expect(turns).toBeGreaterThan(1);
});

test("a listener can stop the run that it hears from", async () => {
  const controller = new AbortController();
  const options = { signal: controller.signal, onOutput: () => controller.abort() };
  expect((await runBundle(bundleOf("setInterval(() => console.log(1), 1)"), options)).exitCode).toBe(130);
});

test("the heap is the size that was asked for", async () => {
  const bundle = bundleOf("console.log(new Uint8Array(20000).length)");
  expect((await runBundle(bundle, { heap: 32768 })).stdout).toBe("20000\n");
  expect((await runBundle(bundle, { heap: 16384 })).stderr).toContain("16384");
  await expect(runBundle(bundle, { heap: 100 })).rejects.toThrow("from 2k to 256m");
});

test("runs at the same time share nothing", async () => {
  const program = (name: string) =>
    bundleOf(`Math.mark = (Math.mark ?? "") + "${name}"; setTimeout(() => console.log(Math.mark), 5);`);
  const results = await Promise.all(["a", "b"].map((name) => runBundle(program(name))));
  expect(results.map(({ stdout }) => stdout)).toEqual(["a\n", "b\n"]);
});

test("an app's output pins go low when it ends", async () => {
  const changes: unknown[] = [];
  const bundle = bundleOf(
    'import { gpioMode, gpioWrite } from "native:app/gpio"; gpioMode(40, 3); gpioWrite(40, true);',
  );
  await runBundle(bundle, { onPin: (...change) => changes.push(change) });
  expect(changes).toEqual([
    [40, true],
    [40, false],
  ]);
});
