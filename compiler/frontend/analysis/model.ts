/**
 * What the analysis finds out about a unit.
 *
 * It visits the code in the order of evaluation while a clock ticks. Within one function, a smaller time means "runs
 * first, if both run in the same pass through the loops around them". That is enough to prove most dead-zone checks
 * and most boxes needless.
 */
import type ts from "typescript";
import type { Diagnostic } from "../../api.js";
import type { Source } from "../source/source.js";

export type Primitive = string | number | boolean | null | undefined;

export interface Constant {
  readonly value: Primitive;
}

export type BindingKind =
  | "var"
  | "let"
  | "const"
  | "class"
  | "function"
  | "parameter"
  | "catch"
  | "import"
  /** The object of an enum or a namespace. */
  | "container"
  /** `this` in a derived constructor. */
  | "this"
  /** Made by the compiler, and never read before it is set. */
  | "internal";

/** "shared" is a module's box slot. "privateName" is a constant cell, which takes no room at all. */
export type Storage = "variable" | "box" | "slot" | "shared" | "privateName";

export class Binding {
  initializedAt = Number.POSITIVE_INFINITY;
  /** In a switch, only the rest of its own clause is sure to follow a declaration. */
  initializedUntil = Number.POSITIVE_INFINITY;
  /** The time after which it never changes. */
  settledAt = 0;
  reassigned = false;
  /** Reached by code, or captured by a closure, before it is initialised. */
  early = false;
  used = false;
  usedInLoop = false;
  captured = false;
  exported = false;
  storage: Storage = "variable";
  type?: ts.TypeNode;
  /** Of a `const` with a plain name. */
  initializer?: ts.Expression;
  /** The function that initialises it, which can therefore reach its value as the running function. */
  holds?: FunctionInfo;
  members?: Members;
  imported?: Import;
  /** Set if its box is an element of an array, which closures capture in its place. */
  environment?: { readonly array: Binding; readonly index: number };
  /** For a top-level `let` that a reload may keep: a hash of its declaration. */
  stateHash?: string;

  constructor(
    readonly name: string,
    public kind: BindingKind,
    readonly scope: Scope,
  ) {}

  get hasDeadZone(): boolean {
    return this.kind !== "var" && this.kind !== "function" && this.kind !== "internal";
  }

  get readOnly(): boolean {
    return this.kind === "const" || this.kind === "import";
  }
}

/** What an enum or a namespace exports, over all of its declarations. */
export class Members {
  readonly names = new Set<string>();
  readonly nested = new Map<string, Members>();
  readonly enumMembers = new Map<string, ts.EnumMember>();
  /** The program assigns to a member, so none can be folded. */
  mutated = false;
  /** Of a `const enum`. */
  constant = false;
}

export interface Loop {
  readonly parent: Loop | undefined;
  endsAt: number;
}

/** "body" holds `var`s: a function's body or a static block. */
export type ScopeKind = "module" | "namespace" | "parameters" | "body" | "class" | "catch" | "block";

export class Scope {
  readonly bindings = new Map<string, Binding>();
  /** The names of `var`s that were hoisted through here. */
  varNames?: Set<string>;
  /** The functions to make on entry. */
  readonly hoisted: FunctionInfo[] = [];
  /** Its statements, each with the time just before it. */
  readonly steps: { readonly time: number; readonly statement: ts.Statement }[] = [];
  /** In an enum or a namespace: names that stand for properties of `object`. */
  container?: { readonly object: Binding; readonly members: Members };

  constructor(
    readonly kind: ScopeKind,
    readonly parent: Scope | undefined,
    readonly owner: FunctionInfo,
    readonly loop: Loop | undefined,
    readonly enteredAt: number,
  ) {}

  get holdsVars(): boolean {
    return this.kind === "body" || this.kind === "module" || this.kind === "namespace";
  }

  /** Entered at most once for each instance of the module. */
  get runsOnce(): boolean {
    return !this.owner.parent && !this.loop;
  }
}

export class FunctionInfo {
  /** When its closure is made, or for a top-level declaration, the first moment at which it can be called. */
  createdAt = Number.POSITIVE_INFINITY;
  /** Of a function declaration. */
  declares?: Binding;
  readonly captures = new Map<Binding, number>();
  /** Bindings that it reads as the running function. */
  readonly ownNames = new Set<Binding>();
  /** What it is handed without a parameter. */
  readonly implicit = new Map<"this" | "new.target" | "arguments" | "callee", Binding>();
  /** It may never end, so a reload ends it. */
  awaitsInLoop = false;
  sloppy = false;
  parameterScope?: Scope;
  bodyScope?: Scope;
  /** Of a constructor. */
  class?: ClassInfo;

