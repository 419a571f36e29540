// Where the next program goes. A bank is only appended to, because the running app may still use code that a reload
// replaced. When it is full the program moves to the next bank, which leaves the garbage behind, and the app restarts.
import { flashErase, flashIsErased } from "native:system/flash";
import { commit, stored } from "./journal";
import { bankCount, bankOf, bankSize, bankStart, roundUpToSector, sectorSize } from "./layout";
import { noProgram, type Program, programEnd } from "./program";

/** For each bank, the end of what must be kept. */
const keptEnds = [0, 0, 0];

/** The unused end of a bank. Its sectors are erased as the writing reaches them. */
export class Space {
  readonly start: number;
  readonly limit: number;
  private erasedEnd: number;

  constructor(bank: number, start: number) {
    this.start = start;
    this.limit = bankStart(bank) + bankSize;
    this.erasedEnd = roundUpToSector(start);
  }

  prepare(end: number): void {
    for (; this.erasedEnd < end; this.erasedEnd += sectorSize) flashErase(this.erasedEnd);
  }
}

/** Protects a program until its bank is used afresh, even if the journal forgets it. */
export function keep(program: Program): void {
  const bank = bankOf(program);
  if (bank >= 0) keptEnds[bank] = Math.max(keptEnds[bank] as number, programEnd(program));
}

/** What is left of the current program's bank, if there is one. */
export function spaceBesideCurrent(): Space | undefined {
  const bank = bankOf(stored.current);
  if (bank < 0) return undefined;
  const end = keptEnds[bank] as number;
  const nextSector = roundUpToSector(end);
  // An upload that broke off may have written there.
  return new Space(bank, flashIsErased(end, nextSector - end) ? end : nextSector);
}

/** The next bank in turn that holds neither the current program nor the one before. */
export function emptyBank(): Space {
  const home = bankOf(stored.current);
  let chosen = -1;
  for (let step = 1; step <= bankCount; step++) {
    const bank = (home + step) % bankCount;
    if (bank === home || bank === bankOf(stored.previous)) continue;
    if (chosen < 0 || chosen === bankOf(stored.staged)) chosen = bank;
  }
  if (chosen === bankOf(stored.staged)) commit({ staged: noProgram });
  keptEnds[chosen] = 0;
  return new Space(chosen, bankStart(chosen));
}
