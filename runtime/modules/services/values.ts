// Values as JSON. Bytes are {"$bytes": "BASE64"}.

function toBase64(bytes: Uint8Array): string {
  let text = "";
  for (const byte of bytes) text += String.fromCharCode(byte);
  return btoa(text);
}

/** `this[key]`, since a Buffer's own `toJSON` has already been at `value`. */
function replaceBytes(this: Record<string, unknown>, key: string, value: unknown): unknown {
  const original = this[key];
  return original instanceof Uint8Array ? { $bytes: toBase64(original) } : value;
}

export function toJson(value: unknown): string {
  return JSON.stringify(value, replaceBytes) ?? "null";
}

/** Turns the bytes in a parsed value into Uint8Arrays, in place. */
export function withBytes(value: unknown): unknown {
  if (typeof value !== "object" || value === null) return value;
  const fields = value as Record<string, unknown>;
  const keys = Object.keys(fields);
  if (keys.length === 1 && typeof fields.$bytes === "string") {
    return Uint8Array.from(atob(fields.$bytes), (character) => character.charCodeAt(0));
  }
  for (const key of keys) fields[key] = withBytes(fields[key]);
  return value;
}

/** Arguments left undefined at the end are left out, so that they get their defaults. */
export function argumentsToJson(args: unknown[]): string {
  let count = args.length;
  while (count > 0 && args[count - 1] === undefined) count--;
  return toJson(args.slice(0, count));
}
