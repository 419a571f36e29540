import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { packagePath } from "../../compiler/package-path.js";
import { Workspace } from "../support/workspace.js";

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
