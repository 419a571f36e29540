import { formatValues } from "native:builtins";
import { type Pair, PairList, sortedByName, toPairs, valuesOf, withValue } from "../url/pairs";

export function isToken(text: string): boolean {
  return /^[\w!#$%&'*+.^`|~-]+$/.test(text);
}

function checkedName(name: unknown): string {
  const text = `${name}`;
  if (!isToken(text)) throw new TypeError(`${JSON.stringify(text)} is an invalid header name`);
  return text.toLowerCase();
}

/** A line break would let a value add headers, or a whole request, of its own. */
function checkedValue(name: string, value: unknown): string {
  const text = `${value}`;
  if (/[\0\r\n]/.test(text)) throw new TypeError(`The value of the header ${name} holds a line break or a NUL`);
  if (/[^\0-\xff]/.test(text)) throw new TypeError(`The value of the header ${name} holds a character beyond Latin-1`);
  let [start, end] = [0, text.length];
  while (text[start] === " " || text[start] === "\t") start++;
  while (text[end - 1] === " " || text[end - 1] === "\t") end--;
  return text.slice(start, end);
}

export class Headers extends PairList implements globalThis.Headers {
  #pairs: Pair[] = [];

  constructor(init?: HeadersInit) {
    super();
    if (init === undefined) return;
    if (typeof init !== "object" || init === null) throw new TypeError("Headers are an object or a list of pairs");
    // A pair is never changed, so copies can share it.
    if (init instanceof Headers) this.#pairs = [...init.#pairs];
    else for (const [name, value] of toPairs(init)) this.append(name, value);
  }

  get(name: string): string | null {
    const values = valuesOf(this.#pairs, checkedName(name));
    return values.length > 0 ? values.join(", ") : null;
  }

  getSetCookie(): string[] {
    return valuesOf(this.#pairs, "set-cookie");
  }

  has(name: string): boolean {
    return this.get(name) !== null;
  }

  append(name: string, value: string): void {
    this.#pairs.push([checkedName(name), checkedValue(name, value)]);
  }

  set(name: string, value: string): void {
    this.#pairs = withValue(this.#pairs, checkedName(name), checkedValue(name, value));
  }

  delete(name: string): void {
    const unwanted = checkedName(name);
    this.#pairs = this.#pairs.filter((pair) => pair[0] !== unwanted);
  }

  entries(): IterableIterator<Pair> {
    const joined: Pair[] = [];
    for (const [name, value] of sortedByName(this.#pairs)) {
      const last = joined.at(-1);
      if (last?.[0] === name && name !== "set-cookie") last[1] += `, ${value}`;
      else joined.push([name, value]);
    }
    return joined.values();
  }

  [Symbol.for("nodejs.util.inspect.custom")](): string {
    return `Headers ${formatValues([Object.fromEntries(this.entries())])}`;
  }
}
