import { closest, distance } from "fastest-levenshtein";

/** A question that names the choice which `typed` is likely a slip for, if any is. */
export function suggestion(typed: string, choices: readonly string[]): string | undefined {
  const word = typed.toLowerCase();
  if (choices.length === 0 || word.length < 2) return undefined;
  const words = choices.map((choice) => choice.toLowerCase());
  const nearest = closest(word, words);
  const isSlip = distance(word, nearest) <= Math.max(2, word.length / 4);
  const meant = choices[isSlip ? words.indexOf(nearest) : words.findIndex((each) => each.includes(word))];
  return meant && `Did you mean ${JSON.stringify(meant)}?`;
}
