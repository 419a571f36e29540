// Compares random programs with Node for as long as you like: npx tsx test/random/run.ts --help
import { Command } from "commander";
import { compareWithNode, shrink, sourceOf } from "./check.js";
import { randomProgram } from "./program.js";

const { from, count, optimize, print, shrinking } = new Command()
  .option("--from <seed>", "the first seed", Number, 1)
  .option("--count <number>", "how many programs", Number, 1000)
  .option("--no-optimize", "turn the optimiser off")
  .option("--no-shrinking", "only name the seeds that fail")
  .option("--print", "only print the first program")
  .parse()
  .opts();

let failed = 0;
let unusable = 0;
for (let seed = from; seed < from + count; seed++) {
  let lines: readonly string[] = randomProgram(seed);
  if (print) {
    console.log(sourceOf(lines));
    break;
  }
  const difference = await compareWithNode(lines, { optimize });
  if (difference === null) unusable++;
  if (!difference) continue;
  failed++;
  console.log(`seed ${seed} fails`);
  if (!shrinking) continue;
  lines = await shrink(lines, { optimize });
  console.log(`${lines.join("\n")}\n${await compareWithNode(lines, { optimize })}\n`);
}
if (!print) console.log(`${count - failed - unusable} agreed, ${failed} failed, ${unusable} did not finish on Node`);
process.exitCode = failed > 0 ? 1 : 0;
