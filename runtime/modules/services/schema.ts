// Checks what comes from outside, still in its JSON form, against a service's schema.
import { ServiceError } from "./error";
import type { FunctionSchema, ValueSchema } from "./schema-types";

/** Of the JSON of a call's arguments, its result or an event's payload. Quoted again, it fits a message between the VMs. */
export const maxValueBytes = 1800;

function memberLine(schema: string, name: string, firstField: string): string | undefined {
  const label = `\n${JSON.stringify(name)}:`;
  const start = schema.indexOf(`${label}{"${firstField}"`);
  if (start < 0) return undefined;
  const end = schema.indexOf("\n", start + 1);
  return schema.slice(start + label.length, schema[end - 1] === "," ? end - 1 : end);
}

export function notFound(holder: string, kind: string, name: string): ServiceError {
  return new ServiceError("not-found", `${holder} has no ${kind} ${JSON.stringify(name.slice(0, 40))}`);
}

export function requireEvent(schema: string, service: string, name: string): void {
  if (memberLine(schema, name, "payload") === undefined) throw notFound(service, "event", name);
}

function typeOf(value: unknown): string {
  if (value === null) return "null";
  if (Array.isArray(value)) return "array";
  const bytes = (value as { $bytes?: unknown } | undefined)?.$bytes;
  return typeof bytes === "string" && Object.keys(value as object).length === 1 ? "bytes" : typeof value;
}

function describe(schema: ValueSchema): string {
  const { type } = schema;
  if (schema.anyOf) return schema.anyOf.map(describe).join(" or ");
  if (schema.enum) return schema.enum.map((option) => JSON.stringify(option)).join(" or ");
  if (type === "bytes") return 'bytes, as {"$bytes": "BASE64"}';
  return type === "null" ? type : `${type === "array" || type === "object" ? "an" : "a"} ${type}`;
}

function checkItems(items: unknown[], schema: ValueSchema, path: string): string | undefined {
  const { prefixItems, minItems = 0 } = schema;
  if (items.length < minItems) return `${path} must have at least ${minItems} items`;
  for (let index = 0; index < items.length; index++) {
    const item = prefixItems?.[index] ?? schema.items;
    if (!item) return prefixItems && `${path} must have at most ${index} items`;
    const problem = check(items[index], item, `${path}[${index}]`);
    if (problem) return problem;
  }
  return undefined;
}

function checkFields(object: Record<string, unknown>, schema: ValueSchema, path: string): string | undefined {
  const { properties = {}, required = [] } = schema;
  for (const key of required) if (!Object.hasOwn(object, key)) return `${path}.${key} is missing`;
  for (const key in object) {
    const field = Object.hasOwn(properties, key) ? properties[key] : schema.additionalProperties;
    const place = `${path}.${key.slice(0, 40)}`;
    const problem = field ? check(object[key], field, place) : `${place} is not a known field`;
    if (problem) return problem;
  }
  return undefined;
}

function isBase64(text: string): boolean {
  try {
    return atob(text).length >= 0;
  } catch {
    return false;
  }
}

/** Gives what is wrong, if anything. It goes no deeper than the schema does. */
function check(value: unknown, schema: ValueSchema, path: string): string | undefined {
  const type = typeOf(value);
  let closest: string | undefined;
  if (schema.anyOf) {
    for (const option of schema.anyOf) {
      const problem = check(value, option, path);
      if (!problem) return undefined;
      if (option.type === type) closest ??= problem;
    }
  } else if (schema.enum) {
    if (schema.enum.includes(value as string)) return undefined;
  } else if (schema.type === undefined) {
    return undefined;
  } else if (schema.type === type) {
    if (type === "array") return checkItems(value as unknown[], schema, path);
    if (type === "object") return checkFields(value as Record<string, unknown>, schema, path);
    return type === "bytes" && !isBase64((value as { $bytes: string }).$bytes)
      ? `${path} is not valid base64`
      : undefined;
  }
  const shown =
    typeof value === "object" && value ? describe({ type } as ValueSchema) : JSON.stringify(value).slice(0, 40);
  return closest ?? `${path} must be ${describe(schema)}, not ${type === "bytes" ? type : shown}`;
}

/**
 * Takes the arguments by position or by name, and gives them by position, with their defaults. JSON has no undefined,
 * so null leaves out an optional parameter that cannot be null.
 */
export function checkArguments(schema: string, service: string, name: string, given: unknown): unknown[] {
  const line = memberLine(schema, name, "parameters");
  if (line === undefined) throw notFound(service, "function", name);
  const { parameters }: FunctionSchema = JSON.parse(line);
  const refuse = (problem: string): ServiceError => new ServiceError("invalid", `${service}.${name}: ${problem}`);
  const params = (given === undefined ? [] : given) as Record<string, unknown>;
  if (typeof params !== "object" || params === null) throw refuse("the arguments must be an array or an object");
  const byPosition = Array.isArray(params);
  for (const key in params) {
    if (byPosition ? +key < parameters.length : parameters.some((parameter) => parameter.name === key)) continue;
    const known = parameters.map((parameter) => parameter.name).join(", ") || "none";
    throw refuse(
      `there is no parameter ${byPosition ? +key + 1 : JSON.stringify(key.slice(0, 40))}. It takes: ${known}`,
    );
  }
  return parameters.map((parameter, index) => {
    const key = byPosition ? index : parameter.name;
    const value = Object.hasOwn(params, key) ? params[key] : undefined;
    const problem = value === undefined ? `${parameter.name} is missing` : check(value, parameter, parameter.name);
    if (!problem) return value;
    if (parameter.optional && (value ?? null) === null) return parameter.default;
    throw refuse(`the parameter ${problem}`);
  });
}

/** `what` names the text in the error. */
export function limitSize(json: string, what: string): string {
  // Only a text that may be too long is worth encoding.
  if (json.length * 3 <= maxValueBytes) return json;
  if (json.length <= maxValueBytes && new TextEncoder().encode(json).length <= maxValueBytes) return json;
  throw new ServiceError("too-large", `${what} is longer than ${maxValueBytes} bytes of JSON`);
}

export function parseParams(json: string): unknown {
  try {
    return json.trim() === "" ? undefined : JSON.parse(json);
  } catch (error) {
    throw new ServiceError("invalid", `The arguments are not JSON: ${(error as Error).message}`);
  }
}
