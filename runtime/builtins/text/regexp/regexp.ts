// RegExp and its prototype, but for the methods that strings call.
import { createObject, ownValue } from "native:core/object";
import { regexpCreate, regexpPattern } from "native:core/regexp";
import { setRoot } from "native:core/runtime";
import { stringIndexOf } from "native:core/string";
import { invoke, isHole } from "native:intrinsics";
import { type Callable, describe, isObject, prototypeFor } from "../../core/convert";
import { defineConstructor, defineGlobal, defineMethods, objectPrototype } from "../../core/install";
import { matchSymbol, speciesSymbol } from "../../core/symbols";
import { receiverError, syntaxError, typeError } from "../../core/throw";
import { isRegExp, patternKey } from "../brands";
import { compilePattern, type Pattern } from "./compile";
import { execPattern, lettersOf, nextMatch } from "./execute";
import { Flag, flagLetters } from "./program";

export const regExpPrototype = createObject(objectPrototype, 0);

const flagNames = ["hasIndices", "global", "ignoreCase", "multiline", "dotAll", "unicode", "sticky"];
/** So that `new RegExp` in a loop compiles once. */
const recent: { pattern: Pattern | undefined } = { pattern: undefined };

function patternOf(regexp: RegExp): Pattern;
function patternOf(value: unknown): Pattern | undefined;
function patternOf(value: unknown): Pattern | undefined {
  return regexpPattern(value, patternKey, undefined) as Pattern | undefined;
}

/** IsRegExp. */
export function actsAsRegExp(value: unknown): value is RegExp {
  if (!isObject(value)) return false;
  const matcher = value[matchSymbol];
  return matcher === undefined ? isRegExp(value) : !!matcher;
}

function newPattern(source: string, letters: string): Pattern {
  let flags = 0;
  for (let index = 0; index < letters.length; index++) {
    const bit = stringIndexOf(flagLetters, letters[index], 0);
    if (bit < 0 || (flags >> bit) & 1) throw syntaxError(`Invalid flags supplied to RegExp constructor '${letters}'`);
    flags |= 1 << bit;
  }
  return { source, flags, program: undefined, names: undefined };
}

function checkedPattern(source: unknown, flags: unknown): Pattern {
  const pattern = newPattern(source === undefined ? "" : `${source}`, flags === undefined ? "" : `${flags}`);
  if (recent.pattern?.source === pattern.source && recent.pattern.flags === pattern.flags) return recent.pattern;
  if (compilePattern(pattern, lettersOf(pattern.flags)).length <= 128) recent.pattern = pattern;
  return pattern;
}

export function instantiate(prototype: object, pattern: Pattern): RegExp {
  return regexpCreate(prototype, patternKey, pattern, "lastIndex") as RegExp;
}

export function createRegExp(source: unknown, flags: unknown): RegExp {
  return instantiate(regExpPrototype, checkedPattern(source, flags));
}

function makeRegExp(source: string, flags: string, cached: RegExp): RegExp {
  return instantiate(regExpPrototype, isHole(cached) ? newPattern(source, flags) : patternOf(cached));
}

// biome-ignore lint/suspicious/noShadowRestrictedNames: this is that global
function RegExp(source: unknown, flags: unknown): RegExp {
  const isPattern = actsAsRegExp(source);
  if (!new.target && isPattern && flags === undefined && source.constructor === RegExp) return source;
  const prototype = prototypeFor(new.target, regExpPrototype);
  if (isRegExp(source)) {
    const pattern = patternOf(source);
    const same = flags === undefined || flags === lettersOf(pattern.flags);
    return instantiate(prototype, same ? pattern : checkedPattern(pattern.source, flags));
  }
  if (!isPattern) return instantiate(prototype, checkedPattern(source, flags));
  const model = source;
  return instantiate(prototype, checkedPattern(model.source, flags === undefined ? model.flags : flags));
}
export const BuiltinRegExp = RegExp as unknown as RegExpConstructor;

