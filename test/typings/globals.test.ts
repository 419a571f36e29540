// The typings declare what the VM has, and the VM has what they declare.
import ts from "typescript";
import { beforeAll, expect, test } from "vitest";
import { runOnVm } from "../language/harness/compare.js";
import { createProgram } from "./program.js";

/** For the constructors that need arguments, or can't be called. */
const instances = {
  AbortSignal: "new AbortController().signal",
  AggregateError: "new AggregateError([])",
  CustomEvent: 'new CustomEvent("type")',
  DataView: "new DataView(new ArrayBuffer(0))",
  Event: 'new Event("type")',
  Function: "function () {}",
  Promise: "Promise.resolve()",
  Request: 'new Request("http://127.0.0.1/")',
  Symbol: "Symbol()",
  URL: 'new URL("http://127.0.0.1/")',
  WeakRef: "new WeakRef({})",
};

/** Objects that no global names. */
const otherValues = ["setTimeout(() => {})", "import.meta", "import.meta.hot", "(function* () {})()"];

/** What every type has, or what TypeScript's own typings leave out too. */
const undeclarable = /^(constructor|prototype|toString|__\w+__|Symbol\((Symbol\.(toStringTag|species)|nodejs\..*)\))$/;

interface Subject {
  expression: string;
  required: string[];
  optional: string[];
}

/** Each symbol is named as `String(symbol)` would. */
function memberName(member: ts.Symbol): string {
  return member.name.replace(/^__@(\w+)@\d+$/, "Symbol(Symbol.$1)");
}

function declaredSubjects(): Subject[] {
  const empty = createProgram({ "/main.ts": "" });
  const globals = empty
    .getTypeChecker()
    .getSymbolsInScope(empty.getSourceFile("/main.ts") as ts.Node, ts.SymbolFlags.Value)
    .map((symbol) => symbol.name)
    .filter((name) => name !== "globalThis");
  const objects = globals.filter((name) => !["undefined", "NaN", "Infinity"].includes(name));
  const constructors = objects.filter((name) => /^[A-Z]/.test(name) && !["JSON", "Math", "Reflect"].includes(name));
  const typed = [...objects, ...otherValues].map((expression) => [expression, expression]);
  for (const name of constructors) typed.push([instances[name] ?? `new ${name}()`, `null! as ${typeNamed(name)}`]);

  const program = createProgram({ "/main.ts": typed.map(([, text]) => `(${text});`).join("\n") });
  const checker = program.getTypeChecker();
  const subjects = program.getSourceFile("/main.ts").statements.map((statement, index) => {
    const type = checker.getApparentType(checker.getTypeAtLocation(statement.expression));
    const members = checker.getAugmentedPropertiesOfType(type);
    // A timer is declared as a number only so that it can be stored in one.
    const isBorrowed = (member) => type.isIntersection() && member.parent?.name === "Number";
    const isOptional = (member) => member.flags & ts.SymbolFlags.Optional || isBorrowed(member);
    return {
      expression: typed[index][0],
      required: members.filter((member) => !isOptional(member)).map(memberName),
      optional: members.filter(isOptional).map(memberName),
    };
  });
  return [{ expression: "globalThis", required: [...globals, "globalThis"], optional: [] }, ...subjects];
}

function typeNamed(name: string): string {
  const parameters = { Array: 1, Map: 2, Promise: 1, Set: 1, WeakMap: 2, WeakRef: 1, WeakSet: 1 }[name];
  return parameters ? `${name}<${Array(parameters).fill("object")}>` : name;
}

let subjects: Subject[];
let present: { all: string[]; particular: string[] }[];

beforeAll(async () => {
  subjects = declaredSubjects();
  const source = `
    for (const value of [${subjects.map(({ expression }) => expression)}]) {
      const all = [], particular = [];
      for (let link = Object(value); link !== null; link = Object.getPrototypeOf(link)) {
        // A timer's fields are the scheduler's own.
        const keys = link === value && value.hasRef ? [] : Reflect.ownKeys(link).map(String);
        all.push(...keys);
        if (link !== Object.prototype || value.constructor === Object && all.length === keys.length) particular.push(...keys);
      }
      console.log(JSON.stringify({ all, particular }));
    }`;
  const { outcome, stdout, detail } = await runOnVm({ name: "globals", place: "", files: { "main.ts": source } });
  expect(outcome, detail).toBe("finished");
  present = stdout
    .trim()
    .split("\n")
    .map((line) => JSON.parse(line));
  expect(subjects.length).toBeGreaterThan(90);
});

test("everything that is declared exists", () => {
  const missing = subjects.flatMap(({ expression, required }, index) =>
    // The standard typings give every function a prototype.
    required
      .filter((name) => name !== "prototype" && !present[index].all.includes(name))
      .map((name) => `${expression}: ${name}`),
  );
  expect(missing).toEqual([]);
});

test("everything that exists is declared", () => {
  const undeclared = subjects.flatMap(({ expression, required, optional }, index) =>
    present[index].particular
      .filter((name) => !required.includes(name) && !optional.includes(name) && !undeclarable.test(name))
      .map((name) => `${expression}: ${name}`),
  );
  expect(undeclared).toEqual([]);
});
