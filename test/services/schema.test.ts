import { describe, expect, it } from "vitest";
import { Project } from "../../compiler/project/index.js";
import { checkArguments } from "../../runtime/modules/services/schema.js";
import { Workspace } from "../support/workspace.js";
import { imports, run } from "./support.js";

function build(files: Record<string, string>, check = true) {
  const workspace = new Workspace({ "package.json": "{}", ...files });
  const project = new Project(workspace.path("main.ts"));
  return { workspace, build: () => project.build({ check }) };
}

describe("the derived schema", () => {
  it("has every kind of value, with the doc comments", async () => {
    const { lines } = await run(`enum Mode { Off, On }
      interface Point { /** Across. */ x: number; label?: string }
      /** It rang. */
      const rang = event<Point | null>();
      /** Says "hello". @returns The greeting. */
      async function greet(/** Who. */ name?: string) { return name; }
      /** All kinds,
       * on two lines. */
      const S = defineService({ name: "S", events: { rang, /** Plain. */ ping: event() }, functions: { greet,
        /** @param flag - A flag. */
        kinds(flag: boolean, mode: Mode, either: "a" | number[], pair: [string, number?], bytes: Uint8Array,
          table: Record<string, number>, anything: unknown, ms: number & { unit: "ms" }, low = -1, list = ["x"], now = Date.now()) {} } });
      console.log(JSON.stringify(await schemaOf(S)));`);
    const [text, number] = [{ type: "string" }, { type: "number" }];
    const point = {
      type: "object",
      properties: { x: { ...number, description: "Across." }, label: text },
      required: ["x"],
    };
    expect(JSON.parse(lines[0] ?? "")).toEqual({
      name: "S",
      description: "All kinds, on two lines.",
      functions: {
        greet: {
          description: 'Says "hello".',
          parameters: [{ name: "name", ...text, optional: true, description: "Who." }],
          result: { anyOf: [{ type: "null" }, text], description: "The greeting." },
        },
        kinds: {
          parameters: [
            { name: "flag", type: "boolean", description: "A flag." },
            { name: "mode", enum: [0, 1] },
            { name: "either", anyOf: [{ enum: ["a"] }, { type: "array", items: number }] },
            { name: "pair", type: "array", prefixItems: [text, number], minItems: 1 },
            { name: "bytes", type: "bytes" },
            { name: "table", type: "object", additionalProperties: number },
            { name: "anything" },
            { name: "ms", ...number },
            { name: "low", ...number, optional: true, default: -1 },
            { name: "list", type: "array", items: text, optional: true, default: ["x"] },
            { name: "now", ...number, optional: true },
          ],
        },
      },
      events: {
        rang: { description: "It rang.", payload: { anyOf: [{ type: "null" }, point] } },
        ping: { description: "Plain.", payload: { type: "null" } },
      },
    });
  });

  it("refuses what JSON cannot carry, at its place", () => {
    const source = `${imports} interface Tree { children: Tree[] }
      defineService({ name: "A", functions: { a(options: { when: Date }) {} } });
      defineService({ name: "B", functions: { b(callback: () => void) {} } });
      defineService({ name: "C", functions: { c: (): Tree => ({ children: [] }) } });
      defineService({ name: "D", functions: { d(...all: number[]) {} } });
      defineService({ name: "E", events: { e: event<symbol>() } });`;
    const problems = [
      "main.ts:4:47 - error: In a, the parameter options.when has the type Date, which is not plain data",
      "callback has the type \\(\\) => void, which is a function",
      "The result of c.children\\[\\] has the type Tree, which contains itself",
      "d has the rest parameter all",
      "The payload of e has the type symbol",
    ];
    expect(build({ "main.ts": source }, false).build).toThrow(new RegExp(problems.join("[^]*")));
  });

  it("follows a type in another file, and leaves the places of errors alone", () => {
    const main = `import * as services from "chipscript/services"; import type { Level } from "./level";
      services.defineService({ name: "S", functions: { set(level: Level) {} } });`;
    const { workspace, build: again } = build({ "main.ts": main, "level.ts": "export type Level = 1 | 2;" });
    expect(Buffer.from(again().bundle).includes('"enum":[1,2]')).toBe(true);
    workspace.write({ "level.ts": "export type Level = 1 | 2 | 3;" });
    expect(Buffer.from(again().bundle).includes('"enum":[1,2,3]')).toBe(true);
    workspace.write({ "main.ts": `${main}\neval("1");` });
    expect(again).toThrow(/main\.ts:3:1 /);
  });

  it("types bindings, by the service or by its name", () => {
    const source = `${imports} import { connect } from "chipscript/rpc"; import { setting } from "chipscript/settings";
      const S = defineService({ name: "S", events: { tick: event<number>() }, functions: { add: (a: number) => a + 1 } });
      const remote = await (await connect({ host: "127.0.0.1", key: "" })).bind<typeof S>("S");
      for (const s of [await bind(S), await bind<typeof S>("S"), remote]) {
        const sum: number = await s.add(1);
        await s.subscribe("tick", (n) => n.toFixed());
        (await (await s.monitor("tick")).waitForAny()).payload.toFixed();
        // @ts-expect-error
        s.add("1");
        // @ts-expect-error
        s.subscribe("tock", () => {});
      }
      await setting("n", 1).set(2);
      // @ts-expect-error
      await setting("n", 1).set("2");`;
    expect(build({ "main.ts": source }).build).not.toThrow();
  });
});

