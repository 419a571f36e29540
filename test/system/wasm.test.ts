import { readFileSync } from "node:fs";
import { expect, onTestFinished, test } from "vitest";
import { builtInBoards } from "../../cli/boards.js";
import { runBundle } from "../../cli/simulator/index.js";
import { packagePath } from "../../compiler/package-path.js";
import { StressVm } from "../support/stress.js";
import { Workspace } from "../support/workspace.js";
import { XtensaVm } from "../support/xtensa.js";
import { clang } from "../wasm/clang.js";
import { everyInstruction } from "../wasm/numeric.js";
import { randomProgram } from "../wasm/random.js";
import { build, expectAgreement, wat } from "../wasm/support.js";

// WASM_SEEDS=1-500 tries more.
const [first, last] = (process.env.WASM_SEEDS ?? "1-5").split("-").map(Number);
const seeds = Array.from({ length: last - first + 1 }, (_, at) => first + at);

test.each(seeds)("the random module %i does what it does on Node", async (seed) => {
  const { files, expected } = randomProgram(seed);
  const { stdout, stderr } = await runBundle(build(files, { optimize: seed % 5 !== 0 }).bundle, { heap: 4 << 20 });
  expect(expected).toMatch(/^func/m);
  expect(stdout + stderr).toBe(expected);
});

test("every numeric instruction agrees with Node as Xtensa code, where floats are in software", async () => {
  const vm = await XtensaVm.start();
  onTestFinished(() => vm.stop());
  await expectAgreement(...everyInstruction(), { run: (bundle) => vm.run(bundle, 256 << 10) });
});

test("a memory grows in place while every allocation moves every object", async () => {
  const vm = await StressVm.start();
  onTestFinished(() => vm.stop());
  const module = wat(`(memory (export "memory") 0) (table funcref (elem $grow))
    (func $grow (result i32) (memory.grow (i32.const 1)))
    (func (export "step") (param f64) (result f64 i32) (local i32)
      (local.set 1 (i32.shl (call_indirect (result i32) (i32.const 0)) (i32.const 16)))
      (f64.store offset=65527 (local.get 1) (f64.add (local.get 0) (f64.load (i32.const 65527))))
      (f64.load offset=65527 (local.get 1)) (i32.load (local.get 1)))`);
  const script = `const kept = [];
    for (let turn = 1; turn < 5; turn++) { kept.push({ turn }); call("step", turn + 0.5); }
    show("after", () => [m.memory.buffer.byteLength, JSON.stringify(kept)]);`;
  await expectAgreement(module, script, { run: (bundle) => vm.runMoving(bundle) });
});

test("the C example, compiled by today's clang with the command that it gives, runs and is refused where it cannot fit", async () => {
  const source = (name: string) => readFileSync(packagePath("examples", "wasm-c", "src", name), "utf8");
  const [, command] = /clang (.*)/.exec(source("main.ts"));
  const workspace = new Workspace({
    "src/main.ts": source("main.ts"),
    "src/env.ts": source("env.ts"),
    "src/crc.wasm": await clang(command, { "crc.c": source("crc.c") }),
  });
  const stdout = "9 bytes done\ncbf43926\nRangeError: Unreachable code was reached\n";
  expect(await workspace.devs(["run"])).toMatchObject({ exitCode: 0, stdout });

  const small = builtInBoards().find((board) => board.psramMegabytes === 0);
  const refused = await workspace.devs(["build", "--board", small.id]);
  expect([refused.exitCode, refused.stderr]).toEqual([1, expect.stringMatching(/needs 65536 bytes .* 49152 bytes/)]);
});

test("the FFT example finds its tones in 48 KB, and devs build writes its module and its declarations", async () => {
  const source = (name: string) => readFileSync(packagePath("examples", "fft", "src", name));
  const workspace = new Workspace({
    "tsconfig.json": '{ "compilerOptions": { "strict": true } }',
    "src/main.ts": source("main.ts"),
    "src/fft.as.ts": source("fft.as.ts"),
  });
  expect(await workspace.devs(["build", "--wasm", "out"])).toMatchObject({ exitCode: 0 });
  const ran = await workspace.devs(["run", "app.bundle", "--heap", "48k"]);
  expect(ran).toMatchObject({ exitCode: 0, stdout: "440 Hz: 1.00\n1200 Hz: 0.25\n" });

  const module = new WebAssembly.Module(readFileSync(workspace.path("out/src/fft.wasm")));
  expect(WebAssembly.Module.exports(module)).toContainEqual({ name: "fft", kind: "function" });
  expect(readFileSync(workspace.path("src/fft.d.as.ts"), "utf8")).toContain(
    "a power of two. */\nexport declare function fft(real: Float32Array, imaginary: Float32Array): void;",
  );
});
