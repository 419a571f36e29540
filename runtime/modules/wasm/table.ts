import { checkLimits, checkRange } from "./traps";

type Callable = ((...args: unknown[]) => unknown) & { reference?: Reference };

/** A funcref. Its code takes and gives words, and `wrap` makes of that a function for JavaScript. */
interface Reference {
  readonly code: unknown;
  readonly signature: string;
  readonly wrap: (code: unknown) => Callable;
  callable?: Callable;
}

export function toFunction(reference: Reference | null): Callable | null {
  if (reference === null) return null;
  reference.callable ??= Object.assign(reference.wrap(reference.code), { reference });
  return reference.callable;
}

export function toReference(value: unknown): Reference | null {
  const reference = value === null ? null : (value as Callable | undefined)?.reference;
  if (reference === undefined) throw new TypeError("A funcref must be null, or a function that came from a funcref");
  return reference;
}

export interface TableLimits {
  readonly element: "anyfunc" | "externref";
  readonly initial: number;
  readonly maximum?: number;
}

/** No heap holds more. */
const maxLength = 1 << 22;

/** A module's table. Make one only for a module that imports its table. */
export class Table {
  /** @internal Always the same array, which indirect calls read. */
  readonly items: unknown[] = [];
  readonly element: TableLimits["element"];
  readonly maximum: number | undefined;

  constructor({ element, initial, maximum }: TableLimits) {
    this.element = element;
    this.maximum = maximum;
    this.grow(initial);
  }

  get length(): number {
    return this.items.length;
  }

  get(index: number): unknown {
    const item = this.read(index | 0);
    return this.element === "anyfunc" ? toFunction(item as Reference | null) : item;
  }

  set(index: number, value: unknown): void {
    this.fill(index | 0, this.element === "anyfunc" ? toReference(value) : value, 1);
  }

  /** Adds null entries, and gives the length that it had before. */
  grow(count: number): number {
    const before = count >= 0 ? this.tryGrow(Math.floor(count), null) : -1;
    if (before < 0) throw new RangeError(`The table cannot grow by ${count} entries`);
    return before;
  }

  /** @internal Gives -1 if it cannot. */
  tryGrow(count: number, item: unknown): number {
    const { items } = this;
    const before = items.length;
    if (before + count > Math.min(this.maximum ?? maxLength, maxLength)) return -1;
    try {
      for (let added = 0; added < count; added++) items.push(item);
      return before;
    } catch {
      items.length = before;
      return -1;
    }
  }

  /** @internal */
  read(index: number): unknown {
    checkRange("Table", index, 1, this.items.length);
    return this.items[index];
  }

  /** @internal */
  fill(to: number, item: unknown, count: number): void {
    checkRange("Table", to, count, this.items.length);
    for (let at = 0; at < count; at++) this.items[to + at] = item;
  }

  /** @internal `source` may be this table's own items. */
  init(source: readonly unknown[], to: number, from: number, count: number): void {
    const { items } = this;
    checkRange("Table", to, count, items.length);
    checkRange("Table", from, count, source.length);
    if (source === items) items.copyWithin(to, from, from + count);
    else for (let at = 0; at < count; at++) items[to + at] = source[from + at];
  }
}

export function importTable(
  element: TableLimits["element"],
  value: unknown,
  name: string,
  initial: number,
  maximum: number | undefined,
): Table {
  if (!(value instanceof Table) || value.element !== element) {
    throw new TypeError(`The import ${name} must be a Table of ${element} from chipscript/wasm`);
  }
  checkLimits(name, value.length, value.maximum, initial, maximum);
  return value;
}
