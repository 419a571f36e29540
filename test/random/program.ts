import { assignment, condition, expression, type Flavor, literals, place, type Scope } from "./expressions.js";
import { Random } from "./random.js";

/** Whatever a program does shows in `trace`, in order: conversions and accessors too. */
export const prelude = `let trace = "";
function show(value: any): string {
  if (value instanceof Error) return value.name;
  if (typeof value === "string") return JSON.stringify(value.slice(0, 40));
  return Object.is(value, -0) ? "-0" : typeof value === "object" && value ? "object" : String(value);
}
function note(...values: any[]) { if (trace.length < 3000) trace += values.map(show).join() + " "; }
function noisy(value: any): any { return { valueOf() { note("valueOf", value); return value; } }; }
function short(value: any): any { return typeof value === "string" ? value.slice(0, 9) : value; }
const record: any = {
  x: 1, y: 2.5,
  get watched() { note("get"); return this.x; },
  set watched(value) { note("set"); this.y = short(value); },
  get add() { note("add"); return (value: any) => (this.x = short(this.x + value)); },
};
const list: any[] = [1, 2, 3, 4], bytes = new Uint8Array(4), shorts = new Int16Array(4), words = new Uint32Array(4);
const signed = new Int32Array(4), floats = new Float32Array(4), doubles = new Float64Array(4);
function flush() { console.log(trace, [list, bytes, shorts, words, signed, floats, doubles].map((array) => Array.from(array, show).join()).join("/")); trace = ""; }
`;

interface Context extends Scope {
  /** The labels of the loops around, in this function. */
  readonly loops: readonly string[];
  readonly inFunction: boolean;
  readonly pause?: "yield" | "await";
}

/** Writes one statement, or one brace, on each line, so that a failing program can be shrunk by lines. */
class ProgramWriter {
  readonly lines: string[] = [];
  private names = 0;

  name(prefix: string): string {
    return `${prefix}${this.names++}`;
  }

  block(head: string, outer: Context, depth: number, count = 1 + outer.random.below(3)): void {
    this.lines.push(`${head} {`);
    this.statements(outer, depth, count);
    this.lines.push("}");
  }

  statements(outer: Context, depth: number, count: number): Context {
    let context = outer;
    for (let made = 0; made < count; made++) context = this.statement(context, depth) ?? context;
    return context;
  }

  declare(context: Context): Context {
    const { random, readable, writable } = context;
    const name = this.name("v");
    const kind = random.pick(["let", "let", "let", "const"]);
    this.lines.push(`${kind} ${name}${random.pick(["", ": number"])} = ${expression(context, random.below(3))};`);
    return { ...context, readable: [...readable, name], writable: kind === "let" ? [...writable, name] : writable };
  }

  function(head: string, tail: string, outer: Context, depth: number, pause?: Context["pause"]): void {
    const { random } = outer;
    const parameters = ["a", "b", "c"].map((prefix) => this.name(prefix));
    this.lines.push(`${head}(${parameters.join(", ")}) ${tail}{`);
    // Naming its own variables several times makes them likelier than the outer ones.
    const own = [...parameters, ...parameters];
    let context: Context = {
      ...outer,
      readable: [...outer.readable.slice(-4), ...own],
      loops: [],
      inFunction: true,
      pause,
    };
    context = { ...context, writable: [...outer.writable.slice(-2), ...own] };
    if (outer.flavor === "mixed") this.shorten(context);
    if (depth > 0) {
      for (const name of parameters) {
        const cast = random.pick(["", "", "|= 0", ">>>= 0", "&= 255", "&= 0xffffff", "*= 1"]);
        if (cast) this.lines.push(`${name} ${cast};`);
      }
      context = this.statements(this.declare(context), depth, 1 + random.below(2 * depth));
      this.lines.push(`note(${[...new Set(context.readable)].filter(() => random.chance(50)).join(", ")});`);
    }
    this.lines.push(`return ${expression(context, 2)};`, "}");
  }

  /** Keeps strings from doubling in every turn. */
  private shorten({ writable }: Context): void {
    this.lines.push(
      [...new Set(writable)].map((name) => `if (typeof ${name} === "string") ${name} = short(${name});`).join(" "),
    );
  }

  private statement(context: Context, depth: number): Context | undefined {
    const { random, loops, inFunction, pause } = context;
    const line = (text: string) => void this.lines.push(text);
    const value = () => expression(context, 1 + random.below(3));
    const sometimes = (text: string) => line(`if (${condition(context, 1)}) ${text};`);
    const nested = depth > 0 ? 1 : 0;
    return random.weighted<Context | undefined>([
      [12, () => line(`${assignment(context, 1 + random.below(3))};`)],
      [4, () => this.declare(context)],
      [3, () => line(`note(${value()});`)],
      [1, () => line(`[${place(context)}, ${place(context)}] = [${value()}, ${value()}];`)],
      [loops.length > 0 ? 3 : 0, () => sometimes(`${random.pick(["break", "continue"])} ${random.pick(loops)}`)],
      [inFunction ? 1 : 0, () => sometimes(`return ${value()}`)],
      [inFunction ? 1 : 0, () => sometimes(`throw ${value()}`)],
      [pause ? 4 : 0, () => line(`${place(context)} = ${pause} ${value()};`)],
      [5 * nested, () => void this.conditional(context, depth - 1)],
      [6 * nested, () => void this.loop(context, depth - 1)],
      [3 * nested, () => void this.try(context, depth - 1)],
      [nested, () => void this.switch(context, depth - 1)],
      [nested, () => this.closure(context)],
      [nested, () => this.localRecord(context)],
    ]);
  }

