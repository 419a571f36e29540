import { formatValues } from "native:builtins";
import { decode, encodeForm } from "./escapes";
import { type Pair, PairList, sortedByName, toPairs, valuesOf, withValue } from "./pairs";
import { cut } from "./parse";

/** Where the parameters of a URL keep their text. */
export interface QueryLink {
  read(): string;
  write(query: string): void;
}

function parse(query: string): Pair[] {
  const fields = query.replaceAll("+", " ").split("&");
  return fields.filter(Boolean).map((field) => {
    const [name, value = ""] = cut(field, "=");
    return [decode(name), decode(value)];
  });
}

const serialize = (pairs: readonly Pair[]): string =>
  pairs.map(([name, value]) => `${encodeForm(name)}=${encodeForm(value)}`).join("&");
const textOf = (value: unknown): string => `${value}`.toWellFormed();
const links = new WeakMap<object, QueryLink>();

export function linkedParams(link: QueryLink): URLSearchParams {
  const params = new URLSearchParams();
  links.set(params, link);
  return params;
}

export class URLSearchParams extends PairList implements globalThis.URLSearchParams {
  #own: Pair[];

  constructor(init: string | Iterable<readonly string[]> | Record<string, string> = "") {
    super();
    const text = typeof init === "object" && init !== null ? undefined : textOf(init);
    this.#own = text === undefined ? toPairs(init as object) : parse(text.startsWith("?") ? text.slice(1) : text);
  }

  get #pairs(): Pair[] {
    const link = links.get(this);
    return link ? parse(link.read()) : this.#own;
  }

  set #pairs(pairs: Pair[]) {
    const link = links.get(this);
    if (link) link.write(serialize(pairs));
    else this.#own = pairs;
  }

  get size(): number {
    return this.#pairs.length;
  }

  get(name: string): string | null {
    return this.getAll(name)[0] ?? null;
  }

  getAll(name: string): string[] {
    return valuesOf(this.#pairs, textOf(name));
  }

  has(name: string, value?: string): boolean {
    return this.getAll(name).some((other) => value === undefined || other === textOf(value));
  }

  append(name: string, value: string): void {
    this.#pairs = [...this.#pairs, [textOf(name), textOf(value)]];
  }

  set(name: string, value: string): void {
    this.#pairs = withValue(this.#pairs, textOf(name), textOf(value));
  }

  delete(name: string, value?: string): void {
    this.#pairs = this.#pairs.filter(
      (pair) => pair[0] !== textOf(name) || (value !== undefined && pair[1] !== textOf(value)),
    );
  }

  sort(): void {
    this.#pairs = sortedByName(this.#pairs);
  }

  *entries(): IterableIterator<Pair> {
    for (let index = 0, pairs = this.#pairs; index < pairs.length; index++, pairs = this.#pairs)
      yield [...pairs[index]];
  }

  override toString(): string {
    return serialize(this.#pairs);
  }

  [Symbol.for("nodejs.util.inspect.custom")](): string {
    const quoted = (text: string): string =>
      formatValues([[text]])
        .slice(2, -2)
        .trim();
    const items = this.#pairs.map((pair) => pair.map(quoted).join(" => ")).join(", ");
    return `URLSearchParams {${items && ` ${items} `}}`;
  }
}
