import { expect, test } from "vitest";
import { checkCase } from "./harness/compare.js";
import { runOnNode } from "./harness/node-answers.js";

const caseOf = (text: string) => ({ name: "", place: "", files: { "main.ts": text } });
const portThat = (exitCode: number, stdout: string) => ({ port: async () => ({ exitCode, stdout, stderr: "" }) });

test.each([
  ["console.log(this, new Date(0).getHours());", "finished", "undefined 0\n"],
  ["const t = setInterval(() => { console.log(1); clearInterval(+t); }, 2);", "finished", "1\n"],
  ["console.log(1); undeclared = 1;", "threw", "1\n"],
  ["Promise.reject(1); setTimeout(() => console.log(1), 50);", "threw", ""],
  ["await new Promise(() => {});", "threw", ""],
  ["console.log(1); let a; let a;", "refused", ""],
  ["console.log(new TextEncoder().encode('') instanceof Uint8Array);", "finished", "true\n"],
  ["console.log(btoa('a')); setTimeout(() => { throw 1; });", "threw", "YQ==\n"],
])("on Node, %s", async (text, outcome, stdout) => {
  expect(await runOnNode(caseOf(text))).toMatchObject({ outcome, stdout });
});

test("on Node, a case leaves nothing to the next", async () => {
  await runOnNode(
    caseOf("Object.prototype.left = console.left = 1; setInterval(() => { throw 1; }); Promise.reject(2);"),
  );
  const next = caseOf("await new Promise((done) => setTimeout(done, 20)); console.log({}.left, console.left);");
  expect(await runOnNode(next)).toMatchObject({ outcome: "finished", stdout: "undefined undefined\n" });
});

test("a port that differs from Node in any way fails", async () => {
  const printing = caseOf("console.log(1);");
  expect(await checkCase(printing, portThat(0, "1\n"))).toBeUndefined();
  expect(await checkCase(printing, portThat(0, "2\n"))).toContain("ours: 2");
  expect(await checkCase(printing, portThat(0, "1"))).toBeDefined();
  expect(await checkCase(printing, portThat(1, "1\n"))).toContain("ours threw");
  expect(await checkCase(caseOf("throw 1;"), portThat(139, ""))).toContain("exit code 139");
  expect(await checkCase(caseOf('eval("throw 1");'))).toContain("ours refused");
  expect(await checkCase(caseOf("1;"))).toContain("prints nothing");
});
