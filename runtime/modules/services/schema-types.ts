/** A subset of JSON Schema, with one more type, "bytes". No keyword at all allows any value. */
export interface ValueSchema {
  description?: string;
  type?: "string" | "number" | "boolean" | "null" | "bytes" | "array" | "object";
  enum?: (string | number | boolean)[];
  anyOf?: ValueSchema[];
  items?: ValueSchema;
  /** For a tuple. */
  prefixItems?: ValueSchema[];
  minItems?: number;
  properties?: Record<string, ValueSchema>;
  required?: string[];
  /** Without this, an object may have only its `properties`. */
  additionalProperties?: ValueSchema;
}

export interface ParameterSchema extends ValueSchema {
  name: string;
  optional?: true;
  default?: unknown;
}

export interface FunctionSchema {
  parameters: ParameterSchema[];
  /** Left out if it returns nothing. */
  result?: ValueSchema;
  description?: string;
}

export interface EventSchema {
  payload: ValueSchema;
  description?: string;
}

/**
 * On a device it stays a JSON text in flash, and only the line that a call needs is parsed. So each function has a
 * line of its own that starts `"name":{"parameters"`, and each event one that starts `"name":{"payload"`.
 */
export interface ServiceSchema {
  name: string;
  description?: string;
  functions: Record<string, FunctionSchema>;
  events: Record<string, EventSchema>;
}
