// What the locale-sensitive methods share. The only locale is en-US, and what cannot be honoured is refused.
import { isArray } from "native:core/object";
import { stringIndexOf, stringSplit, stringStartsWith } from "native:core/string";
import { stringChangeCase } from "native:core/unicode";
import { type Properties, toObject } from "../core/convert";
import { rangeError } from "../core/throw";

export function unsupported(what: string): Error {
  return rangeError(`${what} is not supported: the device has no Intl, and knows only a part of en-US`);
}

/** The first of the locales in lower case, with "en" for none. */
export function firstLocale(locales: unknown): string {
  return stringChangeCase(`${(isArray(locales) ? (locales as unknown[])[0] : locales) ?? "en"}`, false);
}

/** Whether `word` is one of the words in `list`, which begins and ends with a space. */
export function isListed(word: string, list: string): boolean {
  return stringIndexOf(list, ` ${word} `, 0) >= 0;
}

export function requireAmericanEnglish(locales: unknown): void {
  const locale = firstLocale(locales);
  if (locale !== "en" && locale !== "en-us" && !stringStartsWith(locale, "default", 0)) {
    throw unsupported(`The locale "${locales}"`);
  }
}

/** The options as an object. `refused` names those that would change the result, and that we lack. */
export function readOptions(options: unknown, refused: string): Properties {
  const settings = options === undefined ? {} : toObject(options);
  for (const name of stringSplit(refused, " ", 99)) {
    if (settings[name]) throw unsupported(`The option ${name}`);
  }
  return settings;
}

/** The place of an option's value among the words of `values`, counted from 1, or 0 if it is absent. */
export function choice(settings: Properties, name: string, values: string): number {
  const value = settings[name];
  if (value === undefined) return 0;
  const words = stringSplit(values, " ", 99);
  for (let index = 0; index < words.length; index++) if (words[index] === `${value}`) return index + 1;
  throw unsupported(`The value ${value} of the option ${name}`);
}
