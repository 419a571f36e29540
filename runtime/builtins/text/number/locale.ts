// Number.prototype.toLocaleString, for en-US.
import { numberToDigits, parseInteger } from "native:core/number";
import { stringPad, stringSlice, stringSplit } from "native:core/string";
import type { Properties } from "../../core/convert";
import { rangeError, typeError } from "../../core/throw";
import { choice, readOptions, requireAmericanEnglish, unsupported } from "../locale";

const refusedOptions = "minimumSignificantDigits roundingMode roundingIncrement roundingPriority trailingZeroDisplay";

function digitOption(settings: Properties, name: string, least: number): number | undefined {
  if (settings[name] === undefined) return undefined;
  const value = +(settings[name] as number);
  if (!(value >= least && value <= 20 + least)) throw rangeError(`${name} value is out of range.`);
  return value | 0;
}

/** Adds one to a string of digits that begins with a zero. */
function increment(digits: string): string {
  let last = digits.length - 1;
  while (digits[last] === "9") last--;
  return stringPad(`${stringSlice(digits, 0, last)}${+digits[last] + 1}`, "0", digits.length, false);
}

/** Rounds the shortest digits of `magnitude` × 10^shift, half up as ICU does, and lays them out. */
function layOut(magnitude: number, shift: number, least: number, most: number, settings: Properties): string {
  const parts = stringSplit(numberToDigits(magnitude, 0, true) as string, "e", 2);
  const point = (parseInteger(parts[1], 10) as number) + 1 + shift;
  const significant = digitOption(settings, "maximumSignificantDigits", 1);
  const zeros = point > 0 ? 1 : 2 - point;
  const whole = zeros + point;
  const kept = significant ? zeros + significant : whole + most;
  const all = stringPad("", "0", zeros, true) + parts[0][0] + stringSlice(parts[0], 2, undefined);
  let digits = stringSlice(all, 0, kept);
  if (all[kept] >= "5") digits = increment(digits);

  const shortest = significant ? whole : whole + least;
  digits = stringPad(digits, "0", shortest, false);
  let end = digits.length;
  while (end > shortest && digits[end - 1] === "0") end--;
  let start = 0;
  while (start < whole && digits[start] === "0") start++;
  const integer = stringPad(
    stringSlice(digits, start, whole),
    "0",
    digitOption(settings, "minimumIntegerDigits", 1) ?? 1,
    true,
  );

  const grouped = settings.useGrouping === undefined || settings.useGrouping;
  let text = "";
  for (let index = 0; index < integer.length; index++) {
    text += grouped && index > 0 && (integer.length - index) % 3 === 0 ? `,${integer[index]}` : integer[index];
  }
  return end > whole ? `${text}.${stringSlice(digits, whole, end)}` : text;
}

export function formatLocaleNumber(value: number, locales: unknown, options: unknown): string {
  requireAmericanEnglish(locales);
  const settings = readOptions(options, refusedOptions);
  choice(settings, "notation", "standard");
  choice(settings, "signDisplay", "auto");
  choice(settings, "currencyDisplay", "symbol");
  choice(settings, "currencySign", "standard");
  if (settings.useGrouping === "min2") throw unsupported("The value min2 of the option useGrouping");
  const style = choice(settings, "style", "decimal percent currency");
  const currency = style === 3 ? choice(settings, "currency", "USD EUR GBP INR JPY") : 0;
  if (style === 3 && !currency) throw typeError("Currency code is required with currency style.");
  const symbol = currency ? "$€£₹¥"[currency - 1] : "";

  const usualLeast = currency && symbol !== "¥" ? 2 : 0;
  const usualMost = style >= 2 ? usualLeast : 3;
  const givenMost = digitOption(settings, "maximumFractionDigits", 0);
  const least =
    digitOption(settings, "minimumFractionDigits", 0) ??
    (givenMost !== undefined && givenMost < usualLeast ? givenMost : usualLeast);
  const most = givenMost ?? (least > usualMost ? least : usualMost);
  if (least > most) throw rangeError("maximumFractionDigits value is out of range.");

  const negative = value < 0 || 1 / value < 0;
  const magnitude = negative ? -value : value;
  const finite = magnitude - magnitude === 0;
  const body = finite ? layOut(magnitude, style === 2 ? 2 : 0, least, most, settings) : magnitude ? "∞" : "NaN";
  return `${negative ? "-" : ""}${symbol}${body}${style === 2 ? "%" : ""}`;
}
