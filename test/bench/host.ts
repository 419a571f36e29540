/** Time on this machine: the posix port beside Lua and Duktape. */
import { spawnSync } from "node:child_process";
import ts from "typescript";
import { packagePath } from "../../compiler/package-path.js";
import { runTool } from "../../scripts/build/installed-toolchain.js";
import { buildTarget } from "../support/build.js";
import { geometricMean, reportTarget, rounded } from "./figures.js";
import { installPeers } from "./peers.js";
import { checkAnswer, inFolder, type Program } from "./programs.js";

const rounds = 5;

function toLua(source: string): string {
  const options = { luaTarget: "5.4", luaLibImport: "inline", noImplicitSelf: true, target: ts.ScriptTarget.ESNext };
  const lib = ["lib.esnext.d.ts", "lib.dom.d.ts"];
  return installPeers()("typescript-to-lua").transpileString(source, { ...options, lib }).file?.lua ?? "";
}

function toEs5(source: string): string {
  const compilerOptions = { target: ts.ScriptTarget.ES5, ignoreDeprecations: "6.0" };
  return ts.transpileModule(source.replace(/^export \{\};$/m, ""), { compilerOptions }).outputText;
}

/** In milliseconds. A peer that cannot run the program, for want of Map or JSON for instance, gets no time. */
function timeOnce(program: Program, [command = "", ...args]: readonly string[], cwd: string, isOurs: boolean): number {
  const start = performance.now();
  const { status, stdout, stderr } = spawnSync(command, args, { cwd, encoding: "utf8" });
  const time = performance.now() - start;
  if (isOurs) checkAnswer(program, { exitCode: status ?? -1, stdout, stderr });
  // Lua writes a whole float with ".0".
  return status === 0 && stdout.replace(/\.0$/gm, "") === program.answer ? time : Number.NaN;
}

export async function measureHostTime(programs: readonly Program[]): Promise<void> {
  await runTool("lua5.4", ["-v"], "lua5.4");
  await runTool("duk", ["-e", "0"], "duktape");
  const engines = {
    Chipscript: [packagePath(await buildTarget("native")), "--heap", "64k", "main.bundle"],
    Lua: ["lua5.4", "main.lua"],
    Duktape: ["duk", "main.js"],
  };
  const rows: Record<string, object> = {};
  const speeds: number[] = [];
  for (const program of programs) {
    const files = {
      "main.bundle": program.bundle,
      "main.lua": toLua(program.source),
      "main.js": toEs5(program.source),
    };
    const best = { Chipscript: Infinity, Lua: Infinity, Duktape: Infinity };
    await inFolder(files, (folder) => {
      // The engines take turns, so that a busy spell of the machine touches them alike.
      for (let round = 0; round < rounds; round++) {
        for (const name of Object.keys(best) as (keyof typeof best)[]) {
          best[name] = Math.min(best[name], timeOnce(program, engines[name], folder, name === "Chipscript"));
        }
      }
    });
    const speed = best.Lua / best.Chipscript;
    if (!Number.isNaN(speed)) speeds.push(speed);
    const cells = Object.entries({ ...best, "times Lua's speed": speed });
    rows[program.name] = Object.fromEntries(
      cells.map(([name, cell]) => [name, Number.isNaN(cell) ? "-" : rounded(cell)]),
    );
  }
  console.log(`Milliseconds on this machine, the best of ${rounds}. A dash: the peer does not give Node's answer.`);
  console.table(rows);
  if (speeds.length > 0) reportTarget("speed against Lua, geometric mean", geometricMean(speeds), "at least", 1.25);
}
