/** Derives a service's schema from the definition that a program passes to `defineService`. */
import ts from "typescript";
import type { EventSchema, FunctionSchema, ParameterSchema } from "../../runtime/modules/services/schema-types.js";
import { type DocComment, readDocComment } from "./doc-comment.js";
import { described, literalOf, mayBeAbsent, SchemaMaker, UnsupportedType } from "./value-schema.js";

export class SchemaError extends Error {
  constructor(
    readonly node: ts.Node,
    message: string,
  ) {
    super(message);
  }
}

const remedy =
  "A service's values are strings, numbers, booleans, null, Uint8Arrays, and arrays and plain objects of them.";

class Derivation {
  constructor(
    private readonly checker: ts.TypeChecker,
    private readonly call: ts.CallExpression,
    private readonly definition: ts.Expression,
  ) {}

  #field(name: string): ts.Symbol | undefined {
    return this.checker.getTypeAtLocation(this.definition).getProperty(name);
  }

  /** Where a member is given, and where its value is declared if it only names one. */
  #declarationsOf(member: ts.Symbol | undefined): ts.Node[] {
    const { checker } = this;
    const own = member?.declarations?.[0];
    if (!own) return [];
    let named: ts.Symbol | undefined;
    if (ts.isShorthandPropertyAssignment(own)) named = checker.getShorthandAssignmentValueSymbol(own);
    else if (ts.isPropertyAssignment(own) && ts.isIdentifier(own.initializer))
      named = checker.getSymbolAtLocation(own.initializer);
    if (named && named.flags & ts.SymbolFlags.Alias) named = checker.getAliasedSymbol(named);
    return [own, ...(named?.declarations ?? [])];
  }

  #lines(section: string, describe: (name: string, type: ts.Type, doc: DocComment) => object): string {
    const field = this.#field(section);
    const members = field ? this.checker.getNonNullableType(this.checker.getTypeOfSymbol(field)).getProperties() : [];
    const lines = members.map((member) => {
      const declarations = this.#declarationsOf(member);
      const docs = declarations.map(readDocComment);
      const doc =
        docs.find(({ description, parameters }) => description || parameters.size > 0) ?? readDocComment(undefined);
      try {
        const schema = describe(member.name, this.checker.getTypeOfSymbol(member), doc);
        return `\n${JSON.stringify(member.name)}:${JSON.stringify(described(schema, doc.description))}`;
      } catch (error) {
        if (!(error instanceof UnsupportedType)) throw error;
        const here = declarations.find((node) => node.getSourceFile() === this.call.getSourceFile());
        throw new SchemaError(
          (here && ts.getNameOfDeclaration(here as ts.Declaration)) ?? this.call.expression,
          `${error.message}. ${remedy}`,
        );
      }
    });
    return `{${lines.join(",")}\n}`;
  }

  /** The value of an initialiser that is made of literals. Any other is the function's own business. */
  #constantOf(node: ts.Expression | undefined): unknown {
    if (!node) return undefined;
    if (ts.isArrayLiteralExpression(node)) {
      const items = node.elements.map((element) => this.#constantOf(element));
      return items.includes(undefined) ? undefined : items;
    }
    const isLiteral = ts.isLiteralExpression(ts.isPrefixUnaryExpression(node) ? node.operand : node);
    const isKeyword = node.kind === ts.SyntaxKind.TrueKeyword || node.kind === ts.SyntaxKind.FalseKeyword;
    return isLiteral || isKeyword ? literalOf(this.checker, this.checker.getTypeAtLocation(node)) : undefined;
  }

  #parameter(symbol: ts.Symbol, index: number, owner: string, doc: DocComment): ParameterSchema {
    const node = symbol.valueDeclaration;
    const declaration = node && ts.isParameter(node) ? node : undefined;
    const isPattern = declaration && !ts.isIdentifier(declaration.name);
    const name = isPattern ? `options${index > 0 ? index + 1 : ""}` : symbol.name;
    if (declaration?.dotDotDotToken)
      throw new UnsupportedType(`${owner} has the rest parameter ${name}: make it an array`);
    const type = this.checker.getTypeOfSymbol(symbol);
    const isOptional = declaration?.questionToken || declaration?.initializer || mayBeAbsent(type);
    const schema = new SchemaMaker(this.checker).schemaOf(type, `In ${owner}, the parameter ${name}`);
    return described<ParameterSchema>(
      { name, ...schema, optional: isOptional ? true : undefined, default: this.#constantOf(declaration?.initializer) },
      doc.parameters.get(name) ?? readDocComment(declaration).description,
    );
  }

  #function(name: string, type: ts.Type, doc: DocComment): FunctionSchema {
    const [signature, ...overloads] = type.getCallSignatures();
    if (!signature) throw new UnsupportedType(`${name} is not a function`);
    if (overloads.length > 0) throw new UnsupportedType(`${name} has overloads: give it one signature`);
    const parameters = signature.parameters.map((symbol, index) => this.#parameter(symbol, index, name, doc));
    const returned = this.checker.getAwaitedType(signature.getReturnType()) ?? signature.getReturnType();
    if (returned.flags & (ts.TypeFlags.Void | ts.TypeFlags.Undefined | ts.TypeFlags.Never)) return { parameters };
    const result = new SchemaMaker(this.checker).schemaOf(returned, `The result of ${name}`, true);
    return { parameters, result: described(result, doc.returns) };
  }

  #event(name: string, type: ts.Type): EventSchema {
    const emit = type.getProperty("emit");
    const payload = emit && this.checker.getTypeOfSymbol(emit).getCallSignatures()[0]?.parameters[0];
    if (!payload) throw new UnsupportedType(`${name} is not an event: make it with event<Payload>()`);
    return {
      payload: new SchemaMaker(this.checker).schemaOf(
        this.checker.getTypeOfSymbol(payload),
        `The payload of ${name}`,
        true,
      ),
    };
  }

  /** Without the name, which the program may compute. */
  text(): string {
    const statement = ts.findAncestor(this.call, ts.isStatement);
    const head = JSON.stringify(described({}, readDocComment(statement).description)).slice(1, -1);
    const functions = this.#lines("functions", (name, type, doc) => this.#function(name, type, doc));
    const events = this.#lines("events", (name, type) => this.#event(name, type));
    return `{${head}${head && ","}"functions":${functions},"events":${events}}`;
  }
}

/** In the form that schema-types.ts describes. Throws a SchemaError. */
export function deriveSchema(checker: ts.TypeChecker, call: ts.CallExpression, definition: ts.Expression): string {
  return new Derivation(checker, call, definition).text();
}
