/** A long run of one fuzzer: `npx tsx test/native/fuzz.ts unit|json|regexp [SECONDS]`. */
import { buildTarget } from "../support/build.js";
import { type FuzzTargetName, fuzzTargets, runFuzzer } from "./fuzz-targets.js";

const [name = "", seconds = "600"] = process.argv.slice(2);
if (!(name in fuzzTargets)) throw new Error(`Name one of: ${Object.keys(fuzzTargets).join(", ")}.`);
await buildTarget("fuzz");
const { exitCode, stderr } = await runFuzzer(name as FuzzTargetName, [`-max_total_time=${seconds}`]);
const lines = stderr.split("\n").filter((line) => !/^#\d+\s+(NEW|REDUCE|pulse)/.test(line));
console.log(lines.join("\n"));
process.exitCode = exitCode ?? 1;
