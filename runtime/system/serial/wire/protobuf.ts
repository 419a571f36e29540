// As much of proto3 as Wiremux needs. The files in this folder run on the device and in `devs`, so they use no native.

export type FieldValue = number | string | Uint8Array | undefined;

export function concatBytes(parts: readonly Uint8Array[]): Uint8Array {
  let size = 0;
  for (const part of parts) size += part.length;
  const whole = new Uint8Array(size);
  size = 0;
  for (const part of parts) {
    whole.set(part, size);
    size += part.length;
  }
  return whole;
}

export function toBytes(data: string | Uint8Array): Uint8Array {
  return typeof data === "string" ? new TextEncoder().encode(data) : data;
}

/** Gives the position after it. Without `into`, it only measures. */
function putVarint(into: Uint8Array | undefined, at: number, value: number): number {
  let next = at;
  let rest = value;
  for (; rest > 127; rest = Math.floor(rest / 128), next++) if (into) into[next] = (rest % 128) + 128;
  if (into) into[next] = rest;
  return next + 1;
}

function putFields(
  into: Uint8Array | undefined,
  values: readonly (number | Uint8Array | undefined)[],
  first: number,
): number {
  let at = 0;
  let field = first;
  for (const value of values) {
    if (typeof value === "number") {
      if (value > 0) at = putVarint(into, putVarint(into, at, field << 3), value);
    } else if (value && value.length > 0) {
      at = putVarint(into, putVarint(into, at, (field << 3) | 2), value.length);
      into?.set(value, at);
      at += value.length;
    }
    field++;
  }
  return at;
}

/** Encodes consecutive fields from number `first`, leaving out defaults. A repeated field is several results joined. */
export function encodeFields(values: readonly FieldValue[], first = 1): Uint8Array {
  const encoded = values.map((value) => (typeof value === "string" ? toBytes(value) : value));
  const message = new Uint8Array(putFields(undefined, encoded, first));
  putFields(message, encoded, first);
  return message;
}

/** Visits each varint and each length-delimited field, which is a view of `bytes`. Throws if the message is malformed. */
export function visitFields(bytes: Uint8Array, visit: (field: number, value: number | Uint8Array) => void): void {
  let at = 0;
  const varint = (): number => {
    for (let value = 0, shift = 0; at < bytes.length && shift < 70; shift += 7) {
      const byte = bytes[at++] as number;
      value += shift < 21 ? (byte & 127) << shift : (byte & 127) * 2 ** shift;
      if (byte < 128) return value;
    }
    throw new RangeError("A number in the message has no end");
  };
  while (at < bytes.length) {
    const tag = varint();
    const type = tag % 8;
    if (type === 0) {
      visit(tag >>> 3, varint());
      continue;
    }
    const size = type === 2 ? varint() : type === 1 ? 8 : type === 5 ? 4 : Infinity;
    if (size > bytes.length - at) throw new RangeError("A field runs past the message");
    if (type === 2) visit(tag >>> 3, bytes.subarray(at, at + size));
    at += size;
  }
}

/** The last value of each of the first fields, by number. */
export function decodeFields(bytes: Uint8Array): (number | Uint8Array | undefined)[] {
  const fields: (number | Uint8Array)[] = [];
  visitFields(bytes, (field, value) => {
    if (field < 16) fields[field] = value;
  });
  return fields;
}

export function asNumber(value: FieldValue): number {
  return typeof value === "number" ? value : 0;
}

export function asBytes(value: FieldValue): Uint8Array {
  return typeof value === "object" ? value : new Uint8Array(0);
}

export function asText(value: FieldValue): string {
  return new TextDecoder().decode(asBytes(value));
}
