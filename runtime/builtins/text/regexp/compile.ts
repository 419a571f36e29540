// Compiles a pattern in one pass and without a tree: each function returns the instructions for what it has read.
// Jumps are relative, so pieces can be joined in any order. Messages are V8's.
import { createArray } from "native:core/object";
import { regexpFindStarters } from "native:core/regexp";
import { append } from "native:intrinsics";
import { arrayPrototype } from "../../core/install";
import { compileSet, type Item, readEscape, readGroupName } from "./characters";
import {
  backwards,
  CharacterClass,
  Flag,
  greatestOperand,
  headerSize,
  instruction,
  join,
  Operation,
  unbounded,
} from "./program";
import { accept, invalid, peekAmong, readCharacter, readNumber, type Scanner } from "./scanner";

/** What all RegExp objects made by one literal share. */
export interface Pattern {
  source: string;
  flags: number;
  /** A literal is compiled when it is first used. */
  program: number[] | undefined;
  /** By group, if any group has a name. */
  names: (string | undefined)[] | undefined;
}

function groupNamed(scanner: Scanner, name: string): number {
  let group = scanner.names.length - 1;
  while (group > 0 && scanner.names[group] !== name) group--;
  return group;
}

function findGroups(scanner: Scanner): void {
  for (let inSet = false; scanner.at < scanner.source.length; ) {
    const character = scanner.source[scanner.at++];
    if (character === "\\") scanner.at++;
    else if (character === "[" || character === "]") inSet = character === "[";
    else if (inSet || character !== "(") continue;
    else if (!accept(scanner, "?")) append(scanner.names, undefined);
    else if (accept(scanner, "<") && peekAmong(scanner, "=!") < 0) {
      const name = readGroupName(scanner);
      if (groupNamed(scanner, name)) throw invalid(scanner, "Duplicate capture group name");
      append(scanner.names, name);
      scanner.hasNames = true;
    }
  }
  scanner.at = 0;
}

/** `{least,most}` as a pair. Reads nothing and gives undefined if that is not what comes next. */
function readBraces(scanner: Scanner): number[] | undefined {
  const start = scanner.at++;
  const least = readNumber(scanner, 10, 1, unbounded);
  const most = accept(scanner, ",") ? readNumber(scanner, 10, 1, unbounded) : least;
  if (least >= 0 && accept(scanner, "}")) {
    if (most >= 0 && most < least) throw invalid(scanner, "numbers out of order in {} quantifier");
    return [least < greatestOperand ? least : greatestOperand, most >= 0 && most < unbounded ? most : unbounded];
  }
  scanner.at = start;
  return undefined;
}

function readQuantifier(scanner: Scanner): number[] | undefined {
  const character = scanner.source[scanner.at];
  if (character === "{") {
    const bounds = readBraces(scanner);
    if (!bounds && scanner.unicode) throw invalid(scanner, "Incomplete quantifier");
    return bounds;
  }
  if (character !== "*" && character !== "+" && character !== "?") return undefined;
  scanner.at++;
  return [character === "+" ? 1 : 0, character === "?" ? 1 : unbounded];
}

/** `firstGroup` is the first of the groups in `atom`, which each turn of a loop empties. */
function repeat(scanner: Scanner, atom: number[], least: number, most: number, firstGroup: number): number[] {
  const greedy = !accept(scanner, "?");
  const mayBeEmpty = scanner.mayBeEmpty;
  if (least === 0) scanner.mayBeEmpty = true;
  const operation = atom[0] & 31;
  const isOneCharacter =
    atom.length > 0 &&
    operation <= Operation.NotSet &&
    atom.length === 1 + (operation < Operation.Set ? 0 : atom[0] >> 6);
  if (greedy && isOneCharacter) return join([instruction(Operation.Run + (atom[0] & backwards), least), most], atom);

  const tryEntering = greedy ? Operation.TryNext : Operation.TryJump;
  const hasGroups = scanner.nextGroup > firstGroup && most > 1;
  const body = hasGroups ? join([instruction(Operation.Clear, firstGroup * 2), scanner.nextGroup * 2], atom) : atom;
  const size = body.length;
  if (!mayBeEmpty && least === 0 && most === 1) return join([instruction(tryEntering, size + 1)], body);
  if (!mayBeEmpty && least <= 1 && most === unbounded) {
    append(body, instruction(greedy ? Operation.TryJump : Operation.TryNext, -size));
    return least ? body : join([instruction(tryEntering, size + 2)], body);
  }

  const counter = scanner.nextRegister;
  scanner.nextRegister += 2;
  const head = [
    instruction(Operation.LoopStart, counter),
    instruction(Operation.LoopTest, counter),
    least,
    most,
    instruction(tryEntering, size + 5),
    instruction(Operation.Save, counter + 1),
  ];
  return join(join(head, body), [
    instruction(Operation.LoopEnd, counter),
    least,
    instruction(Operation.Jump, -size - 7),
  ]);
}

