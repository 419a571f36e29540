import { show } from "./show";

export type Body = () => unknown;
export type Mode = "run" | "skip" | "only";

export interface Step {
  readonly body: Body;
  readonly timeout: number | undefined;
}

export interface Test extends Step {
  readonly name: string;
  readonly mode: Mode;
}

type HookName = "beforeAll" | "afterAll" | "beforeEach" | "afterEach";

export interface Suite extends Test {
  readonly children: (Suite | Test)[];
  readonly hooks: Record<HookName, Step[]>;
}

type Declare = (name: string, body: Body, timeout?: number) => void;
type Arguments<Row> = Row extends readonly unknown[] ? [...Row] : [Row];

export interface Declarer extends Declare {
  readonly skip: Declare;
  readonly only: Declare;
  todo(name: string): void;
  each<Row>(rows: readonly Row[]): (name: string, body: (...args: Arguments<Row>) => unknown, timeout?: number) => void;
}

function newSuite(test: Test): Suite {
  return { ...test, children: [], hooks: { beforeAll: [], afterAll: [], beforeEach: [], afterEach: [] } };
}

const nothing: Body = () => undefined;
export const rootSuite = newSuite({ name: "", mode: "run", body: nothing, timeout: undefined });
let collecting: Suite | undefined = rootSuite;

function current(): Suite {
  if (!collecting)
    throw new Error("Tests, suites and hooks cannot be declared inside a test. Use describe to group them.");
  return collecting;
}

export function isSuite(test: Test): test is Suite {
  return "children" in test;
}

/** Runs the body of every `describe`, in order. Nothing can be declared afterwards. */
export async function collect(suite: Suite = rootSuite): Promise<void> {
  collecting = suite;
  await suite.body();
  for (const child of suite.children) if (isSuite(child)) await collect(child);
  collecting = undefined;
}

function nameOfRow(template: string, args: readonly unknown[], index: number): string {
  let next = 0;
  const brief = (value: unknown): string => (typeof value === "string" ? value : show(value).replace(/\s+/g, " "));
  return template.replace(/%([sdifjo#%])|\$(\w+)/g, (whole, kind: string | undefined, key: string) => {
    if (kind === undefined) return key in Object(args[0]) ? brief(Object(args[0])[key]) : whole;
    if (kind === "%") return "%";
    return kind === "#" ? String(index) : kind === "j" ? JSON.stringify(args[next++]) : brief(args[next++]);
  });
}

function declarer(make: (test: Test) => Test): Declarer {
  const inMode =
    (mode: Mode): Declare =>
    (name, body, timeout) => {
      current().children.push(make({ name, mode, body, timeout }));
    };
  const declare = inMode("run");
  const each: Declarer["each"] = (rows) => (name, body, timeout) => {
    rows.forEach((row, index) => {
      const args = (Array.isArray(row) ? row : [row]) as Parameters<typeof body>;
      declare(nameOfRow(name, args, index), () => body(...args), timeout);
    });
  };
  const todo = (name: string): void => {
    current().children.push({ name, mode: "skip", body: nothing, timeout: undefined });
  };
  return Object.assign(declare, { skip: inMode("skip"), only: inMode("only"), todo, each });
}

function hook(name: HookName): (body: Body, timeout?: number) => void {
  return (body, timeout) => {
    current().hooks[name].push({ body, timeout });
  };
}

export const describe: Declarer = declarer(newSuite);
export const test: Declarer = declarer((declared) => declared);
export const it: Declarer = test;
export const beforeAll = hook("beforeAll");
export const afterAll = hook("afterAll");
export const beforeEach = hook("beforeEach");
export const afterEach = hook("afterEach");