  private conditional(context: Context, depth: number): void {
    this.block(`if (${condition(context, 2)})`, context, depth);
    if (context.random.chance(50)) this.block("else", context, depth);
  }

  private loop(outer: Context, depth: number): void {
    const { random } = outer;
    const [label, i] = [this.name("loop"), this.name("i")];
    const from = Number(random.pick([0, 0, 0, 0, 1, -2, 2 ** 30 - 2, 2 ** 31 - 2, 2 ** 32 - 2, -(2 ** 31) - 1]));
    const to = from + random.below(5);
    const head = random.pick([
      `for (let ${i} = ${from}; ${i} < ${to}; ${i}++)`,
      `for (let ${i} = ${from}; ${i} <= ${to}; ${i} += 2)`,
      `for (let ${i} = ${to}; ${i} > ${from}; ${i}--)`,
      `for (let ${i} = ${to}; ${i}-- !== ${from}; )`,
      `for (let ${i} = 0; ${i} < (${expression(outer, 0)} & 3); ++${i})`,
      `for (let ${i} = 0; ${i} < list.length; ${i}++)`,
      `for (const ${i} of [${expression(outer, 1)}, ${expression(outer, 1)}])`,
      `for (const ${i} of ${random.pick(["list", "words", "floats"])})`,
    ]);
    const context = { ...outer, readable: [...outer.readable, i, i], loops: [...outer.loops, label] };
    this.lines.push(`${label}: ${head} {`);
    if (outer.flavor === "mixed") this.shorten(context);
    this.statements(context, depth, 1 + random.below(4));
    this.lines.push("}");
  }

  private try(context: Context, depth: number): void {
    const { random } = context;
    const error = this.name("error");
    const catches = random.chance(75);
    this.lines.push("try {");
    this.statements(context, depth, 1 + random.below(3));
    this.lines.push(`if (${condition(context, 1)}) ${random.pick(["null.x", `throw ${expression(context, 1)}`])};`);
    this.statements(context, 0, random.below(2));
    if (catches) {
      this.lines.push(`} catch (${error}) {`, `note(${error});`);
      this.statements(context, depth, random.below(3));
    }
    if (!catches || random.chance(30)) {
      this.lines.push("} finally {");
      this.statements(context, depth, 1 + random.below(2));
    }
    this.lines.push("}");
  }

  private switch(context: Context, depth: number): void {
    const { random } = context;
    this.lines.push(`switch (${expression(context, 1)}${random.pick(["", " & 7", " % 9"])}) {`);
    const count = 2 + random.below(7);
    const fallback = random.below(count + 2);
    for (let at = 0; at < count; at++) {
      const label = random.chance(90) ? at - 1 + random.below(2) : expression(context, 0);
      this.block(at === fallback ? "default:" : `case ${label}:`, context, Math.min(depth, 1), 1);
      if (random.chance(70)) this.lines.push("break;");
    }
    this.lines.push("}");
  }

  private closure(context: Context): Context {
    const name = this.name("f");
    this.function(`const ${name} = `, "=> ", context, context.random.below(2));
    return { ...context, callable: [...context.callable, name, name] };
  }

  private localRecord(context: Context): Context {
    const name = this.name("o");
    this.lines.push(`const ${name} = { p: ${expression(context, 1)}, q: ${expression(context, 1)} };`);
    const fields = [`${name}.p`, `${name}.q`];
    return { ...context, readable: [...context.readable, ...fields], writable: [...context.writable, ...fields] };
  }
}

/** A program that ends, and prints the same on any correct engine. It runs after `prelude`. */
export function randomProgram(seed: number): string[] {
  const random = new Random(seed);
  const writer = new ProgramWriter();
  const flavor = random.pick<Flavor>(["small", "word", "word", "fraction", "mixed", "mixed"]);
  let context: Context = { random, flavor, readable: [], writable: [], callable: [], loops: [], inFunction: false };
  for (let count = 0; count < 3; count++) context = writer.declare(context);
  for (let count = 0; count < 3; count++) {
    const name = writer.name("f");
    writer.function(`function ${name}`, "", context, random.below(3) >> 1);
    context = { ...context, callable: [...context.callable, name] };
  }
  for (const name of ["Base", "Derived extends Base"]) {
    writer.lines.push(`class ${name} {`);
    writer.function("method", "", context, random.below(3) >> 1);
    writer.lines.push("}");
  }
  writer.lines.push("const objects: any[] = [new Base(), new Derived(), { method: short.bind(0) }];");
  context = { ...context, callable: [...context.callable, ...[0, 1, 2].map((at) => `objects[${at}].method`)] };
  const argument = () => random.pick(literals[random.chance(85) ? flavor : "fraction"]);
  for (let count = 0; count < 4; count++) {
    const name = writer.name("test");
    const pause = random.pick([undefined, undefined, undefined, undefined, "yield", "await"] as const);
    const keyword = { yield: "function*", await: "async function", none: "function" }[pause ?? "none"];
    writer.function(`${keyword} ${name}`, "", context, 2 + random.below(2), pause);
    for (let calls = 0; calls < 4; calls++) {
      const call = `${name}(${argument()}, ${argument()}, ${argument()})`;
      const result = { yield: `...${call}`, await: `await ${call}`, none: call }[pause ?? "none"];
      writer.lines.push(`try { note(${result}); } catch (error) { note("threw", error); } flush();`);
    }
  }
  writer.lines.push("try {");
  writer.statements(context, 2, 3);
  writer.lines.push("} catch (error) {", "note(error);", "}", `note(${context.readable.join(", ")});`, "flush();");
  return writer.lines;
}