/** After `(`. */
function compileGroup(scanner: Scanner, direction: number): number[] {
  let look: number | undefined;
  let group = 0;
  let inner = direction;
  if (!accept(scanner, "?")) group = scanner.nextGroup++;
  else if (!accept(scanner, ":")) {
    const behind = accept(scanner, "<");
    look = accept(scanner, "=") ? Operation.Look : accept(scanner, "!") ? Operation.NotLook : undefined;
    if (look) inner = behind ? backwards : 0;
    else if (!behind) throw invalid(scanner, "Invalid group");
    else {
      readGroupName(scanner);
      group = scanner.nextGroup++;
    }
  }
  const body = compileDisjunction(scanner, inner);
  if (!accept(scanner, ")")) throw invalid(scanner, "Unterminated group");
  if (look) {
    if ((inner || scanner.unicode) && readQuantifier(scanner)) throw invalid(scanner, "Invalid quantifier");
    scanner.mayBeEmpty = true;
    append(body, Operation.LookEnd);
    return join([instruction(look, body.length + 1)], body);
  }
  if (!group) return body;
  append(body, instruction(Operation.Save, group * 2 + (direction ? 0 : 1)));
  return join([instruction(Operation.Save, group * 2 + (direction ? 1 : 0))], body);
}

/** After a backslash. The group that it refers to, or else 0 with nothing read. */
function readReference(scanner: Scanner): number {
  if ((scanner.unicode || scanner.hasNames) && accept(scanner, "k")) {
    if (!accept(scanner, "<")) throw invalid(scanner, "Invalid named reference");
    const group = groupNamed(scanner, readGroupName(scanner));
    if (!group) throw invalid(scanner, "Invalid named capture referenced");
    return group;
  }
  if (peekAmong(scanner, "123456789") < 0) return 0;
  const start = scanner.at;
  const group = readNumber(scanner, 10, 1, unbounded);
  if (group < scanner.names.length) return group;
  if (scanner.unicode) throw invalid(scanner, "Invalid escape");
  scanner.at = start;
  return 0;
}

function compileAtom(scanner: Scanner, direction: number): number[] {
  scanner.mayBeEmpty = false;
  const kind = peekAmong(scanner, "([.\\{}]*+?");
  if (kind > 6 || (kind === 4 && readBraces(scanner))) throw invalid(scanner, "Nothing to repeat");
  if (kind >= 4 && scanner.unicode) throw invalid(scanner, "Lone quantifier brackets");
  let item: Item = readCharacter(scanner, scanner.unicode);
  if (kind === 0) return compileGroup(scanner, direction);
  if (kind === 1) return compileSet(scanner, direction);
  if (kind === 2) item = ~CharacterClass.Dot;
  if (kind === 3) {
    const group = readReference(scanner);
    scanner.mayBeEmpty = group > 0;
    if (group) {
      scanner.hasReferences = true;
      return [instruction(Operation.Backreference + direction, group)];
    }
    item = readEscape(scanner, false);
  }
  return [
    item < 0 ? instruction(Operation.Class + direction, ~item) : instruction(Operation.Character + direction, item),
  ];
}

function compileTerm(scanner: Scanner, direction: number): number[] {
  scanner.mayBeEmpty = true;
  const character = scanner.source[scanner.at];
  if (character === "^" || character === "$") {
    scanner.at++;
    return [character === "^" ? Operation.LineStart : Operation.LineEnd];
  }
  if (character === "\\" && accept(scanner, "\\b")) return [Operation.Boundary];
  if (character === "\\" && accept(scanner, "\\B")) return [instruction(Operation.Boundary, 1)];
  const firstGroup = scanner.nextGroup;
  const atom = compileAtom(scanner, direction);
  const bounds = readQuantifier(scanner);
  return bounds ? repeat(scanner, atom, bounds[0], bounds[1], firstGroup) : atom;
}

function compileDisjunction(scanner: Scanner, direction: number): number[] {
  let code: number[] = [];
  const exits: number[] = [];
  let anyMayBeEmpty = false;
  for (let more = true; more; ) {
    let terms: number[] = [];
    let mayBeEmpty = true;
    while (scanner.at < scanner.source.length && peekAmong(scanner, "|)") < 0) {
      const term = compileTerm(scanner, direction);
      terms = direction || terms.length === 0 ? join(term, terms) : join(terms, term);
      if (!scanner.mayBeEmpty) mayBeEmpty = false;
    }
    if (mayBeEmpty) anyMayBeEmpty = true;
    more = accept(scanner, "|");
    if (more) append(code, instruction(Operation.TryNext, terms.length + 2));
    code = code.length > 0 ? join(code, terms) : terms;
    if (more) {
      append(exits, code.length);
      append(code, 0);
    }
  }
  for (const exit of exits) code[exit] = instruction(Operation.Jump, code.length - exit);
  scanner.mayBeEmpty = anyMayBeEmpty;
  return code;
}

/** `flags` are the letters, for messages. */
export function compilePattern(pattern: Pattern, flags: string): number[] {
  const scanner: Scanner = {
    source: pattern.source,
    flags,
    unicode: (pattern.flags & Flag.Unicode) !== 0,
    at: 0,
    names: [undefined],
    hasNames: false,
    hasReferences: false,
    nextGroup: 1,
    nextRegister: 0,
    mayBeEmpty: true,
  };
  findGroups(scanner);
  scanner.nextRegister = scanner.names.length * 2;
  const code = compileDisjunction(scanner, 0);
  if (scanner.at < scanner.source.length) throw invalid(scanner, "Unmatched ')'");
  if (scanner.nextRegister > 0xffff) throw invalid(scanner, "Too many captures");

  const program = createArray(arrayPrototype, headerSize + code.length + 1) as number[];
  program[0] = pattern.flags | (scanner.hasReferences ? Flag.Backreferences : 0);
  program[1] = scanner.names.length;
  program[2] = scanner.nextRegister;
  for (let index = 0; index < code.length; index++) program[headerSize + index] = code[index];
  program[headerSize + code.length] = Operation.Match;
  regexpFindStarters(program);
  if (scanner.hasNames) pattern.names = scanner.names;
  pattern.program = program;
  return program;
}
