// Date.parse: the ISO format, and the looser forms that Node accepts, such as "Mar 7 2024 10:00 PM EST".
import { stringIndexOf, stringPad, stringSlice, stringTrim } from "native:core/string";
import { stringChangeCase } from "native:core/unicode";
import { append } from "native:intrinsics";
import { clip, invalidTime, timeOf } from "./calendar";

interface Reading {
  /** Runs of digits, words in lower case, " " for white space, "(" for a comment, and other single characters. */
  tokens: string[];
  at: number;
  date: number[];
  clock: number[];
  namedMonth: number;
  /** 0 after "am", 12 after "pm". */
  halfDay: number | undefined;
  zoneSign: number;
  zoneHours: number | undefined;
  zoneMinutes: number | undefined;
}

const isDigits = (token: string): boolean => token >= "0" && token < ":";
const isSign = (token: string): boolean => token === "+" || token === "-";
const isSpace = (character: string): boolean => !stringTrim(character, true, false);
const isWord = (token: string): boolean => token >= "A" && !isSpace(token);

function tokenize(text: string): string[] {
  const tokens: string[] = [];
  for (let start = 0, end = 1; start < text.length && text[start] !== "\0"; start = end++) {
    const first = text[start];
    const continues = isDigits(first) ? isDigits : isWord(first) ? isWord : undefined;
    while (continues?.(text[end])) end++;
    for (let depth = first === "(" ? 1 : 0; depth > 0 && end < text.length; end++) {
      depth += text[end] === "(" ? 1 : text[end] === ")" ? -1 : 0;
    }
    append(tokens, continues ? stringChangeCase(stringSlice(text, start, end), false) : isSpace(first) ? " " : first);
  }
  return tokens;
}

function peek(reading: Reading): string {
  return reading.tokens[reading.at] ?? "";
}

function skip(reading: Reading, token: string): boolean {
  if (peek(reading) !== token) return false;
  reading.at++;
  return true;
}

/** Adds the next token to `list` if it is a number of that many digits and within bounds. */
function takeFixed(reading: Reading, list: number[], digits: number, least: number, most: number): boolean {
  const token = peek(reading);
  if (!isDigits(token) || token.length !== digits || +token < least || +token > most) return false;
  append(list, +token);
  reading.at++;
  return true;
}

function takeMilliseconds(reading: Reading): boolean {
  if (!isDigits(peek(reading))) return false;
  append(reading.clock, +stringPad(stringSlice(reading.tokens[reading.at++], 0, 3), "0", 3, false));
  return true;
}

function setZone(reading: Reading, sign: string, hours: number, minutes: number | undefined): void {
  reading.zoneSign = sign === "-" ? -1 : 1;
  reading.zoneHours = hours;
  reading.zoneMinutes = minutes;
}

/** Reads as much of an ISO date as there is, and tells whether it ended where it may. */
function readIsoDate(reading: Reading): boolean {
  const date = reading.date;
  const sign = peek(reading);
  if (isSign(sign)) {
    reading.at++;
    if (!takeFixed(reading, date, 6, sign === "-" ? 1 : 0, 999999)) return false;
    if (sign === "-") date[0] = -date[0];
  } else if (!takeFixed(reading, date, 4, 0, 9999)) return false;
  if (!skip(reading, "-")) return true;
  return takeFixed(reading, date, 2, 1, 12) && (!skip(reading, "-") || takeFixed(reading, date, 2, 1, 31));
}

/** After the "T". */
function readIsoTime(reading: Reading): boolean {
  const clock = reading.clock;
  if (!takeFixed(reading, clock, 2, 0, 24) || !skip(reading, ":") || !takeFixed(reading, clock, 2, 0, 59)) return false;
  if (skip(reading, ":")) {
    if (!takeFixed(reading, clock, 2, 0, 59) || (skip(reading, ".") && !takeMilliseconds(reading))) return false;
  }
  const sign = peek(reading);
  if (!skip(reading, "z") && isSign(sign)) {
    reading.at++;
    const zone: number[] = [];
    if (takeFixed(reading, zone, 4, 0, 2359)) setZone(reading, sign, (zone[0] / 100) | 0, zone[0] % 100);
    else if (takeFixed(reading, zone, 2, 0, 23) && skip(reading, ":") && takeFixed(reading, zone, 2, 0, 59)) {
      setZone(reading, sign, zone[0], zone[1]);
    }
    if (!((reading.zoneMinutes ?? 60) < 60)) return false;
  }
  return !peek(reading);
}

