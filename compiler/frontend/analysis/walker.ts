import type ts from "typescript";
import { messages } from "../../diagnostics.js";
import type { Source } from "../source/source.js";
import { type Handlers, isTypeOnly, Kind } from "../syntax.js";
import {
  type Analysis,
  Binding,
  type ClassInfo,
  type FunctionInfo,
  type Loop,
  type ModuleInfo,
  type Reference,
  Scope,
  type ScopeKind,
} from "./model.js";
import { hasUseStrict } from "./sloppy.js";

/** What `this`, `super`, `new.target` and `arguments` mean. Arrows inherit it. */
export interface Receiver {
  readonly this?: Binding;
  /** Absent at the top level, in a field and in a static block. */
  readonly function?: FunctionInfo;
  readonly home?: Binding;
  readonly inClassInitializer?: boolean;
}

/** Everything that depends on where in the code the walk is. */
export interface Place {
  readonly function: FunctionInfo;
  readonly scope: Scope;
  readonly loop: Loop | undefined;
  readonly updating: Scope | undefined;
  readonly receiver: Receiver;
  /** The classes whose private names are in sight, innermost last. */
  readonly classes: readonly ClassInfo[];
  /** Each with whether it labels a loop. */
  readonly labels: ReadonlyMap<string, boolean>;
  readonly canBreak: boolean;
  readonly canContinue: boolean;
  readonly canReturn: boolean;
  readonly canAwait: boolean;
  readonly canYield: boolean;
  readonly sloppy: boolean;
}

/** Code that control cannot leave except by ending or throwing. */
export const sealed = {
  labels: new Map<string, boolean>(),
  canBreak: false,
  canContinue: false,
  canReturn: false,
  canAwait: false,
  canYield: false,
} as const;

export type Visitors = Handlers<Walker, void>;

/** Walks one module in the order of evaluation: declares its names, records their uses and reports early errors. */
export class Walker {
  readonly source: Source;
  /** See `sloppy.ts`. */
  readonly blockFunctions: Reference[] = [];
  place: Place;

  constructor(
    readonly analysis: Analysis,
    readonly module: ModuleInfo,
    private readonly visitors: Visitors,
  ) {
    this.source = module.source;
    this.place = {
      ...sealed,
      function: analysis.main,
      scope: module.scope,
      loop: undefined,
      updating: undefined,
      receiver: {},
      classes: [],
      canReturn: this.source.commonjs,
      canAwait: !this.source.commonjs,
      sloppy: this.source.commonjs && !hasUseStrict(this.source.file),
    };
    analysis.main.sloppy = this.place.sloppy;
  }

  visit(node: ts.Node | undefined): void {
    if (!node) return;
    const visitor = this.visitors[node.kind];
    if (visitor) visitor(this, node as never);
    else this.error(node, messages.unknownSyntax(Kind[node.kind] ?? ""));
  }

  visitAll(nodes: readonly ts.Node[] | undefined): void {
    for (const node of nodes ?? []) this.visit(node);
  }

  /** Visits the statements that make up the current scope. */
  visitStatements(statements: readonly ts.Statement[]): void {
    for (const statement of statements) {
      this.place.scope.steps.push({ time: this.tick(), statement });
      this.visitStatement(statement);
    }
  }

  visitStatement(statement: ts.Statement): void {
    if (!isTypeOnly(statement)) this.visit(statement);
  }

  tick(): number {
    return ++this.analysis.clock;
  }

  within(changes: Partial<Place>, action: () => void): void {
    const outer = this.place;
    this.place = { ...outer, ...changes };
    action();
    this.place = outer;
  }

  newScope(kind: ScopeKind, node?: ts.Node): Scope {
    const scope = new Scope(kind, this.place.scope, this.place.function, this.place.loop, this.tick());
    this.analysis.allScopes.push(scope);
    if (node) this.analysis.scopes.set(node, scope);
    return scope;
  }

  inScope(kind: ScopeKind, node: ts.Node, action: (scope: Scope) => void): void {
    const scope = this.newScope(kind, node);
    this.within({ scope }, () => action(scope));
  }

  /** A binding that no identifier can name. */
  internal(name: string, scope: Scope = this.place.scope): Binding {
    const binding = new Binding(name, "internal", scope);
    scope.bindings.set(`%${scope.bindings.size}`, binding);
    return binding;
  }

  initialize(binding: Binding | undefined): void {
    if (binding) binding.initializedAt = Math.min(binding.initializedAt, this.tick());
  }

  /** Records a use of a name, which is resolved once every declaration has been seen. */
  refer(node: ts.Node | undefined, name: string, write = false): Reference {
    const { scope, loop, updating } = this.place;
    const { source } = this;
    const time = this.tick();
    const reference = { node, name, source, scope, time, loop, write, updating, binding: undefined, checked: false };
    this.analysis.allReferences.push(reference);
    if (node) this.analysis.references.set(node, reference);
    return reference;
  }

  use(binding: Binding | undefined, node?: ts.Node, write = false): void {
    if (binding) this.refer(node, binding.name, write).binding = binding;
  }

  noteAwait(node: ts.Node): void {
    const { canAwait, function: owner, loop } = this.place;
    if (!canAwait) this.error(node, messages.illegalAwait);
    if (owner === this.analysis.main) this.analysis.topLevelAwait = true;
    if (loop) owner.awaitsInLoop = true;
  }

  error(node: ts.Node, message: string): void {
    this.analysis.diagnostics.push(this.source.diagnose(node, message));
  }

  /** An error that CommonJS is spared: it may be sloppy, and there `await` is a name in any mode. */
  strictError(node: ts.Node, message: string): void {
    if (!this.source.commonjs) this.error(node, message);
  }

  /** A feature that is left out. In a package it throws when it is reached. */
  leftOut(node: ts.Node, message: string): void {
    if (!this.source.thirdParty) this.error(node, message);
  }
}
