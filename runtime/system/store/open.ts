import { keep } from "./banks";
import { commit, readJournal, stored } from "./journal";
import { isProgramIntact, noProgram, type Program } from "./program";

function ifIntact(program: Program): Program {
  return isProgramIntact(program) ? program : noProgram;
}

/** Reads the store at boot, and forgets any program that has decayed. Gives what went wrong, if anything. */
export function openStore(): string | undefined {
  readJournal();
  let problem = stored.onTrial ? "the device reset while a new program was starting, so it was dropped" : undefined;
  let current = ifIntact(stored.current);
  let previous = ifIntact(stored.previous);
  const staged = stored.onTrial ? noProgram : ifIntact(stored.staged);
  if (current !== stored.current) {
    problem = `the program was damaged in flash, so ${previous === noProgram ? "it was dropped" : "the one before is back"}`;
    current = previous;
    previous = noProgram;
  }
  commit({ current, previous, staged, onTrial: false });
  keep(current);
  keep(previous);
  keep(staged);
  return problem;
}