/** What a number means depends on what follows it, and on what is still missing. */
function readLooseNumber(reading: Reading, number: number): boolean {
  const clock = reading.clock;
  const fitsClock = clock.length > 0 && clock.length < 4 && number < (clock.length < 3 ? 60 : 1000);
  if (skip(reading, ":")) {
    append(clock, number);
    if (!skip(reading, ":")) skip(reading, ".");
    else if (clock.length === 1) append(clock, 0);
    else return false;
    return clock.length <= 4;
  }
  const hasFraction = skip(reading, ".") && fitsClock;
  if (!hasFraction && reading.zoneHours !== undefined && reading.zoneMinutes === undefined && number < 60) {
    reading.zoneMinutes = number;
    return true;
  }
  if (!fitsClock) {
    append(reading.date, number);
    skip(reading, "-");
    return reading.date.length <= 3;
  }
  append(clock, number);
  const next = peek(reading);
  if (hasFraction ? !takeMilliseconds(reading) : next && next !== " " && next !== "z" && !isSign(next)) return false;
  while (clock.length < 4) append(clock, 0);
  return true;
}

function readLooseWord(reading: Reading, word: string, afterNumber: boolean): boolean {
  const month = stringIndexOf(" jan feb mar apr may jun jul aug sep oct nov dec ", ` ${stringSlice(word, 0, 3)} `, 0);
  // Each name is followed by its hours behind UTC.
  const zones = " ut0 utc0 z0 gmt0 edt4 est5 cdt5 cst6 mdt6 mst7 pdt7 pst8";
  const zone = stringIndexOf(zones, ` ${word}`, 0);
  const hours = zone < 0 ? "" : zones[zone + word.length + 1];
  if ((word === "am" || word === "pm") && reading.clock.length > 0) reading.halfDay = word === "am" ? 0 : 12;
  else if (month >= 0) {
    reading.namedMonth = month / 4 + 1;
    skip(reading, "-");
  } else if (afterNumber && isDigits(hours)) setZone(reading, "-", +hours, 0);
  else return !afterNumber && !isDigits(peek(reading));
  return true;
}

function readLooseOffset(reading: Reading, sign: string): boolean {
  const digits = isDigits(peek(reading)) ? reading.tokens[reading.at++] : "";
  if (peek(reading) === ":") setZone(reading, sign, +digits, undefined);
  else if (digits.length <= 2) setZone(reading, sign, +digits, 0);
  else setZone(reading, sign, (+digits / 100) | 0, +digits % 100);
  return peek(reading) === ":" || (digits.length >= 1 && digits.length <= 4);
}

function readLoosely(reading: Reading): boolean {
  let afterNumber = reading.date.length > 0;
  while (reading.at < reading.tokens.length) {
    const token = reading.tokens[reading.at++];
    const takesOffset = reading.clock.length > 0 || (reading.zoneHours === 0 && reading.zoneMinutes === 0);
    if (isDigits(token) || (isSign(token) && takesOffset)) {
      afterNumber = true;
      if (!(isSign(token) ? readLooseOffset(reading, token) : readLooseNumber(reading, +token))) return false;
    } else if (
      isWord(token) ? !readLooseWord(reading, token, afterNumber) : afterNumber && (isSign(token) || token === ")")
    ) {
      return false;
    }
  }
  return reading.date.length > 0;
}

/** The year, the month from 1, and the day, from the numbers in whichever order they came. */
function orderDate({ date, namedMonth }: Reading, iso: boolean): number[] {
  while (date.length < 3) append(date, 1);
  const yearFirst = iso || date[0] < 1 || date[0] > 31;
  let ordered = yearFirst ? date : [date[2], date[0], date[1]];
  if (namedMonth) ordered = yearFirst ? [date[0], namedMonth, date[1]] : [date[1], namedMonth, date[0]];
  if (!iso && ordered[0] >= 0 && ordered[0] < 100) ordered[0] += ordered[0] < 50 ? 2000 : 1900;
  return ordered;
}

export function parseDate(text: string): number {
  const reading: Reading = {
    tokens: tokenize(text),
    at: 0,
    date: [],
    clock: [],
    namedMonth: 0,
    halfDay: undefined,
    zoneSign: 1,
    zoneHours: undefined,
    zoneMinutes: undefined,
  };
  const iso = readIsoDate(reading) && (peek(reading) === "t" || !peek(reading));
  if (iso ? skip(reading, "t") && !readIsoTime(reading) : !readLoosely(reading)) return invalidTime;

  const date = orderDate(reading, iso);
  const clock = reading.clock;
  while (clock.length < 4) append(clock, 0);
  if (reading.halfDay !== undefined) clock[0] = clock[0] <= 12 ? (clock[0] % 12) + reading.halfDay : 99;
  const isEndOfDay = clock[0] === 24 && clock[1] + clock[2] + clock[3] === 0;
  if (!isEndOfDay && (clock[0] > 23 || clock[1] > 59 || clock[2] > 59 || clock[3] > 999)) return invalidTime;
  if (date[1] < 1 || date[1] > 12 || date[2] < 1 || date[2] > 31) return invalidTime;
  const offset = reading.zoneSign * ((reading.zoneHours ?? 0) * 60 + (reading.zoneMinutes ?? 0));
  return clip(timeOf([date[0], date[1] - 1, date[2], clock[0], clock[1] - offset, clock[2], clock[3]]));
}
