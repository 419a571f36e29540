import { describe, expect, test } from "vitest";
import { compileModule } from "../../compiler/index.js";
import { checkCase } from "../language/harness/compare.js";

const times = (count, item, separator = ", ") =>
  Array.from({ length: count }, (_, index) => item(index)).join(separator);
const lines = (count, item) => times(count, item, "\n");

describe("large programs print what Node prints", () => {
  test.each(
    Object.entries({
      "a table of 5,000 numbers": `const t = [${times(5000, (i) => i * 1.5)}]; console.log(t.length, t[4999]);`,
      "1,000 records": `const t = [${times(1000, (i) => `{ id: ${i}, name: "n${i}" }`)}]; console.log(t[999]);`,
      "an object of 600 computed values": `const f = (n) => [n]; console.log(Object.keys({ ${times(600, (i) => `k${i}: f(${i})`)} }).length);`,
      "400 arguments": `const f = (...r) => r.flat().join(); console.log(f(${times(400, (i) => `[${i}]`)}));`,
      "a template of 400 parts": `let n = 0; console.log(\`${times(400, () => `\${n++}`)}\`);`,
      "500 top-level variables": `${lines(500, (i) => `let v${i} = [${i}];`)} console.log(${times(500, (i) => `v${i}[0]`, " + ")});`,
      "400 local variables": `function f() { ${lines(400, (i) => `const v${i} = [${i}];`)} return ${times(400, (i) => `v${i}[0]`, " + ")}; } console.log(f());`,
      "400 captured variables": `function f() { ${lines(400, (i) => `let v${i} = [${i}];`)} return () => ${times(400, (i) => `v${i}++`, " + ")}; } const g = f(); console.log(g(), g());`,
      "a chain of 3,000 functions": `${lines(3000, (i) => `function f${i}(n) { return n ? f${i + 1}(n - 1) : ${i}; }`)} console.log(f0(9), f2990(5));`,
      "a switch of 1,000 cases": `function f(k) { switch (k) { ${lines(1000, (i) => `case ${i}: return "c${i}";`)} } } console.log(f(0), f(999), f(1000));`,
      "500 else-ifs": `function f(k) { ${times(500, (i) => `if (k === ${i}) return ${-i};`, " else ")} } console.log(f(499));`,
      "a sum of 5,000 terms": `let n = 0; console.log(${times(5000, () => "n++", " + ")});`,
      "a chain of 500 calls": `const o = { n: 0, f() { this.n++; return this; } }; console.log(o${".f()".repeat(500)}.n);`,
      "a class of 300 fields and methods": `class A { ${lines(300, (i) => `f${i} = ${i}; m${i}() { return this.f${i}; }`)} } console.log(new A().m299());`,
      "an enum of 1,000 members": `enum E { ${times(1000, (i) => `M${i}`)} } console.log(E[999], Object.keys(E).length);`,
      "a loop around 5,000 statements": `const o = { n: 0 }; for (let i = 0; i < 2; i++) { ${lines(5000, (i) => `o.n += ${i};`)} } console.log(o.n);`,
    }),
  )("%s", async (name, text) => {
    expect(await checkCase({ name, place: "limits", files: { "main.ts": text } })).toBeUndefined();
  });
});

describe("a limit of the format is an error that names it, at the function", () => {
  test.each([
    [/limited to \d+ parameters/, `function f(${times(300, (i) => `p${i}`)}) {}`],
    [/limited to 128 KB/, `function f(o) { try { ${lines(20_000, (i) => `o.a(o.b, ${i});`)} } catch {} }`],
    [/limited to 256 KB/, `function f(o) { ${lines(30_000, (i) => `o.name${i}();`)} }`],
  ])("%s", (message, declaration) => {
    const text = `console.log(f);\n${declaration}`;
    const { diagnostics } = compileModule({ id: "main.ts", text }, { resolve: (id) => id });
    expect(diagnostics).toMatchObject([
      { file: "main.ts", start: text.indexOf("function"), message: expect.stringMatching(message) },
    ]);
  });
});
