export const codePointLimit = 0x110000;

export const character = (codePoint: number): string => String.fromCodePoint(codePoint);
export const codePoints = (text: string): number[] => Array.from(text, (item) => item.codePointAt(0) ?? 0);

/** Both ends included. */
export function range(first: number, last: number): number[] {
  return Array.from({ length: last - first + 1 }, (_, index) => first + index);
}

/** Every code point in order, in pieces that keep the surrogates from pairing. */
const everything = [
  [0, 0xdbff],
  [0xdc00, 0xffff],
  ...range(1, 16).map((plane) => [plane << 16, (plane << 16) + 0xffff]),
].map(([first = 0, last = 0]) => ({ first, text: range(first, last).map(character).join("") }));

/** The runs of code points that match a character class, each from `start` up to `end`. */
export function matchingRuns(characterClass: string): { start: number; end: number }[] {
  const pattern = new RegExp(`${characterClass}{1,4096}`, "gu");
  return everything.flatMap(({ first, text }) => {
    const width = first > 0xffff ? 2 : 1;
    return Array.from(text.matchAll(pattern), (match) => ({
      start: first + match.index / width,
      end: first + (match.index + match[0].length) / width,
    }));
  });
}

export function matching(characterClass: string): number[] {
  return matchingRuns(characterClass).flatMap(({ start, end }) => range(start, end - 1));
}

/** Fails the build if a newer Unicode no longer fits the element type. */
export function table(bits: 8 | 16 | 32, name: string, values: readonly number[]): string {
  const misfit = values.find((value) => !(value >= 0 && value < 2 ** bits));
  if (misfit !== undefined) throw new Error(`${misfit} does not fit the Unicode table ${name}`);
  return `static const uint${bits}_t ${name}[] = {${values.join(",")}};`;
}

export function bytesOf(text: string): number[] {
  return [...Buffer.from(text)];
}