describe("checking arguments", () => {
  const number = { type: "number" };
  const parameters = [
    {
      name: "steps",
      type: "array",
      items: {
        type: "object",
        properties: { at: number, pair: { type: "array", prefixItems: [number, number], minItems: 2 } },
        required: ["at"],
      },
    },
    { name: "mode", anyOf: [{ enum: ["a", "b"] }, { type: "array", items: number }], optional: true, default: "a" },
    { name: "data", type: "bytes", optional: true },
  ];
  const check = (given: unknown, name = "f") =>
    checkArguments(
      `{"functions":{\n"f":${JSON.stringify({ parameters })},\n"g":{"parameters":[]}\n}}`,
      "S",
      name,
      given,
    );

  it("takes them by name or position, with defaults", () => {
    expect(check({ steps: [{ at: 1 }] })).toEqual([[{ at: 1 }], "a", undefined]);
    expect(check([[], null, { $bytes: "AQ==" }])).toEqual([[], "a", { $bytes: "AQ==" }]);
    expect(check(undefined, "g")).toEqual([]);
  });

  it.each([
    [{}, "the parameter steps is missing"],
    [[null], "the parameter steps must be an array, not null"],
    [[[{ at: "1" }]], 'the parameter steps[0].at must be a number, not "1"'],
    [[[{ at: 1 }, {}]], "the parameter steps[1].at is missing"],
    [[[{ at: 1, toString: 2 }]], "the parameter steps[0].toString is not a known field"],
    [[[{ at: 1, pair: [1] }]], "the parameter steps[0].pair must have at least 2 items"],
    [[[{ at: 1, pair: [1, 2, 3] }]], "the parameter steps[0].pair must have at most 2 items"],
    [[[], "c"], 'the parameter mode must be "a" or "b" or an array, not "c"'],
    [[[], [{}]], "the parameter mode[0] must be a number, not an object"],
    [{ steps: [], data: { $bytes: "!" } }, "the parameter data is not valid base64"],
    [{ steps: [], step: 1 }, 'there is no parameter "step". It takes: steps, mode, data'],
    [[[], "a", null, 4], "there is no parameter 4. It takes: steps, mode, data"],
    [5, "the arguments must be an array or an object"],
  ])("names the parameter in %j", (given, problem) => {
    expect(() => check(given)).toThrow(`S.f: ${problem}`);
  });

  it("finds no function by a part of a line", () => {
    for (const name of ["", "at", "functions", "constructor"])
      expect(() => check([], name)).toThrow("S has no function");
  });
});
