// Lists of names and values, which URLSearchParams and Headers both are.
export type Pair = [name: string, value: string];

/** From a list of pairs, or from an object's own properties. */
export function toPairs(init: object): Pair[] {
  const rows = Symbol.iterator in init ? [...(init as Iterable<Iterable<unknown>>)] : Object.entries(init);
  return rows.map((row) => {
    const items = typeof row === "object" && row !== null ? [...row] : [];
    if (items.length !== 2) throw new TypeError("Each pair must be a name and a value");
    return [`${items[0]}`.toWellFormed(), `${items[1]}`.toWellFormed()];
  });
}

/** Gives the first pair of that name the value and drops the others, or else adds one. */
export function withValue(pairs: readonly Pair[], name: string, value: string): Pair[] {
  const first = pairs.findIndex((pair) => pair[0] === name);
  const kept = pairs.filter((pair, index) => pair[0] !== name || index === first);
  kept[first < 0 ? kept.length : first] = [name, value];
  return kept;
}

export function valuesOf(pairs: readonly Pair[], name: string): string[] {
  return pairs.filter((pair) => pair[0] === name).map((pair) => pair[1]);
}

export function sortedByName(pairs: readonly Pair[]): Pair[] {
  return pairs.toSorted((a, b) => (a[0] < b[0] ? -1 : a[0] > b[0] ? 1 : 0));
}

export abstract class PairList {
  abstract entries(): IterableIterator<Pair>;

  *keys(): IterableIterator<string> {
    for (const pair of this.entries()) yield pair[0];
  }

  *values(): IterableIterator<string> {
    for (const pair of this.entries()) yield pair[1];
  }

  forEach(callback: (value: string, name: string, list: this) => void, receiver?: unknown): void {
    for (const [name, value] of this.entries()) callback.call(receiver, value, name, this);
  }

  [Symbol.iterator](): IterableIterator<Pair> {
    return this.entries();
  }
}
