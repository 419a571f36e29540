import { expect, test } from "vitest";
import { describeDifference, runOnVm } from "../language/harness/compare.js";
import { runOnNode } from "../language/harness/node-answers.js";

const list = (count: number, item: (index: number) => string, separator = ", ") =>
  Array.from({ length: count }, (_, index) => item(index)).join(separator);

const programs: Record<string, string> = {
  "more live variables than a frame holds": `
    function* f(n: number) {
      let ${list(400, (index) => `v${index} = n + ${index}`)};
      for (let turn = 0; turn < 3; turn++) {
        try { ${list(400, (index) => `v${index} += v${(index + 1) % 400} % 7;`, " ")} if (turn) throw turn; }
        catch { v5 = -v6; }
        yield turn;
      }
      yield ${list(400, (index) => `v${index}`, " + ")};
    }
    console.log([...f(1)].join());`,
  "more values round a loop than a frame holds": `
    function f(n: number) {
      let ${list(300, (index) => `v${index} = n * ${index}.5`)};
      for (let turn = 0; turn < 3; turn++) { const first = v0; ${list(299, (i) => `v${i} = v${i + 1};`, " ")} v299 = first; }
      return [${list(300, (index) => `v${index}`)}];
    }
    console.log(f(2).join());`,
  "long literals, calls and templates": `
    let count = 0;
    const next = () => count++;
    const array = [${list(700, (index) => (index % 50 === 7 ? "" : index % 3 ? "next()" : "count > 9 ? 1 : next()"))}];
    const record = { ${list(300, (index) => `${index % 9 ? `k${index}` : index}: next()`)} };
    const all = (...args: number[]) => args.join();
    console.log(array.join(), Object.keys(array).length, JSON.stringify(record), all(${list(300, () => "next()")}));
    console.log(new Array(${list(100, () => "next()")}).join(), \`${list(200, () => "$\u007bnext()}", "-")}\`);`,
  "jumps over more than 32 KB": `
    function f(o: number[], skip: boolean) {
      for (let turn = 0; turn < 2; turn++) if (!skip || turn) { ${list(4000, (index) => `o.push(${index});`, "")} }
      return o.length;
    }
    console.log(f([], true), f([], false));`,
  "several pools, with private names across them": `
    class Counter {
      #count = 0;
      ${list(40, (m) => `m${m}(o: any) { ${list(40, (i) => `o.${"n".repeat(200)}${m}_${i} = this.#count++;`, "")} return Object.values(o)[7]; }`, "\n")}
    }
    const counter: any = new Counter();
    for (let m = 0; m < 40; m++) console.log(counter["m" + m]({}));`,
  "more text than a pool reaches": `
    const texts = [${list(3000, (index) => `"${index}${"x".repeat(100)}"`)}];
    console.log(texts.length, texts[2999], "${"y".repeat(300_000)}".length);`,
};

test.each(Object.entries(programs))("%s", async (name, source) => {
  const testCase = { name, place: name, files: { "main.ts": source } };
  const node = await runOnNode(testCase);
  expect(node.outcome).toBe("finished");
  for (const optimize of [true, false]) {
    expect(describeDifference(node, await runOnVm(testCase, { optimize }))).toBeUndefined();
  }
});
