/**
 * Random programs about nothing but scope: a few names are declared, hidden, assigned and captured in every kind of
 * place, and the closures are called before and after. They exercise the analysis that drops boxes and dead-zone checks.
 */
const names = ["a", "b", "c", "d"];

const prelude = `let fuel = 400, ticket = 0;
const kept = [];
const next = () => ++ticket;
const see = (value) => console.log(typeof value === "function" ? "fn" : value);
const keep = (closure) => kept.push(closure);
const call = (f) => { if (typeof f === "function" && fuel-- > 0) try { see(f(next())); } catch (e) { see(e.name); } };
const callKept = () => { for (const f of kept.slice(-3)) call(f); };
`;

/** Keeps declarations from colliding, which would make the whole program a syntax error. */
class Scope {
  readonly taken: Set<string>;

  constructor(
    private readonly parent: Scope | undefined,
    readonly inLoop: boolean,
    header: readonly string[] = [],
  ) {
    this.taken = new Set(header);
  }

  inner(inLoop = this.inLoop, header: readonly string[] = []): Scope {
    return new Scope(this, inLoop, header);
  }

  /** Takes a name in every scope around this one, if it is free in all of them. */
  hoist(name: string): boolean {
    const { parent } = this;
    if (parent && (parent.taken.has(name) || !parent.hoist(name))) return false;
    this.taken.add(name);
    return true;
  }
}

class Generator {
  private depth = 0;

  constructor(private seed: number) {}

  private below(limit: number): number {
    this.seed = (Math.imul(this.seed, 1664525) + 1013904223) >>> 0;
    return Math.floor((this.seed / 2 ** 32) * limit);
  }

  private pick<Item>(items: readonly Item[]): Item {
    return items[this.below(items.length)];
  }

  private name(): string {
    return this.pick(names);
  }

  private choose(flat: (() => string)[], nested: (() => string)[]): string {
    const options = this.depth < 4 ? [...flat, ...nested] : flat;
    this.depth++;
    const text = this.pick(options)();
    this.depth--;
    return text;
  }

  private functionTail(): string {
    const [first, second] = [this.name(), this.name()];
    const parameters = this.pick([[], [first], first === second ? [] : [first, second]]);
    const list = parameters.map((name, index) => (index > 0 ? `${name} = ${this.value()}` : name));
    return `(${list}) { ${this.statements(new Scope(undefined, false, parameters))} return ${this.value()}; }`;
  }

  private value(): string {
    const counter = () => "next()";
    return this.choose(
      [
        counter,
        counter,
        () => "7",
        () => this.name(),
        () => `(() => ${this.name()})`,
        () => `(() => ${this.name()} = next())`,
      ],
      [
        () => `(${this.effect()}, ${this.value()})`,
        () => `(function ${this.pick(["", this.name()])}${this.functionTail()})`,
      ],
    );
  }

  private effect(): string {
    const name = this.name();
    return this.choose(
      [
        () => `see(${name})`,
        () => `call(${name})`,
        () => "callKept()",
        () => `keep(() => ${name})`,
        () => `keep(() => ${name})`,
      ],
      [() => `(${name} = ${this.value()})`, () => `keep(${this.value()})`, () => `([${name} = ${this.value()}] = [])`],
    );
  }

  private declaration(scope: Scope): string {
    const name = this.name();
    if (scope.taken.has(name)) return `call(() => ${name});`;
    scope.taken.add(name);
    const flat = [() => `let ${name};`, () => `let ${name} = next();`, () => `const ${name} = next();`];
    flat.push(() => `${scope.hoist(name) ? "var" : "let"} ${name} = next();`);
    const declareFunction = () => `function ${name}${this.functionTail()}`;
    return this.choose(flat, [
      () => `${this.pick(["let", "const"])} ${name} = ${this.value()};`,
      () => `const [${name} = ${this.value()}] = [];`,
      declareFunction,
      declareFunction,
      () =>
        `class ${name} { x = ${this.value()}; static { keep(() => new this().x); ${this.statements(new Scope(undefined, false))} } }`,
    ]);
  }

  private statement(scope: Scope): string {
    const name = this.name();
    const block = (inner = scope.inner()) => `{ ${this.statements(inner)} }`;
    const body = () => block(scope.inner(true, [name]).inner());
    const guarded = () => `try { ${this.effect()}; } catch (e) { see(e.name); }`;
    const declaration = () => this.declaration(scope);
    const jump = () => (scope.inLoop ? `if (next() % 3 === 0) ${this.pick(["break", "continue"])};` : "callKept();");
    const clauses = (inner: Scope) => `case 0: ${this.statements(inner)} default: ${this.statements(inner)}`;
    return this.choose(
      [guarded, guarded, guarded, declaration, declaration, declaration, jump, () => `keep(() => ${name});`],
      [
        () => `if (next() % 2) ${block()}`,
        () => `try ${block()} catch (e) { see(e.name); } finally ${block()}`,
        () => `try { throw next(); } catch (${name}) ${block(scope.inner(scope.inLoop, [name]))}`,
        () =>
          `for (let ${name} = 0, n = (${this.effect()}, 0); n < 2 && fuel-- > 0; n++, ${this.effect()}, ${name} = next()) ${body()}`,
        () => `for (${this.pick(["let", "const"])} ${name} of [next(), ${this.value()}]) ${body()}`,
        () => `for (let n = 0; n < 2; n++) ${block(scope.inner(true))}`,
        () => `switch (next() % 2) { ${clauses(scope.inner())} }`,
      ],
    );
  }

  statements(scope: Scope, count = 1 + this.below(5)): string {
    return Array.from({ length: count }, () => this.statement(scope)).join("\n");
  }
}

export function scopingProgram(seed: number): string {
  const generator = new Generator(Math.imul(seed, 0x9e3779b1));
  const scope = new Scope(undefined, false);
  const body = generator.statements(scope, 10);
  const missing = names.filter((name) => !scope.taken.has(name)).map((name) => `var ${name};`);
  const ending = `for (const f of kept.slice(0, 40)) call(f); see(fuel);`;
  // Odd seeds put the declarations at the top of the module, where they are slots.
  if (seed % 2) return `${prelude}${missing.join("")}\n${body}\n${ending}\n`;
  return `${prelude}let a = 1, b = 2, c = 3, d = 4;\ncall(() => { ${body} });\n${ending}\n`;
}