/** The source as it would stand between slashes. */
function escapeSource(source: string): string {
  let text = "";
  let inSet = false;
  let escaped = false;
  for (let index = 0; index < source.length; index++) {
    const character = source[index];
    const lineEnd = stringIndexOf("\n\r\u2028\u2029", character, 0);
    if (!escaped && (lineEnd >= 0 || (character === "/" && !inSet))) text += "\\";
    text += lineEnd < 0 ? character : ["n", "r", "u2028", "u2029"][lineEnd];
    if (!escaped && (character === "[" || character === "]")) inSet = character === "[";
    escaped = !escaped && character === "\\";
  }
  return text || "(?:)";
}

/** As a literal. Runs none of the program's code. */
export function regExpText(regexp: RegExp): string {
  return `/${escapeSource(patternOf(regexp).source)}/${lettersOf(patternOf(regexp).flags)}`;
}

/** The pattern for a getter, or undefined on the prototype itself. */
function getterPattern(receiver: unknown, name: string): Pattern | undefined {
  if (isRegExp(receiver)) return patternOf(receiver);
  if (receiver === regExpPrototype) return undefined;
  throw typeError(`RegExp.prototype.${name} getter called on non-RegExp object`);
}

function hasFlag(receiver: unknown, bit: number): boolean | undefined {
  const pattern = getterPattern(receiver, flagNames[bit]);
  return pattern && ((pattern.flags >> bit) & 1) === 1;
}

export function requireObject(receiver: unknown, method: string): asserts receiver is RegExp {
  if (!isObject(receiver)) throw receiverError(`RegExp.prototype.${method}`, receiver);
}

/** The pattern of a RegExp whose behaviour the program has not changed, so that it may be run without `exec`. */
export function plainPattern(value: unknown): Pattern | undefined {
  return regexpPattern(value, patternKey, regExpPrototype) as Pattern | undefined;
}

/** RegExpExec. */
export function callExec(regexp: RegExp, text: string): RegExpExecArray | null {
  const exec: unknown = regexp.exec;
  const result = invoke((typeof exec === "function" ? exec : builtinExec) as Callable, regexp, text);
  if (result !== null && !isObject(result)) throw typeError(`${describe(result)} is not an object or null`);
  return result as RegExpExecArray | null;
}

defineGlobal("RegExp", RegExp);
defineConstructor(RegExp, regExpPrototype);
setRoot("makeRegExp", makeRegExp);

defineMethods(RegExp, {
  get [speciesSymbol](): unknown {
    return this;
  },
});

defineMethods(regExpPrototype, {
  exec(this: unknown, subject: unknown): unknown[] | null {
    const pattern = patternOf(this);
    if (pattern === undefined) throw receiverError("RegExp.prototype.exec", this);
    return execPattern(this as RegExp, pattern, `${subject}`);
  },
  get dotAll() {
    return hasFlag(this, 4);
  },
  get flags(): string {
    if (!isObject(this)) throw typeError(`RegExp.prototype.flags getter called on non-object ${describe(this)}`);
    let letters = "";
    for (let bit = 0; 1 << bit <= Flag.Sticky; bit++) if (this[flagNames[bit]]) letters += flagLetters[bit];
    return letters;
  },
  get global() {
    return hasFlag(this, 1);
  },
  get hasIndices() {
    return hasFlag(this, 0);
  },
  get ignoreCase() {
    return hasFlag(this, 2);
  },
  get multiline() {
    return hasFlag(this, 3);
  },
  get source(): string {
    return escapeSource(getterPattern(this, "source")?.source ?? "");
  },
  get sticky() {
    return hasFlag(this, 6);
  },
  get unicode() {
    return hasFlag(this, 5);
  },
  toString(this: unknown): string {
    requireObject(this, "toString");
    return `/${this.source}/${this.flags}`;
  },
  test(this: unknown, subject: unknown): boolean {
    requireObject(this, "test");
    const text = `${subject}`;
    const pattern = plainPattern(this);
    return (pattern ? nextMatch(this, pattern, text) : callExec(this, text)) !== null;
  },
});

const builtinExec = ownValue(regExpPrototype, "exec");
