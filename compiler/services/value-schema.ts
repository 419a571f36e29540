/** Turns a TypeScript type into the schema of the values that a service can take or give. */
import ts from "typescript";
import type { ValueSchema } from "../../runtime/modules/services/schema-types.js";
import { readDocComment } from "./doc-comment.js";

/** Has the place in the value, such as "options.when", and what is wrong there. */
export class UnsupportedType extends Error {}

type Literal = string | number | boolean;

const absent = ts.TypeFlags.Undefined | ts.TypeFlags.Void;
const maxDepth = 12;

export function described<Schema extends object>(schema: Schema, description: string | undefined): Schema {
  return description ? { ...schema, description } : schema;
}

export function literalOf(checker: ts.TypeChecker, type: ts.Type): Literal | undefined {
  if (type.isStringLiteral() || type.isNumberLiteral()) return type.value;
  return type.flags & ts.TypeFlags.BooleanLiteral ? checker.typeToString(type) === "true" : undefined;
}

export function mayBeAbsent(type: ts.Type): boolean {
  return (type.isUnion() ? type.types : [type]).some((part) => part.flags & absent);
}

export class SchemaMaker {
  /** The object types being described, outermost first. */
  readonly #open: ts.Type[] = [];

  constructor(private readonly checker: ts.TypeChecker) {}

  /** Undefined in a union is left out, or with `absentIsNull` stands for the null that JSON makes of it. */
  schemaOf(type: ts.Type, path: string, absentIsNull = false): ValueSchema {
    const parts = (type.isUnion() ? type.types : [type]).filter((part) => absentIsNull || !(part.flags & absent));
    const literals = parts.map((part) => literalOf(this.checker, part)).filter((literal) => literal !== undefined);
    const isBoolean = literals.includes(true) && literals.includes(false);
    const listed = literals.filter((literal) => !isBoolean || typeof literal !== "boolean");
    const options: ValueSchema[] = [
      ...(listed.length > 0 ? [{ enum: listed }] : []),
      ...(isBoolean ? [{ type: "boolean" } as const] : []),
      ...parts.filter((part) => literalOf(this.checker, part) === undefined).map((part) => this.#single(part, path)),
    ];
    const distinct = [...new Map(options.map((option) => [JSON.stringify(option), option])).values()];
    return distinct.length > 1 ? { anyOf: distinct } : (distinct[0] ?? { type: "null" });
  }

  #refuse(type: ts.Type, path: string, reason: string): never {
    throw new UnsupportedType(`${path} has the type ${this.checker.typeToString(type)}, which ${reason}`);
  }

  #single(type: ts.Type, path: string): ValueSchema {
    const { flags } = type;
    if (flags & (ts.TypeFlags.Any | ts.TypeFlags.Unknown)) return {};
    if (flags & ts.TypeFlags.StringLike) return { type: "string" };
    if (flags & ts.TypeFlags.NumberLike) return { type: "number" };
    if (flags & (ts.TypeFlags.Null | ts.TypeFlags.Never | absent)) return { type: "null" };
    if (flags & ts.TypeFlags.NonPrimitive) return { type: "object", additionalProperties: {} };
    if (flags & ts.TypeFlags.TypeParameter)
      return this.schemaOf(this.checker.getBaseConstraintOfType(type) ?? this.checker.getAnyType(), path);
    // A branded primitive, such as `number & { unit: "ms" }`.
    const primitive = type.isIntersection() && type.types.find((part) => !(part.flags & ts.TypeFlags.Object));
    if (primitive) return this.schemaOf(primitive, path);
    if (!(flags & ts.TypeFlags.StructuredType)) this.#refuse(type, path, "has no form in JSON");
    if (type.symbol?.name === "Uint8Array") return { type: "bytes" };
    if (this.#open.includes(type) || this.#open.length > maxDepth) this.#refuse(type, path, "contains itself");
    this.#open.push(type);
    const schema = this.#list(type, path) ?? this.#object(type, path);
    this.#open.pop();
    return schema;
  }

  #list(type: ts.Type, path: string): ValueSchema | undefined {
    const isTuple = this.checker.isTupleType(type);
    if (!isTuple && !this.checker.isArrayType(type)) return undefined;
    const elements = this.checker.getTypeArguments(type as ts.TypeReference);
    if (!isTuple) return { type: "array", items: this.schemaOf(elements[0] as ts.Type, `${path}[]`, true) };
    const { fixedLength, minLength, elementFlags } = (type as ts.TupleTypeReference).target;
    if (elementFlags.length > fixedLength + 1) this.#refuse(type, path, "has items after its rest");
    const items = elementFlags.map((_, index) => this.schemaOf(elements[index] as ts.Type, `${path}[${index}]`));
    return { type: "array", prefixItems: items.slice(0, fixedLength), minItems: minLength, items: items[fixedLength] };
  }

  #object(type: ts.Type, path: string): ValueSchema {
    const { checker } = this;
    const isCallable = (other: ts.Type): boolean =>
      other.getCallSignatures().length + other.getConstructSignatures().length > 0;
    const members = checker.getPropertiesOfType(type);
    if (isCallable(type)) this.#refuse(type, path, "is a function");
    if (type.symbol?.flags & ts.SymbolFlags.Class || members.some((member) => member.flags & ts.SymbolFlags.Method)) {
      this.#refuse(type, path, "is not plain data");
    }
    const properties = members.map((member): [string, ValueSchema] => [
      member.name,
      described(
        this.schemaOf(checker.getTypeOfSymbol(member), `${path}.${member.name}`),
        readDocComment(member.declarations?.[0]).description,
      ),
    ]);
    const required = members.filter(
      (member) => !(member.flags & ts.SymbolFlags.Optional || mayBeAbsent(checker.getTypeOfSymbol(member))),
    );
    const rest = type.getStringIndexType() ?? type.getNumberIndexType();
    return {
      type: "object",
      properties: members.length > 0 ? Object.fromEntries(properties) : undefined,
      required: required.length > 0 ? required.map((member) => member.name) : undefined,
      additionalProperties: rest && this.schemaOf(rest, `${path}[key]`),
    };
  }
}