  constructor(
    /** Absent for a module's body, a default constructor and the initialiser of a class's fields. */
    readonly node: ts.FunctionLikeDeclaration | undefined,
    readonly parent: FunctionInfo | undefined,
  ) {}

  /** False for a declaration that nothing refers to, and for everything inside it. */
  get live(): boolean {
    return !this.parent || (this.createdAt !== Number.POSITIVE_INFINITY && this.parent.live);
  }
}

export interface Reference {
  /** An identifier, or a longer expression once it is known to name one thing, as `Enum.member` does. */
  node: ts.Node | undefined;
  readonly name: string;
  readonly source: Source;
  readonly scope: Scope;
  readonly time: number;
  readonly loop: Loop | undefined;
  readonly write: boolean;
  /** The scope of the `for` whose update expression it is in. */
  readonly updating: Scope | undefined;
  /** Absent for a global. */
  binding: Binding | undefined;
  /** Set if it names this property of `binding`. */
  property?: string;
  constant?: Constant;
  /** It may meet the dead zone. */
  checked: boolean;
}

export interface PrivateName {
  readonly text: string;
  readonly static: boolean;
  /** A field's own key, or the brand of the class for a method or an accessor. */
  readonly key: Binding;
  readonly field: boolean;
  method?: Binding;
  getter?: Binding;
  setter?: Binding;
}

export interface ClassInfo {
  readonly node: ts.ClassLikeDeclaration;
  readonly scope: Scope;
  readonly derived: boolean;
  readonly members: readonly ts.ClassElement[];
  readonly fields: readonly ts.PropertyDeclaration[];
  readonly constructorFunction: FunctionInfo;
  /** The class's name as its own body sees it. */
  readonly ownName: Binding | undefined;
  readonly object: Binding;
  readonly prototype: Binding;
  readonly privateNames: Map<string, PrivateName>;
  /** Those of the fields, and the brands. */
  readonly privateKeys: Binding[];
  brand?: Binding;
  staticBrand?: Binding;
  readonly computedKeys: Map<ts.ClassElement, Binding>;
  /** The constructor's only `super()`, if it is a statement of the body itself. The fields are set inline after it. */
  plainSuperCall?: ts.CallExpression;
  /** Sets the fields where `super()` is not plain. */
  initializer?: { readonly function: FunctionInfo; readonly binding: Binding };
  /** A field's initialiser may look at the half-made object. */
  fieldsUseThis: boolean;
}

/** An import or export statement that names another module. */
export interface Request {
  readonly specifier: ts.StringLiteralLike;
  /** False while it may have been written for its types alone. */
  needed: boolean;
  /** The module that it names, once resolved. */
  id?: string;
}

export interface Import {
  readonly request: Request;
  /** "*" for the namespace. */
  readonly name: string;
}

export interface ModuleInfo {
  readonly source: Source;
  readonly scope: Scope;
  readonly requests: Request[];
  readonly exports: Map<string, Binding>;
  readonly reexports: Map<string, Import>;
  readonly stars: Request[];
  /** `export { local as name }`, until every declaration has been seen. */
  readonly exportedNames: { readonly local: ts.ModuleExportName; readonly name: string }[];
  readonly typeNames: Set<string>;
  /** The globals that it tests with `typeof`. */
  readonly testedGlobals: Set<string>;
}

export class Analysis {
  /** The body of the module, or of all merged modules. */
  readonly main = new FunctionInfo(undefined, undefined);
  readonly modules: ModuleInfo[] = [];
  readonly allScopes: Scope[] = [];
  readonly allReferences: Reference[] = [];
  readonly declaredFunctions: FunctionInfo[] = [];

  readonly scopes = new Map<ts.Node, Scope>();
  readonly functions = new Map<ts.Node, FunctionInfo>();
  readonly classes = new Map<ts.Node, ClassInfo>();
  readonly references = new Map<ts.Node, Reference>();
  /** By the name that is declared, or by the declaration if it has none. */
  readonly declarations = new Map<ts.Node, Binding>();
  /** By `super` keyword: the home object of `super.x`, and the class of `super()`. */
  readonly homes = new Map<ts.Node, Binding>();
  readonly superCalls = new Map<ts.Node, ClassInfo>();
  readonly privateNames = new Map<ts.Node, PrivateName>();
  /** Function declarations are made as late as possible, so that more of what they capture has its value. */
  readonly madeBefore = new Map<ts.Statement, FunctionInfo[]>();
  /** Memoises `constants.ts`, by initialiser or enum member. */
  readonly constants = new Map<ts.Node, Constant | undefined>();

  clock = 0;
  topLevelAwait = false;

  constructor(readonly diagnostics: Diagnostic[]) {}
}
