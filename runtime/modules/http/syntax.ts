export const carriageReturn = 13;
export const lineFeed = 10;

/** The value of up to 15 digits, or -1. Unlike `parseInt`, it takes no sign, space or suffix. */
export function parseDigits(text: string, radix: 10 | 16): number {
  if (text.length === 0 || text.length > 15) return -1;
  let value = 0;
  for (let index = 0; index < text.length; index++) {
    const digit = "0123456789abcdef".indexOf(text.charAt(index).toLowerCase());
    if (digit < 0 || digit >= radix) return -1;
    value = value * radix + digit;
  }
  return value;
}

/** Finds `name=token` or `name="text"` in a header's value, where `separator` divides the parameters. */
export function headerParameter(value: string, name: string, separator: "," | ";"): string | undefined {
  let at = 0;
  while (at < value.length) {
    const equals = value.indexOf("=", at);
    if (equals < 0) return undefined;
    const nameStart = Math.max(at, value.lastIndexOf(separator, equals) + 1);
    const wanted = value.slice(nameStart, equals).trim().toLowerCase() === name;
    at = equals + 1;
    while (value[at] === " ") at++;
    if (value[at] === '"') {
      let text = "";
      for (at++; at < value.length && value[at] !== '"'; at++) {
        if (value[at] === "\\") at++;
        if (wanted) text += value.charAt(at);
      }
      if (wanted) return at < value.length ? text : undefined;
    } else {
      const next = value.indexOf(separator, at);
      const end = next < 0 ? value.length : next;
      if (wanted) return value.slice(at, end).trim();
      at = end;
    }
    at++;
  }
  return undefined;
}

/** The value of a parameter in a request target's query, still percent-encoded. */
export function queryParameter(target: string, name: string): string | undefined {
  let start = target.indexOf("?") + 1;
  while (start > 0) {
    const next = target.indexOf("&", start);
    const pair = target.slice(start, next < 0 ? target.length : next);
    if (pair === name || pair.startsWith(`${name}=`)) return pair.slice(name.length + 1);
    start = next + 1;
  }
  return undefined;
}
