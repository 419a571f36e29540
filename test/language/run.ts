// Runs case files against Node without vitest: npx tsx test/language/run.ts --help
import { statSync } from "node:fs";
import { Command } from "commander";
import { findCaseFiles, loadCases } from "./harness/cases.js";
import { nodeAnswer } from "./harness/node-answers.js";

const command = new Command()
  .argument("[paths...]", "case files, or folders of them (default: all)")
  .option("-t, --name <text>", "only cases whose name or path:line contains the text")
  .option("--no-optimize", "turn the optimiser off")
  .option("--node", "only show what Node does with each case")
  .option("--max-reports <number>", "how many failures to show in full", Number, 15)
  .parse();
const { name = "", optimize, node, maxReports } = command.opts();

const files = command.args.flatMap((path) => (statSync(path).isDirectory() ? findCaseFiles(path) : path));
const cases = (command.args.length > 0 ? files : findCaseFiles())
  .flatMap(loadCases)
  .filter((testCase) => `${testCase.place} ${testCase.name}`.includes(name));

let failed = 0;
for (const testCase of cases) {
  const title = `${testCase.place} ${testCase.name}`;
  if (node) {
    const { outcome, stdout, detail } = await nodeAnswer(testCase);
    console.log(`${title}: ${outcome} ${detail}\n${stdout}`);
    continue;
  }
  const { checkCase } = await import("./harness/compare.js");
  const difference = await checkCase(testCase, { optimize });
  if (difference === undefined) continue;
  console.log(`FAIL ${title}${++failed <= maxReports ? `\n${difference.replace(/^/gm, "    ")}` : ""}`);
}
if (!node) console.log(`${cases.length - failed} passed, ${failed} failed`);
process.exitCode = failed > 0 || cases.length === 0 ? 1 : 0;
