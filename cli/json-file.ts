/** Reads a JSON file that a person may have typed: any Unicode encoding, comments and trailing commas, a schema. */
import { Ajv, type ErrorObject, type SchemaObject } from "ajv";
import {
  findNodeAtLocation,
  getNodeValue,
  type Node,
  type ParseError,
  parseTree,
  printParseErrorCode,
} from "jsonc-parser";
import { readBytes } from "../compiler/project/files.js";
import { displayPath } from "../compiler/project/paths.js";
import { decodeSource } from "../compiler/project/source-text.js";
import { UserError } from "../compiler/user-error.js";
import { suggestion } from "./suggestion.js";

export type JsonPath = readonly (string | number)[];

export interface JsonFile<Value> {
  readonly value: Value;
  /** An error that names the line of that value, or of the nearest around it that the file has. */
  error(at: JsonPath, problem: string): UserError;
}

const maxLength = 1 << 20;
const maxShownLength = 60;

const syntaxProblems: Readonly<Record<string, string>> = {
  InvalidSymbol: 'this is not JSON. Names and texts go in "straight double quotes", and so does a hex number',
  InvalidNumberFormat: "this is not a number",
  PropertyNameExpected: 'a "name" is missing',
  ValueExpected: "a value is missing",
  ColonExpected: "a colon is missing",
  CommaExpected: "a comma is missing",
  CloseBraceExpected: "a } is missing",
  CloseBracketExpected: "a ] is missing",
  EndOfFileExpected: "there is more after the end of the JSON",
  InvalidCommentToken: "this comment is not closed",
  UnexpectedEndOfComment: "this comment is not closed",
  UnexpectedEndOfString: "this text has no closing quote",
  UnexpectedEndOfNumber: "this number is not finished",
  InvalidUnicode: "\\u takes four hex digits",
  InvalidEscapeCharacter: "a backslash in a text is written \\\\. A path may use / instead",
  InvalidCharacter: "a text holds a control character",
};

const typeNames: Readonly<Record<string, string>> = {
  string: "a text",
  integer: "a whole number",
  number: "a number",
  boolean: "true or false",
  array: "a list",
  object: "an object",
};

// Our schemas are checked by the tests, which spares every command the compiling of the meta-schema.
const ajv = new Ajv({ allErrors: true, verbose: true, allowUnionTypes: true, meta: false, validateSchema: false });
/** What a value has to be, in words, where a pattern or a range would not say it well. */
ajv.addKeyword("expected");

function show(value: unknown): string {
  const text = JSON.stringify(value);
  return text.length > maxShownLength ? `${text.slice(0, maxShownLength)}…` : text;
}

function nameOf(path: JsonPath): string {
  const name = path.map((step) => (typeof step === "number" ? `[${step}]` : `.${step}`)).join("");
  return name === "" ? "the file" : JSON.stringify(name.replace(/^\./, ""));
}

/** A pointer does not tell an index from a name that is a number, and the tree does. */
function pathOf(pointer: string, root: Node): JsonPath {
  const path: (string | number)[] = [];
  for (const step of pointer.split("/").slice(1)) {
    const isIndex = findNodeAtLocation(root, path)?.type === "array";
    path.push(isIndex ? Number(step) : step.replaceAll("~1", "/").replaceAll("~0", "~"));
  }
  return path;
}

function expectation({ keyword, params, parentSchema, message }: ErrorObject): string {
  if (parentSchema?.expected) return `must be ${parentSchema.expected}`;
  if (parentSchema?.enum) return `must be one of ${parentSchema.enum.map(show).join(", ")}`;
  if (keyword === "const") return `must be ${show(params.allowedValue)}`;
  if (keyword !== "type") return String(message);
  return `must be ${[params.type]
    .flat()
    .map((type: string) => typeNames[type] ?? type)
    .join(" or ")}`;
}

function describe(error: ErrorObject, path: JsonPath): [at: JsonPath, problem: string] {
  const { keyword, params, data, propertyName, parentSchema } = error;
  const name = nameOf(path);
  if (keyword === "required") return [path, `${name} needs ${show(params.missingProperty)}.`];
  if (keyword === "additionalProperties") {
    const key: string = params.additionalProperty;
    const known = Object.keys(parentSchema?.properties ?? {}).filter((each) => each !== "$schema");
    return [
      [...path, key],
      `${name} cannot have ${show(key)}. ${suggestion(key, known) ?? `It takes ${known.join(", ")}.`}`,
    ];
  }
  if (propertyName !== undefined) {
    return [[...path, propertyName], `a name in ${name} ${expectation(error)}, not ${show(propertyName)}.`];
  }
  if (name === '"version"' && keyword === "const" && typeof data === "number" && data > params.allowedValue) {
    return [path, `this is version ${data} of the format, which needs a newer Chipscript.`];
  }
  return [path, `${name} ${expectation(error)}, not ${show(data)}.`];
}

/** A newer format explains all else, and a misspelt name explains a missing one. */
function mostTelling(errors: readonly ErrorObject[]): ErrorObject | undefined {
  return (
    errors.find(({ instancePath }) => instancePath === "/version") ??
    errors.find(({ keyword }) => keyword === "additionalProperties") ??
    errors[0]
  );
}

function findRepeatedName({ type, children = [] }: Node): Node | undefined {
  const names = new Set<unknown>();
  for (const child of children) {
    const name = type === "object" ? child.children?.[0] : undefined;
    if (name && names.has(name.value)) return name;
    names.add(name?.value);
    const repeated = findRepeatedName(child);
    if (repeated) return repeated;
  }
  return undefined;
}

function parse(text: string, errorAt: (offset: number, problem: string) => UserError): Node {
  const errors: ParseError[] = [];
  const root = parseTree(text, errors, { allowTrailingComma: true, allowEmptyContent: true });
  const [first] = errors;
  if (first) throw errorAt(first.offset, `${syntaxProblems[printParseErrorCode(first.error)]}.`);
  if (!root) throw errorAt(0, "the file is empty.");
  const repeated = findRepeatedName(root);
  if (repeated) throw errorAt(repeated.offset, `${show(repeated.value)} is given twice.`);
  return root;
}

export function readText(path: string): string {
  return decodeSource(readBytes(path), path);
}

/** Throws a UserError for the first fault. `schema` is draft 7, and is compiled once for each object. */
export function readJsonFile<Value>(path: string, schema: SchemaObject, read = readText): JsonFile<Value> {
  const text = read(path);
  if (text.length > maxLength) throw new UserError(`${displayPath(path)} is over 1 MB, which is too large.`);
  const errorAt = (offset: number, problem: string): UserError =>
    new UserError(`${displayPath(path)}:${text.slice(0, offset).split(/\r\n?|\n/).length}: ${problem}`);
  try {
    const root = parse(text, errorAt);
    const error = (at: JsonPath, problem: string): UserError => {
      const node = findNodeAtLocation(root, [...at]);
      return node
        ? errorAt((node.parent?.type === "property" ? node.parent : node).offset, problem)
        : error(at.slice(0, -1), problem);
    };
    // The copy has ordinary prototypes.
    const value: unknown = structuredClone(getNodeValue(root));
    const validate = ajv.compile<Value>(schema);
    if (validate(value)) return { value, error };
    const fault = mostTelling(validate.errors ?? []) as ErrorObject;
    throw error(...describe(fault, pathOf(fault.instancePath, root)));
  } catch (error) {
    throw error instanceof RangeError ? errorAt(0, "the file is nested too deeply.") : error;
  }
}
