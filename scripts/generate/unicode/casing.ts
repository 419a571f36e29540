// Upper and lower case, and the characters that a regular expression takes for the same when it ignores case.
import { character, codePoints, matching, table } from "./common.js";

type Mapping = Map<number, number>;

function oneToOne(cased: readonly number[], convert: (text: string) => string): Mapping {
  const mapping: Mapping = new Map();
  for (const codePoint of cased) {
    const [first = codePoint, second] = codePoints(convert(character(codePoint)));
    if (second === undefined && first !== codePoint) mapping.set(codePoint, first);
  }
  return mapping;
}

/** A run is `first << 8 | span << 1 | everyOther`, and adds its distance to the low 16 bits. */
function runTables(name: string, mapping: Mapping): string[] {
  const runs: { first: number; last: number; step: number; distance: number }[] = [];
  for (const [from, to] of mapping) {
    const distance = (to - from) & 0xffff;
    const run = runs.at(-1);
    const step = from - (run?.last ?? 0);
    if (run?.distance === distance && step <= 2 && step === (run.step || step) && from - run.first < 128) {
      Object.assign(run, { last: from, step });
    } else {
      runs.push({ first: from, last: from, step: 0, distance });
    }
  }
  const packed = runs.map(({ first, last, step }) => (first << 8) | ((last - first) << 1) | (step >> 1));
  const distances = runs.map((run) => run.distance);
  return [table(32, `${name}_runs`, packed), table(16, `${name}_distances`, distances)];
}

export function casingTables(): string {
  const cased = matching("[\\p{Changes_When_Casemapped}\\p{Changes_When_Casefolded}]");
  const upper = oneToOne(cased, (text) => text.toUpperCase());
  const lower = oneToOne(cased, (text) => text.toLowerCase());

  const upperCaseOf = (codePoint: number): number[] => codePoints(character(codePoint).toUpperCase());
  const expanding = cased.filter((codePoint) => upperCaseOf(codePoint).length > 1);
  const expansions = expanding.flatMap((codePoint) => [...upperCaseOf(codePoint), 0].slice(0, 3));

  // Equivalent characters form a ring. Only the links that do not simply lead to the other case are listed.
  const all = cased.map(character).join("");
  const links: Mapping = new Map();
  for (const codePoint of cased) {
    const ring = codePoints(all.match(new RegExp(character(codePoint), "giu"))?.join("") ?? "");
    const next = ring[(ring.indexOf(codePoint) + 1) % ring.length] ?? codePoint;
    if (next !== (upper.get(codePoint) ?? lower.get(codePoint) ?? codePoint)) links.set(codePoint, next);
  }

  return [
    ...runTables("upper", upper),
    ...runTables("lower", lower),
    table(16, "expanding", expanding),
    table(16, "expansions", expansions),
    table(16, "link_sources", [...links.keys()]),
    table(16, "link_targets", [...links.values()]),
  ].join("\n");
}
