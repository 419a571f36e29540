// Unicode normalization.
import { integerToString } from "native:core/number";
import { stringCodePointAt, stringFromCodePoint, stringIsAscii, stringPad } from "native:core/string";
import { stringChangeCase, unicodeCombiningRank, unicodeCompose, unicodeDecompose } from "native:core/unicode";
import { append } from "native:intrinsics";
import { rangeError } from "../../core/throw";

export function missingCharacter(action: string, codePoint: number): Error {
  const digits = stringPad(stringChangeCase(integerToString(codePoint, 16), true), "0", 4, true);
  return rangeError(`Cannot ${action} U+${digits}: the device's Unicode tables leave it out`);
}

export function codePointsOf(text: string): number[] {
  const codePoints: number[] = [];
  for (let index = 0; index < text.length; index++) {
    const codePoint = stringCodePointAt(text, index) as number;
    if (codePoint > 0xffff) index++;
    append(codePoints, codePoint);
  }
  return codePoints;
}

/** Adds the parts of `text`, moving each mark to its canonical place. */
function decompose(parts: number[], text: string, compatibility: boolean): void {
  for (const codePoint of codePointsOf(text)) {
    const simpler = codePoint < 0xa0 ? "" : unicodeDecompose(codePoint, compatibility);
    if (simpler === undefined) throw missingCharacter("normalize", codePoint);
    if (simpler) {
      decompose(parts, simpler, compatibility);
      continue;
    }
    const rank = unicodeCombiningRank(codePoint);
    let place = parts.length;
    for (; rank > 0 && place > 0 && unicodeCombiningRank(parts[place - 1]) > rank; place--)
      parts[place] = parts[place - 1];
    parts[place] = codePoint;
  }
}

function compose(parts: number[]): void {
  let kept = 0;
  let starter = -1;
  let lastRank = 0;
  for (const codePoint of parts) {
    const rank = unicodeCombiningRank(codePoint);
    const reachable = starter >= 0 && (starter === kept - 1 || lastRank < rank);
    const composite = reachable ? unicodeCompose(parts[starter], codePoint) : 0;
    if (composite) parts[starter] = composite;
    else {
      if (rank === 0) starter = kept;
      lastRank = rank;
      parts[kept++] = codePoint;
    }
  }
  parts.length = kept;
}

export function normalizeText(text: string, composed: boolean, compatibility: boolean): string {
  if (stringIsAscii(text)) return text;
  const parts: number[] = [];
  decompose(parts, text, compatibility);
  if (composed) compose(parts);
  let result = "";
  for (const codePoint of parts) result += stringFromCodePoint(codePoint);
  return result;
}
