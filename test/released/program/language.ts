class Tally extends Map<string, number> {
  #total = 0;

  count(word: string): void {
    this.set(word, (this.get(word) ?? 0) + 1);
    this.#total++;
  }

  get total(): number {
    return this.#total;
  }
}

function* words(text: string): Generator<string> {
  for (const [word] of text.matchAll(/\p{L}+/gu)) yield word.toUpperCase();
}

async function* halves(value: number): AsyncGenerator<number> {
  for (let left = value; left > 1; left /= 2) yield await Promise.resolve(left);
}

function hash(bytes: Uint8Array): number {
  let state = 0x811c9dc5;
  for (let at = 0; at < bytes.length; at++) state = Math.imul(state ^ bytes[at], 16777619);
  return ((state << 5) | (state >>> 27)) >>> 0;
}

export async function exercise(): Promise<string> {
  const tally = new Tally();
  for (const word of words("één twee één")) tally.count(word);
  const { total, size } = tally;
  const parts: unknown[] = [{ ...Object.fromEntries(tally), total, size }, hash(new TextEncoder().encode("chip"))];
  for await (const half of halves(5)) parts.push(Math.sqrt(half).toFixed(3));
  try {
    JSON.parse("{");
  } catch (error) {
    parts.push(error instanceof SyntaxError);
  } finally {
    parts.push(typeof tally);
  }
  return JSON.stringify(parts);
}
